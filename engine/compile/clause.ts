/** A clause is a rule, an equation or a query, reduced to goals over tables. */

import { builtin } from "../core/builtins.ts";
import type { Span } from "../core/diagnostics.ts";
import type { Comparator } from "../core/program.ts";
import { postorder } from "../support/graphs.ts";
import type { Catalog, Relation } from "./catalog.ts";
import { determined, type Expression, type Pattern, type Slot, slotAt, slotsIn, subexpressions } from "./expression.ts";

export interface Scan {
  readonly kind: "scan";
  readonly relation: Relation;
  readonly args: readonly Pattern[];
}

export interface Test {
  readonly kind: "test";
  readonly comparison: Exclude<Comparator, "=">;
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
  readonly at?: Span;
  /** By slot, the variables as they were written. Later slots are the compiler's own. */
  readonly names: readonly string[];
  readonly goals: readonly Goal[];
  /** Whether it only collects answers from a state that stays as it is. */
  readonly isQuery: boolean;
  /** Whether it uses up the linear facts that it matches. */
  readonly consumes: boolean;
  /** A rule that fires for ever takes turns with the others by consuming and remaking the one row of this. */
  readonly token?: Relation;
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
  readonly catalog: Catalog;
  readonly newSlot: () => Slot;
  /**
   * Given in a guard or a `not`, where no new spelling can trigger the match: the slots that will be known by then.
   * Without it, spellings are found through tables.
   */
  readonly known?: ReadonlySet<Slot>;
}

/** Splits an expression into what reading nodes can match, and further goals for the rest. */
export function toPattern(root: Expression, context: PatternContext, goals: Goal[]): Pattern {
  if (root.kind === "slot") return root;
  const { catalog, newSlot, known } = context;
  const equal = (left: Expression, right: Expression): void =>
    void goals.push({ kind: "equal", mergeable: catalog.hasEqualities, left, right });
  const computable = determined(catalog.hasEqualities ? [root] : [], known ?? new Set());
  const isEquated = (symbol: number): boolean => catalog.equatedSortBuiltBy(symbol) !== undefined;
  const isRead = (expression: Expression): expression is Expression & { kind: "node" } =>
    expression.kind === "node" && !(isEquated(expression.symbol) && computable.has(expression));
  const patterns = new Map<Expression, Pattern>();

  function convert(expression: Expression): Pattern {
    if (expression.kind === "slot") return expression;
    if (expression.kind === "constant" && !catalog.holdsEquated(expression.term)) return expression;
    if (expression.kind === "strict") {
      const matched = slotAt(expression.indices.length === 0 ? expression.slot : newSlot());
      equal({ kind: "abstraction", indices: expression.indices, parts: [matched] }, slotAt(expression.slot));
      return matched;
    }
    if (!isRead(expression)) {
      expression.kind satisfies "constant" | "node" | "apply" | "builtin" | "abstraction";
      const standIn = slotAt(newSlot());
      equal(standIn, expression);
      return standIn;
    }
    const { symbol, parts } = expression;
    const node = { kind: "node", symbol, parts: parts.map((part) => patterns.get(part) as Pattern) } as const;
    if (!isEquated(symbol)) return node;
    const slot = newSlot();
    goals.push(
      known === undefined
        ? { kind: "scan", relation: catalog.spellings(symbol, node.parts.length), args: [slotAt(slot), ...node.parts] }
        : { kind: "spelled", slot, node },
    );
    return slotAt(slot);
  }

  for (const part of postorder<Expression>([root], (each) => (isRead(each) ? each.parts : [])))
    patterns.set(part, convert(part));
  return patterns.get(root) as Pattern;
}

export function scansIn(goals: readonly Goal[]): Scan[] {
  return goals.filter((goal) => goal.kind === "scan");
}

/** The scans that a goal asks to find nothing. */
export function negatedScans(goal: Goal): Scan[] {
  if (goal.kind === "absent") return scansIn(goal.goals);
  goal.kind satisfies "scan" | "test" | "equal" | "spelled" | "choice";
  return [];
}

/** Everything that a goal reads or binds. */
export function expressionsIn(goal: Goal): readonly Expression[] {
  switch (goal.kind) {
    case "scan":
      return goal.args;
    case "spelled":
      return [slotAt(goal.slot), goal.node];
    case "choice":
      return [slotAt(goal.slot), ...goal.range];
    case "absent":
      return goal.goals.flatMap(expressionsIn);
    case "test":
    case "equal":
      return [goal.left, goal.right];
  }
}

/** All that a firing computes. */
export function concludedBy({ facts, merges, variables }: Clause): Expression[] {
  const defined = [...variables.values()].filter(({ kind }) => kind !== "slot");
  return [...defined, ...facts.flatMap(({ args }) => args), ...merges.flat()];
}

/** The slots whose values decide whether a match is a new firing: a linear one always is, unless a term is undefined. */
export function decisiveSlots(clause: Clause): Set<Slot> {
  const concluded = concludedBy(clause);
  const isPartial = (part: Expression): boolean => part.kind === "builtin" && builtin(part.name).fails !== undefined;
  return slotsIn(clause.consumes ? subexpressions(concluded).filter(isPartial) : concluded);
}

/** Whether a merge can enable the clause without changing any row that it reads. Such a clause is run again. */
export function isMergeSensitive({ goals }: Clause): boolean {
  return goals.some((goal) => goal.kind === "equal" && goal.mergeable);
}
