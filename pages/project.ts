/** A job as plain data, which a page can hold and hand to its worker. */

import { withShipped } from "../api/files.ts";
import { type Job, prepare } from "../api/job.ts";
import type { Files, Source } from "../engine/core/diagnostics.ts";
import { Budget } from "../engine/support/budget.ts";
import type { Limits } from "../engine/support/limits.ts";
import { sourceOfText, textAsSaved } from "../engine/syntax/decode.ts";
import type { InputOptions } from "../engine/tables/inputs.ts";

export type NamedTexts = readonly (readonly [name: string, text: string])[];

export interface Project {
  readonly spec: string;
  readonly program?: string;
  /** By path. One of these takes the place of a shipped file. */
  readonly files: NamedTexts;
  readonly params: NamedTexts;
  readonly call?: Source;
  readonly inputs?: InputOptions;
  readonly options: Limits & { readonly seed?: number };
}

export function filesOf(project: Project): Files {
  const own = new Map(project.files.map(([path, text]) => [path, sourceOfText(path, text)]));
  const shipped = withShipped();
  return { ...shipped, read: (path) => own.get(path) ?? shipped.read(path) };
}

/** The same files, which note in `opened` the text of each one that is read. */
export function watched(files: Files, opened: Map<string, string>): Files {
  return {
    ...files,
    read(path) {
      const source = files.read(path);
      if (source) opened.set(path, textAsSaved(source));
      return source;
    },
  };
}

export function jobOf(project: Project, files = filesOf(project), budget = new Budget(project.options)): Promise<Job> {
  const { spec, program, params, call, inputs } = project;
  return prepare({ spec, program, params: new Map(params), call, inputs, files, budget, warn: () => {} });
}
