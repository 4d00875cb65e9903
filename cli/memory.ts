/** The process's memory. */
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import { runInNewContext } from "node:vm";
import type { Gauge } from "../api/memory.ts";
import { MEGABYTE } from "../engine/budget.ts";

const MOST_BY_DEFAULT = 2048;

/** In megabytes: half of what the machine or its container has, since a table that grows is briefly there twice. */
export function defaultMaxMemory(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(MOST_BY_DEFAULT, Math.floor(available / 2 / MEGABYTE));
}

/** Loaded late, since a small job never needs it. */
const v8 = (): typeof import("node:v8") => createRequire(process.execPath)("node:v8");

let heapLimit: number | undefined;
let collector: (() => void) | undefined;

function exposeCollector(): () => void {
  v8().setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
}

export const PROCESS_MEMORY: Gauge = {
  read() {
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { heap: heapUsed, arrays: arrayBuffers };
  },
  heapLimit: () => (heapLimit ??= v8().getHeapStatistics().heap_size_limit),
  collect() {
    collector ??= exposeCollector();
    collector();
    // Dead arrays are freed in the background, which the next collection waits for.
    if (process.memoryUsage().arrayBuffers > process.memoryUsage().heapUsed / 8) collector();
  },
};
