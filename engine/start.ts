/** The one choice of evaluator. */
import type { Program } from "./core/program.ts";
import type { Run, RunOptions } from "./evaluation/run.ts";
import { type Domains, domainOf } from "./lattices/domains/named.ts";
import { startAbstract } from "./lattices/run.ts";
import { start as startCompiled } from "./runtime/driver.ts";
import type { Terms } from "./terms/terms.ts";

/** Starts any program, over abstract integers if it asks for them. */
export function start(program: Program, terms: Terms, options: RunOptions = {}, domains?: Domains): Run {
  if (!program.abstraction) return startCompiled(program, terms, options);
  return startAbstract(program, domainOf(program.abstraction, program, domains), terms, options);
}
