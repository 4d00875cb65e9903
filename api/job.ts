/** A job is a loaded spec with everything that it is to run on. */

import { type Diagnostic, type Files, InputError, refuse, type Source } from "../engine/core/diagnostics.ts";
import type { Program } from "../engine/core/program.ts";
import { withGaps } from "../engine/desugar/gaps.ts";
import { type Fact, READING_FACTS } from "../engine/evaluation/run.ts";
import type { Sources } from "../engine/report/finished.ts";
import { Budget, during } from "../engine/support/budget.ts";
import type { InputOptions } from "../engine/tables/inputs.ts";
import type { Terms } from "../engine/terms/terms.ts";
import type { Flag, Frontend } from "../frontends/frontend.ts";
import { resolveSpec } from "./catalogue.ts";
import { extensionOf, SHIPPED } from "./files.ts";
import { type FittedFrontend, frontendFor, grammarFor } from "./fitting.ts";
import { loadSpec } from "./load.ts";
import type { LoadOptions, Spec } from "./spec.ts";
import { TRANSLATORS } from "./translators.ts";

export interface JobRequest extends LoadOptions {
  /** A path or a shipped name. Left out, it is the interpreter for the program's extension. */
  readonly spec?: string;
  /** The path of an object program. */
  readonly program?: string;
  /** Made by `withShipped`. */
  readonly files: Files;
  readonly inputs?: InputOptions;
  readonly flags?: ReadonlySet<Flag>;
  /** Left out, there is no limit. */
  readonly budget?: Budget;
  /** Told of the spec's warnings at once, and of the inputs' as they are read. */
  readonly warn: (warning: Diagnostic) => void;
}

/** Makes initial facts in a store, for the job's program or for its base. */
export type FactReader = (program: Program, terms: Terms) => Iterable<Fact>;

export interface Job extends Pick<JobRequest, "files" | "params" | "domains" | "call" | "inputs" | "flags"> {
  readonly spec: Spec;
  readonly sources: Sources;
  readonly budget: Budget;
  readonly frontend?: FittedFrontend;
  /** The initial facts beyond the spec's own: those of the object program, then the inputs. */
  readonly facts: FactReader;
}

export const LOADING = "loading the spec";

/** How the command and the package's API both name the input files. */
export interface FactsOptions extends Omit<InputOptions, "folder"> {
  readonly facts?: string;
}

export function inputOptionsOf({ facts: folder, header, delimiter, verbatim }: FactsOptions): InputOptions | undefined {
  return folder === undefined ? undefined : { folder, header, delimiter, verbatim };
}

function open(path: string, files: Files): Source {
  return files.read(path) ?? refuse(`${path}: no such file`);
}

async function programReader(source: Source, spec: Spec, library: Sources, frontend?: Frontend): Promise<FactReader> {
  const { grammars } = spec.program;
  const name = source.file.toLowerCase();
  const grammar = grammarFor(spec.program, name);
  if (grammar) {
    const { readObjectProgram } = await import("../engine/grammars/read.ts");
    return (program, terms) => readObjectProgram(program, grammar, source, terms);
  }
  const read = frontend?.read;
  if (read && grammars.length === 0) return (program, terms) => read(source, program, terms, library);
  const readable = grammars.flatMap(({ extensions }) => extensions).join(" and ");
  const example = `grammar "FILE.ohm" for "${extensionOf(name)}"`;
  const advice = readable ? `It reads ${readable} files.` : `Name one in it: ${example}.`;
  return refuse(`${source.file}: ${spec.path} has no grammar for this file's extension`, undefined, advice);
}

async function inputReader({ program, path }: Spec, request: JobRequest, budget: Budget): Promise<FactReader[]> {
  const { inputs, files, warn } = request;
  if (!inputs) {
    const missing = program.inputs.find((name) => !program.facts.some(({ predicate }) => predicate === name));
    if (missing === undefined) return [];
    const advice = `Give --facts DIR, where DIR holds ${missing}.facts, ${missing}.csv or ${missing}.tsv.`;
    const { at } = program.predicates.get(missing) ?? {};
    return refuse(`${missing} is an input, and no facts were given for it`, at, advice);
  }
  if (program.inputs.length === 0) {
    const suggestion = "Name the predicates to read, as in: input edge.";
    warn({ severity: "warning", message: `${path} has no input, so ${inputs.folder} is not read`, suggestion });
  }
  const { openInputs } = await import("../engine/tables/inputs.ts");
  return [budget.spend(READING_FACTS, () => openInputs(program.inputs, inputs, files, warn))];
}

export async function prepare(request: JobRequest): Promise<Job> {
  const { files, params, domains, call, warn, program: path, budget = new Budget() } = request;
  const source = path === undefined ? undefined : budget.spend(`reading ${path}`, () => open(path, files));
  const spec = budget.spend(LOADING, () =>
    loadSpec(resolveSpec(request.spec, path, files), files, { params, domains, call }),
  );
  if (!call && TRANSLATORS.has(extensionOf(spec.path))) {
    const message = `${spec.path} has nothing to start from`;
    const suggestion = 'Name a function and its argument: --call "f (A, B)".';
    throw new InputError([{ severity: "error", message, suggestion }, ...spec.diagnostics]);
  }
  for (const diagnostic of spec.diagnostics) if (diagnostic.severity === "warning") warn(diagnostic);

  const frontend = source && (await frontendFor(source.file, spec.program, budget));
  const sources = new Map<string, Source>(call ? [[call.file, call]] : []);
  for (const [file, path] of frontend?.library ?? []) sources.set(file, open(SHIPPED + path, files));
  const readers = await inputReader(spec, request, budget);
  if (source) {
    const read = await programReader(source, spec, new Map(sources), frontend);
    readers.unshift((program, terms) => during(`reading ${source.file}`, () => read(program, terms)));
    sources.set("", source);
  } else if (readers.length === 0 && spec.program.facts.length === 0 && spec.program.grammars.length > 0) {
    const suggestion = `Give a ${spec.program.grammars[0].extensions[0]} program after it.`;
    warn({ severity: "warning", message: `${spec.path} has no initial state of its own`, suggestion });
  }
  function* concatenated(program: Program, terms: Terms): Iterable<Fact> {
    for (const read of readers) yield* read(program, terms);
  }
  const read = readers.length === 1 ? readers[0] : concatenated;
  const facts: FactReader = (program, terms) => withGaps(program, terms, read(program, terms));
  return { ...request, spec, sources, budget, frontend, facts };
}
