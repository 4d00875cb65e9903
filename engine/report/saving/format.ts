/** The lines by which a saved state is known. */
import type { Source } from "../../core/diagnostics.ts";

export const FIRST_LINE = "format 1.";
export const CUT_OFF_LINE = "% This state is unfinished: its run reached a limit.";
export const LAST_LINE = "% End of the saved state.";

export function isSavedState({ text }: Source): boolean {
  return /^(?:\s|%.*\n)*format\s+\d/.test(text.slice(0, 10_000));
}
