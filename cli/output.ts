/** Printing that a limit may cut off. */

import { cutoffText, LimitReached } from "../engine/support/limits.ts";
import type { JobOptions } from "./options.ts";
import { budgetOn, Exit, type ExitStatus, type Terminal } from "./terminal.ts";

const BATCH_LENGTH = 1 << 16;
/** Half of a JSON text is of no use, so more of it is held back. */
const BATCHES_HELD = { text: 1, json: 128 };

export interface Printout {
  readonly format: keyof typeof BATCHES_HELD;
  /** Pieces of JSON, or lines of text without their ends. */
  readonly pieces: () => Iterable<string>;
}

/**
 * Holds the start back, so that a limit which comes early is thrown with nothing printed, and the caller can print
 * something else. One that comes later is told, and then this gives false.
 */
export function printWhole(terminal: Terminal, { format, pieces }: Printout): boolean {
  const budget = budgetOn(terminal);
  const end = format === "text" ? "\n" : "";
  const held: string[] = [];
  let hasStarted = false;
  function release(): void {
    hasStarted = true;
    for (const text of held.splice(0)) terminal.write(text);
  }
  try {
    budget.spend("printing the results", () => {
      let batch: string[] = [];
      let length = 0;
      for (const piece of pieces()) {
        batch.push(piece);
        length += piece.length + 1;
        if (length < BATCH_LENGTH) continue;
        held.push(batch.join(end) + end);
        [batch, length] = [[], 0];
        budget.check();
        if (hasStarted || held.length > BATCHES_HELD[format]) release();
        if (terminal.isUnread?.()) return;
      }
      if (batch.length > 0) held.push(batch.join(end) + end);
      release();
    });
    return true;
  } catch (error) {
    if (!hasStarted || !(error instanceof LimitReached)) throw error;
    if (format === "text") terminal.write("% Cut off at a limit: the rest was not printed.\n");
    terminal.tell(`${cutoffText(error)} What was printed is incomplete.`);
    return false;
  }
}

/** What a command found, for programs and for people. */
interface Answer {
  json(): string;
  lines(): Iterable<string>;
}

/** Prints the form that was asked for. Its status is that of a limit if it was cut off. */
export function printAnswer(terminal: Terminal, { json }: JobOptions, answer: Answer): ExitStatus {
  const pieces = (): Iterable<string> => (json ? [`${answer.json()}\n`] : answer.lines());
  return printWhole(terminal, { format: json ? "json" : "text", pieces }) ? Exit.done : Exit.limit;
}
