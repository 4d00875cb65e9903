import { MEGABYTE, pulse, requireBytes, tick } from "../support/budget.ts";
import { JobCutOff, LimitReached } from "../support/limits.ts";

/** Beyond this, offsets into an array would stop being small integers. */
const LONGEST_ARRAY = 2 ** 30;
const TOO_LONG = "a table of terms or facts outgrew the limit on one table, 2^30 cells (4 GB)";

/** Counts the memory of terms and facts, and refuses an allocation before it would pass the limit. */
export class Meter {
  used = 0;
  limit = Number.POSITIVE_INFINITY;

  charge(bytes: number): void {
    if (bytes > 0) {
      requireBytes(this.used + bytes);
      if (this.used + bytes > this.limit) throw new LimitReached("memory");
      if (bytes < MEGABYTE) tick();
      else pulse(bytes);
    }
    this.used += bytes;
  }

  /** Zeroed. Pass the array that it replaces, if any, to have that one refunded. */
  allocate(length: number, replaced?: Int32Array): Int32Array {
    if (length > LONGEST_ARRAY) throw new JobCutOff("size", TOO_LONG);
    this.charge(length * 4);
    this.used -= replaced?.byteLength ?? 0;
    return new Int32Array(length);
  }

  /**
   * A copy with room for at least `length` entries. Pages cost nothing until they are written, while outgrown arrays
   * linger until a collection, so an array far from the limit grows fourfold.
   */
  grow(array: Int32Array, length: number): Int32Array {
    const isRoomy = this.used + array.byteLength * 16 < this.limit && array.length * 8 < LONGEST_ARRAY;
    const larger = this.allocate(Math.max(length, array.length * (isRoomy ? 4 : 2)), array);
    larger.set(array);
    return larger;
  }
}
