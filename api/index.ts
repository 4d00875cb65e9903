/** The package's API, for Node and browsers. What is exported here keeps working; nothing else is promised. */

import {
  type Diagnostic,
  type Files,
  formatDiagnostic,
  InputError,
  positionAt,
  refuse,
} from "../engine/core/diagnostics.ts";
import type { Finished } from "../engine/report/finished.ts";
import { jsonFacts } from "../engine/report/json.ts";
import { asLimit, cutoffText, LimitReached } from "../engine/support/limits.ts";
import { once } from "../engine/support/memo.ts";
import { sourceOfText } from "../engine/syntax/decode.ts";
import { printProgram } from "../engine/syntax/print.ts";
import { resolveSpec } from "./catalogue.ts";
import { begin, showing, work } from "./evaluate.ts";
import { withShipped } from "./files.ts";
import { guestBudget } from "./guest.ts";
import { inputOptionsOf, LOADING, prepare } from "./job.ts";
import { loadSpec } from "./load.ts";
import { type RunReport, reportOn } from "./report.ts";
import type { LoadOptions, Spec } from "./spec.ts";
import type { Problem, Result, RunRequest, SpecOptions } from "./types.ts";

export type { Domain, DomainFamily } from "../engine/lattices/domain.ts";
export { type Language, languages } from "./catalogue.ts";
export type { Problem, Result, RunRequest, SpecOptions };
export { InputError };

const SLICE_MILLISECONDS = 50;
const DEFAULT_MAX_MEMORY = 1024;

function filesOf({ files = {} }: SpecOptions): Files {
  const texts = new Map(Object.entries(typeof files === "function" ? {} : files));
  return withShipped({
    read(path) {
      const text =
        typeof files === "function" ? files(path) : (texts.get(path) ?? texts.get(path.replace(/^\.\//, "")));
      return text === undefined ? undefined : sourceOfText(path, text);
    },
  });
}

function loadOptionsOf({ params = {}, domains = {} }: SpecOptions): LoadOptions {
  const textOf = (value: unknown): string => String(value).replace(/^(-?Inf)inity$/, "$1");
  return {
    params: new Map(Object.entries(params).map(([name, value]) => [name, textOf(value)])),
    domains: new Map(Object.entries(domains)),
  };
}

function load(spec: string, options: SpecOptions): Spec {
  const files = filesOf(options);
  const { budget } = guestBudget({ maxMemoryMegabytes: DEFAULT_MAX_MEMORY });
  try {
    return budget.spend(LOADING, () => loadSpec(resolveSpec(spec, undefined, files), files, loadOptionsOf(options)));
  } catch (error) {
    if (error instanceof LimitReached) refuse(cutoffText(error));
    throw error;
  }
}

function problemOf(diagnostic: Diagnostic): Problem {
  const { severity, message, at } = diagnostic;
  const place = at && { file: at.source.file, ...positionAt(at.source, at.start) };
  return { severity, message, ...place, text: formatDiagnostic(diagnostic) };
}

function resultOf(finished: Finished, report: RunReport, warnings: readonly string[]): Result {
  const { status, limit, steps } = finished.outcome;
  return {
    status,
    limit,
    steps,
    facts: jsonFacts(finished, report.extra),
    failures: report.failures,
    messages: [...warnings, ...report.messages],
    text: once(() => Array.from(report.lines, (line) => `${line}\n`).join("")),
  };
}

/** Runs a spec to quiescence, or saturates an analysis. Rejects with an InputError when some input is bad. */
export async function run(request: RunRequest): Promise<Result> {
  const { spec, program, seed, maxSteps, timeout, maxMemory } = request;
  const limits = { maxSteps, timeoutSeconds: timeout, maxMemoryMegabytes: maxMemory ?? DEFAULT_MAX_MEMORY };
  const { budget, pause } = guestBudget(limits, request.signal);
  const warnings: string[] = [];
  try {
    const job = await prepare({
      spec,
      program,
      call: request.call === undefined ? undefined : sourceOfText("call", request.call),
      files: filesOf(request),
      ...loadOptionsOf(request),
      inputs: inputOptionsOf(request),
      budget,
      warn: (warning) => warnings.push(formatDiagnostic(warning)),
    });
    const ended = await work(job, begin(job, { seed, ...limits }), SLICE_MILLISECONDS, pause);
    return await showing(ended, budget, async (finished) => {
      const report = await reportOn(job, finished);
      return budget.spend("listing the results", () => resultOf(finished, report, warnings));
    });
  } catch (error) {
    const reached = asLimit(error);
    if (!reached) throw error;
    const messages = [...warnings, cutoffText(reached)];
    return { status: "limit", limit: reached.limit, steps: 0, facts: {}, failures: [], messages, text: () => "" };
  }
}

/** The errors of a spec, or its warnings and notes if it has none. */
export async function check(spec: string, options: SpecOptions = {}): Promise<Problem[]> {
  try {
    return load(spec, options).diagnostics.map(problemOf);
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics.map(problemOf);
    throw error;
  }
}

/** The text of the program that an approximation derives. Rejects with an InputError when it has errors. */
export async function derive(analysis: string, options: SpecOptions = {}): Promise<string> {
  return printProgram(load(analysis, options).program);
}
