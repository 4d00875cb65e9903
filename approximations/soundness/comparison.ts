/** What an approximation keeps of its base, and what it adds, whether it was derived or written by hand. */
import type { Atom, Conclusion, Equation, Premise, Program, Rule, Term } from "../../engine/core/program.ts";
import { sameSort } from "../../engine/core/sorts.ts";
import { mapSubterms, subterms } from "../../engine/core/traversals.ts";
import { Instantiator } from "../../engine/evaluation/instantiate.ts";
import { Terms } from "../../engine/terms/terms.ts";
import {
  type Counterpart,
  findCounterpart,
  inheritedCounterpart,
  type Mismatch,
  sameUpToRenaming,
} from "./counterparts.ts";

type Part = Premise | Conclusion;

export interface Difference<Item> {
  readonly missing: readonly Item[];
  readonly added: readonly Item[];
}

export interface Comparison {
  readonly approximation: Program;
  readonly base: Program;
  /** For each of the approximation's rules that approximates a base rule. */
  readonly counterparts: ReadonlyMap<Rule, Counterpart>;
  readonly mismatches: readonly (Mismatch & { readonly rule: Rule; readonly base: Rule })[];
  readonly missingRules: readonly Rule[];
  readonly facts: Difference<Atom>;
  readonly equations: Difference<Equation>;
}

function isClosed(term: Term, binders = 0): boolean {
  if (term.kind === "variable" || (term.kind === "bound" && term.index >= binders)) return false;
  return subterms(term).every((part) => isClosed(part, term.kind === "lambda" ? binders + 1 : binders));
}

function mapTerms(part: Part, replace: (term: Term) => Term): Part {
  if (part.kind === "atom") return { ...part, args: part.args.map(replace) };
  if (part.kind === "not") return { ...part, atom: { ...part.atom, args: part.atom.args.map(replace) } };
  if (part.kind === "choice") return { ...part, range: part.range && [replace(part.range[0]), replace(part.range[1])] };
  return { ...part, left: replace(part.left), right: replace(part.right) };
}

/** Reads one program's closed terms as their values, so that it does not matter what a `def` is called. */
class Values {
  private readonly program: Program;
  private readonly terms: () => Terms;
  private readonly parts = new Map<Part, Part>();
  private instantiator?: Instantiator;

  constructor(program: Program, terms: () => Terms) {
    this.program = program;
    this.terms = terms;
  }

  private of(term: Term): string {
    this.instantiator ??= new Instantiator(this.program, this.terms());
    return String(this.instantiator.term(term));
  }

  private readonly plainTerm = (term: Term): Term => {
    if (isClosed(term)) return { kind: "defined", name: this.of(term), args: [] };
    const named = term.kind === "defined" ? { ...term, name: this.of({ ...term, args: [] }) } : term;
    return mapSubterms(named, this.plainTerm);
  };

  readonly plain = (part: Part): Part => {
    const plain = this.parts.get(part) ?? mapTerms(part, this.plainTerm);
    this.parts.set(part, plain);
    return plain;
  };

  readonly key = ({ predicate, args }: Atom): string => [predicate, ...args.map((arg) => this.of(arg))].join(" ");
}

function compareFacts(
  own: readonly Atom[],
  base: readonly Atom[],
  ownValues: Values,
  baseValues: Values,
): Difference<Atom> {
  if (base.every((fact, index) => own[index] === fact)) return { missing: [], added: own.slice(base.length) };
  const [ownKeys, baseKeys] = [new Set(own.map(ownValues.key)), new Set(base.map(baseValues.key))];
  return {
    missing: base.filter((fact) => !ownKeys.has(baseValues.key(fact))),
    added: own.filter((fact) => !baseKeys.has(ownValues.key(fact))),
  };
}

export function compare(approximation: Program, base: Program): Comparison {
  let terms: Terms | undefined;
  const shared = (): Terms => {
    terms ??= new Terms();
    return terms;
  };
  const [ownValues, baseValues] = [new Values(approximation, shared), new Values(base, shared)];

  const rules = new Map(approximation.rules.map((rule) => [rule.name, rule]));
  const counterparts = new Map<Rule, Counterpart>();
  const mismatches = base.rules.flatMap((baseRule) => {
    const rule = rules.get(baseRule.name);
    if (!rule) return [];
    const found =
      inheritedCounterpart(rule, baseRule) ??
      findCounterpart(rule, baseRule, { own: ownValues.plain, base: baseValues.plain });
    if ("clause" in found) return [{ ...found, rule, base: baseRule }];
    counterparts.set(rule, found);
    return [];
  });

  const same = (own: Equation, other: Equation): boolean =>
    sameSort(own.sort, other.sort) && sameUpToRenaming(ownValues.plain(own), baseValues.plain(other));
  const [ownEquations, baseEquations] = [new Set(approximation.equations), new Set(base.equations)];
  const ownOnly = approximation.equations.filter((equation) => !baseEquations.has(equation));
  const baseOnly = base.equations.filter((equation) => !ownEquations.has(equation));
  return {
    approximation,
    base,
    counterparts,
    mismatches,
    missingRules: base.rules.filter(({ name }) => !rules.has(name)),
    facts: compareFacts(approximation.facts, base.facts, ownValues, baseValues),
    equations: {
      missing: baseOnly.filter((other) => !ownOnly.some((own) => same(own, other))),
      added: ownOnly.filter((own) => !baseOnly.some((other) => same(own, other))),
    },
  };
}
