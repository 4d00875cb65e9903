/** What a rule concludes under a substitution, and whether that changes anything. */

import { closedEquations } from "../core/merging.ts";
import type { Rule, Term } from "../core/program.ts";
import { type Effects, effectsOf } from "../core/rules.ts";
import type { Fact, Firing, Substitution } from "../evaluation/run.ts";
import { remembered } from "../support/memo.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { Database, Setting } from "./database.ts";
import type { Additions, Merge } from "./equations.ts";

export interface Conclusions extends Additions {
  /** The paper's δ: σ with the existentials added. */
  readonly substitution: Substitution;
}

const effects = new WeakMap<Rule, Effects>();

export function effectsOfRule(rule: Rule): Effects {
  return remembered(effects, rule, effectsOf);
}

/** The substitution must hold the fresh names. Gives nothing where a term is undefined, which is no firing. */
export function conclusionsOf({ instantiator }: Setting, firing: Firing): Conclusions | undefined {
  const { definitions, atoms, merges: equalities } = effectsOfRule(firing.rule);
  let { substitution } = firing;
  if (definitions.size > 0) {
    const extended = new Map(substitution);
    for (const [name, term] of definitions) {
      extended.set(name, instantiator.term(term, extended));
      if (extended.get(name) === NONE) return undefined;
    }
    substitution = extended;
  }
  const value = (term: Term): TermId =>
    term.kind === "variable" && term.args.length === 0
      ? (substitution.get(term.name) ?? NONE)
      : instantiator.term(term, substitution);
  const facts = atoms.map(({ predicate, args }): Fact => ({ predicate, args: args.map(value) }));
  const merges = equalities.map(({ left, right }): Merge => [value(left), value(right)]);
  const isUndefined = facts.some(({ args }) => args.includes(NONE)) || merges.some((sides) => sides.includes(NONE));
  return isUndefined ? undefined : { substitution, facts, merges };
}

export function holdsMerge({ classes }: Database, [left, right]: Merge): boolean {
  return classes.canonical(left) === classes.canonical(right) && classes.isBuilt(left);
}

/** A fact that is held has only built terms, so this also says that no new spelling would be built. */
export function holdsAll(database: Database, { facts, merges }: Additions): boolean {
  return facts.every((fact) => database.find(fact)) && merges.every((merge) => holdsMerge(database, merge));
}

/** A program's initial facts, followed by any others, and its closed equations. */
export function initialAdditions({ program, instantiator }: Setting, more: Iterable<Fact> = []): Additions {
  const closed = closedEquations(program);
  return {
    facts: [...program.facts.flatMap((atom) => instantiator.fact(atom) ?? []), ...more],
    merges: closed.map(({ left, right }) => [instantiator.term(left), instantiator.term(right)]),
  };
}
