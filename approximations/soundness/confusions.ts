/** What can make two different terms of a run equal in an analysis, and which sorts that reaches. */

import type { Span } from "../../engine/core/diagnostics.ts";
import type { Constructor, Sort, Term } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { INT, sortsWithin, sortText } from "../../engine/core/sorts.ts";
import { reachable } from "../../engine/support/graphs.ts";
import { append } from "../../engine/support/groups.ts";
import type { Contrast } from "./contrast.ts";
import { addedEqualities } from "./counterparts.ts";
import { identical, sameTerms } from "./likeness.ts";

export interface Confusion {
  readonly sort: Sort;
  /** What does it, as the subject of a sentence. */
  readonly cause: string;
  /** Whether it confuses fresh names with each other only. */
  readonly namesOnly?: boolean;
  readonly at?: Span;
}

export function describe(confusion: Confusion | undefined): string | undefined {
  return confusion && `${confusion.cause} can make more terms of sort ${sortText(confusion.sort)} equal`;
}

/** The equalities by which an approximation defines what are fresh names in its base. */
export function skolemConfusions({ counterparts, base }: Contrast): Confusion[] {
  const isNew = (term: Term): boolean => term.kind === "construct" && !base.constructors.has(term.name);
  return [...counterparts].flatMap(([rule, counterpart]) => {
    const merges = new Set(effectsOf(rule).merges);
    const definitions = addedEqualities(counterpart).filter((equality) => !merges.has(equality));
    return definitions.map(({ sort, left, right, at }) => {
      return { sort, cause: `a Skolem term of the rule ${rule.name}`, namesOnly: isNew(left) || isNew(right), at };
    });
  });
}

/** The base's own equations with variables and truncations reach further too, since more terms are built. */
export function declaredConfusions({ approximation, base, equations }: Contrast): Confusion[] {
  const added = equations.added.filter(({ left, right }) => !sameTerms([left], [right], identical));
  const open = approximation.equations.filter(({ variables }) => variables.size > 0);
  return [
    ...[...added, ...open].map(({ sort, at }) => ({ sort, at, cause: "an equation" })),
    ...approximation.truncations.map(({ sort, at }) => ({ sort, at, cause: "truncate" })),
    ...(approximation.abstraction && !base.abstraction ? [{ sort: INT, cause: "abstract int" }] : []),
  ];
}

/** A confusion reaches its own sort, and each that can hold it. */
export class Reach {
  private readonly holders = new Map<string, string[]>();
  private readonly reached = new Map<string, Confusion>();

  constructor(constructors: Iterable<Constructor>, confusions: readonly Confusion[]) {
    for (const { sort, args } of constructors) {
      for (const part of args.flatMap(sortsWithin)) append(this.holders, sortText(part), sort);
    }
    for (const confusion of confusions) this.add(confusion);
  }

  /** Gives the texts of the sorts that nothing had reached before. */
  add(confusion: Confusion): Set<string> {
    const unreached = (sorts: readonly string[] = []): string[] => sorts.filter((sort) => !this.reached.has(sort));
    const found = reachable(unreached([sortText(confusion.sort)]), (sort) => unreached(this.holders.get(sort)));
    for (const sort of found) this.reached.set(sort, confusion);
    return found;
  }

  /** One of the confusions that reach inside terms of the sort. */
  of(sort: Sort): Confusion | undefined {
    return sortsWithin(sort)
      .map((part) => this.reached.get(sortText(part)))
      .find((confusion) => confusion !== undefined);
  }
}
