/** A clause is a rule, an equation or a query, reduced to goals over tables. */
import type { Relation as Comparison } from "../program.ts";
import { type Expression, type Pattern, type Slot, slotAt, slotsIn } from "./expression.ts";
import type { Relation, Schema } from "./schema.ts";

export interface Scan {
  readonly kind: "scan";
  readonly relation: Relation;
  readonly args: readonly Pattern[];
}

export interface Test {
  readonly kind: "test";
  readonly comparison: Exclude<Comparison, "=">;
  readonly mergeable: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export type Goal =
  | Scan
  | Test
  | { readonly kind: "equal"; readonly mergeable: boolean; readonly left: Expression; readonly right: Expression }
  /** Some spelling of the class in `slot` matches the node. Unlike a scan, it also serves a term never built. */
  | { readonly kind: "spelled"; readonly slot: Slot; readonly node: Pattern & { kind: "node" } }
  | { readonly kind: "choice"; readonly slot: Slot; readonly range: readonly Expression[] }
  | { readonly kind: "absent"; readonly goals: readonly Goal[]; readonly needs: readonly Slot[] };

export interface NewFact {
  readonly relation: Relation;
  readonly args: readonly Expression[];
}

export interface Clause {
  /** Where its firings are tallied. An equation's are not steps, so it has none. */
  readonly account?: number;
  readonly goals: readonly Goal[];
  /** Whether it uses up the linear facts that it matches. */
  readonly consumes: boolean;
  readonly fresh: readonly { readonly slot: Slot; readonly sortNumber: number }[];
  readonly merges: readonly (readonly [Expression, Expression])[];
  readonly facts: readonly NewFact[];
  /** The firing's substitution. */
  readonly variables: ReadonlyMap<string, Expression>;
  readonly riders: ReadonlySet<Slot>;
  /** Slots of sorts with a handful of values, which make poor keys. */
  readonly coarse: ReadonlySet<Slot>;
  readonly newSlot: () => Slot;
}

export interface PatternContext {
  readonly schema: Schema;
  readonly newSlot: () => Slot;
  /**
   * Given in a guard or a `not`, where no new spelling can trigger the match: the slots that will be known by then.
   * Without it, spellings are found through tables.
   */
  readonly known?: ReadonlySet<Slot>;
}

/** Splits an expression into what reading nodes can match, and further goals for the rest. */
export function toPattern(expression: Expression, context: PatternContext, goals: Goal[]): Pattern {
  const { schema, newSlot, known } = context;
  const equal = (left: Expression, right: Expression): void =>
    void goals.push({ kind: "equal", mergeable: schema.hasEqualities, left, right });
  if (expression.kind === "slot") return expression;
  if (expression.kind === "constant" && !schema.holdsEquated(expression.term)) return expression;
  if (expression.kind === "strict") {
    const matched = slotAt(expression.indices.length === 0 ? expression.slot : newSlot());
    equal({ kind: "abstraction", indices: expression.indices, parts: [matched] }, slotAt(expression.slot));
    return matched;
  }
  const isEquated = expression.kind === "node" && schema.equatedSortBuiltBy(expression.symbol) !== undefined;
  if (expression.kind !== "node" || (isEquated && [...slotsIn([expression])].every((slot) => known?.has(slot)))) {
    const standIn = slotAt(newSlot());
    equal(standIn, expression);
    return standIn;
  }
  const { symbol } = expression;
  const node = {
    kind: "node",
    symbol,
    parts: expression.parts.map((part) => toPattern(part, context, goals)),
  } as const;
  if (!isEquated) return node;
  const slot = newSlot();
  goals.push(
    known === undefined
      ? { kind: "scan", relation: schema.spellings(symbol, node.parts.length), args: [slotAt(slot), ...node.parts] }
      : { kind: "spelled", slot, node },
  );
  return slotAt(slot);
}

/** Whether a merge can enable the clause without changing any row that it reads. Such a clause is run again. */
export function isMergeSensitive({ goals }: Clause): boolean {
  return goals.some((goal) => goal.kind === "equal" && goal.mergeable);
}
