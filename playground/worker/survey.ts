/** Checks a spec and reads its program, without running them. */

import { type Diagnostic, formatDiagnostic, InputError } from "../../engine/core/diagnostics.ts";
import { READING_FACTS } from "../../engine/evaluation/run.ts";
import { cutoffText, LimitReached } from "../../engine/support/limits.ts";
import { printTerm } from "../../engine/syntax/print.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { filesOf, jobOf, type Project, watched } from "../../pages/project.ts";
import type { Param, Remark, Survey } from "./protocol.ts";

const MOST_PROBLEMS = 100;

function problemOf(diagnostic: Diagnostic): Remark {
  const { severity, message, suggestion, at } = diagnostic;
  return {
    severity,
    message: suggestion ? `${message}\n${suggestion}` : message,
    text: formatDiagnostic(diagnostic),
    at: at && { file: at.source.file, start: at.start, end: at.end },
  };
}

export async function survey(project: Project): Promise<Survey> {
  const opened = new Map<string, string>();
  let diagnostics: readonly Diagnostic[] = [];
  let params: Param[] = [];
  try {
    const job = await jobOf({ ...project, params: [] }, watched(filesOf(project), opened));
    const { program } = job.spec;
    diagnostics = job.spec.diagnostics;
    params = [...program.definitions.values()].flatMap(({ name, value, param }) =>
      param ? { name, value: printTerm(value, program) } : [],
    );
    // Reading the program is what finds its syntax errors.
    job.budget.spend(READING_FACTS, () => Array.from(job.facts(program, new Terms())));
  } catch (error) {
    if (error instanceof LimitReached)
      diagnostics = [{ severity: "warning", message: cutoffText(error) }, ...diagnostics];
    else if (error instanceof InputError) diagnostics = [...error.diagnostics, ...diagnostics];
    else throw error;
  }
  return { files: [...opened.keys()], problems: diagnostics.slice(0, MOST_PROBLEMS).map(problemOf), params };
}
