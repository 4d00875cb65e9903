/** What an approximation keeps of its base, and what it adds, whether it was derived or written by hand. */

import type { Atom, Equation, Program, Proposition, Rule, Term } from "../../engine/core/program.ts";
import { sameSort } from "../../engine/core/sorts.ts";
import { type Inert, isClosed, mapSubterms, mapTerms } from "../../engine/core/traversals.ts";
import { Instantiator } from "../../engine/evaluation/instantiate.ts";
import { once, remembered } from "../../engine/support/memo.ts";
import { Terms } from "../../engine/terms/terms.ts";
import {
  type BrokenClause,
  type Counterpart,
  findCounterpart,
  inheritedCounterpart,
  sameUpToRenaming,
} from "./counterparts.ts";

interface Changes<Item> {
  readonly missing: readonly Item[];
  readonly added: readonly Item[];
}

export interface Contrast {
  readonly approximation: Program;
  readonly base: Program;
  /** For each of the approximation's rules that approximates a base rule. */
  readonly counterparts: ReadonlyMap<Rule, Counterpart>;
  readonly mismatches: readonly (BrokenClause & { readonly rule: Rule; readonly base: Rule })[];
  readonly missingRules: readonly Rule[];
  readonly facts: Changes<Atom>;
  readonly equations: Changes<Equation>;
}

/** Reads one program's closed terms as their values, so that it does not matter what a `def` is called. */
interface PlainForms {
  plain(part: Proposition): Proposition;
  key(fact: Atom): string;
}

function plainFormsOf(program: Program, terms: () => Terms): PlainForms {
  const instantiator = once(() => new Instantiator(program, terms()));
  const idOf = (term: Term): string => String(instantiator().term(term));
  const plainTerm = (term: Term): Term => {
    if (isClosed(term)) return { kind: "defined", name: idOf(term), args: [] };
    if (term.kind === "defined") return mapSubterms({ ...term, name: idOf({ ...term, args: [] }) }, plainTerm);
    // These mean the same in every program.
    term.kind satisfies Inert["kind"] | "builtin";
    return mapSubterms(term, plainTerm);
  };
  const parts = new Map<Proposition, Proposition>();
  return {
    plain: (part) => remembered(parts, part, () => mapTerms(part, plainTerm)),
    key: ({ predicate, args }) => [predicate, ...args.map(idOf)].join(" "),
  };
}

function factChanges(own: readonly Atom[], base: readonly Atom[], ours: PlainForms, theirs: PlainForms): Changes<Atom> {
  if (base.every((fact, index) => own[index] === fact)) return { missing: [], added: own.slice(base.length) };
  const [ownKeys, baseKeys] = [new Set(own.map(ours.key)), new Set(base.map(theirs.key))];
  return {
    missing: base.filter((fact) => !ownKeys.has(theirs.key(fact))),
    added: own.filter((fact) => !baseKeys.has(ours.key(fact))),
  };
}

export function contrastOf(approximation: Program, base: Program): Contrast {
  const terms = once(() => new Terms());
  const [ours, theirs] = [approximation, base].map((program) => plainFormsOf(program, terms));

  const rules = new Map(approximation.rules.map((rule) => [rule.name, rule]));
  const counterparts = new Map<Rule, Counterpart>();
  const mismatches = base.rules.flatMap((baseRule) => {
    const rule = rules.get(baseRule.name);
    if (!rule) return [];
    const found =
      inheritedCounterpart(rule, baseRule) ?? findCounterpart(rule, baseRule, { own: ours.plain, base: theirs.plain });
    if ("clause" in found) return [{ ...found, rule, base: baseRule }];
    counterparts.set(rule, found);
    return [];
  });

  const same = (own: Equation, other: Equation): boolean =>
    sameSort(own.sort, other.sort) && sameUpToRenaming(ours.plain(own), theirs.plain(other));
  const [ownEquations, baseEquations] = [new Set(approximation.equations), new Set(base.equations)];
  const ownOnly = approximation.equations.filter((equation) => !baseEquations.has(equation));
  const baseOnly = base.equations.filter((equation) => !ownEquations.has(equation));
  return {
    approximation,
    base,
    counterparts,
    mismatches,
    missingRules: base.rules.filter(({ name }) => !rules.has(name)),
    facts: factChanges(approximation.facts, base.facts, ours, theirs),
    equations: {
      missing: baseOnly.filter((other) => !ownOnly.some((own) => same(own, other))),
      added: ownOnly.filter((own) => !baseOnly.some((other) => same(own, other))),
    },
  };
}
