/** An analysis that met what it cannot model has left out all that follows, so nobody is given its state. */
import { InputError } from "../engine/core/diagnostics.ts";
import type { Outcome, Run } from "../engine/evaluation/run.ts";
import type { Job } from "./job.ts";

const CONSEQUENCE = "The analysis cannot model what the program does from here on, so it gives no results.";

/** The same run, which throws an InputError in place of such an outcome. One cut off at a limit claims nothing. */
export function refusingUnmodelled({ frontend, spec, sources }: Job, run: Run): Run {
  function vouchedFor(outcome: Outcome | undefined): Outcome | undefined {
    if (outcome?.status !== "saturated") return outcome;
    const gaps = frontend?.unmodelled?.({ program: spec.program, outcome, sources }) ?? [];
    if (gaps.length === 0) return outcome;
    throw new InputError(gaps.map((gap) => ({ ...gap, severity: "error", suggestion: CONSEQUENCE })));
  }
  return {
    get steps() {
      return run.steps;
    },
    get factCount() {
      return run.factCount;
    },
    advance: (milliseconds) => vouchedFor(run.advance(milliseconds)),
    interrupt: () => run.interrupt(),
  };
}
