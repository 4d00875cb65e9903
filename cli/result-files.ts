/** The files that `run` and `analyze` write. */
import { join } from "node:path";
import type { Job } from "../api/job.ts";
import { refuse } from "../engine/core/diagnostics.ts";
import type { Finished } from "../engine/report/finished.ts";
import { isSavedState } from "../engine/report/saving/format.ts";
import { outputsOf, rowCount } from "../engine/report/shown.ts";
import { tick } from "../engine/support/budget.ts";
import { LimitReached } from "../engine/support/limits.ts";
import { counted } from "../engine/support/wording.ts";
import { factsFile } from "../engine/tables/outputs.ts";
import type { Recording } from "../pages/recording.ts";
import { makeFolder, requireWritable, writeAtomically } from "./disk.ts";
import type { Terminal } from "./terminal.ts";

export interface FileOptions {
  readonly out?: string;
  readonly save?: string;
  readonly html?: string;
}

/** A slip of the fingers must not cost a spec or a program. A saved state may be saved over. */
function refuseToReplaceInput({ files, sources, spec }: Job, path: string, isState: boolean): void {
  const identify = (file: string): string => files.identify?.(file) ?? file;
  const { rules, predicates, sorts } = spec.program;
  const declared = [...rules, ...predicates.values(), ...sorts.values()].flatMap(({ at }) => at?.source.file ?? []);
  const inputs = new Set([spec.path, ...declared, ...Array.from(sources.values(), ({ file }) => file)]);
  const isRead = [...inputs].some((file) => identify(file) === identify(path));
  // A grammar, or a file of Skolem terms alone, declares nothing by which it could be recognised.
  if (!isRead && !/\.(lla|ohm)$/i.test(path)) return;
  const old = files.read(path);
  if (isState && old && isSavedState(old)) return;
  if (isRead) refuse(`${path}: this run reads that file, and will not write over it`);
  if (old?.text.trim()) refuse(`${path}: that is a spec or a grammar, and will not be written over`);
}

function* ticking(chunks: Iterable<string>): Iterable<string> {
  for (const chunk of chunks) {
    tick();
    yield chunk;
  }
}

export class ResultFiles {
  /** A limit may cut the writing off, and then the rest are only mentioned. */
  private readonly written = new Set<string>();
  private hasGivenUpPage = false;

  /** Refuses a bad one at once, so that a mistake in an option does not cost the run. */
  constructor(
    private readonly job: Job,
    private readonly options: FileOptions,
    private readonly terminal: Terminal,
  ) {
    const { out, save, html } = options;
    if (out !== undefined) makeFolder(out);
    for (const path of [save, html]) if (path !== undefined) requireWritable(path);
    for (const path of [save, html]) if (path !== undefined) refuseToReplaceInput(job, path, path === save);
  }

  private write(path: string, chunks: () => Iterable<string>): void {
    this.job.budget.spend(`writing ${path}`, () => writeAtomically(path, ticking(chunks())));
    this.written.add(path);
  }

  /** Each file of a complete state. A saved state says that it was cut off, but only a step limit keeps it small. */
  async writeState(finished: Finished): Promise<void> {
    const { job, terminal } = this;
    const { program, outcome, sources } = finished;
    const { out, save } = this.options;
    const tables = outputsOf(program).flatMap(({ predicate }) =>
      out === undefined ? [] : { predicate, path: join(out, `${predicate}.facts`) },
    );
    const companions = (job.frontend?.companions ?? []).flatMap(({ flag, suffix, text }) =>
      job.flags?.has(flag) ? { text, path: sources.get("")?.file + suffix } : [],
    );
    if (save !== undefined && (outcome.limit ?? "steps") === "steps") {
      const { savedState } = await import("../engine/report/saving/save.ts");
      this.write(save, () => savedState(program, outcome));
    }
    if (outcome.limit) {
      const paths = tables.map(({ path }) => path);
      const facts = paths.some((path) => this.written.has(path)) ? paths : [out];
      const since = outcome.hadEnded ? "a limit was reached" : "the run is unfinished";
      for (const path of [...facts, save, ...companions.map(({ path }) => path)]) {
        if (path !== undefined && !this.written.has(path)) terminal.tell(`${path} was not written, since ${since}.`);
      }
      return;
    }
    for (const { predicate, path } of tables) {
      const count = job.budget.spend(`writing ${path}`, () => rowCount(program, outcome.state, predicate));
      this.write(path, () => factsFile(finished, predicate));
      terminal.tell(`Wrote ${counted(count, "fact")} to ${path}`);
    }
    for (const { text, path } of companions) {
      this.write(path, () => [text(finished, [...job.facts(program, outcome.state.terms)])]);
      terminal.tell(`Wrote ${path}`);
    }
  }

  /** Of a run that was cut off too, unless that would keep it from being reported. */
  async writePage(recording: Recording, finished: Finished, seed?: number): Promise<void> {
    const { job, options, terminal } = this;
    const { html } = options;
    const { limit } = finished.outcome;
    if (html === undefined || this.written.has(html) || this.hasGivenUpPage) return;
    try {
      const text = await (await import("./html.ts")).reportPage(recording, finished, seed);
      this.write(html, () => [text]);
      terminal.tell(`Wrote ${html}`);
    } catch (error) {
      if (!(error instanceof LimitReached) || !limit || limit === "steps") throw error;
      terminal.tell(`${html} was not written, since it takes too long or too much after a limit.`);
      this.hasGivenUpPage = true;
      job.budget.relent(limit);
    }
  }
}
