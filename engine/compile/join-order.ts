/** Orders a clause's goals. The order depends on their shapes, never on where the premises were written. */
import { type Clause, type Goal, type Scan, type Test, toPattern } from "./clause.ts";
import { type Expression, type Pattern, type Slot, slotAt, slotsIn } from "./expression.ts";
import type { Schema } from "./schema.ts";

/** What an `each` step loops over. */
export type Source = "keys" | "spellings" | "choices";

export type Step =
  /** `known` holds the slots of its arguments that earlier steps bound. */
  | (Scan & { readonly known: ReadonlySet<Slot> })
  | Test
  | { readonly kind: "match"; readonly value: Expression; readonly mergeable: boolean; readonly pattern: Pattern }
  | { readonly kind: "each"; readonly source: Source; readonly of: readonly Expression[]; readonly pattern: Pattern }
  | { readonly kind: "absent"; readonly steps: readonly Step[] };

/** Guesses how many rows a scan finds when those of its slots are known. */
export type Estimate = (scan: Scan, known: ReadonlySet<Slot>, clause: Clause) => number;

export function shapeOf(pattern: Pattern, known: ReadonlySet<Slot>): string {
  if (pattern.kind === "slot") return known.has(pattern.slot) ? "key" : "_";
  if (pattern.kind === "constant") return `#${pattern.term}`;
  return `${pattern.symbol}(${pattern.parts.map((part) => shapeOf(part, known)).join()})`;
}

export function scanShape({ relation, args }: Scan, known: ReadonlySet<Slot>): string {
  return `${relation.name}(${args.map((arg) => shapeOf(arg, known)).join()})`;
}

export function orderGoals(
  schema: Schema,
  clause: Clause,
  estimate: Estimate,
  start: { readonly goals: readonly Goal[]; readonly bound: ReadonlySet<Slot> },
): Step[] {
  let waiting = [...start.goals];
  const bound = new Set(start.bound);
  const steps: Step[] = [];
  const isKnown = (...expressions: Expression[]): boolean => [...slotsIn(expressions)].every((slot) => bound.has(slot));
  const pattern = (expression: Expression): Pattern =>
    toPattern(expression, { schema, newSlot: clause.newSlot, known: bound }, waiting);
  const canMatch = (value: Expression, other: Expression): boolean =>
    isKnown(value) && (other.kind === "slot" || other.kind === "node" || other.kind === "strict");

  /** The steps for a goal that takes no loop, if it is ready. */
  function direct(goal: Goal): Step[] | undefined {
    switch (goal.kind) {
      case "equal": {
        const { left, right, mergeable } = goal;
        if (isKnown(left, right)) {
          const same = slotAt(clause.newSlot());
          return [left, right].map((value) => ({ kind: "match", value, mergeable, pattern: same }));
        }
        if (canMatch(left, right)) return [{ kind: "match", value: left, mergeable, pattern: pattern(right) }];
        return canMatch(right, left) ? [{ kind: "match", value: right, mergeable, pattern: pattern(left) }] : undefined;
      }
      case "test":
        return isKnown(goal.left, goal.right) ? [goal] : undefined;
      case "absent":
        if (!goal.needs.every((slot) => bound.has(slot))) return undefined;
        return [{ kind: "absent", steps: orderGoals(schema, clause, estimate, { goals: goal.goals, bound }) }];
      case "choice": {
        const chosen = slotAt(goal.slot);
        if (!isKnown(chosen, ...goal.range)) return undefined;
        const atMost = (left: Expression, right: Expression): Step => ({
          kind: "test",
          comparison: "<=",
          mergeable: false,
          left,
          right,
        });
        return goal.range.length === 0 ? [] : [atMost(goal.range[0], chosen), atMost(chosen, goal.range[1])];
      }
      default:
        return undefined;
    }
  }

  function cheapestScan(goal: Goal): Step[] | undefined {
    if (goal.kind !== "scan") return undefined;
    const cost = (scan: Scan): number => estimate(scan, bound, clause);
    const isBetter = (other: Goal): boolean =>
      other.kind === "scan" &&
      (cost(other) === cost(goal) ? scanShape(other, bound) < scanShape(goal, bound) : cost(other) < cost(goal));
    if (waiting.some(isBetter)) return undefined;
    return [{ ...goal, known: new Set([...slotsIn(goal.args)].filter((slot) => bound.has(slot))) }];
  }

  function enumeration(goal: Goal): Step[] | undefined {
    if (goal.kind === "spelled" && bound.has(goal.slot)) {
      return [{ kind: "each", source: "spellings", of: [slotAt(goal.slot)], pattern: goal.node }];
    }
    if (goal.kind === "test" && goal.comparison === "in" && canMatch(goal.right, goal.left)) {
      return [{ kind: "each", source: "keys", of: [goal.right], pattern: pattern(goal.left) }];
    }
    return undefined;
  }

  function choice(goal: Goal): Step[] | undefined {
    if (goal.kind !== "choice" || !isKnown(...goal.range)) return undefined;
    return [{ kind: "each", source: "choices", of: goal.range, pattern: slotAt(goal.slot) }];
  }

  function advance(strategy: (goal: Goal) => Step[] | undefined): boolean {
    for (const goal of waiting) {
      const taken = strategy(goal);
      if (!taken) continue;
      waiting = waiting.filter((other) => other !== goal);
      for (const step of taken) for (const slot of slotsIn(patternsOf(step))) bound.add(slot);
      steps.push(...taken);
      return true;
    }
    return false;
  }

  while (waiting.length > 0) {
    if (![direct, enumeration, cheapestScan, choice].some(advance)) throw new Error("a premise can never be evaluated");
  }
  return steps;
}

function patternsOf(step: Step): readonly Pattern[] {
  if (step.kind === "scan") return step.args;
  return "pattern" in step ? [step.pattern] : [];
}

/** Everything that a step reads or binds. */
export function expressionsOf(step: Step): readonly Expression[] {
  if (step.kind === "test") return [step.left, step.right];
  if (step.kind === "absent") return step.steps.flatMap(expressionsOf);
  if (step.kind === "match") return [step.value, step.pattern];
  return step.kind === "each" ? [...step.of, step.pattern] : step.args;
}
