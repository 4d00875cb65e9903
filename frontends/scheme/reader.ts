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

class DatumReader {
  private readonly data: Datum[] = [];
  private readonly open: Open[] = [];
  private position = 0;

  constructor(private readonly source: Source) {}

  readAll(): Datum[] {
    while (this.position < this.source.text.length) this.readToken();
    const unfinished = this.open.find(({ kind }) => kind !== "prefix") ?? this.open.at(-1);
    if (unfinished?.kind === "prefix") refuse("a datum must follow this", unfinished.at);
    if (unfinished) refuse(`this bracket is never closed: a ${unfinished.closer} is missing`, unfinished.at);
    return this.data;
  }

  private spanFrom(start: number): Span {
    return { source: this.source, start, end: this.position };
  }

  /** Moves past the next match. */
  private advance(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source.text);
    if (match) this.position = pattern.lastIndex;
    return match?.[0];
  }

  private readToken(): void {
    tick();
    const start = this.position;
    const token = this.advance(TOKEN) ?? refuse("this cannot be read", this.spanFrom(start));
    if (/^[\s;]/.test(token)) return;
    const at = this.spanFrom(start);
    if (token === "(" || token === "[" || token === "#(") this.openList(token, at);
    else if (token === "#;" || ABBREVIATIONS.has(token)) {
      this.open.push({ kind: "prefix", at, keyword: ABBREVIATIONS.get(token) });
    } else if (token === ")" || token === "]") this.close(token, at);
    else if (token === "#|") this.skipBlockComment(at);
    else if (token === '"') this.deliver(this.readString(at));
    else if (token === ".") this.markDot(at);
    else this.deliver(atomOf(token, at));
  }

  private skipBlockComment(opening: Span): void {
    for (let depth = 1; depth > 0; ) {
      const mark = this.advance(/#\||\|#/g) ?? refuse("this comment is never closed", opening);
      depth += mark === "#|" ? 1 : -1;
    }
  }

  private readString(opening: Span): Datum {
    for (let mark: string | undefined; mark !== '"'; ) {
      mark = this.advance(/\\.|"/gs) ?? refuse("this string is never closed", opening);
    }
    const at = this.spanFrom(opening.start);
    return { kind: "string", value: unescapeString(this.source.text.slice(at.start + 1, at.end - 1), at), at };
  }

  private openList(opener: string, at: Span): void {
    const kind = opener === "#(" ? "vector" : "list";
    const around = this.open.at(-1);
    const items = kind === "list" && around?.kind === "list" && around.dot === around.items.length ? around.items : [];
    this.open.push({ kind, at, closer: opener === "[" ? "]" : ")", items, before: items.length });
  }

  private markDot(at: Span): void {
    const list = this.open.at(-1);
    if (list?.kind !== "list" || list.items.length === list.before || list.end) refuse("a dot cannot stand here", at);
    list.dot = list.items.length;
    list.end = list.dot + 1;
  }

  private close(closer: string, closing: Span): void {
    const list = this.open.pop() ?? refuse(`this ${closer} closes nothing`, closing);
    if (list.kind === "prefix") refuse("a datum must follow this", list.at);
    if (list.closer !== closer) refuse(`expected ${list.closer} but found ${closer}`, closing);
    const { kind, items, dot, end = items.length } = list;
    if (items.length !== end) refuse("exactly one datum must follow a dot", closing);
    const around = this.open.at(-1);
    if (around?.kind === "list" && around.items === items) {
      Object.assign(around, { dot, end });
      return;
    }
    const at = this.spanFrom(list.at.start);
    const tail = dot === undefined ? undefined : items.pop();
    if (tail?.kind === "list") this.deliver({ ...tail, items: items.concat(tail.items), at });
    else this.deliver(tail ? { kind: "list", items, tail, at } : { kind, items, at });
  }

  private deliver(finished: Datum): void {
    let datum = finished;
    let waiting = this.open.at(-1);
    for (; waiting?.kind === "prefix"; waiting = this.open.at(-1)) {
      this.open.pop();
      if (waiting.keyword === undefined) return;
      const keyword: Datum = { kind: "symbol", name: waiting.keyword, at: waiting.at };
      datum = { kind: "list", items: [keyword, datum], at: this.spanFrom(waiting.at.start) };
    }
    (waiting?.items ?? this.data).push(datum);
  }
}

export function readData(source: Source): Datum[] {
  return new DatumReader(source).readAll();
}
