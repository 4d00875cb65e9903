/** The one way in which a run starts, and is worked to its end. */

import { InputError } from "../engine/core/diagnostics.ts";
import { cutShort, type Outcome, RUNNING, type Run, type RunOptions, type State } from "../engine/evaluation/run.ts";
import type { Finished } from "../engine/report/finished.ts";
import { start } from "../engine/start.ts";
import type { Budget } from "../engine/support/budget.ts";
import { LimitReached } from "../engine/support/limits.ts";
import { Terms } from "../engine/terms/terms.ts";
import type { Job } from "./job.ts";

export function begin(job: Job, options: RunOptions, terms = new Terms()): Run {
  const { program } = job.spec;
  return job.budget.spend("starting the run", () =>
    start(program, terms, { ...options, facts: job.facts(program, terms) }, job.domains),
  );
}

/** An analysis that met what it cannot model has left out all that follows, so nobody is given its state. */
function refuseUnmodelled({ frontend }: Job, finished: Finished): void {
  const places = frontend?.unmodelled?.(finished) ?? [];
  const suggestion = "The analysis cannot model what the program does from here on, so it gives no results.";
  if (places.length > 0) throw new InputError(places.map((place) => ({ ...place, severity: "error", suggestion })));
}

/** Works in slices, with a `pause` between them. After a limit, the budget has a little left for the report. */
export async function work(job: Job, run: Run, slice: number, pause: () => Promise<unknown>): Promise<Finished> {
  const { spec, sources, budget } = job;
  const finished = (outcome: Outcome): Finished => ({ program: spec.program, outcome, sources });
  const advance = (): Outcome | undefined => {
    const outcome = run.advance(Math.min(slice, budget.secondsLeft * 1000));
    if (outcome?.status === "saturated") refuseUnmodelled(job, finished(outcome));
    return outcome;
  };
  try {
    for (;;) {
      const outcome = budget.spend(RUNNING, advance);
      if (outcome?.limit) budget.relent(outcome.limit);
      if (outcome) return finished(outcome);
      await pause();
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    budget.relent(error.limit);
    try {
      return budget.spend(RUNNING, () => finished(cutShort(run.interrupt(), error)));
    } catch (second) {
      throw second instanceof LimitReached ? error : second;
    }
  }
}

/** The little that is allowed after a limit is no limit of the user's, so reaching it is put down to the first. */
export function firstLimit({ limit, cutoff }: Pick<Outcome, "limit" | "cutoff">, error: unknown): unknown {
  if (!(error instanceof LimitReached) || !limit || limit === "steps") return error;
  return Object.assign(new LimitReached(limit, cutoff?.excess), { phase: cutoff?.phase });
}

/** Even a few rows can be slow to show: under equalities, all classes must first be given their smallest members. */
function countsOnly(state: State): State {
  return {
    terms: state.terms,
    count: (name) => state.count(name),
    rows: () => [],
    spellings: () => [],
    matches: () => {
      throw new LimitReached("time");
    },
  };
}

/**
 * Shows a run that is over. If a limit cuts that off, shows it again as cut off, which is brief and has no verdict,
 * and if even that is too much, without its facts.
 */
export async function showing<Value>(
  finished: Finished,
  budget: Budget,
  show: (finished: Finished) => Promise<Value>,
): Promise<Value> {
  let { outcome } = finished;
  for (let isLast = false; ; ) {
    try {
      return await show({ ...finished, outcome });
    } catch (error) {
      if (!(error instanceof LimitReached) || isLast) throw firstLimit(outcome, error);
      budget.relent(error.limit);
      isLast = (outcome.limit ?? "steps") !== "steps";
      outcome = isLast
        ? { ...outcome, state: countsOnly(outcome.state) }
        : { ...cutShort(outcome, error), hadEnded: !outcome.limit };
    }
  }
}
