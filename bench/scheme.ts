/** Tabulates the run, 0CFA and 1CFA of each Scheme program in a folder: `npx tsx bench/scheme.ts FOLDER`. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { prepare } from "../api/job.ts";
import { diskFiles, isFolder } from "../cli/disk.ts";
import { runToEnd } from "../cli/drive.ts";
import { type LimitOptions, runOptionsOf, wholeNumber } from "../cli/options.ts";
import type { Terminal } from "../cli/terminal.ts";
import { InputError } from "../engine/core/diagnostics.ts";
import type { Finished } from "../engine/report/finished.ts";
import { factCount } from "../engine/report/shown.ts";
import { withCommas } from "../engine/support/wording.ts";
import { writtenCalls } from "../frontends/scheme/results/calls.ts";

type Measured = Finished & { readonly seconds: string };

const terminal: Terminal = { write: console.log, tell: console.error, progress() {}, onInterrupt: () => () => {} };

/** The processor time covers loading the spec, reading the program and evaluating, but not starting Node. */
async function measure(program: string, spec: string | undefined, options: LimitOptions): Promise<Measured> {
  const started = process.cpuUsage();
  const job = await prepare({ spec, program, files: diskFiles(terminal), warn() {} });
  const finished = await runToEnd(job, runOptionsOf(spec ? { ...options, maxSteps: undefined } : options), terminal);
  const { user, system } = process.cpuUsage(started);
  return { ...finished, seconds: ((user + system) / 1e6).toFixed(2) };
}

function runCells({ outcome, seconds }: Measured): string[] {
  const ending = outcome.state.count("answer") > 0 ? "" : ` (${outcome.limit ? `${outcome.limit} limit` : "error"})`;
  return [withCommas(outcome.steps) + ending, seconds];
}

function analysisCells(measured: Measured): string[] {
  const { program, outcome, seconds } = measured;
  if (outcome.limit) return [seconds, `${outcome.limit} limit`, ""];
  const facts = factCount(outcome.state, program.predicates.keys());
  const calls = writtenCalls(measured);
  return [
    seconds,
    withCommas(facts),
    `${calls.filter(([, targets]) => targets.length === 1).length} of ${calls.length}`,
  ];
}

async function cellsOf(path: string, options: LimitOptions): Promise<string[]> {
  try {
    const lines = diskFiles(terminal).read(path)?.text.trimEnd().split("\n").length ?? 0;
    const cells = [withCommas(lines), ...runCells(await measure(path, undefined, options))];
    for (const spec of ["scheme/0cfa", "scheme/kcfa"]) cells.push(...analysisCells(await measure(path, spec, options)));
    return cells;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return ["", `refused: ${error.diagnostics[0].message}`];
  }
}

const ANALYSIS_HEADINGS = [0, 1].flatMap((k) => ["s", "facts", "one target"].map((what) => `k = ${k}: ${what}`));
const HEADINGS = ["Program", "Lines", "Run: steps", "Run: s", ...ANALYSIS_HEADINGS];

function printRow(cells: readonly string[]): void {
  console.log(`| ${HEADINGS.map((_, column) => cells[column]?.replaceAll("|", "\\|") ?? "").join(" | ")} |`);
}

async function tabulate(folder: string, options: LimitOptions, command: Command): Promise<void> {
  const paths = isFolder(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const names = paths.filter((name) => /\.sc[mh]$/.test(name)).sort();
  if (names.length === 0) command.error(`${folder}: not a folder with .scm or .sch files`, { exitCode: 2 });
  printRow(HEADINGS);
  printRow(HEADINGS.map((_, column) => (column === 0 ? "---" : "--:")));
  for (const name of names) printRow([name, ...(await cellsOf(join(folder, name), options))]);
}

await new Command("bench/scheme.ts")
  .argument("<FOLDER>", "searched for .scm and .sch files")
  .option("--timeout <S>", "for each run and each analysis", wholeNumber, 120)
  .option("--max-steps <N>", "for each run", wholeNumber, 30_000_000)
  .option("--max-memory <MB>", "for each run and each analysis", wholeNumber, 2048)
  .action(tabulate)
  .parseAsync();
