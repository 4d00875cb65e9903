/** Works a run in slices, so that progress shows and Ctrl-C is heard. */
import { createContext, runInContext } from "node:vm";
import { begin } from "../api/evaluate.ts";
import type { Job } from "../api/job.ts";
import type { Outcome, Run, RunOptions } from "../engine/evaluation.ts";
import type { Finished } from "../engine/inspect/finished.ts";
import { counted } from "../engine/inspect/wording.ts";
import { errorCode } from "./disk.ts";
import type { Terminal } from "./terminal.ts";

const SLICE_MILLISECONDS = 400;
const QUIET_MILLISECONDS = 500;

/** One join can outlast any slice, and a listener would not be heard until it ended. Node can break into a script. */
function breakableSlices(run: Run): () => Outcome | undefined {
  const context = createContext({ advance: () => run.advance(SLICE_MILLISECONDS) });
  return () => {
    try {
      return runInContext("advance()", context, { breakOnSigint: true, displayErrors: false });
    } catch (error) {
      if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      return run.interrupt();
    }
  };
}

export async function drive(run: Run, terminal: Terminal): Promise<Outcome> {
  const started = Date.now();
  const advance = breakableSlices(run);
  let interrupted = false;
  const stopListening = terminal.onInterrupt(() => {
    interrupted = true;
  });
  try {
    while (!interrupted) {
      const outcome = advance();
      if (outcome) return outcome;
      const elapsed = Date.now() - started;
      if (elapsed > QUIET_MILLISECONDS) {
        const sizes = `${counted(run.steps, "step")}, ${counted(run.factCount, "fact")}`;
        terminal.progress(`${sizes}, ${(elapsed / 1000).toFixed(1)} s (Ctrl-C stops and reports)`);
      }
      await new Promise(setImmediate);
    }
    return run.interrupt();
  } finally {
    stopListening();
    terminal.progress("");
  }
}

export async function complete(job: Job, options: RunOptions, terminal: Terminal): Promise<Finished> {
  const outcome = await drive(await begin(job, options), terminal);
  return { program: job.spec.program, outcome, sources: job.sources };
}
