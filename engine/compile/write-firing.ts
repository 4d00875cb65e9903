/** What happens at the heart of a join: Definition 3. */

import { type Catalog, isHidden, type Relation } from "./catalog.ts";
import { type Clause, concludedBy, type NewFact } from "./clause.ts";
import { type Expression, type Slot, subexpressions } from "./expression.ts";
import type { CompileOptions } from "./options.ts";
import type { Join } from "./plan.ts";
import { mayBeUndefined, type Writer } from "./writer.ts";

export interface FiringContext {
  readonly catalog: Catalog;
  readonly options: CompileOptions;
}

/** A row that the join has matched. The trigger's has no loop. */
export interface Matched {
  readonly relation: Relation;
  readonly row: string;
  /** `done` is the variable that ends the loop, where one row is enough. */
  readonly loop?: { readonly label: string; readonly rotate: string; readonly done?: string };
}

type Written = Map<Expression, string>;

export function fillTuple({ id }: Relation, values: readonly string[]): string {
  return values.map((value, column) => `tuple${id}[${column}] = ${value};`).join(" ");
}

/** A column that is moved as a set has no one value. */
function fillBuilt(relation: Relation, values: readonly string[], moved?: number): string {
  const built = values.map((value, column) => (relation.mergeable[column] ? `classes.build(${value})` : value));
  return fillTuple(relation, moved === undefined ? built : built.with(moved, "0"));
}

function writeMerges(writer: Writer, { merges }: Clause, written: Written): void {
  for (const sides of merges)
    writer.line(`classes.equate(${sides.map((side) => writer.value(side, written)).join()});`);
}

function writeConsuming(
  writer: Writer,
  { clause, trigger }: Join,
  matched: readonly Matched[],
  observed: boolean,
): void {
  for (const { slot, sortNumber } of clause.fresh) writer.unify(slot, `terms.freshName(${sortNumber})`);
  const written: Written = new Map();
  const value = (expression: Expression): string => writer.value(expression, written);
  concludedBy(clause).forEach(value);
  writer.line("if (machine.steps >= machine.budget) machine.stop();");
  const consumed = matched.filter(({ relation }) => relation.linear);
  for (const { relation, row } of consumed) writer.line(`table${relation.id}.consume(${row});`);
  writeMerges(writer, clause, written);
  const holdsFresh = (arg: Expression): boolean =>
    arg.kind === "slot"
      ? clause.fresh.some(({ slot }) => slot === arg.slot)
      : arg.kind === "node" && arg.parts.some(holdsFresh);
  for (const [at, { relation, args }] of clause.facts.entries()) {
    writer.line(fillBuilt(relation, args.map(value)));
    const tally = isHidden(relation) ? "" : `newFacts[${clause.account}] += `;
    const isNew =
      !relation.linear &&
      clause.facts.findIndex((fact) => fact.relation === relation) === at &&
      !relation.mergeable.includes(true) &&
      args.some(holdsFresh);
    writer.line(`${tally}table${relation.id}.${isNew ? "addNew" : "add"}();`);
  }
  writer.line(`machine.steps++; firings[${clause.account}]++;`);
  if (observed) writer.line(`${observation(writer, clause, written)};`);
  if (trigger?.relation.linear) {
    // The partners just used go to the back of their buckets, so that the others get their turn.
    for (const { loop } of matched) if (loop) writer.line(loop.rotate);
    writer.line("return true;");
  } else {
    const { label, done } = consumed[0].loop ?? {};
    writer.line(`${done ? `${done} = 0; ` : ""}continue ${label};`);
  }
}

function riderOf({ relation, args }: NewFact, { riders }: Clause): Slot | undefined {
  const arg = relation.packing && args[relation.packing.column];
  return arg?.kind === "slot" && riders.has(arg.slot) ? arg.slot : undefined;
}

