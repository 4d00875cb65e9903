/** The package's API, for Node and browsers. What is exported here keeps working; nothing else is promised. */
import { type Diagnostic, formatDiagnostic, InputError, positionAt } from "../engine/diagnostics.ts";
import type { Outcome, Run } from "../engine/evaluation.ts";
import { jsonFacts } from "../engine/inspect/json.ts";
import { sourceOfText } from "../engine/syntax/decode.ts";
import { printProgram } from "../engine/syntax/print.ts";
import { resolveSpec } from "./catalogue.ts";
import { begin } from "./evaluate.ts";
import { withShipped } from "./files.ts";
import { prepare } from "./job.ts";
import { loadSpec } from "./load.ts";
import { reportOn } from "./report.ts";
import type { Files, LoadOptions, Spec } from "./spec.ts";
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
  return loadSpec(resolveSpec(spec, undefined, files), files, loadOptionsOf(options));
}

function problemOf(diagnostic: Diagnostic): Problem {
  const { severity, message, at } = diagnostic;
  const place = at && { file: at.source.file, ...positionAt(at.source, at.start) };
  return { severity, message, ...place, text: formatDiagnostic(diagnostic) };
}

/** Lets other tasks in between slices, so that a page stays alive and the signal is heard. */
async function work(running: Run, signal: RunRequest["signal"]): Promise<Outcome> {
  while (!signal?.aborted) {
    const outcome = running.advance(SLICE_MILLISECONDS);
    if (outcome) return outcome;
    await new Promise((resolve) => setTimeout(resolve));
  }
  return running.interrupt();
}

/** Runs a spec to quiescence, or saturates an analysis. Rejects with an InputError when some input is bad. */
export async function run(request: RunRequest): Promise<Result> {
  const { spec, program, facts: folder, header, delimiter, seed, maxSteps, timeout, maxMemory } = request;
  const warnings: string[] = [];
  const job = await prepare({
    spec,
    program,
    call: request.call === undefined ? undefined : sourceOfText("call", request.call),
    files: filesOf(request),
    ...loadOptionsOf(request),
    inputs: folder === undefined ? undefined : { folder, header, delimiter },
    warn: (warning) => warnings.push(formatDiagnostic(warning)),
  });
  const limits = { maxSteps, timeoutSeconds: timeout, maxMemoryMegabytes: maxMemory ?? DEFAULT_MAX_MEMORY };
  const outcome = await work(await begin(job, { seed, ...limits }), request.signal);
  const finished = { program: job.spec.program, outcome, sources: job.sources };
  const { lines, extra, messages, failures } = await reportOn(job, finished);
  let text: string | undefined;
  return {
    status: outcome.status,
    limit: outcome.limit,
    steps: outcome.steps,
    facts: jsonFacts(finished, extra),
    failures,
    messages: [...warnings, ...messages],
    text: () => (text ??= Array.from(lines, (line) => `${line}\n`).join("")),
  };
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
