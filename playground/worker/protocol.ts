/** What a page may ask of the engine. Each call carries its whole project, so a worker can always be thrown away. */

import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import type { Bounds } from "../../engine/explain/derivation.ts";
import type { Outline } from "../../engine/explain/outline.ts";
import type { Page } from "../../pages/page.ts";
import type { Project } from "../../pages/project.ts";

export interface Remark extends Pick<Diagnostic, "severity" | "message"> {
  /** As the command prints it. */
  readonly text: string;
  readonly at?: { readonly file: string; readonly start: number; readonly end: number };
}

export interface Param {
  readonly name: string;
  readonly value: string;
}

/** What the checker makes of a project, before any param is set. */
export interface Survey {
  readonly files: readonly string[];
  readonly problems: readonly Remark[];
  readonly params: readonly Param[];
}

/** A row of a table, by its cells' texts. */
export interface AskedRow {
  readonly predicate: string;
  readonly cells: readonly string[];
}

export interface Enabled {
  readonly rule: string;
  readonly consumes: readonly string[];
  readonly reads: readonly string[];
  readonly makes: readonly string[];
}

/** A list that may have been cut short. */
export interface Abridged<Item> {
  readonly items: readonly Item[];
  readonly more: boolean;
}

export interface Moment {
  /** The rules that fired so far. */
  readonly path: readonly string[];
  /** The newest facts first. */
  readonly linear: Abridged<string>;
  readonly persistent: Abridged<string>;
  readonly equalities: Abridged<string>;
  readonly offers: Abridged<Enabled>;
  /** What the latest firing made. */
  readonly made: readonly string[];
}

export interface Calls {
  survey(projects: readonly Project[]): Promise<Survey[]>;
  run(project: Project): Promise<Page>;
  explain(project: Project, question: AskedRow, bounds: Bounds): Promise<Outline>;
  /** Each choice is an index into the offers of its moment. Those past a quiescent state are left out. */
  step(project: Project, choices: readonly number[]): Promise<Moment>;
}

export type Request = { readonly call: keyof Calls; readonly args: readonly unknown[] } | "stop";

export type Reply =
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "answer"; readonly value: unknown }
  | { readonly kind: "refusal"; readonly text: string };
