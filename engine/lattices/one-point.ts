import type { Program } from "../core/program.ts";
import type { Outcome, Run, RunOptions, State } from "../evaluation/run.ts";
import { start } from "../runtime/driver.ts";
import type { Terms } from "../terms/terms.ts";
import { eraseIntegers, premiseEraser, shaper } from "./erase.ts";

/** In a one-point domain a fact is its shape, so the compiled evaluator does all the work. */
export function startOnShapes(program: Program, terms: Terms, options: RunOptions): Run {
  const shape = shaper(terms);
  const facts = Array.from(options.facts ?? [], ({ predicate, args }) => ({ predicate, args: args.map(shape) }));
  const run = start(eraseIntegers(program), terms, { ...options, facts });
  const erasePremises = premiseEraser(program);
  const erasingQueries = (state: State): State => ({
    terms,
    count: (predicate) => state.count(predicate),
    rows: (predicate) => state.rows(predicate),
    spellings: () => state.spellings(),
    matches: (query, limit) => state.matches(erasePremises(query), limit),
  });
  const adapt = (outcome: Outcome): Outcome => ({ ...outcome, state: erasingQueries(outcome.state) });
  return {
    get steps() {
      return run.steps;
    },
    get factCount() {
      return run.factCount;
    },
    advance(milliseconds) {
      const outcome = run.advance(milliseconds);
      return outcome && adapt(outcome);
    },
    interrupt: () => adapt(run.interrupt()),
  };
}
