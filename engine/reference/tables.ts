/** The matcher's indexes. They are keyed by a premise's variables, so they reach as deep as its patterns do. */

import type { Fact } from "../evaluation/run.ts";
import { append } from "../support/groups.ts";
import type { TermId } from "../terms/terms.ts";

/** Each copy of a linear fact is a row of its own. */
export interface Row extends Fact {
  /** Rises with each row that is added. */
  readonly time: number;
}

/** One way in which a premise matches a row: the values of its variables. */
export interface Entry {
  readonly row: Row;
  readonly values: readonly TermId[];
}

/** Items filed by a tuple of terms. A look-up gives all those with that key, and now and then others. */
export class Buckets<Item> {
  private readonly buckets = new Map<number, Item[]>();

  get size(): number {
    return this.buckets.size;
  }

  add(key: readonly TermId[], item: Item): void {
    append(this.buckets, hash(key), item);
  }

  get(key: readonly TermId[]): readonly Item[] {
    return this.buckets.get(hash(key)) ?? [];
  }
}

function hash(key: readonly TermId[]): number {
  let mixed = 0;
  for (let at = 0; at < key.length; at++) mixed = Math.imul((mixed ^ (mixed >>> 15)) + key[at], 0x9e3779b1);
  return mixed >> 1;
}

/** All the matches of one premise on its own, oldest first. */
export class Table {
  readonly entries: Entry[] = [];
  /** How many of its predicate's rows have been matched. */
  rowsSeen = 0;
  private readonly indexes = new Map<string, { readonly buckets: Buckets<Entry>; seen: number }>();

  indexBy(columns: readonly number[]): Buckets<Entry> {
    const index = this.indexes.get(columns.join()) ?? { buckets: new Buckets<Entry>(), seen: 0 };
    this.indexes.set(columns.join(), index);
    for (; index.seen < this.entries.length; index.seen++) {
      const entry = this.entries[index.seen];
      index.buckets.add(
        columns.map((column) => entry.values[column]),
        entry,
      );
    }
    return index.buckets;
  }

  since(time: number): Entry[] {
    return this.entries.slice(this.entries.findLastIndex(({ row }) => row.time < time) + 1);
  }
}
