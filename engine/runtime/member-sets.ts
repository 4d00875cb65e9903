import { JOINED_BITS, KNOWN_BITS, SET_CAPACITY, SET_START, WORD_BLOCK, WORD_WIDTH } from "../compile/offsets.ts";
import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";

/** A header's last two cells: how many of its words are in use, and how many have members not yet joined. */
const SET_USED = 2;
const SET_PENDING = 3;
export const HEADER_WIDTH = 4;
/** The blocks with members not yet joined are listed down this cell of the set's words. */
const PENDING_BLOCK = 3;

/**
 * Sets of a universe's members. Each is a small hash table from a block to its word, placed by the block's number
 * itself: so a few members take a few words, and many become a plain bitset. A set's header lies in its owner's row.
 * A set that outgrows its place leaves it intact, since a join may be reading it.
 */
export class MemberSets {
  words: Int32Array;
  /** What `takePending` found, laid out like a set. */
  delta: Int32Array;
  private end = 0;

  constructor(private readonly meter: Meter) {
    this.words = meter.allocate(sizes.rows * WORD_WIDTH);
    this.delta = meter.allocate(sizes.rows * WORD_WIDTH);
  }

  /** The block's word, or an unused one where it would go, or -1 if the set is full. */
  locate(cells: Int32Array, header: number, block: number): number {
    const { words } = this;
    const start = cells[header + SET_START];
    const capacity = cells[header + SET_CAPACITY];
    for (let tried = 0; tried < capacity; tried++) {
      const at = start + ((block + tried) & (capacity - 1)) * WORD_WIDTH;
      if (words[at + WORD_BLOCK] === block || words[at + KNOWN_BITS] === 0) return at;
    }
    return -1;
  }

  known(cells: Int32Array, header: number, block: number): number {
    const at = this.locate(cells, header, block);
    return at < 0 ? 0 : this.words[at + KNOWN_BITS];
  }

  /** Takes members that the set lacks. */
  include(cells: Int32Array, header: number, block: number, gained: number): void {
    let at = this.locate(cells, header, block);
    if (at < 0 || this.words[at + KNOWN_BITS] === 0) {
      const capacity = cells[header + SET_CAPACITY];
      if (cells[header + SET_USED] >= capacity - (capacity >> 3) * 2) {
        this.grow(cells, header);
        at = this.locate(cells, header, block);
      }
      cells[header + SET_USED]++;
      this.words[at + WORD_BLOCK] = block;
    }
    if (this.words[at + KNOWN_BITS] === this.words[at + JOINED_BITS]) this.notePending(cells, header, block);
    this.words[at + KNOWN_BITS] |= gained;
  }

  private notePending(cells: Int32Array, header: number, block: number): void {
    this.words[cells[header + SET_START] + cells[header + SET_PENDING]++ * WORD_WIDTH + PENDING_BLOCK] = block;
  }

  private grow(cells: Int32Array, header: number): void {
    const start = cells[header + SET_START];
    const capacity = cells[header + SET_CAPACITY];
    const larger = Math.max(1, capacity * 2);
    const end = this.end + larger * WORD_WIDTH;
    if (end > this.words.length) this.words = this.meter.grow(this.words, end);
    const { words } = this;
    cells[header + SET_START] = this.end;
    cells[header + SET_CAPACITY] = larger;
    for (let from = start; from < start + capacity * WORD_WIDTH; from += WORD_WIDTH) {
      words[this.end + from - start + PENDING_BLOCK] = words[from + PENDING_BLOCK];
      if (words[from + KNOWN_BITS] === 0) continue;
      const to = this.locate(cells, header, words[from + WORD_BLOCK]);
      words[to + WORD_BLOCK] = words[from + WORD_BLOCK];
      words[to + KNOWN_BITS] = words[from + KNOWN_BITS];
      words[to + JOINED_BITS] = words[from + JOINED_BITS];
    }
    this.end = end;
  }

  /** Marks all members joined, and puts the ones that were not into `delta`. Gives the length that it filled. */
  takePending(cells: Int32Array, header: number): number {
    const length = cells[header + SET_PENDING] * WORD_WIDTH;
    if (length > this.delta.length) this.delta = this.meter.grow(this.delta, length);
    const { words, delta } = this;
    for (let offset = 0; offset < length; offset += WORD_WIDTH) {
      const block = words[cells[header + SET_START] + offset + PENDING_BLOCK];
      const at = this.locate(cells, header, block);
      delta[offset + WORD_BLOCK] = block;
      delta[offset + JOINED_BITS] = words[at + KNOWN_BITS] & ~words[at + JOINED_BITS];
      words[at + JOINED_BITS] = words[at + KNOWN_BITS];
    }
    cells[header + SET_PENDING] = 0;
    return length;
  }

  forEachWord(cells: Int32Array, header: number, visit: (block: number, known: number, at: number) => void): void {
    const start = cells[header + SET_START];
    for (let at = start; at < start + cells[header + SET_CAPACITY] * WORD_WIDTH; at += WORD_WIDTH) {
      if (this.words[at + KNOWN_BITS] !== 0) visit(this.words[at + WORD_BLOCK], this.words[at + KNOWN_BITS], at);
    }
  }

  markUnjoined(cells: Int32Array, header: number): void {
    cells[header + SET_PENDING] = 0;
    this.forEachWord(cells, header, (block, _, at) => {
      this.words[at + JOINED_BITS] = 0;
      this.notePending(cells, header, block);
    });
  }
}
