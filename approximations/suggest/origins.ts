/** Guesses which of a rule's terms are pieces of the analysed program, of which there are finitely many. */

import type { Program, Proposition, Rule, Term } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { atomsIn, type Inert, subterms } from "../../engine/core/traversals.ts";
import { groupedByEach } from "../../engine/support/groups.ts";

/** From best to worst for a Skolem term. A term that is `made` may hold a fresh name or a computed value. */
export const Origin = { given: 0, rebuilt: 1, made: 2 } as const;

/** The origin of an existential that becomes a fresh name. */
export type FreshOrigin = (rule: Rule, existential: string) => number;

/** Every subterm, with the argument of a predicate or of a constructor that it lies in. */
function placesIn(parts: readonly Proposition[]): [place: string, term: Term][] {
  const found: [string, Term][] = [];
  const descend = (place: string, term: Term): void => {
    found.push([place, term]);
    if (term.kind === "construct") for (const [at, arg] of term.args.entries()) descend(`${term.name}/ ${at}`, arg);
    else if (term.kind === "lambda" || term.kind === "list") for (const part of subterms(term)) descend(place, part);
    else term.kind satisfies Inert["kind"] | "builtin" | "defined";
  };
  for (const { predicate, args } of atomsIn(parts))
    for (const [at, arg] of args.entries()) descend(`${predicate} ${at}`, arg);
  return found;
}

export class Origins {
  /** The worst that any rule puts in each place. */
  private readonly places = new Map<string, number>();

  constructor(
    { rules }: Program,
    private readonly freshOrigin: FreshOrigin,
  ) {
    const readers = groupedByEach(rules, ({ premises }) => placesIn(premises).map(([place]) => place));
    const pending = new Set(rules);
    for (const rule of pending) {
      pending.delete(rule);
      const originOf = this.within(rule);
      for (const [place, term] of placesIn(rule.conclusions)) {
        if (originOf(term) <= this.originAt(place)) continue;
        this.places.set(place, originOf(term));
        for (const reader of readers.get(place) ?? []) pending.add(reader);
      }
    }
  }

  /** Gives the origin of any term over the rule's variables. */
  within(rule: Rule): (term: Term) => number {
    const { fresh, definitions } = effectsOf(rule);
    const variables = new Map(fresh.map((name) => [name, this.freshOrigin(rule, name)]));
    const originOf = (term: Term): number => {
      if (term.kind === "builtin" || term.kind === "map") return Origin.made;
      const parts = subterms(term).map(originOf);
      if (term.kind === "variable") return Math.max(variables.get(term.name) ?? Origin.made, ...parts);
      term.kind satisfies Inert["kind"] | "defined";
      const builds = term.kind !== "lambda" && parts.length > 0;
      return parts.reduce((worst, part) => Math.max(worst, part), builds ? Origin.rebuilt : Origin.given);
    };
    for (const [place, term] of placesIn(rule.premises)) {
      if (term.kind !== "variable") continue;
      variables.set(term.name, Math.min(variables.get(term.name) ?? Origin.made, this.originAt(place)));
    }
    for (const [name, term] of definitions) variables.set(name, originOf(term));
    return originOf;
  }

  private originAt(place: string): number {
    return this.places.get(place) ?? Origin.given;
  }
}
