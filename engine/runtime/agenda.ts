import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";
import type { Random } from "./random.ts";

/** The rows that have not been joined yet: first in, first out, or at random under a seed. */
export class Agenda {
  /** What `pop` took. */
  table = 0;
  row = 0;
  size = 0;
  /** How many rows it has ever been given. */
  pushed = 0;
  /** A ring of (table, row). */
  private cells: Int32Array;
  private first = 0;

  constructor(
    private readonly meter: Meter,
    private readonly random?: Random,
  ) {
    this.cells = meter.allocate(2 * sizes.rows);
  }

  private offset(position: number): number {
    return (this.first + 2 * position) & (this.cells.length - 1);
  }

  push(table: number, row: number): void {
    const { length } = this.cells;
    if (2 * this.size === length) {
      this.cells = this.meter.grow(this.cells, 0);
      this.cells.copyWithin(length, 0, this.first);
    }
    const at = this.offset(this.size++);
    this.pushed++;
    this.cells[at] = table;
    this.cells[at + 1] = row;
  }

  /** Visits the last `count` rows pushed, of those still here. */
  forEachLatest(count: number, visit: (table: number, row: number) => void): void {
    for (let position = Math.max(0, this.size - count); position < this.size; position++) {
      visit(this.cells[this.offset(position)], this.cells[this.offset(position) + 1]);
    }
  }

  pop(): void {
    const { cells, first } = this;
    const at = this.random ? this.offset(this.random.below(this.size)) : first;
    this.table = cells[at];
    this.row = cells[at + 1];
    cells[at] = cells[first];
    cells[at + 1] = cells[first + 1];
    this.first = this.offset(1);
    this.size--;
  }
}
