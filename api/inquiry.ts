/** Runs a job while keeping a journal of it, so that its facts can be explained. */

import type { Source } from "../engine/core/diagnostics.ts";
import type { Query } from "../engine/core/program.ts";
import { type Fact, READING_FACTS, type Run, type RunOptions } from "../engine/evaluation/run.ts";
import { History } from "../engine/explain/history.ts";
import { Journal } from "../engine/explain/journal.ts";
import { labelsIn, readQuestion } from "../engine/explain/question.ts";
import { settingOf } from "../engine/reference/database.ts";
import { initialAdditions } from "../engine/reference/firing.ts";
import type { Finished } from "../engine/report/finished.ts";
import { Terms } from "../engine/terms/terms.ts";
import { begin } from "./evaluate.ts";
import type { Job } from "./job.ts";

export class Inquiry {
  private readonly terms = new Terms();
  private readonly journal = new Journal(this.terms.meter);
  private readonly facts: readonly Fact[];

  constructor(private readonly job: Job) {
    this.facts = job.budget.spend(READING_FACTS, () => [...job.facts(job.spec.program, this.terms)]);
  }

  /** The ways of reading a fact that a user wrote. Throws InputError, and needs no run. */
  read(fact: Source): Query[] {
    const { program } = this.job.spec;
    const { facts } = initialAdditions(settingOf(program, this.terms), this.facts);
    return readQuestion(program, fact, labelsIn(this.terms, facts));
  }

  /** To be called once. */
  begin(options: RunOptions): Run {
    return begin({ ...this.job, facts: () => this.facts }, { ...options, observe: this.journal.observe }, this.terms);
  }

  history(finished: Finished): History {
    return new History(finished, this.journal, this.facts);
  }
}
