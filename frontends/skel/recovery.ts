import { InputError } from "../../engine/core/diagnostics.ts";
import type { Report } from "../../engine/core/report.ts";

const MOST_ERRORS = 100;

/** Does the work of one declaration, so that its first error hides none in the others. */
export function recovering<Result>(report: Report, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    report.add(error.diagnostics);
    if (report.errorCount >= MOST_ERRORS) report.throwErrors();
    return undefined;
  }
}
