import { JOINED_BITS, WORD_BLOCK, WORD_WIDTH } from "../compile/offsets.ts";
import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";
import type { TermId } from "../terms/terms.ts";

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Numbers the terms of packed columns densely. Member n is bit `n % 32` of block `n / 32`. */
export class Universe {
  private members: Int32Array;
  /** By term, one more than its number. */
  private numbers: Int32Array;
  private size = 0;

  constructor(private readonly meter: Meter) {
    this.members = meter.allocate(sizes.rows);
    this.numbers = meter.allocate(sizes.rows);
  }

  /** -1 for a term that is no member. */
  find(term: TermId): number {
    return term < this.numbers.length ? this.numbers[term] - 1 : -1;
  }

  admit(term: TermId): number {
    const known = this.find(term);
    if (known >= 0) return known;
    if (term >= this.numbers.length) this.numbers = this.meter.grow(this.numbers, term + 1);
    if (this.size === this.members.length) this.members = this.meter.grow(this.members, 0);
    this.members[this.size++] = term;
    this.numbers[term] = this.size;
    return this.size - 1;
  }

  /** Some joined member of a set that has one. */
  any(words: Int32Array, start: number): TermId {
    let at = start;
    while (words[at + JOINED_BITS] === 0) at += WORD_WIDTH;
    return this.lowest(words[at + WORD_BLOCK], words[at + JOINED_BITS]);
  }

  /** The first member of a word that is not empty. */
  lowest(block: number, word: number): TermId {
    return this.members[(block << 5) + 31 - Math.clz32(word & -word)];
  }
}
