/** Runs a job while keeping a journal of it, so that its facts can be explained. */
import type { Source } from "../engine/core/diagnostics.ts";
import type { Query } from "../engine/core/program.ts";
import { type Outcome, READING_FACTS, type Run, type RunOptions } from "../engine/evaluation/run.ts";
import type { Bounds } from "../engine/explain/derivation.ts";
import { type Explanation, explainFact } from "../engine/explain/explanation.ts";
import { History } from "../engine/explain/history.ts";
import { Journal } from "../engine/explain/journal.ts";
import { labelsIn, readQuestion } from "../engine/explain/question.ts";
import { settingOf } from "../engine/reference/database.ts";
import { initialAdditions } from "../engine/reference/firing.ts";
import { Terms } from "../engine/terms/terms.ts";
import { begin } from "./evaluate.ts";
import type { Job } from "./job.ts";

export interface Inquiry {
  /** The ways of reading a fact that a user wrote. Throws InputError, and needs no run. */
  read(fact: Source): Query[];
  /** To be called once. */
  begin(options: RunOptions): Promise<Run>;
  explain(outcome: Outcome, readings: readonly Query[], bounds?: Bounds): Explanation;
  /** For tracing many facts of one run, with `derive`. */
  history(outcome: Outcome): History;
}

export function inquire(job: Job, terms = new Terms()): Inquiry {
  const { program } = job.spec;
  const { sources, budget } = job;
  const facts = budget.spend(READING_FACTS, () => [...job.facts(program, terms)]);
  const journal = new Journal(terms.meter);
  const history = (outcome: Outcome): History => new History({ program, outcome, sources }, journal, facts);
  return {
    history,
    read: (fact) => {
      const initial = initialAdditions(settingOf(program, terms), facts).facts;
      return readQuestion(
        program,
        fact,
        labelsIn(
          terms,
          initial.flatMap(({ args }) => args),
        ),
      );
    },
    begin: (options) => begin({ ...job, facts: () => facts }, { ...options, observe: journal.observe }, terms),
    explain: (outcome, readings, bounds) =>
      explainFact({ program, outcome, sources }, () => history(outcome), readings, bounds),
  };
}
