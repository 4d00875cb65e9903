import type { Program } from "../core/program.ts";
import { mapOutcome, type Run, type RunOptions, type State } from "../evaluation/run.ts";
import { concreteExecutable, type Executable } from "../runtime/driver.ts";
import type { Terms } from "../terms/terms.ts";
import { eraseIntegers, premiseEraser, shaper } from "./erase.ts";

/** In a one-point domain a fact is its shape, so the compiled evaluator does all the work. */
export function onePointExecutable(program: Program, terms: Terms): Executable {
  const onShapes = concreteExecutable(eraseIntegers(program), terms);
  const erasePremises = premiseEraser(program);
  const erasingQueries = (state: State): State => ({
    terms,
    count: (predicate) => state.count(predicate),
    rows: (predicate) => state.rows(predicate),
    spellings: () => state.spellings(),
    matches: (query, limit) => state.matches(erasePremises(query), limit),
  });
  const start = (options: RunOptions): Run => {
    const shape = shaper(terms);
    const facts = Array.from(options.facts ?? [], ({ predicate, args }) => ({ predicate, args: args.map(shape) }));
    const run = onShapes.start({ ...options, facts });
    return mapOutcome(run, (outcome) => ({ ...outcome, state: erasingQueries(outcome.state) }));
  };
  return { ...onShapes, start };
}
