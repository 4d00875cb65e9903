import { type Diagnostic, formatPlace, InputError } from "../../engine/core/diagnostics.ts";

/** `place: message`, then the suggestion on the same line. */
export function brief({ at, message, suggestion }: Diagnostic): string {
  return `${at ? `${formatPlace(at)}: ` : ""}${message}${suggestion ? ` | ${suggestion}` : ""}`;
}

export function errorsOf(load: () => unknown): string[] {
  try {
    load();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics.map(brief);
    throw error;
  }
}
