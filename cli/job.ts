/** From a command's operands and options to a job. */

import { analysesOf, languageOf, resolveSpec } from "../api/catalogue.ts";
import { extensionOf, shippedSpec } from "../api/files.ts";
import { FLAGS } from "../api/frontends.ts";
import { inputOptionsOf, type Job, LOADING, prepare } from "../api/job.ts";
import { loadSpec } from "../api/load.ts";
import type { Spec } from "../api/spec.ts";
import { TRANSLATORS } from "../api/translators.ts";
import { refuse } from "../engine/core/diagnostics.ts";
import { diskFiles, isFolder, refuseFolder } from "./disk.ts";
import type { JobOptions, ParamOptions, Params } from "./options.ts";
import { budgetOn, type Terminal, tellAll } from "./terminal.ts";

/** A shipped name has no extension. */
export function namesSpec(operand: string): boolean {
  const extension = extensionOf(operand).toLowerCase();
  return extension === "" || extension === ".lla" || TRANSLATORS.has(extension);
}

/** A folder may share its name with a shipped language, and then the language is meant. */
function looksLikePath(operand: string): boolean {
  return /[./\\]/.test(operand) && shippedSpec(operand) === undefined;
}

function areSwapped(spec: string, program: string): boolean {
  return !namesSpec(spec) && (languageOf(spec) ? namesSpec(program) : program.endsWith(".lla"));
}

/** `operands` are `[SPEC] [PROGRAM]`. Warnings are told. */
export function openJob(operands: readonly string[], options: JobOptions, terminal: Terminal): Promise<Job> {
  const programAlone = operands.length === 1 && !namesSpec(operands[0]);
  const [spec, program] = programAlone ? [undefined, operands[0]] : operands;
  if (program !== undefined && spec !== undefined && areSwapped(spec, program)) {
    refuse("the spec or analysis comes before the program", undefined, `Write: ${program} ${spec}`);
  }
  refuseFolder(program);
  if (spec !== undefined && looksLikePath(spec)) refuseFolder(spec);
  if (options.facts !== undefined && !isFolder(options.facts)) {
    refuse(`${options.facts}: no such folder`, undefined, "--facts takes the folder that holds a file for each input.");
  }
  return prepare({
    spec,
    program,
    call: options.call === undefined ? undefined : { file: "--call", text: options.call },
    params: options.set,
    flags: new Set(FLAGS.filter(({ name }) => name in options)),
    files: diskFiles(terminal),
    budget: terminal.budget,
    inputs: inputOptionsOf(options),
    warn: (warning) => tellAll(terminal, [warning]),
  });
}

/** Refuses a program where an analysis is wanted, and says which analyses it has. */
export function requireSpec(operand: string): void {
  const language = namesSpec(operand) ? undefined : languageOf(operand);
  if (!language) return;
  const advice = `The analyses of ${language.name} are: ${analysesOf(language)}.`;
  refuse(`${operand} is a program, and a spec or an analysis must come first`, undefined, advice);
}

/** Loads a spec by its path or shipped name. Its warnings are the caller's to tell. */
export function openSpec(name: string, options: ParamOptions, terminal: Terminal): Spec {
  requireSpec(name);
  const files = diskFiles(terminal);
  return budgetOn(terminal).spend(LOADING, () =>
    loadSpec(resolveSpec(name, undefined, files), files, { params: options.set }),
  );
}

/** Where --set serves two specs, each takes the params that it declares. */
export function paramsOf(spec: string, set: Params | undefined, terminal: Terminal): Params {
  if (!set) return new Map();
  const { definitions } = openSpec(spec, {}, terminal).program;
  return new Map([...set].filter(([name]) => definitions.get(name)?.param));
}
