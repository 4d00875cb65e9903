import type { Domains } from "../approximations/domains/index.ts";
import type { Diagnostic, Source } from "../engine/diagnostics.ts";
import type { Program } from "../engine/program.ts";

/** Where specs and grammars come from. Paths are separated by `/`. */
export interface Files {
  /** Undefined if there is no such file. */
  read(path: string): Source | undefined;
  /** The path of the spec shipped under a name such as `lambda/interpreter`, if there is one. */
  shipped?(name: string): string | undefined;
  /** The same for all paths to one file, so that it is loaded once however it is reached. */
  identify?(path: string): string;
}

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
