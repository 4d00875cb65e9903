import { InputError } from "../../engine/core/diagnostics.ts";
import * as syntax from "../../engine/syntax/parse.ts";

/** Throws the syntax errors, as loading does. */
export const parseSpec: typeof syntax.parseSpec = (...args) => {
  const tree = syntax.parseSpec(...args);
  if (tree.errors.length > 0) throw new InputError(tree.errors);
  return tree;
};

/** The message of the `InputError` that the action must throw. */
export function refusal(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return "accepted";
}

/** As JSON, without these fields, so that trees and programs compare by what they say. */
export function without(fields: readonly string[], value: unknown): string {
  return JSON.stringify(value, (key, part) => {
    if (fields.includes(key)) return undefined;
    if (typeof part === "bigint") return String(part);
    if (part instanceof Map) return [...part].sort(([a], [b]) => (a < b ? -1 : 1));
    const isRecord = part?.constructor === Object;
    return isRecord ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
}
