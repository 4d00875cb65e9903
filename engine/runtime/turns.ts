import type { RowHandler } from "../compile/generate.ts";
import type { Random } from "./random.ts";

/** Decides which of the joins that want a fact is tried first, so that none starves. */
export class Turns {
  private readonly joins: readonly RowHandler[];
  private readonly entered: Int32Array;
  private readonly lastFired: Float64Array;
  private readonly random?: Random;
  private count = 0;
  private clock = 0;

  constructor(joins: readonly RowHandler[], random?: Random) {
    this.joins = joins;
    this.random = random;
    this.entered = new Int32Array(joins.length);
    this.lastFired = new Float64Array(joins.length);
  }

  enter(join: number): void {
    this.entered[this.count++] = join;
  }

  /** Tries those that entered, starting after the one that fired most recently, until one consumes the row. */
  take(row: number): void {
    const { entered, lastFired, count } = this;
    this.count = 0;
    let latest = count - 1;
    if (this.random) latest = this.random.below(count);
    else for (let at = 0; at < count; at++) if (lastFired[entered[at]] > lastFired[entered[latest]]) latest = at;
    for (let tried = 0, at = latest; tried < count; tried++) {
      at = at + 1 === count ? 0 : at + 1;
      if (this.joins[entered[at]](row, 0, 0)) {
        lastFired[entered[at]] = ++this.clock;
        return;
      }
    }
  }
}
