/** Guesses which of a rule's terms are pieces of the analysed program, of which there are finitely many. */

import type { Program, Rule, Term } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { atomsIn, type Inert, subterms } from "../../engine/core/traversals.ts";
import { append } from "../../engine/support/groups.ts";

/** From best to worst for a Skolem term. A term that is `made` may hold a fresh name or a computed value. */
export const Origin = { given: 0, rebuilt: 1, made: 2 } as const;

/** The origin of an existential that becomes a fresh name. */
export type FreshOrigin = (rule: Rule, existential: string) => number;

/** Calls `visit` on every subterm, with the argument of a predicate or of a constructor that it lies in. */
function eachPlace(name: string, args: readonly Term[], visit: (place: string, term: Term) => void): void {
  const descend = (place: string, term: Term): void => {
    visit(place, term);
    if (term.kind === "construct") eachPlace(`${term.name}/`, term.args, visit);
    else if (term.kind === "lambda" || term.kind === "list") for (const part of subterms(term)) descend(place, part);
    else term.kind satisfies Inert["kind"] | "builtin" | "defined";
  };
  for (const [at, arg] of args.entries()) descend(`${name} ${at}`, arg);
}

export class Origins {
  /** The worst that any rule puts in each place. */
  private readonly places = new Map<string, number>();

  constructor(
    { rules }: Program,
    private readonly freshOrigin: FreshOrigin,
  ) {
    const readers = new Map<string, Rule[]>();
    for (const rule of rules) {
      for (const { predicate, args } of atomsIn(rule.premises))
        eachPlace(predicate, args, (place) => append(readers, place, rule));
    }
    const pending = new Set(rules);
    for (const rule of pending) {
      pending.delete(rule);
      for (const place of this.spread(rule)) for (const reader of readers.get(place) ?? []) pending.add(reader);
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
    for (const { predicate, args } of atomsIn(rule.premises)) {
      eachPlace(predicate, args, (place, term) => {
        if (term.kind !== "variable") return;
        variables.set(term.name, Math.min(variables.get(term.name) ?? Origin.made, this.originAt(place)));
      });
    }
    for (const [name, term] of definitions) variables.set(name, originOf(term));
    return originOf;
  }

  private originAt(place: string): number {
    return this.places.get(place) ?? Origin.given;
  }

  /** Gives the places that the rule's conclusions have made worse. */
  private spread(rule: Rule): string[] {
    const originOf = this.within(rule);
    const changed: string[] = [];
    for (const { predicate, args } of atomsIn(rule.conclusions)) {
      eachPlace(predicate, args, (place, term) => {
        if (originOf(term) <= this.originAt(place)) return;
        this.places.set(place, originOf(term));
        changed.push(place);
      });
    }
    return changed;
  }
}
