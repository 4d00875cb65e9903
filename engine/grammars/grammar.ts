/** An object language's syntax: an Ohm grammar, and the checked `parse` clauses that turn its trees into facts. */
import type { Span } from "../diagnostics.ts";
import type { ParseTree } from "../syntax/tree.ts";

export interface Grammar {
  /** Each with its dot: `.lam`. */
  readonly extensions: readonly string[];
  /** The Ohm text: a whole file, or part of a spec. */
  readonly ohm: Span;
  /** As written, for printing. */
  readonly clauses: readonly ParseTree[];
  readonly at: Span;
}
