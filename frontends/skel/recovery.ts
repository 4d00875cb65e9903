import type { Report } from "../../engine/core/report.ts";

const MOST_ERRORS = 100;

/** Does the work of one declaration, so that its first error hides none in the others. */
export function recovering<Result>(report: Report, work: () => Result): Result | undefined {
  const { errorCount } = report;
  const result = report.attempt(work);
  if (report.errorCount > errorCount && report.errorCount >= MOST_ERRORS) report.throwErrors();
  return result;
}
