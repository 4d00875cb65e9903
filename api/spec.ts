import type { Diagnostic, Source } from "../engine/core/diagnostics.ts";
import type { Program } from "../engine/core/program.ts";
import type { Domains } from "../engine/lattices/domains/named.ts";

export interface LoadOptions {
  /** Overrides for `param`s: each value is the text of a term, as in `--set k=2`. */
  readonly params?: ReadonlyMap<string, string>;
  /** Your own domains, which `abstract int by` may then name. */
  readonly domains?: Domains;
  /** A call to start from, written in the language of the spec's first Skel file. */
  readonly call?: Source;
}

/** A file with all that it imports, checked and ready to run. */
export interface Spec {
  readonly path: string;
  /** For an approximation file, the derived program. */
  readonly program: Program;
  /** What an approximation file approximates. */
  readonly base?: Spec;
  /** Warnings, and notes on the premises that an approximation had to drop. Errors are thrown instead. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The spec at the bottom of a stack of approximations, whose runs they all speak of. */
export function semanticsOf(spec: Spec): Spec {
  return spec.base ? semanticsOf(spec.base) : spec;
}