function universeOf(rider: Slot, { goals }: Clause): string {
  const scan = goals.find(
    (goal) => goal.kind === "scan" && goal.args.some((arg) => arg.kind === "slot" && arg.slot === rider),
  );
  return `universe${scan?.kind === "scan" ? scan.relation.packing?.universe : 0}`;
}

/** The statement that reports a firing. `member` stands for one rider, and any member will do for the others. */
function observation(writer: Writer, clause: Clause, written: Written, current?: Slot): string {
  const values = [...clause.variables.values()].map((meaning) => {
    if (meaning.kind !== "slot" || !clause.riders.has(meaning.slot)) return writer.value(meaning, written);
    const { slot } = meaning;
    return slot === current ? "member" : `${universeOf(slot, clause)}.any(slot${slot}, start${slot})`;
  });
  if (current === undefined) return `machine.observe(${clause.account}, [${values.join()}])`;
  const position = [...clause.variables.values()].findIndex(
    (meaning) => meaning.kind === "slot" && meaning.slot === current,
  );
  return `machine.observeMove(reported, ${position}, ${clause.account}, [${values.join()}])`;
}

/** When the fact needs concluding at this match, if not always. */
function conditionsFor(writer: Writer, fact: NewFact, { clause, trigger }: Join): string[] {
  const triggerRider = trigger && riderOf(trigger, clause);
  // What does not mention the trigger's rider was concluded when the row's first members arrived.
  const conditions = triggerRider !== undefined && riderOf(fact, clause) !== triggerRider ? ["joined === 0"] : [];
  const depth = writer.depthOf(fact.args);
  return depth < writer.depth ? [...conditions, `${writer.variableAt(depth, "concluded")}++ === 0`] : conditions;
}

function writePersistent(writer: Writer, join: Join, { catalog, options }: FiringContext): void {
  const [{ hasEqualities }, { hoisting, observed }] = [catalog, options];
  const { clause } = join;
  const { account } = clause;
  const written: Written = new Map();
  for (const part of subexpressions(concludedBy(clause))) {
    if (mayBeUndefined(part)) writer.value(part, written, hoisting);
  }
  writer.line(`let added = 0, moved = 0${observed ? ", reported = []" : ""};`);
  if (account !== undefined) writer.line("machine.isSealed = machine.steps >= machine.budget;");
  if (hasEqualities) writer.line("const version = classes.version;");
  writeMerges(writer, clause, new Map(written));

  const isMoved = (fact: NewFact): boolean => riderOf(fact, clause) !== undefined;
  for (const fact of [...clause.facts.filter((each) => !isMoved(each)), ...clause.facts.filter(isMoved)]) {
    const { relation, args } = fact;
    const rider = riderOf(fact, clause);
    writer.line(`if (${(hoisting ? conditionsFor(writer, fact, join) : []).join(" && ") || "true"}) {`);
    const local = new Map(written);
    const values = args.map((arg) => writer.value(arg, local, hoisting));
    writer.line(fillBuilt(relation, values, rider === undefined ? undefined : relation.packing?.column));
    if (rider === undefined) writer.line(`added += table${relation.id}.add();`);
    else {
      const observe = observed ? `(member) => ${observation(writer, clause, local, rider)}` : "undefined";
      writer.line(`moved += table${relation.id}.addAll(slot${rider}, start${rider}, end${rider}, ${observe});`);
    }
    writer.line("}");
  }
  if (account === undefined) return;

  writer.line("machine.isSealed = false;");
  writer.line(`if (added + moved !== 0${hasEqualities ? " || version !== classes.version" : ""}) {`);
  writer.line(`firings[${account}] += moved || 1; newFacts[${account}] += added + moved;`);
  writer.line("if (moved === 0) {\nmachine.steps++;");
  if (observed) writer.line(`${observation(writer, clause, written)};`);
  writer.line("}\n}");
}

export function writeFiring(writer: Writer, join: Join, matched: readonly Matched[], context: FiringContext): void {
  if (join.clause.consumes) writeConsuming(writer, join, matched, context.options.observed);
  else writePersistent(writer, join, context);
}
