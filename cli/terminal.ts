import { type Diagnostic, formatDiagnostic } from "../engine/core/diagnostics.ts";
import { Budget } from "../engine/support/budget.ts";

/**
 * All that a command does to the outside, apart from files, so that tests can run commands in their own process.
 * It is a plain object, so that a variant can be made by spreading it.
 */
export interface Terminal {
  /** To standard output, as it is. */
  write(text: string): void;
  /** A message, to standard error. The line end is added. */
  tell(message: string): void;
  /** Replaces the line of progress, where a person is watching. Empty text removes it. */
  progress(text: string): void;
  /** Calls back on Ctrl-C, in place of ending the process, until the function that it returns is called. */
  onInterrupt(listener: () => void): () => void;
  /** Whether nobody reads standard output any more, so that printing may as well stop. */
  isUnread?(): boolean;
  /** The command's time and memory, once its options are known. */
  readonly budget?: Budget;
}

export function budgetOn({ budget }: Terminal): Budget {
  return budget ?? new Budget();
}

export const Exit = { done: 0, failed: 1, badInput: 2, limit: 3, fault: 70 } as const;
export type ExitStatus = (typeof Exit)[keyof typeof Exit];

/** Prints lines to standard output as they come. */
export function print(terminal: Terminal, lines: Iterable<string>): void {
  for (const line of lines) {
    terminal.write(`${line}\n`);
    if (terminal.isUnread?.()) return;
  }
}

export function printJson(terminal: Terminal, value: object): void {
  terminal.write(`${JSON.stringify(value)}\n`);
}

const MOST_DIAGNOSTICS = 100;

export function tellAll(terminal: Terminal, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS)) terminal.tell(formatDiagnostic(diagnostic));
  if (diagnostics.length > MOST_DIAGNOSTICS) terminal.tell(`… and ${diagnostics.length - MOST_DIAGNOSTICS} more`);
}
