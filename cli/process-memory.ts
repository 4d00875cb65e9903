/** The process's memory. */

import { totalmem } from "node:os";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Gauge } from "../api/memory-watch.ts";
import { MEGABYTE } from "../engine/support/budget.ts";
import { once } from "../engine/support/memo.ts";

const MOST_BY_DEFAULT = 2048;

/** In megabytes: half of what the machine or its container has, since a table that grows is briefly there twice. */
export function defaultMaxMemory(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(MOST_BY_DEFAULT, Math.floor(available / 2 / MEGABYTE));
}

const collector = once((): (() => void) => {
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
});

export const PROCESS_MEMORY: Gauge = {
  read() {
    const { used_heap_size: heap, heap_size_limit: heapLimit, external_memory: arrays } = getHeapStatistics();
    return { heap, heapLimit, arrays };
  },
  collect() {
    const collectGarbage = collector();
    collectGarbage();
    // Dead arrays are freed in the background, which the next collection waits for.
    const { heap, arrays } = PROCESS_MEMORY.read();
    if (arrays > heap / 8) collectGarbage();
  },
};
