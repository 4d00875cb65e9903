import type { RowHandler } from "../compile/generate.ts";
import type { Random } from "./random.ts";

const LONGEST_LEAD = 4;

/** Decides which of the joins that want a fact is tried first, so that none starves. */
export class Turns {
  private readonly entered: Int32Array;
  private readonly lastFired: Float64Array;
  /** How often each was the last to fire when a choice arose. It wraps round. */
  private readonly leads: Uint8Array;
  private count = 0;
  private clock = 0;

  constructor(
    private readonly joins: readonly RowHandler[],
    private readonly random?: Random,
  ) {
    this.leads = new Uint8Array(joins.length);
    this.entered = new Int32Array(joins.length);
    this.lastFired = new Float64Array(joins.length);
  }

  enter(join: number): void {
    this.entered[this.count++] = join;
  }

  /** Tries those that entered until one consumes the row. The last to fire goes first, but now and then goes last. */
  take(row: number): void {
    const { entered, lastFired, count } = this;
    this.count = 0;
    let first = 0;
    if (this.random) first = this.random.below(count);
    else if (count > 1) {
      for (let at = 1; at < count; at++) if (lastFired[entered[at]] > lastFired[entered[first]]) first = at;
      if (lastFired[entered[first]] > 0 && this.leads[entered[first]]++ % LONGEST_LEAD === 0) first++;
    }
    for (let tried = 0, at = first; tried < count; tried++, at++) {
      if (at === count) at = 0;
      if (this.joins[entered[at]](row, 0, 0)) {
        lastFired[entered[at]] = ++this.clock;
        return;
      }
    }
  }
}
