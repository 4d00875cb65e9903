/** What must be kept of a run for it to be drawn: its initial facts, and the firings of a linear one. */

import type { Job } from "../api/job.ts";
import { hasLinearPredicates } from "../engine/core/rules.ts";
import { type Fact, type Firing, READING_FACTS } from "../engine/evaluation/run.ts";
import { causalGraph } from "../engine/explain/causal.ts";
import { Journal } from "../engine/explain/journal.ts";
import { settingOf } from "../engine/reference/database.ts";
import { initialAdditions } from "../engine/reference/firing.ts";
import type { Finished } from "../engine/report/finished.ts";
import { dotLines } from "../engine/report/graphs/dot.ts";
import { flowGraph, flowTables } from "../engine/report/graphs/flow.ts";
import { sheetOf } from "../engine/report/graphs/sheet.ts";
import { MOST_ROWS_AT_A_LIMIT } from "../engine/report/shown.ts";
import type { Terms } from "../engine/terms/terms.ts";

export interface Recording {
  /** The job to run, whose facts have been read into the store already. */
  readonly job: Job;
  /** The whole initial state. */
  readonly initial: readonly Fact[];
  /** An analysis needs none, since it consumes nothing: its final state says all that happened. */
  readonly journal?: Journal;
  /** To be given to the run. */
  readonly observe?: (firing: Firing) => void;
}

/** `also` is told of each firing too. */
export function record(job: Job, terms: Terms, also?: (firing: Firing) => void): Recording {
  const { program } = job.spec;
  const given = job.budget.spend(READING_FACTS, () => [...job.facts(program, terms)]);
  const initial = job.budget.spend(READING_FACTS, () => initialAdditions(settingOf(program, terms), given).facts);
  const journal = hasLinearPredicates(program) ? new Journal(terms.meter) : undefined;
  const both = (firing: Firing): void => {
    journal?.observe(firing);
    also?.(firing);
  };
  return { job: { ...job, facts: () => given }, initial, journal, observe: journal ? both : also };
}

/** A linear run's causal graph, or an analysis's flow graph. */
export function dotOf({ journal, initial }: Recording, finished: Finished): Iterable<string> {
  const most = finished.outcome.limit && MOST_ROWS_AT_A_LIMIT;
  if (journal) return dotLines([causalGraph(finished, journal, initial, most)], "TB");
  const sheet = sheetOf(finished, most);
  const flows = flowTables(sheet);
  const tables = flows.length > 0 ? flows : sheet.tables.filter(({ rows }) => rows[0]?.length > 1);
  const graphs = tables.map((table) => flowGraph(sheet, table));
  return dotLines(graphs, "LR");
}
