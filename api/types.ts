/** What the package's API takes and gives. */
import type { DomainFamily } from "../engine/lattices/domain.ts";

export interface SpecOptions {
  /** Your own files: their texts by path, or a function that reads one. The shipped specs are always there. */
  readonly files?: Readonly<Record<string, string>> | ((path: string) => string | undefined);
  /** Overrides for `param`s. A string is the text of a term. */
  readonly params?: Readonly<Record<string, number | bigint | string>>;
  /** Your own domains, by the names that `abstract int by` gives them. */
  readonly domains?: Readonly<Record<string, DomainFamily>>;
}

export interface RunRequest extends SpecOptions {
  /** A path in `files`, or a shipped name. Left out, it is the interpreter for the program's extension. */
  readonly spec?: string;
  /** The path in `files` of a program in the spec's language. */
  readonly program?: string;
  /** The folder in `files` that holds NAME.facts, NAME.csv or NAME.tsv for each input. */
  readonly facts?: string;
  /** Whether .csv and .tsv files start with column names. Left out, the columns' sorts decide. */
  readonly header?: boolean;
  /** What separates the cells of a .csv file. Left out, the file decides. */
  readonly delimiter?: string;
  /** Whether quotes and spaces are part of the cells, as Soufflé writes them. Left out, the file decides. */
  readonly verbatim?: boolean;
  /** The call to start from, when the spec is or imports a Skel file. */
  readonly call?: string;
  readonly seed?: number;
  readonly maxSteps?: number;
  /** In seconds. */
  readonly timeout?: number;
  /** In megabytes; 1024 unless given. */
  readonly maxMemory?: number;
  /** An `AbortSignal`. Aborting ends the run as a limit does. */
  readonly signal?: { readonly aborted: boolean };
}

export interface Result {
  readonly status: "quiescent" | "saturated" | "limit";
  /** Which limit cut the run off. `facts` then has a bounded part of the state. */
  readonly limit?: "steps" | "time" | "memory" | "interrupt" | "size";
  readonly steps: number;
  /** The sorted rows of each output, as the command's `--json` has them. */
  readonly facts: Record<string, (number | string)[][]>;
  /** A message for each `expect` that failed. */
  readonly failures: readonly string[];
  /** Warnings, and the report on a limit, a stuck run or a run-time error. */
  readonly messages: readonly string[];
  /** The results as the command shows them to people. */
  text(): string;
}

export interface Problem {
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** From 1, in characters. */
  readonly column?: number;
  /** All of it as the command prints it, with the source line and a suggestion. */
  readonly text: string;
}
