/** A plan becomes the body of a JavaScript function. Only numbers from the program enter it. */
import { BUILTINS } from "../terms/builtins.ts";
import { type IndexSpec, IndexSpecs, keyHash } from "./indexes.ts";
import type { Join, Plan } from "./plan.ts";
import type { Relation, Schema } from "./schema.ts";
import { writeDispatch } from "./write-dispatch.ts";
import { columnOf, deltaOf, eachMember, type JoinOptions, writeJoin } from "./write-join.ts";
import { Writer } from "./writer.ts";

/** For a packed row, `delta` is the length of its table's delta, and `joined` is 0 unless members came before. */
export type RowHandler = (row: number, delta: number, joined: number) => unknown;

/** What running the code gives. */
export interface Linked {
  /** By relation: puts a row in its indexes. */
  readonly file: readonly (RowHandler | undefined)[];
  /** By relation: runs the joins that a new row triggers. */
  readonly trigger: readonly (RowHandler | undefined)[];
  readonly opening: readonly (() => void)[];
  readonly afterMerges: readonly (() => void)[];
}

export interface Generated {
  /** Takes `machine`, `indexes` and `helpers`, and returns a `Linked`. */
  readonly code: string;
  readonly indexes: readonly IndexSpec[];
}

export interface GenerateOptions extends JoinOptions {
  readonly profiled: boolean;
}

function writeFiler({ id, relation, args, known, byMember }: IndexSpec): string {
  const writer = new Writer(`function file${id}(row, delta, joined)`, "return;");
  if (relation.packing && !byMember) writer.failIf("joined !== 0");
  const member = byMember ? eachMember(writer, relation, deltaOf(relation)) : "0";
  const keys: string[] = [];
  for (const [column, arg] of args.entries()) {
    const term = column === relation.packing?.column ? member : columnOf(relation, "row", column);
    writer.match(arg, term, (slot, found) => known.has(slot) && keys.push(found));
  }
  const key = keyHash(keys);
  writer.line(
    relation.linear
      ? `table${relation.id}.fileIn(index${id}, ${key}, row);`
      : `index${id}.add(${key}, row, ${member});`,
  );
  return writer.text();
}

function writeTriggers(schema: Schema, relation: Relation, joins: readonly Join[]): string | undefined {
  const own = joins.flatMap(({ clause, trigger }, id) =>
    trigger?.relation === relation ? [{ clause, scan: trigger, id }] : [],
  );
  if (own.length === 0) return undefined;
  // Joins that compete for linear facts take turns. The others can simply all run.
  const competes = own.length > 1 && own.some(({ clause }) => clause.consumes);
  const statement = (id: number): string => (competes ? `turns.enter(${id});` : `joins${id}(row, delta, joined);`);
  const dispatch = writeDispatch(
    schema.terms,
    own.map(({ scan, id }) => ({ scan, statement: statement(id) })),
  );
  return `function (row, delta, joined) {\n${dispatch}\n${competes ? "turns.take(row);" : ""}\n}`;
}

export function generate(schema: Schema, plan: Plan, options: GenerateOptions): Generated {
  const specs = new IndexSpecs();
  const joins = [...plan.triggered, ...plan.opening, ...plan.afterMerges];
  const functions = joins.map((join, id) => {
    const { account } = join.clause;
    const timed = options.profiled && account !== undefined ? `machine.timed(${account}, join${id})` : `join${id}`;
    return `${writeJoin(`join${id}`, join, { schema, indexes: specs, options })}\nconst joins${id} = ${timed};`;
  });
  const indexes = specs.all;
  const filers = schema.relations.map((relation) => {
    const own = indexes.filter((spec) => spec.relation === relation);
    const dispatch = writeDispatch(
      schema.terms,
      own.map((scan) => ({ scan, statement: `file${scan.id}(row, delta, joined);` })),
    );
    return own.length > 0 ? `function (row, delta, joined) {\n${dispatch}\n}` : undefined;
  });
  const names = (some: readonly Join[]): string => `[${some.map((join) => `joins${joins.indexOf(join)}`).join()}]`;
  const list = (handlers: readonly (string | undefined)[]): string => `[${handlers.map(String).join(",\n")}]`;
  const universes = new Set(schema.relations.flatMap(({ packing }) => (packing ? [packing.universe] : [])));
  const code = [
    '"use strict";',
    "const { terms, classes, firings, newFacts } = machine;",
    "const { apply, abstractOver, lookUp } = helpers;",
    ...[...BUILTINS.keys()].map((_, id) => `const builtin${id} = helpers.builtins[${id}];`),
    ...schema.relations.map(
      ({ id }) => `const table${id} = machine.database.tables[${id}], tuple${id} = table${id}.tuple;`,
    ),
    ...[...universes].map((id) => `const universe${id} = machine.database.universes[${id}];`),
    ...indexes.map(({ id }) => `const index${id} = indexes[${id}];`),
    ...indexes.map(writeFiler),
    ...functions,
    `const turns = machine.turnsAmong(${names(plan.triggered)});`,
    `return { file: ${list(filers)},`,
    `trigger: ${list(schema.relations.map((relation) => writeTriggers(schema, relation, plan.triggered)))},`,
    `opening: ${names(plan.opening)}, afterMerges: ${names(plan.afterMerges)} };`,
  ].join("\n");
  return { code, indexes };
}
