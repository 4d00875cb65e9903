/** The syntax of a printed term. Unlike the parser of specs, this one takes any depth, at megabytes a second. */
import { tick } from "../support/budget.ts";

export type Printed =
  /** A literal, or a name with its arguments. */
  | { readonly kind: "word"; readonly text: string; readonly parts: readonly Printed[] }
  | { readonly kind: "lambda"; readonly binder: string; readonly body: Printed }
  /** A map's keys and values alternate. The last part of a cons is its tail. */
  | { readonly kind: "list" | "map" | "cons"; readonly parts: readonly Printed[] };

export interface PrintedTerm {
  readonly root: Printed;
  /** What follows `where`. */
  readonly abbreviations: ReadonlyMap<string, Printed>;
}

/** The text is not what the printer writes for a term of the wanted sort. */
export const NOT_PRINTED = Symbol("not a printed term");

/** A recursive function whose calls are yielded, so that they wait on the heap rather than on the stack. */
export type Recursion<Result, Own = Result> = Generator<Recursion<Result>, Own, Result>;

export function unwind<Result>(call: Recursion<Result>): Result {
  const calls = [call];
  for (let step = call.next(); ; ) {
    if (!step.done) {
      tick();
      calls.push(step.value);
      step = step.value.next();
      continue;
    }
    calls.pop();
    if (calls.length === 0) return step.value;
    step = calls[calls.length - 1].next(step.value);
  }
}

/** Patterns that repeat take stack for each repetition, so a token's end is searched for instead. */
const SOLID = /\S/g;
const WORD = /[-#]?[\p{L}\p{M}\p{N}_']/uy;
const AFTER_WORD = /[^\p{L}\p{M}\p{N}_']|$/gu;
const LABEL_PLACE = /:?\d{1,9}:\d{1,9}-\d{1,9}:\d{1,9}(?:'\d{1,9})?/y;

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

function endOfString(text: string, quote: number): number {
  let at = quote + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

function endOfToken(text: string, start: number): number {
  if (text[start] === '"') return endOfString(text, start);
  if (text[start] === "@") {
    const place = text[start + 1] === '"' ? endOfString(text, start + 1) : start + 1;
    return place + (search(LABEL_PLACE, text, place)?.[0].length ?? 0);
  }
  if (search(WORD, text, start)) return search(AFTER_WORD, text, WORD.lastIndex)?.index ?? text.length;
  return start + (text.startsWith("::", start) ? 2 : 1);
}

const NO_PARTS: readonly Printed[] = [];

export function parsePrinted(text: string): PrintedTerm {
  let at = 0;
  /** Empty at the end of the text. */
  let token = "";
  const advance = (): true => {
    tick();
    const start = search(SOLID, text, at)?.index ?? text.length;
    at = endOfToken(text, start);
    token = text.slice(start, at);
    return true;
  };
  const take = (wanted: string): boolean => token === wanted && advance();
  const next = (expected = token): string => {
    if (token === "" || !take(expected)) throw NOT_PRINTED;
    return expected;
  };
  function* until(end: string, separators: readonly string[]): Recursion<Printed, Printed[]> {
    const parts: Printed[] = [];
    while (!take(end)) {
      if (parts.length > 0) next(separators[(parts.length - 1) % separators.length]);
      parts.push(yield term());
    }
    return parts;
  }
  /** `isHead` leaves a following `::` to the caller, so that a long chain of them is one node. */
  function* term(isHead = false): Recursion<Printed> {
    const first = next();
    if (first === "\\") {
      const binder = next();
      next(".");
      return { kind: "lambda", binder, body: yield term() };
    }
    let head: Printed;
    if (first === "[") head = { kind: "list", parts: yield* until("]", [","]) };
    else if (first === "{") head = { kind: "map", parts: yield* until("}", [":", ","]) };
    else if (first !== "(")
      head = { kind: "word", text: first, parts: take("(") ? yield* until(")", [","]) : NO_PARTS };
    else {
      head = yield term();
      next(")");
    }
    if (isHead || token !== "::") return head;
    const parts = [head];
    while (take("::")) parts.push(yield term(true));
    return { kind: "cons", parts };
  }

  advance();
  const root = unwind(term());
  const abbreviations = new Map<string, Printed>();
  for (let more = take("where"); more; more = take(";")) {
    const name = next();
    next("=");
    abbreviations.set(name, unwind(term()));
  }
  if (token !== "") throw NOT_PRINTED;
  return { root, abbreviations };
}
