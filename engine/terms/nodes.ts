import { NONE, type TermId } from "../core/term.ts";
import { Meter } from "./meter.ts";
import { sizes } from "./sizes.ts";
import { BOUND, DIRECT_INTS, FREE, LAMBDA, NAME, SMALL_INT } from "./symbols.ts";

const KEPT_FOR_NOW = 1;
const KEPT_FOR_GOOD = 2;
/** Kept for good and not hashed, so `reclaim` has nothing to do for it. */
const SETTLED = 3;

function hash(symbol: number, first: number, second: number, third: number): number {
  let mixed = Math.imul(first + Math.imul(symbol, 0x27d4eb2f), 0x9e3779b1);
  mixed = Math.imul((mixed ^ (mixed >>> 15)) + second, 0x85ebca6b);
  mixed = Math.imul((mixed ^ (mixed >>> 13)) + third, 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Hash-consed nodes in typed arrays. Making a node may replace the arrays, so hold none across a `make`. */
export class Nodes {
  readonly meter = new Meter();
  /** Four cells a node. */
  cells = this.meter.allocate(4 * sizes.terms);
  /** For each node, one more than its largest loose de Bruijn index: 0 when it is closed. */
  loose = this.meter.allocate(sizes.terms);
  /** One more than the largest id. */
  size = 1;
  /** How many nodes are in use. */
  live = 0;
  private slots = this.meter.allocate(2 * sizes.terms);
  private hashed = 0;
  private firstFree = NONE;
  private pinned = 1;
  private marks = new Uint8Array(0);
  private readonly pending: TermId[] = [];

  symbol(term: TermId): number {
    return this.cells[term << 2];
  }

  field(term: TermId, position: number): number {
    return this.cells[(term << 2) + 1 + position];
  }

  isLeaf(term: TermId): boolean {
    return this.cells[term << 2] <= BOUND;
  }

  /** The node, if it has been made. */
  find(symbol: number, first: number, second: number, third: number): TermId {
    return this.slots[this.slotOf(symbol, first, second, third)];
  }

  make(symbol: number, first: number, second: number, third: number): TermId {
    const slot = this.slotOf(symbol, first, second, third);
    return this.slots[slot] || this.insert(slot, symbol, first, second, third);
  }

  private holds(term: TermId, symbol: number, first: number, second: number, third: number): boolean {
    const { cells } = this;
    const at = term << 2;
    return cells[at + 1] === first && cells[at] === symbol && cells[at + 2] === second && cells[at + 3] === third;
  }

  /**
   * A new node usually has a new child, and few others have that child. So it first tries the two slots that go by
   * its youngest child's id, which are near those used last and so in the cache.
   */
  private slotOf(symbol: number, first: number, second: number, third: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const near = (Math.max(first, second, third) << 1) & mask;
    if (slots[near] === NONE || this.holds(slots[near], symbol, first, second, third)) return near;
    if (slots[near + 1] === NONE || this.holds(slots[near + 1], symbol, first, second, third)) return near + 1;
    // Near slots fill in long runs, which a long stride steps over.
    const mixed = hash(symbol, first, second, third);
    for (let slot = mixed & mask; ; slot = (slot + ((mixed >>> 9) | 1)) & mask) {
      if (slots[slot] === NONE || this.holds(slots[slot], symbol, first, second, third)) return slot;
    }
  }

  /** A node that no look-up will find. */
  protected allocate(symbol: number, first: number, second: number, third: number): TermId {
    let term = this.firstFree;
    if (term !== NONE) this.firstFree = this.cells[(term << 2) + 1];
    else {
      if (this.size === this.loose.length) this.loose = this.meter.grow(this.loose, 0);
      if (this.size << 2 === this.cells.length) this.cells = this.meter.grow(this.cells, 0);
      term = this.size++;
    }
    const { cells, loose } = this;
    const at = term << 2;
    cells[at] = symbol;
    cells[at + 1] = first;
    cells[at + 2] = second;
    cells[at + 3] = third;
    if (symbol <= BOUND) loose[term] = symbol === BOUND ? first + 1 : 0;
    else if (symbol === LAMBDA) loose[term] = Math.max(0, loose[first] - 1);
    else loose[term] = Math.max(loose[first], loose[second], loose[third]);
    this.live++;
    return term;
  }

  private insert(slot: number, symbol: number, first: number, second: number, third: number): TermId {
    const term = this.allocate(symbol, first, second, third);
    this.slots[slot] = term;
    if (++this.hashed * 2 > this.slots.length) {
      this.slots = this.meter.allocate(this.slots.length * 2, this.slots);
      this.rehash();
    }
    return term;
  }

  protected isHashed(term: TermId): boolean {
    const symbol = this.cells[term << 2];
    return symbol === SMALL_INT ? this.field(term, 0) >>> 0 >= DIRECT_INTS : symbol !== FREE && symbol !== NAME;
  }

  private rehash(): void {
    this.hashed = 0;
    for (let term = 1; term < this.size; term++) if (this.isHashed(term)) this.hashAgain(term);
  }

  private hashAgain(term: TermId): void {
    const { cells } = this;
    const at = term << 2;
    this.hashed++;
    this.slots[this.slotOf(cells[at], cells[at + 1], cells[at + 2], cells[at + 3])] = term;
  }

  /** Protects every term made so far from `reclaim`. */
  pin(): void {
    this.pinned = this.size;
    this.firstFree = NONE;
  }

  /** Only a run that reclaims pays for marks. */
  private growMarks(): void {
    if (this.marks.length >= this.size) return;
    const old = this.marks;
    this.marks = new Uint8Array(this.loose.length);
    this.marks.set(old);
  }

  /** Protects a term and its parts from the next `reclaim`, or from all. */
  keep(root: TermId, forGood: boolean): void {
    this.growMarks();
    const { cells, marks, pinned, pending } = this;
    const mark = forGood ? KEPT_FOR_GOOD : KEPT_FOR_NOW;
    for (let term: TermId | undefined = root; term !== undefined; term = pending.pop()) {
      if (term < pinned || marks[term] >= mark) continue;
      marks[term] = forGood && !this.isHashed(term) ? SETTLED : mark;
      const at = term << 2;
      if (cells[at] > BOUND) pending.push(cells[at + 1], cells[at + 2], cells[at + 3]);
    }
  }

  /** Frees each term that is neither pinned nor kept. Survivors keep their ids. Gives how many it had to visit. */
  reclaim(): number {
    this.growMarks();
    const { cells, marks, pinned } = this;
    let survivors = 0;
    this.slots.fill(NONE);
    this.hashed = 0;
    this.firstFree = NONE;
    for (let term = this.size - 1; term > NONE; term--) {
      const mark = marks[term];
      if (mark === SETTLED) continue;
      if (mark !== 0 || term < pinned) {
        survivors++;
        if (mark === KEPT_FOR_NOW) marks[term] = 0;
        if (this.isHashed(term)) this.hashAgain(term);
        continue;
      }
      if (cells[term << 2] !== FREE) this.release(term);
      cells[term << 2] = FREE;
      cells[(term << 2) + 1] = this.firstFree;
      this.firstFree = term;
    }
    return survivors;
  }

  protected release(_term: TermId): void {
    this.live--;
  }
}
