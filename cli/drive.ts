/** Works a run in slices, so that progress shows. */
import { begin, work } from "../api/evaluate.ts";
import type { Job } from "../api/job.ts";
import type { Outcome, Run, RunOptions } from "../engine/evaluation/run.ts";
import type { Finished } from "../engine/report/finished.ts";
import { counted } from "../engine/support/wording.ts";
import { budgetOn, type Terminal } from "./terminal.ts";

const SLICE_MILLISECONDS = 400;
const QUIET_MILLISECONDS = 500;

export async function drive(run: Run, terminal: Terminal): Promise<Outcome> {
  const started = Date.now();
  try {
    return await work(run, budgetOn(terminal), SLICE_MILLISECONDS, () => {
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

export async function complete(job: Job, options: RunOptions, terminal: Terminal): Promise<Finished> {
  const outcome = await drive(await begin(job, options), terminal);
  return { program: job.spec.program, outcome, sources: job.sources };
}
