/** Holds a job to its memory by what JavaScript says is in use, which covers syntax trees, matches and texts too. */
import { type Host, MEGABYTE } from "../engine/support/budget.ts";
import { JobCutOff } from "../engine/support/limits.ts";

export interface Gauge {
  /** In bytes, garbage included. A heap that reaches its limit ends the process. */
  read(): { readonly heap: number; readonly heapLimit: number; readonly arrays: number };
  /** Frees all garbage. */
  collect?(): void;
}

/** For code, the shipped specs and young garbage, which are not what a small limit is meant to catch. */
const OVERHEAD = 48 * MEGABYTE;
/** A table that grows is briefly there twice, so a job takes only this much of the room that the heap has. */
const HEAP_SHARE = 0.7;
const MILLISECONDS_BETWEEN_READINGS = 10;

export class MemoryWatch implements Host {
  private usedByOthers: number;
  /** The heap at its emptiest, which is about what others hold. */
  private lowest = Number.POSITIVE_INFINITY;
  private readAt = performance.now();
  /** A collection is slow, so the next one waits for this much to be in use. */
  private collectAt = 0;

  constructor(private readonly gauge: Gauge) {
    this.usedByOthers = this.used();
  }

  private used(): number {
    const { heap, arrays } = this.gauge.read();
    this.lowest = Math.min(this.lowest, heap);
    return heap + arrays;
  }

  /** What is taken meanwhile is not the job's. */
  async excusing(pause: Promise<unknown>): Promise<void> {
    const before = this.used();
    await pause;
    this.usedByOthers += Math.max(0, this.used() - before);
  }

  requireRoom(wanted: number, allowed: number): void {
    if (wanted < MEGABYTE && performance.now() < this.readAt + MILLISECONDS_BETWEEN_READINGS) return;
    this.readAt = performance.now();
    const { collect } = this.gauge;
    if (collect && this.excess(wanted, allowed)) {
      if (this.used() + wanted < this.collectAt) return;
      collect();
      this.collectAt = this.used() * 1.1;
    }
    // Where garbage cannot be told from the rest, there may be as much of it again.
    const excess = this.excess(wanted, collect ? allowed : 2 * allowed + OVERHEAD);
    if (excess) throw excess;
  }

  private excess(wanted: number, allowed: number): JobCutOff | undefined {
    const used = this.used();
    const { heap, heapLimit } = this.gauge.read();
    // What others held may have been garbage.
    this.usedByOthers = Math.min(this.usedByOthers, used);
    if (used + wanted - this.usedByOthers > allowed + OVERHEAD) return new JobCutOff("memory");
    if (heap - this.lowest < Math.max(OVERHEAD / 2, (heapLimit - OVERHEAD - this.lowest) * HEAP_SHARE))
      return undefined;
    const size = `${Math.round(heapLimit / MEGABYTE)} MB`;
    return new JobCutOff("size", `JavaScript's heap of ${size} is nearly full (Node's --max-old-space-size sets it)`);
  }
}
