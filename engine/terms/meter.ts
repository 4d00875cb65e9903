import type { Limit } from "../evaluation.ts";

/** Unwinds a run that has reached a limit. */
export class LimitReached extends Error {
  readonly limit: Limit;

  constructor(limit: Limit) {
    super(`the ${limit} limit was reached`);
    this.limit = limit;
  }
}

export const MEGABYTE = 2 ** 20;

/** Beyond this, offsets into an array would stop being small integers. */
const LONGEST_ARRAY = 2 ** 30;

/** Counts the memory of terms and facts, and refuses an allocation before it would pass the limit. */
export class Meter {
  used = 0;
  limit = Number.POSITIVE_INFINITY;

  charge(bytes: number): void {
    if (bytes > 0 && this.used + bytes > this.limit) throw new LimitReached("memory");
    this.used += bytes;
  }

  /** Zeroed. Pass the array that it replaces, if any, to have that one refunded. */
  allocate(length: number, replaced?: Int32Array): Int32Array {
    if (length > LONGEST_ARRAY) throw new LimitReached("memory");
    this.charge(length * 4);
    this.used -= replaced?.byteLength ?? 0;
    try {
      return new Int32Array(length);
    } catch {
      throw new LimitReached("memory");
    }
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
