import type { Relation } from "../compile/catalog.ts";
import { ALIVE, FIRST_COLUMN } from "../compile/offsets.ts";
import { sizes } from "../terms/sizes.ts";
import { type Host, Table } from "./table.ts";

function hash(cells: Int32Array, from: number, length: number): number {
  let mixed = 0;
  for (let at = from; at < from + length; at++) {
    mixed = Math.imul(mixed + cells[at], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}

/** A set. A fact is filed when it leaves the agenda, so each pair of facts is joined once, by the later one. */
export class PersistentTable extends Table {
  /** Open addressing over rows. A rewritten row stays, but its terms are never looked for again. */
  protected slots: Int32Array;
  /** The rows from here on were added by `addNew`, and enter `slots` only if a look-up comes. */
  private hashedEnd = this.end;

  constructor(relation: Relation, host: Host, extraCells = 0) {
    super(relation, host, extraCells);
    this.slots = host.meter.allocate(2 * sizes.rows);
  }

  /** The row that holds `tuple`, or 0. */
  protected findRow(): number {
    const slot = this.slotOfTuple();
    return this.slots[slot];
  }

  /** It may replace `slots`, so read those afterwards. */
  protected slotOfTuple(): number {
    if (this.hashedEnd !== this.end) this.hashRows();
    const { slots, cells, tuple, arity } = this;
    const mask = slots.length - 1;
    for (let slot = hash(tuple, 0, arity) & mask; ; slot = (slot + 1) & mask) {
      const row = slots[slot];
      if (row === 0) return slot;
      let column = 0;
      while (column < arity && cells[row + FIRST_COLUMN + column] === tuple[column]) column++;
      if (column === arity) return slot;
    }
  }

  protected insert(slot: number, facts: number): number {
    const row = this.newRow();
    this.slots[slot] = row;
    this.hashedEnd = this.end;
    this.fill(row, facts);
    if (this.isCrowded(this.slots.length)) this.hashRows();
    return row;
  }

  private isCrowded(slotCount: number): boolean {
    return this.end * 2 > slotCount * this.width;
  }

  private hashRows(): void {
    let { length } = this.slots;
    while (this.isCrowded(length)) length *= 2;
    if (length > this.slots.length) {
      this.slots = this.host.meter.allocate(length, this.slots);
      this.hashedEnd = this.width;
    }
    const { slots } = this;
    for (let row = this.hashedEnd; row < this.end; row += this.width) {
      let slot = hash(this.cells, row + FIRST_COLUMN, this.arity) & (length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (length - 1);
      slots[slot] = row;
    }
    this.hashedEnd = this.end;
  }

  has(): boolean {
    return this.findRow() !== 0;
  }

  add(): number {
    const slot = this.slotOfTuple();
    if (this.slots[slot] !== 0) return 0;
    this.host.willChange();
    this.announce(this.insert(slot, 1));
    return 1;
  }

  /** For a fact that holds a name made just now, and so cannot be here already. */
  addNew(): number {
    const row = this.newRow();
    this.fill(row, 1);
    this.announce(row);
    return 1;
  }

  protected announce(row: number): void {
    if (this.file || this.trigger) this.enqueue(row);
  }

  activate(row: number): void {
    this.file?.(row, 0, 0);
    this.trigger?.(row, 0, 0);
  }

  reintroduce(row: number): void {
    if (this.trigger) this.enqueue(row);
    else this.activate(row);
  }

  rewrite(row: number): void {
    this.cells[row] &= ~ALIVE;
    this.count--;
    this.add();
  }
}
