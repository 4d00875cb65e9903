/** What happens at the heart of a join: Definition 3. */
import type { Clause, NewFact } from "./clause.ts";
import { type Expression, type Slot, subexpressions } from "./expression.ts";
import type { Join } from "./plan.ts";
import type { Relation } from "./schema.ts";
import { mayBeUndefined, type Writer } from "./writer.ts";

export interface FiringOptions {
  readonly hoisting: boolean;
  readonly observed: boolean;
  readonly hasEqualities: boolean;
}

/** A row that the join has matched. The trigger's has no loop. */
export interface Matched {
  readonly relation: Relation;
  readonly row: string;
  readonly loop?: { readonly label: string; readonly rotate: string };
}

type Written = Map<Expression, string>;

export function fillTuple({ id }: Relation, values: readonly string[]): string {
  return values.map((value, column) => `tuple${id}[${column}] = ${value};`).join(" ");
}

function fillBuilt(relation: Relation, values: readonly string[], rider = -1): string {
  const built = values.map((value, column) =>
    relation.mergeable[column] && column !== rider ? `classes.build(${value})` : value,
  );
  return fillTuple(relation, built);
}

function expressionsOf({ facts, merges, variables }: Clause): Expression[] {
  return [...variables.values(), ...facts.flatMap(({ args }) => args), ...merges.flat()];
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
  expressionsOf(clause).forEach(value);
  writer.line("if (machine.steps >= machine.budget) machine.stop();");
  const consumed = matched.filter(({ relation }) => relation.linear);
  for (const { relation, row } of consumed) writer.line(`table${relation.id}.consume(${row});`);
  writeMerges(writer, clause, written);
  for (const { relation, args } of clause.facts) {
    writer.line(fillBuilt(relation, args.map(value)));
    // A hidden table's row is no fact.
    const tally = relation.name.startsWith(" ") ? "" : `newFacts[${clause.account}] += `;
    writer.line(`${tally}table${relation.id}.add();`);
  }
  writer.line(`machine.steps++; firings[${clause.account}]++;`);
  if (observed)
    writer.line(`machine.observe(${clause.account}, [${[...clause.variables.values()].map(value).join()}]);`);
  if (trigger?.relation.linear) {
    // The partners just used go to the back of their buckets, so that the others get their turn.
    for (const { loop } of matched) if (loop) writer.line(loop.rotate);
    writer.line("return true;");
  } else writer.line(`continue ${consumed[0].loop?.label};`);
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

/** Reports one firing for each new member of each rider, or just one if only the other conclusions were new. */
function writeObservations(writer: Writer, clause: Clause, moving: readonly Slot[], written: Written): void {
  const observe = (current?: Slot): string => {
    const values = [...clause.variables.values()].map((meaning) => {
      if (meaning.kind !== "slot" || !clause.riders.has(meaning.slot)) return writer.value(meaning, written);
      const { slot } = meaning;
      const word = moving.includes(slot) ? `gained${slot} || part${slot}` : `word${slot}`;
      return `${universeOf(slot, clause)}.lowest(slot${slot}, ${slot === current ? "rest" : word})`;
    });
    return `machine.observe(${clause.account}, [${values.join()}]);`;
  };
  for (const slot of moving)
    writer.line(`for (let rest = gained${slot}; rest !== 0; rest &= rest - 1) ${observe(slot)}`);
  writer.line(`if (${["0", ...moving.map((slot) => `gained${slot}`)].join(" | ")}) {} else ${observe()}`);
}

function writePersistent(writer: Writer, { clause, trigger }: Join, options: FiringOptions): void {
  const { account } = clause;
  const hoist = options.hoisting;
  const written: Written = new Map();
  for (const part of subexpressions(expressionsOf(clause)))
    if (mayBeUndefined(part)) writer.value(part, written, hoist);

  const innermost = writer.depth;
  const moving = [...new Set(clause.facts.map((fact) => riderOf(fact, clause)).filter((slot) => slot !== undefined))];
  for (const slot of moving) {
    // Close to the step limit, a word goes one member at a time.
    const [rest, part] = [`unsent${slot}`, `part${slot}`];
    writer.open(`for (let ${rest} = word${slot}, ${part} = 0; ${rest} !== 0; ${rest} ^= ${part}) {`);
    writer.line(`${part} = machine.steps + ${32 * moving.length} > machine.budget ? ${rest} & -${rest} : ${rest};`);
  }
  writer.line(`let added = 0${moving.map((slot) => `, gained${slot} = 0`).join("")};`);
  if (account !== undefined) writer.line("machine.isSealed = machine.steps >= machine.budget;");
  if (options.hasEqualities) writer.line("const version = classes.version;");
  writeMerges(writer, clause, new Map(written));

  const triggerRider = trigger && riderOf(trigger, clause);
  for (const fact of clause.facts) {
    const { relation, args } = fact;
    const rider = riderOf(fact, clause);
    const conditions = ["true"];
    // What does not mention the trigger's rider was concluded when the row's first members arrived.
    if (hoist && triggerRider !== undefined && rider !== triggerRider) conditions.push("joined === 0");
    const depth = writer.depthOf(args);
    if (hoist && rider === undefined && depth < innermost)
      conditions.push(`${writer.variableAt(depth, "concluded")}++ === 0`);
    writer.line(`if (${conditions.join(" && ")}) {`);
    const local = new Map(written);
    const values = args.map((arg) => writer.value(arg, local, hoist));
    writer.line(fillBuilt(relation, values, rider === undefined ? -1 : relation.packing?.column));
    if (rider === undefined) writer.line(`added += table${relation.id}.add();`);
    else {
      writer.line(`const gained = table${relation.id}.addWord(part${rider});`);
      writer.line(`if (gained !== 0) { gained${rider} |= gained; added += countBits(gained); }`);
    }
    writer.line("}");
  }
  if (account === undefined) return;

  writer.line("machine.isSealed = false;");
  writer.line(`if (added !== 0${options.hasEqualities ? " || version !== classes.version" : ""}) {`);
  writer.line(`const count = ${["0", ...moving.map((slot) => `countBits(gained${slot})`)].join(" + ")} || 1;`);
  writer.line(`machine.steps += count; firings[${account}] += count; newFacts[${account}] += added;`);
  if (options.observed) {
    for (const meaning of clause.variables.values()) writer.value(meaning, written);
    writeObservations(writer, clause, moving, written);
  }
  writer.line("}");
}

export function writeFiring(writer: Writer, join: Join, matched: readonly Matched[], options: FiringOptions): void {
  if (join.clause.consumes) writeConsuming(writer, join, matched, options.observed);
  else writePersistent(writer, join, options);
}
