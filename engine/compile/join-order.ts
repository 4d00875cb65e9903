/** Orders a clause's goals. The order depends on their shapes, never on where the premises were written. */
import { tick } from "../support/budget.ts";
import { append } from "../support/groups.ts";
import type { Catalog } from "./catalog.ts";
import { type Clause, expressionsIn, type Goal, type Scan, scansIn, type Test, toPattern } from "./clause.ts";
import { type Expression, type Pattern, type Slot, slotAt, slotsIn } from "./expression.ts";

/** What an `each` step loops over. */
export type Source = "keys" | "spellings" | "choices";

export interface ScanStep extends Scan {
  /** The slots of its arguments that earlier steps bound. */
  readonly known: ReadonlySet<Slot>;
}

export type Step =
  | ScanStep
  | Test
  | { readonly kind: "match"; readonly value: Expression; readonly mergeable: boolean; readonly pattern: Pattern }
  | { readonly kind: "each"; readonly source: Source; readonly of: readonly Expression[]; readonly pattern: Pattern }
  | { readonly kind: "absent"; readonly needs: readonly Slot[]; readonly steps: readonly Step[] };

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

interface Start {
  readonly goals: readonly Goal[];
  readonly bound: ReadonlySet<Slot>;
}

/** Gives a goal's steps, if it is of the right kind and is ready. */
type Strategy = (goal: Goal) => Step[] | undefined;

/** Turns goals into steps, keeping track of what those bind. */
class Planner {
  readonly steps: Step[] = [];
  /** Taking a goal may add more. */
  readonly goals: Goal[];
  readonly taken = new Set<Goal>();
  readonly bound: Set<Slot>;
  /** For what has been asked about, the slots that were not yet found to be bound. */
  private readonly unknowns = new Map<object, Slot[]>();

  constructor(
    private readonly catalog: Catalog,
    private readonly clause: Clause,
    start: Start,
    private readonly orderNegated: (start: Start) => Step[],
  ) {
    this.goals = [...start.goals];
    this.bound = new Set(start.bound);
  }

  private areBound(owner: object, slots: () => Iterable<Slot>): boolean {
    const unknowns = this.unknowns.get(owner) ?? [...slots()];
    this.unknowns.set(owner, unknowns);
    while (unknowns.length > 0 && this.bound.has(unknowns[unknowns.length - 1])) unknowns.pop();
    return unknowns.length === 0;
  }

  private isKnown(...expressions: Expression[]): boolean {
    return expressions.every((expression) => this.areBound(expression, () => slotsIn([expression])));
  }

  private canMatch(value: Expression, other: Expression): boolean {
    return this.isKnown(value) && (other.kind === "slot" || other.kind === "node" || other.kind === "strict");
  }

  private pattern(expression: Expression): Pattern {
    return toPattern(
      expression,
      { catalog: this.catalog, newSlot: this.clause.newSlot, known: this.bound },
      this.goals,
    );
  }

  private knownAmong(slots: Iterable<Slot>): Set<Slot> {
    return new Set([...slots].filter((slot) => this.bound.has(slot)));
  }

