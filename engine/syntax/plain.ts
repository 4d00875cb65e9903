/**
 * A fast path for bulk data: facts, `def`s and equations over terms with ASCII names and no operators. It gives the
 * tree that the grammar would, or nothing, and then the grammar decides.
 */

import type { Source, Span } from "../core/diagnostics.ts";
import { tick } from "../support/budget.ts";
import { KEYWORDS } from "./notation.ts";
import { type AtomTree, type Declaration, type Name, NESTING_LIMIT, type TermTree } from "./tree.ts";

const KEYWORD = new Set(KEYWORDS);
const IDENTIFIER = /[a-zA-Z_][\w']*/y;
const INTEGER = /-?\d+/y;
const SERIAL = /\d{1,9}/y;
const PLACE = /\d{1,9}:\d{1,9}-\d{1,9}:\d{1,9}(?:'\d{1,9})?/y;
const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*){0,100000}"/y;

/** Thrown, and caught below, where the text is not plain. It is no `Error`, as those record the stack. */
const NOT_PLAIN = Symbol("not plain");

/** The declaration that starts at the offset, after any spaces. */
export function readPlain(source: Source, offset: number): Declaration | undefined {
  try {
    return new PlainReader(source, offset).declaration();
  } catch (thrown) {
    if (thrown === NOT_PLAIN) return undefined;
    throw thrown;
  }
}

function giveUp(): never {
  throw NOT_PLAIN;
}

function isVariable({ text }: Name): boolean {
  return text < "a";
}

class PlainReader {
  private readonly text: string;

  constructor(
    private readonly source: Source,
    private offset: number,
  ) {
    this.text = source.text;
  }

  declaration(): Declaration {
    const start = this.skipSpaces();
    const first = this.text[start] === "!" ? undefined : this.name().text;
    if (first === "def") {
      const name = this.symbol();
      this.expect("=");
      return { kind: "def", name, sort: undefined, value: this.term(0), at: this.finish(start) };
    }
    if (first === "equation") {
      const left = this.term(0);
      this.expect("=");
      return { kind: "equation", left, right: this.term(0), at: this.finish(start) };
    }
    if (first !== undefined && KEYWORD.has(first)) giveUp();
    this.offset = start;
    const facts = [this.atom()];
    while (this.accept(",")) facts.push(this.atom());
    return { kind: "facts", facts, at: this.finish(start) };
  }

  private finish(start: number): Span {
    this.expect(".");
    return this.text[this.offset] === "." ? giveUp() : this.from(start);
  }

  private atom(): AtomTree {
    tick();
    const start = this.skipSpaces();
    const persistent = this.accept("!");
    const predicate = this.symbol();
    return { kind: "atom", persistent, predicate, args: this.arguments(0), at: this.from(start) };
  }

  private arguments(depth: number): TermTree[] {
    return this.accept("(") ? this.separated(")", () => this.term(depth)) : [];
  }

  private separated<Item>(close: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    this.expect(close);
    // A grown array keeps room to grow further, and there are very many of these.
    return items.slice();
  }

  private term(depth: number): TermTree {
    tick();
    if (depth >= NESTING_LIMIT) giveUp();
    const start = this.skipSpaces();
    const first = this.text[start];
    if (first === "-" || (first >= "0" && first <= "9")) {
      return { kind: "int", value: BigInt(this.token(INTEGER)), at: this.from(start) };
    }
    if (first === '"') return { kind: "string", value: this.string(), at: this.from(start) };
    this.offset++;
    switch (first) {
      case "~":
        return { kind: "abstract", text: this.string(), at: this.from(start) };
      case "#":
        return { kind: "name", serial: Number(this.token(SERIAL)), at: this.from(start) };
      case "@":
        return this.label(start);
      case "[": {
        const items = this.accept("]") ? [] : this.separated("]", () => this.term(depth + 1));
        return { kind: "list", items, at: this.from(start) };
      }
      case "{": {
        const entries = this.accept("}") ? [] : this.separated("}", () => this.entry(depth + 1));
        return { kind: "map", entries, at: this.from(start) };
      }
      case "\\": {
        const parameter = this.name();
        this.expect(".");
        return { kind: "lambda", parameter, sort: undefined, body: this.term(depth + 1), at: this.from(start) };
      }
    }
    this.offset = start;
    const name = this.name();
    const args = this.arguments(depth + 1);
    return { kind: isVariable(name) ? "variable" : "symbol", name, args, at: this.from(start) };
  }

  private entry(depth: number): [TermTree, TermTree] {
    const key = this.term(depth);
    this.expect(":");
    return [key, this.term(depth)];
  }

  private label(start: number): TermTree {
    let file = "";
    if (this.text[this.offset] === '"') {
      file = this.string();
      this.expect(":");
    }
    const [line, column, endLine, endColumn, ordinal = 0] = this.token(PLACE).split(/\D/).map(Number);
    return { kind: "label", label: { file, line, column, endLine, endColumn, ordinal }, at: this.from(start) };
  }

  private string(): string {
    return JSON.parse(this.token(STRING));
  }

  private symbol(): Name {
    const name = this.name();
    return isVariable(name) ? giveUp() : name;
  }

  private name(): Name {
    const start = this.skipSpaces();
    return { text: this.token(IDENTIFIER), at: this.from(start) };
  }

  private token(pattern: RegExp): string {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) giveUp();
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** Leaves the offset at the end of the last token if the character is not next. */
  private accept(character: string): boolean {
    const before = this.offset;
    const found = this.text[this.skipSpaces()] === character;
    this.offset = found ? this.offset + 1 : before;
    return found;
  }

  private expect(character: string): void {
    if (!this.accept(character)) giveUp();
  }

  private skipSpaces(): number {
    for (const { text } = this; ; this.offset++) {
      if (text[this.offset] === "%")
        this.offset = text.includes("\n", this.offset) ? text.indexOf("\n", this.offset) : text.length;
      if (!(text.charCodeAt(this.offset) <= 32)) return this.offset;
    }
  }

  private from(start: number): Span {
    return { source: this.source, start, end: this.offset };
  }
}
