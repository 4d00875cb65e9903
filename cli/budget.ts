/** --timeout and --max-memory, for work that the reference evaluator does on the JavaScript heap. */
import { getHeapStatistics } from "node:v8";
import type { Limits } from "../engine/evaluation.ts";
import { LimitReached, MEGABYTE } from "../engine/terms/meter.ts";

/** Stops short of the heap's own limit, which would end the process. */
const HEAP_SHARE = 0.75;

export interface Budget {
  /** Throws LimitReached once the time or the memory is spent. */
  readonly pulse: () => void;
  readonly secondsLeft: () => number | undefined;
}

export function budgetOf({ timeoutSeconds, maxMemoryMegabytes = Number.POSITIVE_INFINITY }: Limits): Budget {
  const started = performance.now();
  const { used_heap_size: usedBefore, heap_size_limit: heap } = getHeapStatistics();
  const most = Math.min(usedBefore + maxMemoryMegabytes * MEGABYTE, heap * HEAP_SHARE);
  const secondsLeft = (): number | undefined => timeoutSeconds && timeoutSeconds - (performance.now() - started) / 1000;
  const pulse = (): void => {
    if ((secondsLeft() ?? 1) <= 0) throw new LimitReached("time");
    if (getHeapStatistics().used_heap_size > most) throw new LimitReached("memory");
  };
  return { pulse, secondsLeft };
}