  /** For a goal that takes no loop. */
  readonly direct: Strategy = (goal) => {
    switch (goal.kind) {
      case "equal": {
        const { left, right, mergeable } = goal;
        const match = (value: Expression, pattern: Pattern): Step => ({ kind: "match", value, mergeable, pattern });
        if (this.isKnown(left, right)) {
          const same = slotAt(this.clause.newSlot());
          return [match(left, same), match(right, same)];
        }
        if (this.canMatch(left, right)) return [match(left, this.pattern(right))];
        return this.canMatch(right, left) ? [match(right, this.pattern(left))] : undefined;
      }
      case "test":
        return this.isKnown(goal.left, goal.right) ? [goal] : undefined;
      case "absent": {
        const { goals, needs } = goal;
        if (!this.areBound(goal, () => needs)) return undefined;
        return [{ kind: "absent", needs, steps: this.orderNegated({ goals, bound: new Set(needs) }) }];
      }
      case "choice": {
        const chosen = slotAt(goal.slot);
        if (!this.bound.has(goal.slot) || !this.isKnown(...goal.range)) return undefined;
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
  };

  readonly enumeration: Strategy = (goal) => {
    if (goal.kind === "spelled" && this.bound.has(goal.slot)) {
      return [{ kind: "each", source: "spellings", of: [slotAt(goal.slot)], pattern: goal.node }];
    }
    if (goal.kind === "test" && goal.comparison === "in" && this.canMatch(goal.right, goal.left)) {
      return [{ kind: "each", source: "keys", of: [goal.right], pattern: this.pattern(goal.left) }];
    }
    return undefined;
  };

  readonly scan: Strategy = (goal) =>
    goal.kind === "scan" ? [{ ...goal, known: this.knownAmong(slotsIn(goal.args)) }] : undefined;

  readonly choice: Strategy = (goal) => {
    if (goal.kind !== "choice" || !this.isKnown(...goal.range)) return undefined;
    return [{ kind: "each", source: "choices", of: goal.range, pattern: slotAt(goal.slot) }];
  };

  /** Gives the slots that the goal binds, or undefined if the strategy does not take it. */
  take(goal: Goal, strategy: Strategy): Slot[] | undefined {
    const steps = this.taken.has(goal) ? undefined : strategy(goal);
    if (!steps) return undefined;
    this.taken.add(goal);
    this.steps.push(...steps);
    const binds = [...slotsIn(steps.flatMap(patternsOf))].filter((slot) => !this.bound.has(slot));
    for (const slot of binds) this.bound.add(slot);
    return binds;
  }

  /** Calls `advance` until it can take no more. */
  finish(advance: () => boolean): Step[] {
    while (advance()) tick();
    if (this.goals.some((goal) => !this.taken.has(goal))) throw new Error("a premise can never be evaluated");
    return this.steps;
  }
}

/** Takes the cheapest scan each time, which needs a look at all the others: this is for a clause of few goals. */
export function orderGoals(catalog: Catalog, clause: Clause, estimate: Estimate, start: Start): Step[] {
  const planner = new Planner(catalog, clause, start, (negated) => orderGoals(catalog, clause, estimate, negated));
  const { goals, bound, taken } = planner;
  const first = (strategy: Strategy, among: readonly Goal[] = goals): boolean =>
    among.some((goal) => planner.take(goal, strategy));
  const scansByCost = (): Scan[] => {
    const scans = scansIn(goals).filter((scan) => !taken.has(scan));
    if (scans.length < 2) return scans;
    return scans
      .map((scan) => ({ scan, cost: estimate(scan, bound, clause), shape: scanShape(scan, bound) }))
      .sort((one, other) => one.cost - other.cost || Number(one.shape > other.shape) - Number(one.shape < other.shape))
      .map(({ scan }) => scan);
  };
  return planner.finish(
    () =>
      first(planner.direct) ||
      first(planner.enumeration) ||
      first(planner.scan, scansByCost()) ||
      first(planner.choice),
  );
}

/** Takes the scans as they come, in linear time. It settles which way each guard is read, for a search to reorder. */
export function orientGoals(catalog: Catalog, clause: Clause, start: Start): Step[] {
  const planner = new Planner(catalog, clause, start, (negated) => orientGoals(catalog, clause, negated));
  const { goals, direct, enumeration, scan, choice } = planner;
  const users = new Map<Slot, Goal[]>();
  // A goal is listed again whenever one of its slots is bound, and each strategy goes through the list once.
  const listed: Goal[] = [];
  const cursors = [direct, enumeration, scan, choice].map((strategy) => ({ strategy, at: 0 }));
  let met = 0;
  return planner.finish(() => {
    for (; met < goals.length; met++) {
      listed.push(goals[met]);
      for (const slot of slotsIn(expressionsIn(goals[met]))) append(users, slot, goals[met]);
    }
    for (const cursor of cursors) {
      while (cursor.at < listed.length) {
        const binds = planner.take(listed[cursor.at++], cursor.strategy);
        for (const slot of binds ?? []) for (const user of users.get(slot) ?? []) listed.push(user);
        if (binds) return true;
      }
    }
    return false;
  });
}

export function patternsOf(step: Step): readonly Pattern[] {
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
