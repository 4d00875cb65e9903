/** Orders a clause's goals. The order depends on their shapes, never on where the premises were written. */
import { type Offer, Scheduler } from "../core/scheduler.ts";
import { tick } from "../support/budget.ts";
import type { Catalog } from "./catalog.ts";
import { type Clause, type Goal, type Scan, toPattern } from "./clause.ts";
import { type Expression, type Pattern, type Slot, slotAt, slotsIn } from "./expression.ts";
import { scanShape } from "./indexes.ts";
import { operandsOf, type Step } from "./steps.ts";

/** Guesses how many rows a scan finds when those of its slots are known. */
export type Estimate = (scan: Scan, known: ReadonlySet<Slot>, clause: Clause) => number;

/** What takes no loop goes first, then a loop over one term's parts, then one over a table, and last one over a range. */
const [DIRECT, ENUMERATION, SCAN, RANGE] = [0, 1, 2, 3];

interface Way extends Offer<Slot> {
  readonly premise: Goal;
  steps(): Step[];
}

/**
 * With an `estimate`, it takes the cheapest scan each time, which needs a look at all the others. Without one it takes
 * them as they come, and only settles which way each guard is read, for a search to reorder.
 */
export function orderGoals(
  catalog: Catalog,
  clause: Clause,
  goals: readonly Goal[],
  known: Set<Slot>,
  estimate?: Estimate,
): Step[] {
  const { newSlot } = clause;

  /** Whatever reading nodes cannot match becomes a goal of its own. */
  function pattern(expression: Expression): Pattern {
    const further: Goal[] = [];
    const readable = toPattern(expression, { catalog, newSlot, known }, further);
    for (const way of further.flatMap(waysOf)) scheduler.offer(way);
    return readable;
  }

  function waysOf(goal: Goal): Way[] {
    const way = (rank: number, inputs: readonly Expression[], steps: () => Step[]): Way => {
      return { premise: goal, rank, needs: slotsIn(inputs), steps };
    };
    const matching = (rank: number, value: Expression, other: Expression, step: (pattern: Pattern) => Step): Way[] =>
      isMatchable(other) ? [way(rank, [value], () => [step(pattern(other))])] : [];
    switch (goal.kind) {
      case "scan": {
        const keys = (): Set<Slot> => new Set([...slotsIn(goal.args)].filter((slot) => known.has(slot)));
        return [way(SCAN, [], () => [{ ...goal, known: keys() }])];
      }
      case "equal": {
        const { left, right, mergeable } = goal;
        const match = (value: Expression, pattern: Pattern): Step => ({ kind: "match", value, mergeable, pattern });
        const compare = (same: Pattern): Step[] => [match(left, same), match(right, same)];
        return [
          way(DIRECT, [left, right], () => compare(slotAt(newSlot()))),
          ...matching(DIRECT, left, right, (pattern) => match(left, pattern)),
          ...matching(DIRECT, right, left, (pattern) => match(right, pattern)),
        ];
      }
      case "test": {
        const { left, right, comparison } = goal;
        const eachKey = (pattern: Pattern): Step => ({ kind: "each", source: "keys", of: [right], pattern });
        const enumerations = comparison === "in" ? matching(ENUMERATION, right, left, eachKey) : [];
        return [way(DIRECT, [left, right], () => [goal]), ...enumerations];
      }
      case "spelled": {
        const of = [slotAt(goal.slot)];
        return [way(ENUMERATION, of, () => [{ kind: "each", source: "spellings", of, pattern: goal.node }])];
      }
      case "choice": {
        const [{ range }, chosen] = [goal, slotAt(goal.slot)];
        const within = (): Step[] => (range.length === 0 ? [] : [atMost(range[0], chosen), atMost(chosen, range[1])]);
        return [
          way(DIRECT, [chosen, ...range], within),
          way(RANGE, range, () => [{ kind: "each", source: "choices", of: range, pattern: chosen }]),
        ];
      }
      case "absent": {
        const { needs } = goal;
        const search = (): Step[] => orderGoals(catalog, clause, goal.goals, new Set(needs), estimate);
        return [way(DIRECT, needs.map(slotAt), () => [{ kind: "absent", needs, steps: search() }])];
      }
    }
  }

  function isCheaper({ premise: one }: Way, { premise: other }: Way): boolean {
    if (!estimate || one.kind !== "scan" || other.kind !== "scan") return false;
    const excess = estimate(one, known, clause) - estimate(other, known, clause);
    return excess ? excess < 0 : scanShape(one, known) < scanShape(other, known);
  }

  const scheduler = new Scheduler<Slot, Way>(known, goals.flatMap(waysOf));
  const steps: Step[] = [];
  while (scheduler.waiting.size > 0) {
    const taken = scheduler.take(estimate && isCheaper)?.steps();
    if (!taken) throw new Error("a premise can never be evaluated");
    scheduler.learn(slotsIn(taken.flatMap((step) => operandsOf(step).patterns)));
    steps.push(...taken);
    tick();
  }
  return steps;
}

function isMatchable({ kind }: Expression): boolean {
  if (kind === "slot" || kind === "node" || kind === "strict") return true;
  kind satisfies "constant" | "apply" | "builtin" | "abstraction";
  return false;
}

function atMost(left: Expression, right: Expression): Step {
  return { kind: "test", comparison: "<=", mergeable: false, left, right };
}
