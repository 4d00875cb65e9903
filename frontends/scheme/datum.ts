/** S-expressions, as the reader gives them. */
import type { Span } from "../../engine/core/diagnostics.ts";

export interface Identifier {
  readonly kind: "symbol";
  readonly name: string;
  readonly at: Span;
}

/** `tail` is what follows a dot, and is never itself a list. */
export interface List {
  readonly kind: "list";
  readonly items: readonly Datum[];
  readonly tail?: Datum;
  readonly at: Span;
}

export type Datum =
  | Identifier
  | List
  | { readonly kind: "vector"; readonly items: readonly Datum[]; readonly at: Span }
  | { readonly kind: "number"; readonly value: bigint; readonly at: Span }
  | { readonly kind: "boolean"; readonly value: boolean; readonly at: Span }
  | { readonly kind: "character"; readonly code: number; readonly at: Span }
  | { readonly kind: "string"; readonly value: string; readonly at: Span };

/** The first name of a code is the one that is printed. */
export const CHARACTER_NAMES: ReadonlyMap<string, number> = new Map([
  ["nul", 0],
  ["null", 0],
  ["alarm", 7],
  ["backspace", 8],
  ["tab", 9],
  ["newline", 10],
  ["linefeed", 10],
  ["page", 12],
  ["return", 13],
  ["esc", 27],
  ["escape", 27],
  ["space", 32],
  ["delete", 127],
  ["rubout", 127],
]);

/** What follows a backslash in a string, and what it stands for. */
export const STRING_ESCAPES: ReadonlyMap<string, string> = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["a", "\x07"],
  ["b", "\b"],
  ["\\", "\\"],
  ['"', '"'],
]);

export const LAST_CODE_POINT = 0x10ffff;

/** Every datum within these, in no particular order. */
export function* subdata(data: readonly Datum[]): Iterable<Datum> {
  const waiting = [...data];
  for (let datum = waiting.pop(); datum; datum = waiting.pop()) {
    yield datum;
    if (datum.kind === "list" || datum.kind === "vector") for (const item of datum.items) waiting.push(item);
    if (datum.kind === "list" && datum.tail) waiting.push(datum.tail);
  }
}
