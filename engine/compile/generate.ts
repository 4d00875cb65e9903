/** A plan becomes the body of a JavaScript function. Only numbers from the program enter it. */

import { BUILTINS } from "../core/builtins.ts";
import { tick } from "../support/budget.ts";
import { grouped } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import type { Catalog, Relation } from "./catalog.ts";
import { type Clause, negatedScans, scansIn } from "./clause.ts";
import { type IndexSpec, IndexSpecs, keyHash } from "./indexes.ts";
import type { CompileOptions } from "./options.ts";
import type { Delegation, Join, Plan } from "./plan.ts";
import { planSearch, type SearchPlan } from "./search/moves.ts";
import { writeDispatch } from "./write-dispatch.ts";
import { columnOf, deltaOf, eachMember, takeBlame, writeJoin } from "./write-join.ts";
import { TriggerWriter } from "./write-triggers.ts";
import { Writer } from "./writer.ts";

/** For a packed row, `delta` is the length of its table's delta, and `joined` is 0 unless members came before. */
export type RowHandler = (row: number, delta: number, joined: number) => unknown;

/** What a stratum does with one relation's rows. */
export interface Handlers {
  readonly relation: number;
  /** Puts a row in its indexes. */
  readonly file?: RowHandler;
  /** Runs the joins that a new row triggers. */
  readonly trigger?: RowHandler;
}

/** What running the code gives. */
export interface Linked {
  readonly handlers: readonly Handlers[];
  readonly opening: readonly (() => void)[];
  readonly afterMerges: readonly (() => void)[];
}

export interface Generated {
  /** Takes `machine`, `indexes`, `searches` and `helpers`, and returns a `Linked`. */
  readonly code: string;
  /** The tables that it names. */
  readonly relations: readonly Relation[];
  readonly indexes: IndexSpecs;
  readonly searches: readonly SearchPlan[];
}

function writeFiler({ id, relation, args, known, byMember }: IndexSpec, wakings: readonly string[] = []): string {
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
  for (const waking of wakings) writer.line(waking);
  return writer.text();
}

function writeFilers(catalog: Catalog, indexes: readonly IndexSpec[] = []): string | undefined {
  if (indexes.length === 0) return undefined;
  const destinations = indexes.map((scan) => ({ scan, statement: `file${scan.id}(row, delta, joined);` }));
  return `function (row, delta, joined) {\n${writeDispatch(catalog.terms, destinations)}\n}`;
}

/** `move` is the trigger's position among the search's moves. */
function writeDelegation(name: string, { clause, trigger }: Delegation, search: number, move?: number): string {
  const writer = new Writer(`function ${name}(row, delta, joined)`, "return false;");
  takeBlame(writer, clause);
  const member = trigger?.relation.packing ? eachMember(writer, trigger.relation, deltaOf(trigger.relation)) : "0";
  writer.line(`if (searches[${search}].${trigger ? `from(${move}, row, ${member})` : "everywhere()"}) return true;`);
  return writer.text();
}

/** Only these are named in the code, so that a stratum costs nothing for the rest of the program. */
function relationsOf(clauses: Iterable<Clause>): Relation[] {
  const all = [...clauses]
    .flatMap(({ goals, facts }) => [...scansIn(goals), ...goals.flatMap(negatedScans), ...facts])
    .map(({ relation }) => relation);
  return [...new Set(all)].sort((one, other) => one.id - other.id);
}

export function generate(catalog: Catalog, plan: Plan, options: CompileOptions): Generated {
  const specs = new IndexSpecs();
  const searches = new Map<Clause, SearchPlan>();
  const searchFor = (clause: Clause): SearchPlan =>
    remembered(searches, clause, () => planSearch(catalog, clause, specs, searches.size));
  const triggered = plan.triggered.filter(
    ({ clause, trigger, steps }) => steps || searchFor(clause).starts.has(trigger),
  );
  const ids = new Map([...triggered, ...plan.opening, ...plan.afterMerges].map((join, id) => [join, id]));
  const write = (name: string, join: Join | Delegation): string => {
    if (join.steps) return writeJoin(name, join, { catalog, indexes: specs, options });
    const { id, starts } = searchFor(join.clause);
    return writeDelegation(name, join, id, starts.get(join.trigger));
  };
  const functions = Array.from(ids, ([join, id]) => {
    tick();
    const { account } = join.clause;
    const timed = options.profiled && account !== undefined ? `machine.timed(${account}, join${id})` : `join${id}`;
    return `${write(`join${id}`, join)}\nconst joins${id} = ${timed};`;
  });
  const triggers = new TriggerWriter(catalog.terms, specs);
  const joinsOf = grouped(
    triggered.flatMap(({ trigger, ...join }, id) => (trigger ? [{ ...join, trigger, id }] : [])),
    ({ trigger }) => trigger.relation,
  );
  const triggerOf = new Map(Array.from(joinsOf, ([relation, joins]) => [relation, triggers.write(joins)]));
  const indexes = specs.all;
  const indexesOf = grouped(indexes, ({ relation }) => relation);
  const relations = relationsOf(new Set(Array.from(ids.keys(), ({ clause }) => clause)));
  const handlers = relations.map((relation) => {
    const file = writeFilers(catalog, indexesOf.get(relation));
    return `{ relation: ${relation.id}, file: ${file}, trigger: ${triggerOf.get(relation)} }`;
  });
  const names = (joins: Plan["opening"]): string => `[${joins.map((join) => `joins${ids.get(join)}`).join()}]`;
  const universes = new Set(relations.flatMap(({ packing }) => (packing ? [packing.universe] : [])));
  const code = [
    '"use strict";',
    "const { terms, classes, firings, newFacts } = machine;",
    "const { apply, abstractOver, lookUp } = helpers;",
    ...[...BUILTINS.keys()].map((_, id) => `const builtin${id} = helpers.builtins[${id}];`),
    ...relations.map(({ id }) => `const table${id} = machine.database.tables[${id}], tuple${id} = table${id}.tuple;`),
    ...[...universes].map((id) => `const universe${id} = machine.database.universes[${id}];`),
    ...indexes.map(({ id }) => `const index${id} = indexes[${id}];`),
    ...triggers.rosters,
    ...indexes.map((spec) => writeFiler(spec, triggers.wakings.get(spec))),
    ...functions,
    // A name that no inner function mentions would take a place on the stack, which has too few.
    `() => [${[...relations.map(({ id }) => `table${id}, tuple${id}`), ...functions.map((_, id) => `join${id}, joins${id}`)]}];`,
    `const triggered = ${names(triggered)}, turns = machine.turnsAmong(triggered);`,
    `return { handlers: [${handlers.join(",\n")}],`,
    `opening: ${names(plan.opening)}, afterMerges: ${names(plan.afterMerges)} };`,
  ].join("\n");
  return { code, relations, indexes: specs, searches: [...searches.values()] };
}
