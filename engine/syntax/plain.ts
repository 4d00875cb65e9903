/**
 * The quick reader of bulk data: terms without operators, at any depth and at megabytes a second. It gives the tree
 * that the notation would, or nothing, and then the notation decides.
 */

import type { Source, Span } from "../core/diagnostics.ts";
import { tick } from "../support/budget.ts";
import { pairsOf } from "../support/groups.ts";
import { KEYWORDS } from "./notation.ts";
import { type AtomTree, type Declaration, type Name, NESTING_LIMIT, type TermTree } from "./tree.ts";

const KEYWORD = new Set(KEYWORDS);
const IDENTIFIER = /[a-zA-Z_][\w']*/y;
/** Bounded, since this pattern takes stack for each character. */
const PRINTED_NAME = /[\p{L}\p{M}\p{N}_']{1,10000}/uy;
const INTEGER = /-?\d+/y;
const SERIAL = /\d{1,9}/y;
const PLACE = /\d{1,9}:\d{1,9}-\d{1,9}:\d{1,9}(?:'\d{1,9})?/y;

/** Thrown where the text is not plain. It is no `Error`, as those record the stack. */
const NOT_PLAIN = Symbol("not plain");

export function giveUp(): never {
  throw NOT_PLAIN;
}

/** Undefined if the reading gives up. */
export function attemptPlain<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown === NOT_PLAIN) return undefined;
    throw thrown;
  }
}

/** The fact, `def` or equation that starts at the offset, after any spaces. Its names are in ASCII. */
export function readPlain(source: Source, offset: number): Declaration | undefined {
  return attemptPlain(() => new PlainReader(source, offset).declaration());
}

function isVariable({ text }: Name): boolean {
  return text < "a";
}

/** A term whose parts are still being read. */
interface Unfinished {
  /** What ends it, or `::`. Nothing ends a lambda. */
  readonly closer: ")" | "]" | "}" | "::" | "";
  readonly start: number;
  /** What is applied, or a lambda's parameter. */
  readonly name?: Name;
  readonly parts: TermTree[];
}

export class PlainReader {
  private readonly text: string;
  private readonly unfinished: Unfinished[] = [];

  /** What is `printed` is a stored term's text: it has no comments, but any depth, any letters, `::` and brackets. */
  constructor(
    private readonly source: Source,
    private offset: number,
    private readonly printed = false,
    private readonly integerOf: (digits: string) => bigint = BigInt,
  ) {
    this.text = source.text;
  }

  declaration(): Declaration {
    const start = this.skipSpaces();
    const first = this.text[start] === "!" ? undefined : this.name().text;
    if (first === "def") {
      const name = this.symbol();
      this.expect("=");
      return { kind: "def", name, sort: undefined, value: this.term(), at: this.finish(start) };
    }
    if (first === "equation") {
      const left = this.term();
      this.expect("=");
      return { kind: "equation", left, right: this.term(), at: this.finish(start) };
    }
    if (first !== undefined && KEYWORD.has(first)) giveUp();
    this.offset = start;
    const facts = [this.atom()];
    while (this.accept(",")) facts.push(this.atom());
    return { kind: "facts", facts, at: this.finish(start) };
  }

  /** All the text, as `f(t2, t2) where t1 = …; t2 = …`. */
  abbreviated(): { root: TermTree; abbreviations: Map<string, TermTree> } {
    const root = this.term();
    const abbreviations = new Map<string, TermTree>();
    for (let more = this.skipSpaces() < this.text.length; more; more = this.accept(";")) {
      if (abbreviations.size === 0 && this.name().text !== "where") giveUp();
      const { text } = this.name();
      this.expect("=");
      abbreviations.set(text, this.term());
    }
    return this.skipSpaces() < this.text.length ? giveUp() : { root, abbreviations };
  }

  private finish(start: number): Span {
    this.expect(".");
    return this.text[this.offset] === "." ? giveUp() : this.from(start);
  }

  private atom(): AtomTree {
    const start = this.skipSpaces();
    const persistent = this.accept("!");
    const term = this.term();
    if (term.kind !== "symbol") giveUp();
    const at = persistent ? this.from(start) : term.at;
    return { kind: "atom", persistent, predicate: term.name, args: term.args, at };
  }

  private term(): TermTree {
    const { unfinished, printed } = this;
    for (let term: TermTree | undefined; ; ) {
      tick();
      const around = unfinished.at(-1);
      if (!term) term = printed || unfinished.length < NESTING_LIMIT ? this.begin() : giveUp();
      else if (printed && around?.closer !== "::" && this.accept("::")) term = this.open("::", term.at.start, [term]);
      else if (!around) return term;
      else {
        around.parts.push(term);
        term = this.continues(around) ? undefined : this.close(around);
      }
    }
  }

