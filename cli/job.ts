/** From a command's operands and options to a job. */

import { analysesOf, languageOf, resolveSpec } from "../api/catalogue.ts";
import { extensionOf, shippedSpec } from "../api/files.ts";
import { FLAGS } from "../api/frontends.ts";
import { type Job, LOADING, prepare } from "../api/job.ts";
import { loadSpec } from "../api/load.ts";
import type { Spec } from "../api/spec.ts";
import { TRANSLATORS } from "../api/translators.ts";
import { refuse } from "../engine/core/diagnostics.ts";
import { diskFiles, isFolder } from "./disk.ts";
import type { JobOptions, ParamOptions } from "./options.ts";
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

function refuseFolder(path: string | undefined): void {
  if (path !== undefined && isFolder(path)) refuse(`${path}: this is a folder, not a file`);
}

/** `operands` are `[SPEC] [PROGRAM]`. Warnings are told. */
export function openJob(operands: readonly string[], options: JobOptions, terminal: Terminal): Promise<Job> {
  const programAlone = operands.length === 1 && !namesSpec(operands[0]);
  const [spec, program] = programAlone ? [undefined, operands[0]] : operands;
  if (
    spec !== undefined &&
    program !== undefined &&
    !namesSpec(spec) &&
    (languageOf(spec) ? namesSpec(program) : program.endsWith(".lla"))
  ) {
    refuse("the spec or analysis comes before the program", undefined, `Write: ${program} ${spec}`);
  }
  refuseFolder(program);
  if (spec !== undefined && looksLikePath(spec)) refuseFolder(spec);
  const { facts: folder, header, delimiter, verbatim } = options;
  if (folder !== undefined && !isFolder(folder)) {
    refuse(`${folder}: no such folder`, undefined, "--facts takes the folder that holds a file for each input.");
  }
  return prepare({
    spec,
    program,
    call: options.call === undefined ? undefined : { file: "--call", text: options.call },
    params: options.set,
    flags: new Set(FLAGS.filter(({ name }) => name in options)),
    files: diskFiles(terminal),
    budget: terminal.budget,
    inputs: folder === undefined ? undefined : { folder, header, delimiter, verbatim },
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
