/**
 * From a checked program to a run: the passes that desugar it, and the one choice of evaluator. Approximation comes
 * between the two, and `compile/compile.ts` lists the passes from there to JavaScript.
 */
import type { Program } from "./core/program.ts";
import { addDestinations } from "./desugar/destinations.ts";
import type { Run, RunOptions } from "./evaluation/run.ts";
import { type Domains, domainOf } from "./lattices/domains/named.ts";
import { abstractExecutable } from "./lattices/driver.ts";
import { onePointExecutable } from "./lattices/one-point.ts";
import { concreteExecutable, type Executable } from "./runtime/driver.ts";
import type { Terms } from "./terms/terms.ts";

/** In order. Each says a form of the language in smaller ones, and its result needs no further checking. */
const DESUGARINGS: readonly ((program: Program) => Program)[] = [addDestinations];

export function desugar(checked: Program): Program {
  return DESUGARINGS.reduce((program, pass) => pass(program), checked);
}

export function executableOf(program: Program, terms: Terms, domains?: Domains): Executable {
  if (!program.abstraction) return concreteExecutable(program, terms);
  const domain = domainOf(program.abstraction, program, domains);
  return domain.onePoint ? onePointExecutable(program, terms) : abstractExecutable(program, terms, domain);
}

/** For a program that is run only once. */
export function start(program: Program, terms: Terms, options: RunOptions = {}, domains?: Domains): Run {
  return executableOf(program, terms, domains).start(options);
}
