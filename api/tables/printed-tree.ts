/** The syntax of a printed term. Unlike the parser of specs, this one takes any depth, at megabytes a second. */

export type Printed =
  /** A literal, or a name with its arguments. */
  | { readonly kind: "word"; readonly text: string; readonly parts: readonly Printed[] }
  | { readonly kind: "lambda"; readonly binder: string; readonly body: Printed }
  /** A map's keys and values alternate. */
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
      calls.push(step.value);
      step = step.value.next();
      continue;
    }
    calls.pop();
    if (calls.length === 0) return step.value;
    step = calls[calls.length - 1].next(step.value);
  }
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const TOKEN = new RegExp(
  String.raw`@(?:${STRING}:)?\d+:\d+-\d+:\d+(?:'\d+)?|~?${STRING}|[-#]?[\p{L}\p{M}\p{N}_']+|::|\S`,
  "gu",
);

export function parsePrinted(text: string): PrintedTerm {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const next = (expected = tokens[at]): string => {
    if (at === tokens.length || !take(expected)) throw NOT_PRINTED;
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
  function* term(): Recursion<Printed> {
    const first = next();
    if (first === "\\") {
      const binder = next();
      next(".");
      return { kind: "lambda", binder, body: yield term() };
    }
    let head: Printed;
    if (first === "[") head = { kind: "list", parts: yield* until("]", [","]) };
    else if (first === "{") head = { kind: "map", parts: yield* until("}", [":", ","]) };
    else if (first !== "(") head = { kind: "word", text: first, parts: take("(") ? yield* until(")", [","]) : [] };
    else {
      head = yield term();
      next(")");
    }
    return take("::") ? { kind: "cons", parts: [head, yield term()] } : head;
  }

  const root = unwind(term());
  const abbreviations = new Map<string, Printed>();
  for (let more = take("where"); more; more = take(";")) {
    const name = next();
    next("=");
    abbreviations.set(name, unwind(term()));
  }
  if (at < tokens.length) throw NOT_PRINTED;
  return { root, abbreviations };
}
