/** What a shipped language may add to its rules: a reader that is no Ohm grammar, and its own way to show results. */
import type { Diagnostic, Source } from "../engine/core/diagnostics.ts";
import type { Program } from "../engine/core/program.ts";
import type { Fact } from "../engine/evaluation/run.ts";
import type { Finished } from "../engine/report/finished.ts";
import type { Terms } from "../engine/terms/terms.ts";

export interface Presentation {
  /** For standard output, without line ends. Left out, the outputs are shown in the usual way. */
  readonly lines?: Iterable<string>;
  /** Such as a run-time error at its line. They replace the report of a stuck run, and an error makes it exit 2. */
  readonly messages?: readonly Diagnostic[];
  /** For the JSON: results that are no facts of the state, such as a value in the language's own notation. */
  readonly facts?: ReadonlyMap<string, readonly (readonly string[])[]>;
}

/** A switch that a front end adds to `run` and `analyze`. It is declared apart, so that help loads no front end. */
export interface Flag {
  /** One word, without its dashes. */
  readonly name: string;
  readonly help: string;
  /** Refuses a job that it does not suit, before the run. `language` is that of the job's front end, if it has one. */
  check?(program: Program, language: string | undefined): void;
}

/** A file that a flag has written beside the program, once the run is complete. */
export interface Companion {
  readonly flag: Flag;
  /** It is added to the program's path. */
  readonly suffix: string;
  text(finished: Finished, initial: readonly Fact[]): string;
}

/** A place that an analysis may reach, where the real language does something that the rules do not say. */
export type Unmodelled = Pick<Diagnostic, "message" | "at">;

export interface Frontend {
  /** Shipped files that labels may lie in, by the labels' `file`: `["prelude.scm", "ssos/scheme/prelude.scm"]`. */
  readonly library?: ReadonlyMap<string, string>;
  /** The initial facts of an object program. `library` has the sources of the files above, by the same keys. */
  read?(source: Source, program: Program, terms: Terms, library: ReadonlyMap<string, Source>): Iterable<Fact>;
  /** Asked about each saturated state. If there is any such place, the analysis is refused. */
  unmodelled?(finished: Finished): readonly Unmodelled[];
  /** Also asked about a run that reached a limit, when it gives messages only or what the program wrote so far. */
  present?(finished: Finished, flags: ReadonlySet<Flag>): Presentation;
  readonly companions?: readonly Companion[];
}
