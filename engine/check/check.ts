/** The checker: every static error is found here, and none later. */
import type { Program } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import type { Declaration } from "../syntax/tree.ts";
import { checkConstants } from "./constants.ts";
import { elaborate, type Surroundings } from "./elaborate.ts";
import { validate } from "./validate.ts";

export interface CheckOptions extends Surroundings {
  /** Changes the well-sorted program before it is validated, as an approximation does. */
  readonly transform?: (program: Program) => Program;
}

/** The result may be run only if the report has no errors. */
export function check(declarations: readonly Declaration[], options: CheckOptions, report: Report): Program {
  const elaborated = elaborate(declarations, options, report);
  if (report.errorCount === 0) checkConstants(elaborated, report);
  const program = options.transform?.(elaborated) ?? elaborated;
  validate(program, report);
  return program;
}
