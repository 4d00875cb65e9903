// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach private fields, and keep their types
/** What holds of the tables, their sets and their queues between any two steps. */
import { deepEqual, equal, ok } from "node:assert/strict";
import { FILED, JOINED_BITS, QUEUED } from "../../../engine/compile/offsets.ts";
import { LinearTable } from "../../../engine/runtime/linear-table.ts";
import type { Machine } from "../../../engine/runtime/machine.ts";
import { PackedTable } from "../../../engine/runtime/packed-table.ts";
import { PersistentTable } from "../../../engine/runtime/persistent-table.ts";
import type { Table } from "../../../engine/runtime/table.ts";
import { Meter } from "../../../engine/terms/meter.ts";
import { requireLive } from "./terms.ts";

/** The dead ones too. */
export function rowsOf(table: Table): number[] {
  return Array.from({ length: table["end"] / table["width"] - 1 }, (_, at) => (at + 1) * table["width"]);
}

/** A look-up hashes the rows that wait for one, so asking the table itself would hide the faults of doing that late. */
function checkLookUps(table: PersistentTable, facts: readonly number[][]): void {
  const own = { slots: table["slots"].slice(), tuple: table.tuple.slice(), host: { meter: new Meter() } };
  const copy: PersistentTable = Object.assign(Object.create(table), own);
  equal(new Set(facts.map(String)).size, facts.length, "a set holds a fact twice");
  for (const fact of facts) {
    copy.tuple.set(fact);
    ok(copy.has(), "a look-up misses a fact");
  }
}

function checkFreeRows(table: LinearTable): void {
  const dead = new Set(rowsOf(table).filter((row) => !table.isAlive(row)));
  for (let row = table["firstFree"]; row !== 0; row = table.cells[row + table["link"]]) {
    ok(dead.delete(row) && !(table.cells[row] & FILED), "the free rows include one in use, or one twice");
  }
  equal(dead.size, 0, "a consumed row is not free");
}

function checkSets(table: PackedTable): void {
  const { sets, cells } = table;
  const taken = new Set<number>();
  table.forEachRow((row) => {
    const header = row + table["header"];
    sets.forEachWord(cells, header, (block, known, at) => {
      equal(sets.locate(cells, header, block), at, "a set cannot find its own word");
      equal(sets.words[at + JOINED_BITS] & ~known, 0, "a set has joined a member that it lacks");
      const isDue = (table.file || table.trigger) && sets.words[at + JOINED_BITS] !== known;
      ok(!isDue || cells[row] & QUEUED, "a set's new members will never be joined");
      ok(!taken.has(at), "two sets share a word");
      taken.add(at);
    });
  });
}

function checkQueues({ agenda, backlog, database }: Machine): void {
  const queued: string[] = [];
  for (const queue of [agenda, ...Object.values(backlog["lanes"]).map(({ rows }) => rows)]) {
    queue.forEachLatest(queue.size, (table, row) => queued.push(`${table} ${row}`));
  }
  const flagged = database.tables.flatMap((table, id) =>
    rowsOf(table).flatMap((row) => (table.cells[row] & QUEUED ? [`${id} ${row}`] : [])),
  );
  deepEqual(queued.sort(), flagged.sort(), "the queues and the rows disagree on what waits");
}

export function checkTables(machine: Machine): void {
  const { terms, classes, database } = machine;
  for (const table of database.tables) {
    const { name, mergeable } = table.relation;
    const facts = [...table.facts()];
    equal(table.count, facts.length, `the facts of ${name} are miscounted`);
    for (const fact of facts) {
      for (const [column, term] of fact.entries()) {
        requireLive(terms, term, `the table of ${name}`);
        ok(!mergeable[column] || classes.find(term) === term, `a row of ${name} holds a term that leads no class`);
      }
    }
    if (table instanceof PersistentTable) checkLookUps(table, facts);
    if (table instanceof LinearTable) checkFreeRows(table);
    if (table instanceof PackedTable) checkSets(table);
  }
  checkQueues(machine);
}
