/** What there is to say about a finished job, for whoever shows it. */
import { formatDiagnostic } from "../engine/core/diagnostics.ts";
import { failedExpectations } from "../engine/report/ending/expectations.ts";
import { limitReport } from "../engine/report/ending/limit.ts";
import { isStuck, stuckReport } from "../engine/report/ending/stuck.ts";
import type { Finished } from "../engine/report/finished.ts";
import type { ExtraRows } from "../engine/report/json.ts";
import { listing } from "../engine/report/listing.ts";
import type { Job } from "./job.ts";

export interface RunReport {
  /** The results for people. They are made as they are read, and can be read once. */
  readonly lines: Iterable<string>;
  /** What the language adds to the results in JSON. */
  readonly extra: ExtraRows;
  /** On a limit, a run-time error of the object program, or a stuck run. */
  readonly messages: readonly string[];
  /** The object program ended in an error of its own. */
  readonly erred: boolean;
  /** One for each `expect` that failed. */
  readonly failures: readonly string[];
}

export async function reportOn(job: Job, finished: Finished): Promise<RunReport> {
  const explaining = isStuck(finished) ? await import("../engine/explain/account.ts") : undefined;
  return job.budget.spend("reporting on the run", () => {
    const presented = job.frontend?.present?.(finished, job.flags ?? new Set());
    const { lines = listing(finished), messages = [], facts = new Map() } = presented ?? {};
    const stuck =
      explaining && messages.length === 0
        ? [...stuckReport(finished).map(formatDiagnostic), ...explaining.nearestMissLines(finished)]
        : [];
    return {
      lines,
      extra: facts,
      messages: [...messages.map(formatDiagnostic), ...stuck, ...limitReport(finished)],
      erred: messages.some(({ severity }) => severity === "error"),
      failures: failedExpectations(finished).map(formatDiagnostic),
    };
  });
}
