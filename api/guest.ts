/** The budget of a job inside someone else's program, which may be a page or may be Node. */

import { Budget } from "../engine/support/budget.ts";
import type { Limits } from "../engine/support/limits.ts";
import { type Gauge, MemoryWatch } from "./memory-watch.ts";
import type { RunRequest } from "./types.ts";

interface HeapStatistics {
  readonly used_heap_size: number;
  readonly heap_size_limit: number;
}

interface MaybeNode {
  readonly process?: { getBuiltinModule?(name: "v8"): { getHeapStatistics(): HeapStatistics } | undefined };
}

/** A page cannot measure its heap. Node can, and is asked without an import, which a page could not load. */
function gauge(): Gauge | undefined {
  const v8 = (globalThis as MaybeNode).process?.getBuiltinModule?.("v8");
  if (!v8) return undefined;
  return {
    read() {
      const { used_heap_size: heap, heap_size_limit: heapLimit } = v8.getHeapStatistics();
      return { heap, heapLimit, arrays: 0 };
    },
  };
}

/** `pause` lets other tasks in, so that a page stays alive and the signal is heard. */
export function guestBudget(
  limits: Limits,
  signal?: RunRequest["signal"],
): { budget: Budget; pause: () => Promise<unknown> } {
  const heap = gauge();
  const memory = heap && new MemoryWatch(heap);
  const budget = new Budget(limits, {
    requireRoom: (wanted, allowed) => memory?.requireRoom(wanted, allowed),
    isInterrupted: () => signal?.aborted ?? false,
  });
  const turn = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve));
  return { budget, pause: () => memory?.excusing(turn()) ?? turn() };
}
