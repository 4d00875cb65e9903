// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach private fields, and keep their types
/** Between any two steps, the indexes hold just what filing the tables' rows afresh would put in them. */
import { deepEqual, equal } from "node:assert/strict";
import * as layout from "../../../engine/compile/offsets.ts";
import { LinearTable } from "../../../engine/runtime/linear-table.ts";
import type { Machine } from "../../../engine/runtime/machine.ts";
import { PackedTable } from "../../../engine/runtime/packed-table.ts";
import type { Index } from "../../../engine/runtime/row-index.ts";
import type { Table } from "../../../engine/runtime/table.ts";
import { rowsOf } from "./tables.ts";

/** Does the work with some of the object's fields and methods replaced. */
function replacing<Owner extends object>(owner: Owner, replacements: Partial<Owner>, work: () => void): void {
  const own = Object.entries(owner).filter(([name]) => name in replacements);
  Object.assign(owner, replacements);
  work();
  for (const name of Object.keys(replacements))
    if (!own.some(([kept]) => kept === name)) Reflect.deleteProperty(owner, name);
  Object.assign(owner, Object.fromEntries(own));
}

function keysOf(index: Index): number[] {
  const [direct, slots] = [index["direct"], index["slots"]];
  if (direct) return [...direct.keys()].filter((key) => direct[key] !== 0);
  return [...slots].filter((_, at) => at % 2 === 0 && slots[at + 1] !== 0);
}

/** Each entry as "key row member". An entry that can be removed has no member. */
function contentsOf(index: Index, isRemovable: boolean): string[] {
  const { cells } = index.entries;
  return keysOf(index).flatMap((key) => {
    const bucket: string[] = [];
    for (let entry = 0, last = index.last(key); entry !== last && bucket.length < cells.length; ) {
      entry = cells[(entry || last) + layout.NEXT_ENTRY];
      bucket.push(`${key} ${cells[entry + layout.ENTRY_ROW]} ${isRemovable ? 0 : cells[entry + layout.ENTRY_MEMBER]}`);
    }
    return bucket;
  });
}

/** Runs the generated filer on a row, as if it arrived now with all the members that it has joined. */
function refile(table: Table, row: number): void {
  if (table instanceof PackedTable) {
    const { sets } = table;
    const words: number[] = [];
    sets.forEachWord(table.cells, row + table["header"], (_block, _known, at) =>
      words.push(...sets.words.subarray(at, at + layout.WORD_WIDTH)),
    );
    replacing(sets, { delta: Int32Array.from(words) }, () => table.file?.(row, words.length, 0));
  } else if (table instanceof LinearTable) {
    replacing(table, { fileIn: (index, key) => index.add(key, row, 0) }, () => table.file?.(row, 0, 0));
  } else table.file?.(row, 0, 0);
}

function isFiled(table: Table, row: number): boolean {
  const isFlagged = table instanceof PackedTable || table instanceof LinearTable;
  return isFlagged ? (table.cells[row] & layout.FILED) !== 0 : !(table.cells[row] & layout.QUEUED);
}

export function checkIndexes(machine: Machine, indexes: readonly Index[]): void {
  const due = indexes.map(() => ({ living: [] as string[], rewritten: new Set<string>() }));
  let isAlive = true;
  const refileAll = (): void => {
    for (const table of machine.database.tables) {
      for (const row of rowsOf(table)) {
        isAlive = table.isAlive(row);
        if (isAlive ? isFiled(table, row) : !table.relation.linear) refile(table, row);
      }
    }
  };
  const recording = indexes.reduce(
    (work, index, at) => (): void => {
      const add = (...entry: number[]): void =>
        void (isAlive ? due[at].living.push(entry.join(" ")) : due[at].rewritten.add(entry.join(" ")));
      replacing(index, { add }, work);
    },
    refileAll,
  );
  replacing(machine, { fuel: 2 ** 30 }, recording);

  for (const [at, index] of indexes.entries()) {
    // A persistent row that a merge rewrote stays in its indexes, if it got there.
    const held = contentsOf(index, index.entries === machine.database.consumed.entries);
    const living = held.filter((entry) => !due[at].rewritten.has(entry));
    deepEqual(living.sort(), due[at].living.sort(), "an index disagrees with its table");
    if (!index["direct"]) equal(index["keys"], keysOf(index).length, "an index miscounts its keys");
  }
}
