/** A stratum's plan: for each clause, one join for each premise at which a new fact can arrive. */

import type { Catalog } from "./catalog.ts";
import { type Clause, isMergeSensitive, negatedScans, type Scan, scansIn } from "./clause.ts";
import { slotsIn } from "./expression.ts";
import { type Estimate, orderGoals } from "./join-order.ts";
import { searchedAmong } from "./search/needed.ts";
import type { Step } from "./steps.ts";

export interface Join {
  readonly clause: Clause;
  /** The premise that the new fact matches. Without one, the join looks at all facts. */
  readonly trigger?: Scan;
  readonly steps: readonly Step[];
  /** The same join, starting at other premises. One of them takes over when its first bucket is the shorter. */
  readonly rivals?: readonly Join[];
}

/** Hands a new fact, or without a trigger all facts, to the search for a clause that is not written out as loops. */
export interface Delegation extends Pick<Join, "clause" | "trigger"> {
  readonly steps?: undefined;
}

export interface Plan {
  readonly triggered: readonly (Join | Delegation)[];
  /** Run once, for the clauses that no new fact can wake. */
  readonly opening: readonly (Join | Delegation)[];
  /** Run again whenever classes have changed. */
  readonly afterMerges: readonly (Join | Delegation)[];
}

/** Each rival is the whole join written again. */
const MOST_RIVALS = 3;

/** Goes by shape alone: each key narrows a scan, and each unknown widens it. */
export const estimateByShape: Estimate = ({ args }, known, { coarse }) => {
  const slots = [...slotsIn(args)];
  const unknowns = slots.filter((slot) => !known.has(slot)).length;
  const keys = slots.filter((slot) => known.has(slot) && !coarse.has(slot)).length;
  if (unknowns === 0) return 0;
  return keys === 0 ? 1000 + unknowns : unknowns / 100 + 1 / keys;
};

export const estimateBySourceOrder: Estimate = (scan, _known, { goals }) => goals.indexOf(scan);

export function planStratum(catalog: Catalog, clauses: readonly Clause[], estimate: Estimate): Plan {
  const changing = new Set(clauses.flatMap(({ facts }) => facts.map(({ relation }) => relation)));
  const searched = searchedAmong(clauses);
  for (const clause of clauses) {
    if (clause.isQuery && searched.has(clause)) continue;
    for (const { relation } of scansIn(clause.goals)) {
      const isRewritten = catalog.rewritesRows && relation.mergeable.includes(true);
      const isDerived = relation.spelling !== undefined || relation.classesOf !== undefined;
      if (isRewritten || isDerived || (relation.linear && clause.consumes)) changing.add(relation);
    }
  }
  // Stratification has settled these, and a `not` must find all their rows filed from the start.
  const negated = clauses.flatMap(({ goals }) => goals.flatMap(negatedScans));
  for (const { relation } of negated) changing.delete(relation);
  const join = (clause: Clause, trigger?: Scan, first?: Scan): Join => {
    const goals = clause.goals.filter((goal) => goal !== trigger);
    const biased: Estimate = (scan, known) => (scan === first ? -2 : estimate(scan, known, clause));
    return { clause, trigger, steps: orderGoals(catalog, clause, goals, slotsIn(trigger?.args ?? []), biased) };
  };
  // Shape cannot tell a request's one operand from an array's many cells, and a linear step must not scan the array.
  const withRivals = (planned: Join): Join => {
    const { clause, trigger, steps } = planned;
    const [first] = steps;
    if (!clause.consumes || first?.kind !== "scan") return planned;
    const known = slotsIn(trigger?.args ?? []);
    if ([...slotsIn(first.args)].every((slot) => known.has(slot))) return planned;
    const isKeyed = ({ args }: Scan): boolean => [...slotsIn(args)].some((slot) => known.has(slot));
    const others = scansIn(clause.goals).filter(
      (scan) => scan !== trigger && scan.args !== first.args && isKeyed(scan),
    );
    return { ...planned, rivals: others.slice(0, MOST_RIVALS).map((scan) => join(clause, trigger, scan)) };
  };
  const triggersOf = (clause: Clause): Scan[] => scansIn(clause.goals).filter(({ relation }) => changing.has(relation));
  const planned = (clause: Clause, trigger?: Scan): Join | Delegation => {
    if (searched.has(clause)) return { clause, trigger };
    return trigger ? withRivals(join(clause, trigger)) : join(clause);
  };
  return {
    triggered: clauses.flatMap((clause) => triggersOf(clause).map((trigger) => planned(clause, trigger))),
    opening: clauses.filter((clause) => triggersOf(clause).length === 0).map((clause) => planned(clause)),
    afterMerges: clauses.filter(isMergeSensitive).map((clause) => planned(clause)),
  };
}
