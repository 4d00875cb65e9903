/** What `run` and `analyze` share: from a job to what is printed and written, and an exit status. */
import { join } from "node:path";
import { type Command, Option } from "commander";
import { begin } from "../api/evaluate.ts";
import type { Job } from "../api/job.ts";
import { type Report, reportOn } from "../api/report.ts";
import { factsFile } from "../api/tables/outputs.ts";
import { checkQuery } from "../engine/check/text.ts";
import { refuse } from "../engine/diagnostics.ts";
import type { Firing } from "../engine/evaluation.ts";
import type { Finished } from "../engine/inspect/finished.ts";
import { jsonChunks } from "../engine/inspect/json.ts";
import { profileTable } from "../engine/inspect/limit.ts";
import { countLines } from "../engine/inspect/listing.ts";
import { matchesOf, matchLines, matchObjects } from "../engine/inspect/query.ts";
import { outputsOf, rowCount } from "../engine/inspect/results.ts";
import { isSavedState } from "../engine/inspect/saved-format.ts";
import { tracer } from "../engine/inspect/trace.ts";
import { counted } from "../engine/inspect/wording.ts";
import type { Query } from "../engine/program.ts";
import { Terms } from "../engine/terms/terms.ts";
import { makeFolder, requireWritable, writeAtomically } from "./disk.ts";
import { drive } from "./drive.ts";
import { type JobOptions, jobOptions, type LimitOptions, limitOptions, runOptionsOf } from "./options.ts";
import { Exit, type ExitStatus, print, type Terminal } from "./terminal.ts";

export interface ResultOptions extends JobOptions, LimitOptions {
  readonly json?: boolean;
  readonly count?: boolean;
  readonly query?: string;
  readonly prelude?: boolean;
  readonly out?: string;
  readonly save?: string;
  readonly html?: string;
  readonly dot?: boolean;
  readonly inv?: boolean;
  readonly trace?: boolean;
  readonly profile?: boolean;
}

export function resultOptions(command: Command): Command {
  jobOptions(command)
    .optionsGroup("Results:")
    .addOption(new Option("--count", "print only NAME<tab>COUNT for each output").conflicts("json"))
    .option("--json", "print the status, the number of steps and the outputs as JSON")
    .option("--query <PREMISES>", 'print the matches in the final state, as of "!path(1, X), X > 2"')
    .addOption(
      new Option("--dot", "print the causal graph or the flow graph for Graphviz").conflicts([
        "json",
        "count",
        "query",
      ]),
    )
    .option("--html <FILE>", "also write the results as one self-contained web page")
    .option("--out <DIR>", "write each output to DIR/NAME.facts")
    .option("--save <FILE>", "write the whole final state as a spec")
    .option("--inv", "write PROGRAM.inv: a .whl program with an invariant at each point")
    .option("--prelude", "also show what happens inside a language's library")
    .option("--trace", "print each firing, with what it consumed and made")
    .option("--profile", "report the firings, new facts and time of each rule");
  return limitOptions(command);
}

/** Before the run, so that a mistake in an option does not cost it. */
function checkDestinations(job: Job, { out, save, html, inv }: ResultOptions): void {
  if (inv && !job.frontend?.invariants) refuse("--inv needs a .whl program");
  if (inv && !job.spec.program.abstraction) refuse("--inv needs an analysis", undefined, "Try: lla analyze intervals");
  if (out !== undefined) makeFolder(out);
  for (const path of [save, html]) if (path !== undefined) requireWritable(path);
  for (const path of [save, html]) if (path !== undefined) refuseToReplaceInput(job, path, path === save);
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

async function writeFiles(job: Job, finished: Finished, options: ResultOptions, terminal: Terminal): Promise<void> {
  const { program, outcome, sources } = finished;
  const { out, save, inv } = options;
  // A saved state says that it was cut off, which the other files cannot. Only a step limit keeps it small.
  const saves = save !== undefined && (outcome.limit ?? "steps") === "steps";
  if (saves) {
    const { savedState } = await import("../engine/inspect/save.ts");
    writeAtomically(save, savedState(program, outcome));
  }
  if (outcome.limit) {
    const unwritten = [out, saves ? undefined : save, inv ? "The .inv file" : undefined];
    for (const name of unwritten) if (name) terminal.tell(`${name} was not written, since the run is unfinished.`);
    return;
  }
  if (out !== undefined) {
    for (const { predicate } of outputsOf(program)) {
      const path = join(out, `${predicate}.facts`);
      writeAtomically(path, factsFile(finished, predicate));
      terminal.tell(`Wrote ${counted(rowCount(program, outcome.state, predicate), "fact")} to ${path}`);
    }
  }
  if (inv && job.frontend?.invariants) {
    const path = `${sources.get("")?.file}.inv`;
    writeAtomically(path, [job.frontend.invariants(finished, [...job.facts(program, outcome.state.terms)])]);
    terminal.tell(`Wrote ${path}`);
  }
}

function printResults(
  finished: Finished,
  { lines, extra }: Report,
  query: Query | undefined,
  options: ResultOptions,
  terminal: Terminal,
): void {
  const matches = query && matchesOf(finished.outcome, query);
  if (options.json) {
    for (const chunk of jsonChunks(finished, extra, { matches: matches && matchObjects(finished, matches) }))
      terminal.write(chunk);
  } else if (options.count) print(terminal, matches ? [`matches\t${matches.rows.length}`] : countLines(finished));
  else if (matches) print(terminal, matchLines(finished, matches));
  else if (options.out === undefined) print(terminal, lines);
}

/** A trace joins the results, unless those are for a program to read. */
function observer(job: Job, terms: Terms, options: ResultOptions, terminal: Terminal): (firing: Firing) => void {
  const lineOf = tracer(job.spec.program, terms);
  return (firing) =>
    options.json || options.count || options.dot ? terminal.tell(lineOf(firing)) : print(terminal, [lineOf(firing)]);
}

export async function runAndReport(job: Job, options: ResultOptions, terminal: Terminal): Promise<ExitStatus> {
  const { program } = job.spec;
  const query = options.query === undefined ? undefined : checkQuery(program, { file: "--query", text: options.query });
  checkDestinations(job, options);

  const terms = new Terms();
  const trace = options.trace ? observer(job, terms, options, terminal) : undefined;
  const drawing = options.html !== undefined || options.dot ? await import("../api/page/recording.ts") : undefined;
  const recording = drawing?.record(job, terms, trace);
  const observe = recording?.observe ?? trace;
  const run = await begin(
    recording?.job ?? job,
    { ...runOptionsOf(options), observe, profile: options.profile },
    terms,
  );
  const finished = { program, outcome: await drive(run, terminal), sources: job.sources };

  await writeFiles(job, finished, options, terminal);
  if (recording && options.html !== undefined) {
    await (await import("./html.ts")).writeReport(options.html, recording, finished, options);
    terminal.tell(`Wrote ${options.html}`);
  }
  const report = await reportOn(job, finished, options);
  const { messages, erred, failures } = report;
  if (drawing && recording && options.dot) print(terminal, drawing.dotOf(recording, finished));
  else printResults(finished, report, query, options, terminal);
  const profile = options.profile ? profileTable(finished.outcome.rules) : [];
  for (const message of [...profile, ...messages, ...failures]) terminal.tell(message);
  if (finished.outcome.limit) return Exit.limit;
  if (erred) return Exit.badInput;
  return failures.length > 0 ? Exit.failed : Exit.done;
}
