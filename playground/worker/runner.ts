/** Runs a project, and runs it again with a journal when a fact is first asked about. */
import { begin } from "../../api/evaluate.ts";
import { inquire } from "../../api/explain.ts";
import { type Page, pageOf } from "../../api/page/page.ts";
import { jobOf, type Project } from "../../api/page/project.ts";
import { record } from "../../api/page/recording.ts";
import { refuse } from "../../engine/diagnostics.ts";
import type { Outcome, Run } from "../../engine/evaluation.ts";
import { type Bounds, derive } from "../../engine/inspect/explain/derivation.ts";
import { derivationOutline, type Outline } from "../../engine/inspect/explain/outline.ts";
import { Phrases } from "../../engine/inspect/explain/phrases.ts";
import { cellText } from "../../engine/inspect/graphs/sheet.ts";
import { remembering } from "../../engine/inspect/values.ts";
import { counted } from "../../engine/inspect/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { forLatest } from "./memo.ts";
import type { Question } from "./protocol.ts";

const SLICE_MILLISECONDS = 100;

export class Runner {
  private stopped = false;

  constructor(private readonly tell: (progress: string) => void) {}

  stop(): void {
    this.stopped = true;
  }

  async run(project: Project): Promise<Page> {
    this.stopped = false;
    const terms = new Terms();
    const recording = record(await jobOf(project), terms);
    const { job, observe } = recording;
    const outcome = await this.drive(await begin(job, { ...project.options, observe }, terms));
    return pageOf(recording, { program: job.spec.program, outcome, sources: job.sources });
  }

  async explain(project: Project, { predicate, cells }: Question, bounds: Bounds): Promise<Outline> {
    this.stopped = false;
    const history = await this.historyOf(project);
    const { finished } = history;
    const { state, limit } = finished.outcome;
    const textOf = remembering(state.terms, (term) => cellText(finished, term));
    for (const args of state.rows(predicate)) {
      if (!cells.every((text, column) => textOf(args[column]) === text)) continue;
      return derivationOutline(new Phrases(finished), derive(history, { predicate, args: [...args] }, bounds));
    }
    return refuse(
      `The run that looked for this fact ${limit ? `reached its ${limit} limit first` : "ended without it"}.`,
    );
  }

  private readonly historyOf = forLatest(async (project) => {
    const inquiry = inquire(await jobOf(project));
    const outcome = await this.drive(await inquiry.begin(project.options));
    return outcome.limit === "interrupt" ? refuse("Stopped.") : inquiry.history(outcome);
  });

  private async drive(run: Run): Promise<Outcome> {
    while (!this.stopped) {
      const outcome = run.advance(SLICE_MILLISECONDS);
      if (outcome) return outcome;
      this.tell(`${counted(run.steps, "step")}, ${counted(run.factCount, "fact")}`);
      await new Promise((resolve) => setTimeout(resolve));
    }
    return run.interrupt();
  }
}
