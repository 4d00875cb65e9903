/** The one way in which a run starts. */
import type { Domains } from "../approximations/domains/index.ts";
import type { Run, RunOptions } from "../engine/evaluation.ts";
import type { Program } from "../engine/program.ts";
import { start } from "../engine/runtime/run.ts";
import { Terms } from "../engine/terms/terms.ts";
import type { Job } from "./job.ts";

export async function evaluate(program: Program, terms: Terms, options: RunOptions, domains?: Domains): Promise<Run> {
  if (!program.abstraction) return start(program, terms, options);
  const { startProgram } = await import("../approximations/domains/index.ts");
  return startProgram(program, terms, options, domains);
}

export function begin(job: Job, options: RunOptions, terms = new Terms()): Promise<Run> {
  const { program } = job.spec;
  return evaluate(program, terms, { ...options, facts: job.facts(program, terms) }, job.domains);
}
