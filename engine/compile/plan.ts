/** A stratum's plan: for each clause, one join for each premise at which a new fact can arrive. */
import { type Clause, isMergeSensitive, type Scan } from "./clause.ts";
import { slotsIn } from "./expression.ts";
import { type Estimate, orderGoals, type Step } from "./join-order.ts";
import type { Schema } from "./schema.ts";

export interface Join {
  readonly clause: Clause;
  /** The premise that the new fact matches. Without one, the join looks at all facts. */
  readonly trigger?: Scan;
  readonly steps: readonly Step[];
}

export interface Plan {
  readonly triggered: readonly Join[];
  /** Run once, for the clauses that no new fact can wake. */
  readonly opening: readonly Join[];
  /** Run again whenever classes have changed. */
  readonly afterMerges: readonly Join[];
}

/** Goes by shape alone: each key narrows a scan, and each unknown widens it. */
export const estimateByShape: Estimate = ({ args }, known, { coarse }) => {
  const slots = [...slotsIn(args)];
  const unknowns = slots.filter((slot) => !known.has(slot)).length;
  const keys = slots.filter((slot) => known.has(slot) && !coarse.has(slot)).length;
  if (unknowns === 0) return 0;
  return keys === 0 ? 1000 + unknowns : unknowns / 100 + 1 / keys;
};

export const estimateBySourceOrder: Estimate = (scan, _known, { goals }) => goals.indexOf(scan);

function scansOf({ goals }: Pick<Clause, "goals">): Scan[] {
  return goals.filter((goal) => goal.kind === "scan");
}

export function planStratum(schema: Schema, clauses: readonly Clause[], estimate: Estimate): Plan {
  const changing = new Set(clauses.flatMap(({ facts }) => facts.map(({ relation }) => relation)));
  for (const clause of clauses) {
    for (const { relation } of scansOf(clause)) {
      const isRewritten = schema.rewritesRows && relation.mergeable.includes(true);
      const isDerived = relation.spelling !== undefined || relation.classesOf !== undefined;
      if (isRewritten || isDerived || (relation.linear && clause.consumes)) changing.add(relation);
    }
  }
  // Stratification has settled these, and a `not` must find all their rows filed from the start.
  const negated = clauses.flatMap(({ goals }) =>
    goals.flatMap((goal) => (goal.kind === "absent" ? scansOf(goal) : [])),
  );
  for (const { relation } of negated) changing.delete(relation);
  const join = (clause: Clause, trigger?: Scan): Join => {
    const goals = clause.goals.filter((goal) => goal !== trigger);
    return {
      clause,
      trigger,
      steps: orderGoals(schema, clause, estimate, { goals, bound: slotsIn(trigger?.args ?? []) }),
    };
  };
  const triggersOf = (clause: Clause): Scan[] => scansOf(clause).filter(({ relation }) => changing.has(relation));
  return {
    triggered: clauses.flatMap((clause) => triggersOf(clause).map((trigger) => join(clause, trigger))),
    opening: clauses.filter((clause) => triggersOf(clause).length === 0).map((clause) => join(clause)),
    afterMerges: clauses.filter(isMergeSensitive).map((clause) => join(clause)),
  };
}
