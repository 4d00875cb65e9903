/** The one way in which a run starts. */
import type { Run, RunOptions } from "../engine/evaluation.ts";
import type { Program } from "../engine/program.ts";
import { start } from "../engine/runtime/run.ts";
import { Terms } from "../engine/terms/terms.ts";
import type { Job } from "./job.ts";

export async function evaluate(program: Program, terms: Terms, options: RunOptions): Promise<Run> {
  return start(program, terms, options);
}

export function begin(job: Job, options: RunOptions, terms = new Terms()): Promise<Run> {
  const { program } = job.spec;
  return evaluate(program, terms, { ...options, facts: job.facts(program, terms) });
}
