import type { Relation } from "../compile/catalog.ts";
import { ALIVE, FILED, FIRST_COLUMN } from "../compile/offsets.ts";
import type { Entries, Index } from "./row-index.ts";
import { type Host, Table } from "./table.ts";

/** The rows consumed by the join in progress. They stay in their indexes until it ends, since it is walking those. */
export class Consumed {
  entries: Entries | undefined = undefined;
  private readonly tables: LinearTable[] = [];
  private readonly rows: number[] = [];
  private count = 0;

  push(table: LinearTable, row: number): void {
    this.tables[this.count] = table;
    this.rows[this.count++] = row;
  }

  sweep(): void {
    for (let at = 0; at < this.count; at++) this.tables[at].recycle(this.rows[at], this.entries);
    this.count = 0;
  }
}

/** A multiset. Most facts are consumed at their first turn, so one is filed only when it has to wait. */
export class LinearTable extends Table {
  private readonly consumed: Consumed;
  /** The offset in a row of its first index entry, or in a free row of the next free one. */
  private readonly link: number;
  private firstFree = 0;

  constructor(relation: Relation, host: Host, consumed: Consumed) {
    super(relation, host, 1);
    this.consumed = consumed;
    this.link = FIRST_COLUMN + this.arity;
  }

  add(): number {
    const row = this.firstFree || this.newRow();
    this.firstFree = this.cells[row + this.link];
    this.fill(row, 1);
    // A reused row may still be on the agenda, and then the new fact takes that place.
    if (this.trigger) this.enqueue(row);
    return 1;
  }

  reintroduce(row: number): void {
    this.cells[row] &= ~FILED;
    this.expose(row);
    if (this.trigger) this.enqueue(row);
  }

  /** Lets other facts find this one as a partner. */
  expose(row: number): void {
    if ((this.cells[row] & (ALIVE | FILED)) !== ALIVE) return;
    this.cells[row] |= FILED;
    this.cells[row + this.link] = 0;
    this.file?.(row, 0, 0);
  }

  fileIn(index: Index, key: number, row: number): void {
    this.cells[row + this.link] = index.addRemovable(key, row, this.cells[row + this.link]);
  }

  activate(row: number): void {
    this.trigger?.(row, 0, 0);
    this.expose(row);
  }

  consume(row: number): void {
    this.cells[row] &= ~ALIVE;
    this.count--;
    this.consumed.push(this, row);
  }

  recycle(row: number, entries: Entries | undefined): void {
    if (this.file && this.cells[row] & FILED) entries?.removeAll(this.cells[row + this.link]);
    this.cells[row] &= ~FILED;
    this.cells[row + this.link] = this.firstFree;
    this.firstFree = row;
  }

  rewrite(row: number): void {
    this.consume(row);
    this.add();
  }
}
