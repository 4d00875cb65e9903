/** Skel's tokens, and a cursor over them that words the syntax errors. */

import { refuse, type Source, type Span } from "../../engine/core/diagnostics.ts";
import { tick } from "../../engine/support/budget.ts";
import { type Name, NESTING_LIMIT } from "../../engine/syntax/tree.ts";

export interface Lexeme extends Name {
  /** A keyword or a symbol is its own kind, in its ASCII spelling. */
  readonly kind: string;
}

const KEYWORDS = new Set(["type", "val", "let", "in", "branch", "or", "end", "match", "with", "_"]);
const SPELLINGS = new Map([
  ["→", "->"],
  ["λ", "\\"],
]);

const WORD = /(?!λ)[\p{L}_](?:[\p{L}\d_'₀-₉]|[\u0300-\u036f])*/uy;
const TOKEN = new RegExp(String.raw`${WORD.source}|-?\d+|"(?:[^"\\\n]|\\.)*"|->|:=|::|<-|\(\*|\S`, "gu");
const PROGRAM_TYPES = /^\(\*+\s*program types?\s*:/i;

function kindOf(text: string): string {
  WORD.lastIndex = 0;
  if (WORD.test(text) && !KEYWORDS.has(text)) return /^\p{Lu}/u.test(text) ? "Name" : "name";
  if (/^-?\d/.test(text)) return "integer";
  return text.length > 1 && text.startsWith('"') ? "string" : (SPELLINGS.get(text) ?? text);
}

/** Comments nest. */
function endOfComment(source: Source, start: number): number {
  const bracket = /\(\*|\*\)/g;
  bracket.lastIndex = start;
  let depth = 0;
  do {
    const found = bracket.exec(source.text);
    if (!found) refuse("this comment is never closed", { source, start, end: start + 2 }, "End it with *).");
    depth += found[0] === "(*" ? 1 : -1;
  } while (depth > 0);
  return bracket.lastIndex;
}

function programTypesIn({ source, start, end }: Span): Name[] {
  const heading = PROGRAM_TYPES.exec(source.text.slice(start, end));
  if (!heading) return [];
  const from = start + heading[0].length;
  return Array.from(source.text.slice(from, end - 2).matchAll(/[^\s,.*]+/g), ({ 0: text, index }) => ({
    text,
    at: { source, start: from + index, end: from + index + text.length },
  }));
}

const MODULES = ["includes and modules", "Copy the declarations into this file."];
const BINDERS = ["binders", "Call the binding function, passing the rest as a function."];
const RECORDS = ["records", "Use a tuple, or a type with one constructor."];

/** What a token that Skel's core has no use for most likely belongs to, and what to write instead. */
const EXTENSIONS = new Map([
  ...["require", "include", "open", "import", "module", "::"].map((text) => [text, MODULES] as const),
  ...["binder", "%", "@", "?", "!", "&", "$"].map((text) => [text, BINDERS] as const),
  ...[".", "<-", "←", "{"].map((text) => [text, RECORDS] as const),
]);

export function refuseExtension([feature, advice]: readonly string[], at: Span): never {
  return refuse(`Skel's ${feature} are not supported`, at, advice);
}

export class Tokens {
  readonly programTypes: Name[] = [];
  private readonly tokens: Lexeme[] = [];
  private position = 0;
  private depth = 0;

  constructor(source: Source) {
    const pattern = new RegExp(TOKEN);
    for (let found = pattern.exec(source.text); found; found = pattern.exec(source.text)) {
      tick();
      const { 0: text, index: start } = found;
      if (text === "(*") pattern.lastIndex = endOfComment(source, start);
      const at = { source, start, end: pattern.lastIndex };
      if (text === "(*") this.programTypes.push(...programTypesIn(at));
      else this.tokens.push({ kind: kindOf(text), text, at });
    }
    const end = source.text.trimEnd().length;
    this.tokens.push({ kind: "nothing", text: "", at: { source, start: end, end } });
  }

  peek(ahead = 0): Lexeme {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  sees(...kinds: string[]): boolean {
    return kinds.includes(this.peek().kind);
  }

  /** `require nat` starts a declaration only at the start of a line: elsewhere those are two variables. */
  seesForeignDeclaration(): boolean {
    const { text, at } = this.peek();
    const startsLine = at.start === 0 || at.source.text[at.start - 1] === "\n";
    return this.sees("name") && startsLine && EXTENSIONS.has(text);
  }

  accept(kind: string): Lexeme | undefined {
    return this.sees(kind) ? this.tokens[this.position++] : undefined;
  }

  expect(kind: string, wanted = `"${kind}"`): Lexeme {
    return this.accept(kind) ?? this.fail(wanted);
  }

  fail(wanted: string): never {
    const { text, at } = this.peek();
    const extension = EXTENSIONS.get(text);
    if (extension) refuseExtension(extension, at);
    return refuse(`expected ${wanted}, but found ${text ? `"${text}"` : "the end"}`, at);
  }

  /** Records start `(field =` or, in a type, `(field:`. */
  refuseRecord(separator: string): void {
    if (this.sees("(") && this.peek(1).kind === "name" && this.peek(2).kind === separator) {
      refuseExtension(RECORDS, this.peek().at);
    }
  }

  separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** From `start` to the last token read. */
  since(start: Span): Span {
    return { ...start, end: this.tokens[this.position - 1].at.end };
  }

  /** Goes a level deeper until the enclosing `nested` returns. */
  descend(): void {
    tick();
    if (++this.depth <= NESTING_LIMIT) return;
    refuse(`this is nested more than ${NESTING_LIMIT} deep`, this.peek().at, "Name a part of it with val.");
  }

  nested<Result>(read: () => Result): Result {
    const { depth } = this;
    this.descend();
    const result = read();
    this.depth = depth;
    return result;
  }

  /** After an error. */
  skipToDeclaration(): void {
    this.depth = 0;
    while (!this.sees("type", "val", "nothing")) this.position++;
  }
}
