/** Works a run in slices, so that progress shows. */

import { begin, work } from "../api/evaluate.ts";
import type { Job } from "../api/job.ts";
import type { Run, RunOptions } from "../engine/evaluation/run.ts";
import type { Finished } from "../engine/report/finished.ts";
import { counted } from "../engine/support/wording.ts";
import type { Terms } from "../engine/terms/terms.ts";
import type { Terminal } from "./terminal.ts";

const SLICE_MILLISECONDS = 400;
const QUIET_MILLISECONDS = 500;

export async function drive(job: Job, run: Run, terminal: Terminal): Promise<Finished> {
  const started = Date.now();
  try {
    return await work(job, run, SLICE_MILLISECONDS, () => {
      const elapsed = Date.now() - started;
      if (elapsed > QUIET_MILLISECONDS) {
        const sizes = `${counted(run.steps, "step")}, ${counted(run.factCount, "fact")}`;
        terminal.progress(`${sizes}, ${(elapsed / 1000).toFixed(1)} s (Ctrl-C stops and reports)`);
      }
      return new Promise(setImmediate);
    });
  } finally {
    terminal.progress("");
  }
}

export function runToEnd(job: Job, options: RunOptions, terminal: Terminal, terms?: Terms): Promise<Finished> {
  return drive(job, begin(job, options, terms), terminal);
}
