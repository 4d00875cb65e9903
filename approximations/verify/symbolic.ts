/** One match of a rule against the shapes of a result, read as constraints on the concrete integers of a firing. */

import { builtin, isArithmetic } from "../../engine/core/builtins.ts";
import { isRigid } from "../../engine/core/modes.ts";
import type { Atom, Premise, Rule, Term } from "../../engine/core/program.ts";
import { INT } from "../../engine/core/sorts.ts";
import {
  atomsIn,
  type Inert,
  mapSubterms,
  occurrencesIn,
  subterms,
  termsOf,
  variable,
  variableOf,
  variablesIn,
} from "../../engine/core/traversals.ts";
import type { Fact, Substitution } from "../../engine/evaluation/run.ts";
import type { AbstractContext } from "../../engine/lattices/context.ts";
import { isInteger } from "../../engine/lattices/erase.ts";
import { effectsOfRule } from "../../engine/reference/firing.ts";
import { extend, lookUp } from "../../engine/terms/maps.ts";
import { NONE, type TermId } from "../../engine/terms/terms.ts";
import { differences, Unknowns } from "./unknowns.ts";

/** A rule, with which parts of its variables need unknowns of their own. The rest, often a whole program, only rides. */
export interface Footprint {
  readonly rule: Rule;
  /** The guards and choices that the shapes have not decided. */
  readonly tests: readonly Premise[];
  readonly riders: ReadonlySet<string>;
  /** The entries that are looked up in a rider. */
  readonly entries: readonly (readonly [map: string, key: Term])[];
}

function isTest(premise: Premise, { holdsIntegers }: AbstractContext): boolean {
  switch (premise.kind) {
    case "atom":
    case "not":
      return false;
    case "guard":
      return holdsIntegers(premise.sort) && premise.relation !== "in" && premise.relation !== "notin";
    case "choice":
      return true;
  }
}

/** The map and the key, if the term reads an entry. A term of any other kind only passes its parts on. */
function entryOf(term: Term): readonly Term[] | undefined {
  term.kind satisfies Inert["kind"] | "builtin" | "defined";
  return term.kind === "builtin" && builtin(term.name).abstractly === "entry" ? term.args : undefined;
}

export function footprintOf(rule: Rule, context: AbstractContext): Footprint {
  const tests = rule.premises.filter((premise) => isTest(premise, context));
  const entries: (readonly [string, Term])[] = [];
  const inspected = (term: Term): string[] => {
    const [map, key] = entryOf(term) ?? [];
    const name = map && variableOf(map);
    if (!name) return [...(term.kind === "variable" ? [term.name] : []), ...subterms(term).flatMap(inspected)];
    entries.push([name, key]);
    return [];
  };
  const inPattern = (term: Term): string[] => {
    if (isRigid(term)) return subterms(term).flatMap(inPattern);
    return variableOf(term) ? [] : occurrencesIn([term]);
  };
  const inConclusion = (term: Term): string[] =>
    entryOf(term) ? inspected(term) : subterms(term).flatMap(inConclusion);
  const touched = new Set([
    ...atomsIn(rule.premises).flatMap(termsOf).flatMap(inPattern),
    ...tests.flatMap(termsOf).flatMap(inspected),
    ...rule.conclusions.flatMap(termsOf).flatMap(inConclusion),
  ]);
  const matched = variablesIn(atomsIn(rule.premises).flatMap(termsOf));
  const canRide = (name: string): boolean => {
    const sort = rule.variables.get(name) ?? INT;
    return sort.kind !== "int" && context.holdsIntegers(sort) && !touched.has(name);
  };
  const riders = new Set([...matched].filter(canRide));
  return { rule, tests, riders, entries: entries.filter(([map]) => riders.has(map)) };
}

export class SymbolicFiring {
  readonly unknowns: Unknowns;
  /** False once the premises are seen to have no concrete match. */
  isPossible = true;
  private readonly values = new Map<string, TermId>();

  /** `shapes` covers the existentials too, and `facts` are the result's, one for each atom among the premises. */
  constructor(
    footprint: Footprint,
    private readonly context: AbstractContext,
    shapes: Substitution,
    facts: readonly Fact[],
  ) {
    const { rule, tests, riders, entries } = footprint;
    const { terms, lattice, constants } = context;
    const { definitions } = effectsOfRule(rule);
    this.unknowns = new Unknowns(terms);
    for (const [name, shape] of shapes) {
      if (!definitions.has(name) && !riders.has(name)) this.values.set(name, this.open(lattice.top(shape)));
    }
    this.match(footprint, facts, shapes);
    for (const [name, term] of this.isPossible ? entries : []) {
      const [map, key] = [this.values.get(name) ?? NONE, constants.term(term, shapes)];
      const entry = key && lookUp(terms, map, key);
      if (entry) this.values.set(name, extend(terms, map, key, this.open(entry)));
    }
    for (const premise of tests) if (this.isPossible) this.assume(premise);
    for (const [name, term] of definitions) this.values.set(name, this.evaluate(term));
  }