  /** Gives a term that has no parts. Any other is left unfinished. */
  private begin(): TermTree | undefined {
    const start = this.skipSpaces();
    const first = this.text[start];
    if (first === "-" || (first >= "0" && first <= "9")) {
      return { kind: "int", value: this.integerOf(this.token(INTEGER)), at: this.from(start) };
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
      case "[":
        return this.accept("]") ? { kind: "list", items: [], at: this.from(start) } : this.open("]", start, []);
      case "{":
        return this.accept("}") ? { kind: "map", entries: [], at: this.from(start) } : this.open("}", start, []);
      case "(":
        return this.printed ? this.open(")", start, []) : giveUp();
      case "\\": {
        const parameter = this.name();
        this.expect(".");
        return this.open("", start, [], parameter);
      }
    }
    this.offset = start;
    const name = this.name();
    if (this.accept("(") && !(this.printed && this.accept(")"))) return this.open(")", start, [], name);
    return { kind: isVariable(name) ? "variable" : "symbol", name, args: [], at: this.from(start) };
  }

  private open(closer: Unfinished["closer"], start: number, parts: TermTree[], name?: Name): undefined {
    this.unfinished.push({ closer, start, name, parts });
  }

  /** Passes the separator before another part, or else the closer. */
  private continues({ closer, name, parts }: Unfinished): boolean {
    if (closer === "" || closer === "::") return closer !== "" && this.accept(closer);
    if (closer === "}" && parts.length % 2 === 1) return this.expect(":");
    const isGroup = closer === ")" && !name;
    return (!isGroup && this.accept(",")) || !this.expect(closer);
  }

  private close({ closer, start, name, parts: grown }: Unfinished): TermTree {
    this.unfinished.pop();
    // A grown array keeps room to grow further, and there are very many of these.
    const parts = grown.slice();
    const at = this.from(start);
    if (name && closer === "") return { kind: "lambda", parameter: name, sort: undefined, body: parts[0], at };
    if (name) return { kind: isVariable(name) ? "variable" : "symbol", name, args: parts, at };
    if (closer === "}") return { kind: "map", entries: pairsOf(parts), at };
    if (closer === "::") return { kind: "list", tail: parts.pop(), items: parts, at };
    return closer === "]" ? { kind: "list", items: parts, at } : parts[0];
  }

  private label(start: number): TermTree {
    let file = "";
    if (this.text[this.offset] === '"') {
      file = this.string();
      if (this.text[this.offset++] !== ":") giveUp();
    }
    const [line, column, endLine, endColumn, ordinal = 0] = this.token(PLACE).split(/\D/).map(Number);
    return { kind: "label", label: { file, line, column, endLine, endColumn, ordinal }, at: this.from(start) };
  }

  /** Not by a pattern, which would take stack for each escape. */
  private string(): string {
    const { text, offset: start } = this;
    let end = text[start] === '"' ? start + 1 : giveUp();
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    this.offset = end + 1;
    try {
      return JSON.parse(text.slice(start, this.offset));
    } catch {
      return giveUp();
    }
  }

  private symbol(): Name {
    const name = this.name();
    return isVariable(name) ? giveUp() : name;
  }

  private name(): Name {
    const start = this.skipSpaces();
    return { text: this.token(this.printed ? PRINTED_NAME : IDENTIFIER), at: this.from(start) };
  }

  private token(pattern: RegExp): string {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) giveUp();
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  /** Leaves the offset at the end of the last token if the symbol is not next. */
  private accept(symbol: string): boolean {
    const before = this.offset;
    const start = this.skipSpaces();
    const found = symbol.length === 1 ? this.text[start] === symbol : this.text.startsWith(symbol, start);
    this.offset = found ? this.offset + symbol.length : before;
    return found;
  }

  private expect(symbol: string): true {
    return this.accept(symbol) || giveUp();
  }

  private skipSpaces(): number {
    for (const { text, printed } = this; ; this.offset++) {
      if (text[this.offset] === "%" && !printed)
        this.offset = text.includes("\n", this.offset) ? text.indexOf("\n", this.offset) : text.length;
      const isSpace = printed ? /\s/.test(text.charAt(this.offset)) : text.charCodeAt(this.offset) <= 32;
      if (!isSpace) return this.offset;
    }
  }

  private from(start: number): Span {
    return { source: this.source, start, end: this.offset };
  }
}
