/** What `run` and `analyze` share: from a job to what is printed and written, and an exit status. */

import { type Command, Option } from "commander";
import { showing } from "../api/evaluate.ts";
import { FLAGS } from "../api/frontends.ts";
import type { Job } from "../api/job.ts";
import { type RunReport, reportOn } from "../api/report.ts";
import { checkQuery } from "../engine/check/text.ts";
import type { Query } from "../engine/core/program.ts";
import type { Firing } from "../engine/evaluation/run.ts";
import { profileTable } from "../engine/report/ending/limit.ts";
import type { Finished } from "../engine/report/finished.ts";
import { jsonChunks } from "../engine/report/json.ts";
import { countLines } from "../engine/report/listing.ts";
import { type Matches, matchesOf, matchLines } from "../engine/report/query.ts";
import { tracer } from "../engine/report/trace.ts";
import { LimitReached } from "../engine/support/limits.ts";
import { unless } from "../engine/support/unless.ts";
import { Terms } from "../engine/terms/terms.ts";
import { runToEnd } from "./drive.ts";
import { type JobOptions, jobOptions, limitOptions, runOptionsOf } from "./options.ts";
import { type Printout, printWhole } from "./output.ts";
import { type FileOptions, ResultFiles } from "./result-files.ts";
import { Exit, type ExitStatus, print, type Terminal } from "./terminal.ts";

export interface ResultOptions extends JobOptions, FileOptions {
  readonly count?: boolean;
  readonly query?: string;
  readonly dot?: boolean;
  readonly trace?: boolean;
  readonly profile?: boolean;
}

export function resultOptions(command: Command): Command {
  const dot = new Option("--dot", "print the causal graph or the flow graph for Graphviz");
  jobOptions(command)
    .optionsGroup("Results:")
    .addOption(new Option("--count", "print only NAME<tab>COUNT for each output").conflicts("json"))
    .option("--json", "print the status, the number of steps and the outputs as JSON")
    .option("--query <PREMISES>", 'print the matches in the final state, as of "!path(1, X), X > 2"')
    .addOption(dot.conflicts(["json", "count", "query"]))
    .option("--html <FILE>", "also write the results as one self-contained web page")
    .option("--out <DIR>", "write each output to DIR/NAME.facts")
    .option("--save <FILE>", "write the whole final state as a spec");
  for (const { name, help } of FLAGS) command.option(`--${name}`, help);
  command
    .option("--trace", "print each firing, with what it consumed and made")
    .option("--profile", "report the firings, new facts and time of each rule");
  return limitOptions(command);
}

/** The rest of the JSON, when a limit came before there was a state. */
export const NO_RESULTS = { steps: 0, counts: {}, facts: {} };

const QUERY_SECONDS_AT_A_LIMIT = 0.5;

/** Nothing, if there is no time for it after a limit. */
function answer({ budget }: Job, { outcome }: Finished, query: Query): Matches | undefined {
  const { limit, hadEnded } = outcome;
  const search = (): Matches => budget.spend("answering the query", () => matchesOf(outcome, query));
  if (hadEnded) return undefined;
  if (!limit || limit === "steps") return search();
  budget.relent(limit, QUERY_SECONDS_AT_A_LIMIT);
  const matches = unless(LimitReached, search);
  budget.relent(limit);
  return matches;
}

function printoutOf(finished: Finished, report: RunReport, options: ResultOptions, matches?: Matches): Printout {
  if (options.json) return { format: "json", pieces: () => jsonChunks(finished, report.extra, matches) };
  const pieces = (): Iterable<string> => {
    if (matches) return options.count ? [`matches\t${matches.rows.length}`] : matchLines(finished, matches);
    if (options.query !== undefined) return ["% Cut off at a limit: the query was not answered."];
    if (options.count) return countLines(finished);
    return options.out === undefined ? report.lines : [];
  };
  return { format: "text", pieces };
}

/** A trace joins the results, unless those are for a program to read. */
function observer(job: Job, terms: Terms, options: ResultOptions, terminal: Terminal): (firing: Firing) => void {
  const lineOf = tracer(job.spec.program, terms);
  return (firing) =>
    options.json || options.count || options.dot ? terminal.tell(lineOf(firing)) : print(terminal, [lineOf(firing)]);
}

export async function runAndReport(job: Job, options: ResultOptions, terminal: Terminal): Promise<ExitStatus> {
  const { budget } = job;
  const { program } = job.spec;
  const asked = options.query === undefined ? undefined : { file: "--query", text: options.query };
  const query = asked && budget.spend("reading the query", () => checkQuery(program, asked));
  for (const flag of job.flags ?? []) flag.check?.(program, job.frontend?.language);
  const files = new ResultFiles(job, options, terminal);

  const terms = new Terms();
  const trace = options.trace ? observer(job, terms, options, terminal) : undefined;
  const drawing = options.html !== undefined || options.dot ? await import("../pages/recording.ts") : undefined;
  const recording = drawing?.record(job, terms, trace);
  const runOptions = { ...runOptionsOf(options), observe: recording?.observe ?? trace, profile: options.profile };

  return showing(await runToEnd(recording?.job ?? job, runOptions, terminal, terms), budget, async (finished) => {
    await files.writeState(finished);
    if (recording) await files.writePage(recording, finished, options.seed);
    const report = await reportOn(job, finished);
    const { messages, erred, failures } = report;
    const isWhole = printWhole(
      terminal,
      drawing && recording && options.dot
        ? { format: "text", pieces: () => drawing.dotOf(recording, finished) }
        : printoutOf(finished, report, options, query && answer(job, finished, query)),
    );
    const profile = options.profile ? profileTable(finished.outcome.rules) : [];
    for (const message of [...profile, ...messages, ...failures]) terminal.tell(message);
    if (finished.outcome.limit || !isWhole) return Exit.limit;
    if (erred) return Exit.badInput;
    return failures.length > 0 ? Exit.failed : Exit.done;
  });
}
