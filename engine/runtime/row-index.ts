import { ENTRY_MEMBER, ENTRY_ROW, NEXT_ENTRY } from "../compile/offsets.ts";
import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";
import type { Random } from "./random.ts";

// What an entry needs besides, if it is ever to be removed.
const PREVIOUS_ENTRY = 2;
const ENTRY_KEY = 3;
const ENTRY_INDEX = 4;
/** The same row's entry in another index. */
const SIBLING_ENTRY = 5;

/** Storage that several indexes share. */
export class Entries {
  cells: Int32Array;
  readonly indexes: Index[] = [];
  private readonly width: number;
  private size: number;
  private firstFree = 0;

  constructor(
    readonly meter: Meter,
    removable: boolean,
  ) {
    this.width = removable ? 6 : 3;
    this.size = this.width;
    this.cells = meter.allocate(this.width * sizes.rows);
  }

  allocate(): number {
    const entry = this.firstFree || this.size;
    if (this.firstFree) this.firstFree = this.cells[entry + NEXT_ENTRY];
    else {
      if (this.size === this.cells.length) this.cells = this.meter.grow(this.cells, 0);
      this.size += this.width;
    }
    return entry;
  }

  /** Takes a row out of every index, given its first entry. */
  removeAll(first: number): void {
    const { cells } = this;
    for (let entry = first; entry !== 0; entry = cells[entry + SIBLING_ENTRY]) {
      this.indexes[cells[entry + ENTRY_INDEX]].unlink(entry);
      cells[entry + NEXT_ENTRY] = this.firstFree;
      this.firstFree = entry;
    }
  }

  discard(): void {
    this.meter.charge(-this.indexes.reduce((bytes, index) => bytes + index.bytes, this.cells.byteLength));
  }
}

/** Under a seed, each step round a bucket is the last with one chance in this many. */
const SHUFFLE_REACH = 16;

const SPARSEST_DIRECT_KEYS = 16;

/** From a 32-bit key to a ring of entries, oldest first. */
export class Index {
  /** Open addressing over (key, last entry). */
  private slots: Int32Array;
  private shift: number;
  private keys = 0;
  private readonly number: number;
  /** By key, its last entry. It takes over from `slots` once the keys are a good share of all terms. */
  private direct: Int32Array | undefined = undefined;

  constructor(
    readonly entries: Entries,
    private readonly random: Random,
    private readonly isKeyedByTerm: boolean,
  ) {
    this.number = entries.indexes.push(this) - 1;
    this.slots = entries.meter.allocate(4 * sizes.rows);
    this.shift = Math.clz32(this.slots.length) + 2;
  }

  get bytes(): number {
    return this.slots.byteLength + (this.direct?.byteLength ?? 0);
  }

  private home(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
  }

  private slotOf(key: number): number {
    const { slots } = this;
    let slot = this.home(key);
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  /** 0 if the bucket is empty. */
  last(key: number): number {
    const { direct } = this;
    if (direct === undefined) return this.slots[this.slotOf(key) + 1];
    return key < direct.length ? direct[key] : 0;
  }

  private setLast(key: number, entry: number): void {
    if (this.direct !== undefined) {
      if (key >= this.direct.length) this.direct = this.entries.meter.grow(this.direct, key + 1);
      this.direct[key] = entry;
      return;
    }
    const slot = this.slotOf(key);
    if (entry === 0) {
      this.vacate(slot);
      return;
    }
    const isNew = this.slots[slot + 1] === 0;
    this.slots[slot] = key;
    this.slots[slot + 1] = entry;
    if (isNew && ++this.keys * 4 > this.slots.length) this.grow();
  }

  /** The bucket's size, counted no further than `most`. */
  count(key: number, most: number): number {
    const last = this.last(key);
    let size = 0;
    for (let entry = 0; entry !== last && size < most; size++) entry = this.entries.cells[(entry || last) + NEXT_ENTRY];
    return size;
  }

  randomLast(key: number): number {
    let entry = this.last(key);
    while (entry !== 0 && this.random.below(SHUFFLE_REACH) !== 0) entry = this.entries.cells[entry + NEXT_ENTRY];
    return entry;
  }

  /** Makes the entry its bucket's last. */
  rotate(key: number, entry: number): void {
    if (this.entries.cells[entry + NEXT_ENTRY] !== entry) this.setLast(key, entry);
  }

  add(key: number, row: number, member: number): void {
    const entry = this.entries.allocate();
    this.entries.cells[entry + ENTRY_MEMBER] = member;
    this.append(key, row, entry);
  }

  /** Gives the new entry, which heads the row's chain of siblings. */
  addRemovable(key: number, row: number, sibling: number): number {
    const entry = this.entries.allocate();
    const { cells } = this.entries;
    cells[entry + PREVIOUS_ENTRY] = this.append(key, row, entry);
    cells[cells[entry + NEXT_ENTRY] + PREVIOUS_ENTRY] = entry;
    cells[entry + ENTRY_KEY] = key;
    cells[entry + ENTRY_INDEX] = this.number;
    cells[entry + SIBLING_ENTRY] = sibling;
    return entry;
  }

  /** Gives the entry before it. */
  private append(key: number, row: number, entry: number): number {
    const { cells } = this.entries;
    const previous = this.last(key) || entry;
    cells[entry + ENTRY_ROW] = row;
    cells[entry + NEXT_ENTRY] = cells[previous + NEXT_ENTRY];
    cells[previous + NEXT_ENTRY] = entry;
    this.setLast(key, entry);
    return previous;
  }

  private grow(): void {
    const { meter } = this.entries;
    const old = this.slots;
    let largest = 0;
    for (let from = 0; from < old.length; from += 2) largest = Math.max(largest, old[from]);
    if (this.isKeyedByTerm && this.keys >= sizes.directKeys && largest < this.keys * SPARSEST_DIRECT_KEYS) {
      this.direct = meter.allocate(largest + 1);
    }
    this.slots = meter.allocate(this.direct ? 0 : old.length * 2, old);
    this.shift--;
    this.keys = 0;
    for (let from = 0; from < old.length; from += 2) if (old[from + 1] !== 0) this.setLast(old[from], old[from + 1]);
  }

  unlink(entry: number): void {
    const { cells } = this.entries;
    const next = cells[entry + NEXT_ENTRY];
    const previous = cells[entry + PREVIOUS_ENTRY];
    const key = cells[entry + ENTRY_KEY];
    cells[previous + NEXT_ENTRY] = next;
    cells[next + PREVIOUS_ENTRY] = previous;
    if (next === entry) this.setLast(key, 0);
    else if (this.last(key) === entry) this.setLast(key, previous);
  }

  /** Shifts later keys back over the gap, so that a long run leaves no tombstones. */
  private vacate(slot: number): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let gap = slot;
    for (let at = (gap + 2) & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (((at - this.home(slots[at])) & mask) < ((at - gap) & mask)) continue;
      slots[gap] = slots[at];
      slots[gap + 1] = slots[at + 1];
      gap = at;
    }
    slots[gap + 1] = 0;
    this.keys--;
  }
}
