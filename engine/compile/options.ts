/** All that generated code depends on, besides the program. */
import type { Optimisations, RunOptions } from "../evaluation/run.ts";

export interface CompileOptions extends Optimisations {
  readonly observed: boolean;
  /** Whether a linear rule picks its partners at random. */
  readonly seeded: boolean;
  readonly profiled: boolean;
}

const ALL_ON: Optimisations = { sets: true, planner: true, indexes: true, hoisting: true, reclaiming: true };

export function compileOptionsOf({ optimisations, observe, seed, profile = false }: RunOptions): CompileOptions {
  return {
    ...ALL_ON,
    ...optimisations,
    observed: observe !== undefined,
    seeded: seed !== undefined,
    profiled: profile,
  };
}