  private open(term: TermId): TermId {
    return this.unknowns.open(term, (part) => this.context.lattice.shape(part) !== part);
  }

  /** A rider first stands in its pattern as a leaf, and takes what the facts have in common at that place. */
  private match({ rule, riders }: Footprint, facts: readonly Fact[], shapes: Substitution): void {
    const { terms, lattice, respell } = this.context;
    const markers = new Map(Array.from(riders, (name) => [terms.abstract(`\0${name}`), name]));
    const taken = new Map<string, TermId>();
    for (const [marker, name] of markers) this.values.set(name, marker);
    for (const [at, atom] of atomsIn(rule.premises).entries()) {
      const pairs = this.fact(atom).args.flatMap((own, column) => differences(terms, own, facts[at].args[column]));
      for (const [own, value] of pairs) {
        const name = markers.get(own);
        if (name === undefined) this.equate(own, value);
        else if (this.isPossible) {
          const spelt = respell(value, shapes.get(name) ?? NONE);
          taken.set(name, lattice.meet(taken.get(name) ?? spelt, spelt));
          this.isPossible = taken.get(name) !== NONE;
        }
      }
    }
    for (const name of riders) this.values.set(name, taken.get(name) ?? lattice.top(shapes.get(name) ?? NONE));
  }

  private equate(left: TermId, right: TermId): void {
    const { terms } = this.context;
    if (isInteger(terms, left) && isInteger(terms, right)) this.unknowns.equate(left, right);
  }

  private demand(kind: "<" | "<=" | "differs", leaves: readonly TermId[]): void {
    this.unknowns.constraints.push({ kind, operands: leaves.map((leaf) => this.unknowns.of(leaf)) });
  }

  /** Terms of one shape differ only if some pair of their integers does. */
  private distinguish(left: TermId, right: TermId): void {
    const { terms } = this.context;
    const leaves = differences(terms, this.open(left), this.open(right)).flat();
    if (!leaves.every((leaf) => isInteger(terms, leaf))) return;
    if (leaves.length === 0) this.isPossible = false;
    else this.demand("differs", leaves);
  }

  private assume(premise: Premise): void {
    const values = termsOf(premise).map((term) => this.evaluate(term));
    if (!this.isPossible) return;
    const [first, second, third] = values.map(this.context.blur);
    if (premise.kind === "choice" && premise.range) {
      this.demand("<=", [second, first]);
      this.demand("<=", [first, third]);
    }
    if (premise.kind !== "guard") {
      premise.kind satisfies "choice" | "atom" | "not";
      return;
    }
    const { relation } = premise;
    if (relation === "=") for (const pair of differences(this.context.terms, first, second)) this.equate(...pair);
    else if (relation === "!=") this.distinguish(first, second);
    else if (relation === "<" || relation === "<=") this.demand(relation, [first, second]);
    else this.demand(relation === ">" ? "<" : "<=", [second, first]);
  }

  /** Each operation gives a new unknown, with the constraint that computes it. */
  private evaluate(term: Term, values = this.values): TermId {
    const named = (part: Term): Term => {
      if (!isArithmetic(part)) return mapSubterms(part, named);
      const args = part.args.map((arg) => this.evaluate(arg, values));
      const result = this.unknowns.fresh();
      const operands = [result, ...args.filter((arg) => arg !== NONE).map((arg) => this.unknowns.of(arg))];
      this.unknowns.constraints.push({ kind: "computes", name: part.name, operands });
      values.set(`=${result}`, result);
      return variable(`=${result}`);
    };
    const value = this.context.constants.term(named(term), values);
    if (value === NONE) this.isPossible = false;
    return value;
  }

  /** `locals` gives the shapes of the variables that only a `not` has. */
  fact({ predicate, args }: Atom, locals?: Substitution): Fact {
    const tops = Array.from(locals ?? [], ([name, shape]) => [name, this.context.lattice.top(shape)] as const);
    const values = locals ? new Map([...tops, ...this.values]) : this.values;
    return { predicate, args: args.map((arg) => this.evaluate(arg, values)) };
  }
}
