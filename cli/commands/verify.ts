import type { Command } from "commander";
import type { Job } from "../../api/job.ts";
import { discrepancies, openSavedState } from "../../api/saved.ts";
import { type Spec, semanticsOf } from "../../api/spec.ts";
import { weakenProofs } from "../../approximations/soundness/weaken.ts";
import { verdictJson, verdictLines } from "../../approximations/verify/report.ts";
import { holds, verify } from "../../approximations/verify/verify.ts";
import { type Diagnostic, refuse } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { settingOf } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { snapshotOf } from "../../engine/reference/snapshot.ts";
import { failedExpectations } from "../../engine/report/ending/expectations.ts";
import { limitReport } from "../../engine/report/ending/limit.ts";
import { pulse } from "../../engine/support/budget.ts";
import { cutoffText, LimitReached } from "../../engine/support/limits.ts";
import { withCommas } from "../../engine/support/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { runToEnd } from "../drive.ts";
import { openJob, openSpec, paramsOf, requireSpec } from "../job.ts";
import {
  examples,
  type JobOptions,
  jobOptions,
  limitOptions,
  optionOf,
  runOptionsOf,
  wholeNumber,
} from "../options.ts";
import { printAnswer } from "../output.ts";
import { Exit, type ExitStatus, printJson, type Terminal, tellAll } from "../terminal.ts";

interface Options extends JobOptions {
  readonly runs: number;
  readonly state?: string;
  readonly approximates?: string;
}

const DEFAULT_RUNS = 3;
const DEFAULT_STEPS = 50_000;

export function declare(command: Command): void {
  command
    .argument("<ANALYSIS>", "a path, or a shipped name such as 0cfa")
    .argument("[PROGRAM]", "the program to analyse")
    .option("--runs <N>", "run the base N times, each under its own seed", wholeNumber, DEFAULT_RUNS)
    .option("--state <FILE>", "check a state that --save wrote, instead of computing one")
    .option("--approximates <BASE>", "the spec that an analysis written by hand approximates")
    .option("--json", "print the verdict as JSON");
  limitOptions(jobOptions(command));
  optionOf(command, "--seed").description = "the seed of the first concrete run (default: 1)";
  optionOf(command, "--max-steps").description =
    `cut each concrete run off after N firings (default: ${withCommas(DEFAULT_STEPS)})`;
  examples(command, [
    "lla verify 0cfa program.lam",
    "lla verify kcfa program.lam --set k=2 --runs 10",
    "lla verify 0cfa program.lam --state saved.lla",
    "lla verify by-hand.lla --approximates mine.lla",
  ]);
}

/** An approximation may approximate another. The concrete runs are of the spec at the bottom. */
function baseOf({ spec }: Job, options: Options, terminal: Terminal): Spec | undefined {
  const { approximates: named, set } = options;
  const nearest = named === undefined ? spec.base : openSpec(named, { set: paramsOf(named, set, terminal) }, terminal);
  const base = nearest && semanticsOf(nearest);
  if (base?.program.abstraction) refuse(`${base.path} has abstract integers, so it has no concrete runs`);
  const clash = base && discrepancies(base.program, spec.program).find(({ rival }) => rival);
  if (clash) refuse(`${spec.path} cannot approximate this spec: it declares ${clash.rival}`, clash.declared.at);
  return base;
}

interface Result {
  readonly result: Additions;
  /** Of the analysis's own `expect`s, which only a state computed here is held to. */
  readonly failures: readonly Diagnostic[];
}

function savedResult({ spec, files }: Job, path: string, terms: Terms, terminal: Terminal): Result {
  const saved = openSavedState(path, files, terms);
  for (const { declared, rival } of discrepancies(saved.program, spec.program)) {
    const difference = rival ? `declares ${rival}` : `has no ${declared.name}`;
    refuse(`this state was saved from another spec: ${spec.path} ${difference}`, declared.at);
  }
  const [theirs, ours] = [saved.program.abstraction, spec.program.abstraction];
  if (theirs?.domain !== ours?.domain) {
    const [had, has] = [theirs, ours].map((abstraction) => abstraction?.domain ?? "exact integers");
    refuse(`${path} was saved with ${had}, and ${spec.path} uses ${has}`, theirs?.at);
  }
  if (saved.unfinished) terminal.tell(`${path} is unfinished: its run reached a limit.`);
  return { result: saved.contents, failures: [] };
}

/** Throws LimitReached if the analysis does not saturate. `program` has the `expect`s that it is held to. */
async function computedResult(job: Job, program: Program, terms: Terms, terminal: Terminal): Promise<Result> {
  const { outcome, sources } = await runToEnd(job, {}, terminal, terms);
  const finished = { program, outcome, sources };
  return job.budget.spend("checking the expects", () => {
    for (const line of limitReport(finished)) terminal.tell(line);
    if (outcome.limit) throw outcome.cutoff ?? new LimitReached(outcome.limit);
    // An expect may build terms, so the snapshot comes first.
    return { result: snapshotOf(program, outcome.state), failures: failedExpectations(finished) };
  });
}

function showingProgress(terminal: Terminal): () => void {
  const started = performance.now();
  let shown = 0;
  return () => {
    const seconds = Math.floor((performance.now() - started) / 1000);
    if (seconds > shown) terminal.progress(`verifying, ${seconds} s`);
    shown = seconds;
    pulse();
  };
}

function* seedsOf({ seed = 1, runs }: Options): Iterable<number> {
  for (let run = 0; run < runs; run++) yield seed + run;
}

export async function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  requireSpec(operands[0]);
  const job = await openJob(operands, options, terminal);
  const { program, path } = job.spec;
  if (hasLinearPredicates(program)) {
    const advice = "Verify an approximation of it, or check all its schedules with: lla explore";
    refuse(`${path} has linear predicates, so it has no saturated result to verify`, undefined, advice);
  }
  const base = baseOf(job, options, terminal);
  const terms = new Terms();
  const { budget } = job;
  const { maxMemoryMegabytes, maxSteps = DEFAULT_STEPS } = runOptionsOf(options);
  const { state, approximates, json } = options;
  try {
    // An analysis written by hand was loaded with no base, so its proofs have not been held to one.
    const proving = base && approximates !== undefined ? weakenProofs(program, base.program).program : program;
    const { result, failures } =
      state === undefined
        ? await computedResult(job, proving, terms, terminal)
        : budget.spend(`reading ${state}`, () => savedResult(job, state, terms, terminal));
    const verdict = budget.spend("verifying", () =>
      verify({
        setting: settingOf(program, terms, showingProgress(terminal)),
        result,
        factsFor: (reader) => job.facts(reader, terms),
        base: base?.program,
        seeds: seedsOf(options),
        limits: { maxSteps, maxMemoryMegabytes },
      }),
    );
    terminal.progress("");
    const subject = { program, terms, result, sources: job.sources, hasBase: base !== undefined };
    const answer = { json: () => verdictJson(subject, verdict), lines: () => verdictLines(subject, verdict) };
    const printed = printAnswer(terminal, options, answer);
    tellAll(terminal, failures);
    return holds(verdict) && failures.length === 0 ? printed : Exit.failed;
  } catch (error) {
    terminal.progress("");
    if (!(error instanceof LimitReached)) throw error;
    if (json) printJson(terminal, { status: "limit", limit: error.limit });
    terminal.tell(`${cutoffText(error)} Nothing was verified.`);
    return Exit.limit;
  }
}
