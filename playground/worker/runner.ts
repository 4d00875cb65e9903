/** Runs a project, and runs it again with a journal when a fact is first asked about. */

import { begin, showing, work } from "../../api/evaluate.ts";
import { Inquiry } from "../../api/inquiry.ts";
import type { Job } from "../../api/job.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import type { Run } from "../../engine/evaluation/run.ts";
import { type Bounds, derivationOf } from "../../engine/explain/derivation.ts";
import { derivationOutline, type Outline } from "../../engine/explain/outline.ts";
import { Shorthand } from "../../engine/explain/shorthand.ts";
import type { Finished } from "../../engine/report/finished.ts";
import { cellText } from "../../engine/report/graphs/sheet.ts";
import { remembering } from "../../engine/report/values.ts";
import { Budget } from "../../engine/support/budget.ts";
import { counted } from "../../engine/support/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { type Page, pageOf } from "../../pages/page.ts";
import { filesOf, jobOf, type Project } from "../../pages/project.ts";
import { record } from "../../pages/recording.ts";
import { forLatest } from "./latest.ts";
import type { AskedRow } from "./protocol.ts";

const SLICE_MILLISECONDS = 100;
const EXPLAINING = "explaining";

export class Runner {
  private stopped = false;

  constructor(private readonly tell: (progress: string) => void) {}

  stop(): void {
    this.stopped = true;
  }

  async run(project: Project): Promise<Page> {
    this.stopped = false;
    const terms = new Terms();
    const recording = record(await this.jobOf(project), terms);
    const { job, observe } = recording;
    const ended = await this.drive(job, begin(job, { ...project.options, observe }, terms));
    return showing(ended, job.budget, (finished) => pageOf(recording, finished));
  }

  async explain(project: Project, { predicate, cells }: AskedRow, bounds: Bounds): Promise<Outline> {
    this.stopped = false;
    const history = await this.historyOf(project);
    const { finished } = history;
    const { state, limit } = finished.outcome;
    const textOf = remembering(state.terms, (term) => cellText(finished, term));
    for (const args of state.rows(predicate)) {
      if (!cells.every((text, column) => textOf(args[column]) === text)) continue;
      return new Budget(project.options).spend(EXPLAINING, () =>
        derivationOutline(new Shorthand(finished), derivationOf(history, { predicate, args: [...args] }, bounds)),
      );
    }
    const ending = limit ? `reached its ${limit} limit first` : "ended without it";
    return refuse(`The run that looked for this fact ${ending}.`);
  }

  private readonly historyOf = forLatest(async (project) => {
    const job = await this.jobOf(project);
    const inquiry = new Inquiry(job);
    const finished = await this.drive(job, inquiry.begin(project.options));
    if (finished.outcome.limit === "interrupt") refuse("Stopped.");
    return job.budget.spend(EXPLAINING, () => inquiry.history(finished));
  });

  private jobOf(project: Project): Promise<Job> {
    return jobOf(project, filesOf(project), new Budget(project.options, { isInterrupted: () => this.stopped }));
  }

  private drive(job: Job, run: Run): Promise<Finished> {
    return work(job, run, SLICE_MILLISECONDS, () => {
      this.tell(`${counted(run.steps, "step")}, ${counted(run.factCount, "fact")}`);
      return new Promise((resolve) => setTimeout(resolve));
    });
  }
}
