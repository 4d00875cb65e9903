/** The rows that match a scan. */
import type { Scan } from "../../compile/clause.ts";
import { keyOf } from "../../compile/indexes.ts";
import { ENTRY_MEMBER, ENTRY_ROW, NEXT_ENTRY } from "../../compile/offsets.ts";
import type { Level } from "../../compile/search/schedule.ts";
import { NONE, type TermId } from "../../terms/terms.ts";
import type { Machine } from "../machine.ts";
import type { Random } from "../random.ts";
import type { Index } from "../row-index.ts";
import type { Table } from "../table.ts";
import type { Values } from "./values.ts";

/** Buckets are told apart by size only up to this. */
const LONG_BUCKET = 8;

/** Under a seed, the next row is drawn from so many. */
const SHUFFLE_REACH = 16;

export interface Row {
  readonly table: Table;
  readonly row: number;
  /** Of a packed row. */
  readonly member: TermId;
  /** Where it was found, unless it is the trigger. */
  readonly place?: { readonly index: Index; readonly key: number; readonly entry: number };
}

export interface SearchContext {
  readonly machine: Machine;
  readonly indexes: readonly Index[];
  readonly values: Values;
  /** Given if rows are to be picked at random. */
  readonly random?: Random;
  /** Whether a `choose` starts at a value drawn at random. */
  readonly draws: boolean;
}

/** Tells rows apart. A table's rows are numbered below 2^31. */
export function identityOf({ table, row }: Row): number {
  return row + table.relation.id * 2 ** 31;
}

/** The same for copies of a fact. */
export function contentsOf({ table, row }: Row): string {
  let text = "";
  for (let column = 0; column < table.arity; column++) text += ` ${table.column(row, column)}`;
  return text;
}

export function unbind({ binds }: Level, { slots }: Values): void {
  for (const slot of binds) slots[slot] = NONE;
}

export function matchRow(level: Level, { table, row, member }: Row, values: Values): boolean {
  const { args, relation } = level.move.step as Scan;
  unbind(level, values);
  return args.every((arg, column) =>
    values.match(arg, column === relation.packing?.column ? member : table.column(row, column)),
  );
}

function* bucketOf({ move, probes }: Level, { machine, indexes, values }: SearchContext): Generator<Row> {
  const table = machine.database.tables[(move.step as Scan).relation.id];
  const { index, key } = probes
    .map((probe) => {
      const [index, key] = [indexes[probe.index], keyOf(probe.keys, values.slots)];
      return { index, key, size: index.count(key, LONG_BUCKET) };
    })
    .reduce((best, other) => (other.size < best.size ? other : best));
  for (let entry = 0, last = index.last(key); entry !== last; ) {
    const { cells } = index.entries;
    entry = cells[(entry || last) + NEXT_ENTRY];
    machine.tick();
    const row = cells[entry + ENTRY_ROW];
    if (table.isAlive(row)) yield { table, row, member: cells[entry + ENTRY_MEMBER], place: { index, key, entry } };
  }
}

/** The items in an order that differs by chance, though only a few are read ahead. */
export function* shuffled<Item>(items: Iterable<Item>, random: Random): Generator<Item> {
  const pool: Item[] = [];
  const draw = (): Item => pool.splice(random.below(pool.length), 1)[0];
  for (const item of items) if (pool.push(item) === SHUFFLE_REACH) yield draw();
  while (pool.length > 0) yield draw();
}

/** Each is given with the scan's slots bound to it. */
export function* rowsOf(level: Level, context: SearchContext): Generator<Row> {
  const { values, random } = context;
  const bucket = bucketOf(level, context);
  for (const row of random ? shuffled(bucket, random) : bucket) if (matchRow(level, row, values)) yield row;
}
