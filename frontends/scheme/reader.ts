/** Text to S-expressions, in one pass and with a stack of its own. */

import { refuse, type Source, type Span } from "../../engine/core/diagnostics.ts";
import { tick } from "../../engine/support/budget.ts";
import { atomOf, unescapeString } from "./atoms.ts";
import type { Datum } from "./datum.ts";

interface OpenList {
  readonly kind: "list" | "vector";
  readonly at: Span;
  readonly closer: string;
  readonly items: Datum[];
  /** How many items there were when it opened. A list after a dot adds to the items of the one around it. */
  readonly before: number;
  /** How many items came before the dot. */
  dot?: number;
  /** How many items it must close with, once it has had a dot. */
  end?: number;
}

/** Something begun that waits for data: a bracket, a quotation mark, or `#;`. */
type Open = OpenList | { readonly kind: "prefix"; readonly at: Span; readonly keyword?: string };

const ABBREVIATIONS: ReadonlyMap<string, string> = new Map([
  ["'", "quote"],
  ["`", "quasiquote"],
  [",", "unquote"],
  [",@", "unquote-splicing"],
]);

const TOKEN = /\s+|;[^\n]*|#[|;(]|,@|[()[\]'`,"]|\|[^|]*\||#\\[^\p{L}\d]|[^\s()[\]'`,";][^\s()[\]`,";]*/uy;

export function readData(source: Source): Datum[] {
  const { text } = source;
  const data: Datum[] = [];
  const open: Open[] = [];
  let position = 0;
  const spanFrom = (start: number): Span => ({ source, start, end: position });

  /** Moves past the next match. */
  function advance(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match?.[0];
  }

  function readToken(): void {
    tick();
    const start = position;
    const token = advance(TOKEN) ?? refuse("this cannot be read", spanFrom(start));
    if (/^[\s;]/.test(token)) return;
    const at = spanFrom(start);
    if (token === "(" || token === "[" || token === "#(") openList(token, at);
    else if (token === "#;" || ABBREVIATIONS.has(token)) {
      open.push({ kind: "prefix", at, keyword: ABBREVIATIONS.get(token) });
    } else if (token === ")" || token === "]") close(token, at);
    else if (token === "#|") skipBlockComment(at);
    else if (token === '"') deliver(readString(at));
    else if (token === ".") markDot(at);
    else deliver(atomOf(token, at));
  }

  function skipBlockComment(opening: Span): void {
    for (let depth = 1; depth > 0; ) {
      const mark = advance(/#\||\|#/g) ?? refuse("this comment is never closed", opening);
      depth += mark === "#|" ? 1 : -1;
    }
  }

  function readString(opening: Span): Datum {
    for (let mark: string | undefined; mark !== '"'; ) {
      mark = advance(/\\.|"/gs) ?? refuse("this string is never closed", opening);
    }
    const at = spanFrom(opening.start);
    return { kind: "string", value: unescapeString(text.slice(at.start + 1, at.end - 1), at), at };
  }

  function openList(opener: string, at: Span): void {
    const kind = opener === "#(" ? "vector" : "list";
    const around = open.at(-1);
    const items = kind === "list" && around?.kind === "list" && around.dot === around.items.length ? around.items : [];
    open.push({ kind, at, closer: opener === "[" ? "]" : ")", items, before: items.length });
  }

  function markDot(at: Span): void {
    const list = open.at(-1);
    if (list?.kind !== "list" || list.items.length === list.before || list.end) refuse("a dot cannot stand here", at);
    list.dot = list.items.length;
    list.end = list.dot + 1;
  }

  function close(closer: string, closing: Span): void {
    const list = open.pop() ?? refuse(`this ${closer} closes nothing`, closing);
    if (list.kind === "prefix") refuse("a datum must follow this", list.at);
    if (list.closer !== closer) refuse(`expected ${list.closer} but found ${closer}`, closing);
    const { kind, items, dot, end = items.length } = list;
    if (items.length !== end) refuse("exactly one datum must follow a dot", closing);
    const around = open.at(-1);
    if (around?.kind === "list" && around.items === items) {
      Object.assign(around, { dot, end });
      return;
    }
    const at = spanFrom(list.at.start);
    const tail = dot === undefined ? undefined : items.pop();
    if (tail?.kind === "list") deliver({ ...tail, items: items.concat(tail.items), at });
    else deliver(tail ? { kind: "list", items, tail, at } : { kind, items, at });
  }

  function deliver(finished: Datum): void {
    let datum = finished;
    let waiting = open.at(-1);
    for (; waiting?.kind === "prefix"; waiting = open.at(-1)) {
      open.pop();
      if (waiting.keyword === undefined) return;
      const keyword: Datum = { kind: "symbol", name: waiting.keyword, at: waiting.at };
      datum = { kind: "list", items: [keyword, datum], at: spanFrom(waiting.at.start) };
    }
    (waiting?.items ?? data).push(datum);
  }

  while (position < text.length) readToken();
  const unfinished = open.find(({ kind }) => kind !== "prefix") ?? open.at(-1);
  if (unfinished?.kind === "prefix") refuse("a datum must follow this", unfinished.at);
  if (unfinished) refuse(`this bracket is never closed: a ${unfinished.closer} is missing`, unfinished.at);
  return data;
}
