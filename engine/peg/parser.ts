import type { Diagnostic, Source } from "../core/diagnostics.ts";
import type { Expression, Peg } from "../core/peg.ts";
import { Alphabet } from "./alphabet.ts";
import { DEPTH_LIMIT, type Mismatch, match } from "./match.ts";
import type { Node } from "./node.ts";
import { stepsOf } from "./steps.ts";

/** A grammar may have thousands of keywords. */
const MOST_EXPECTED = 40;

export interface Parser {
  /** Matches a rule at an offset, after any spaces, as far as the rule goes. */
  prefix(rule: string, text: string, start: number): Node | Mismatch;
  /** Matches a rule against all of a text. */
  whole(rule: string, text: string): Node | Mismatch;
}

/** Lexical rules come back as tokens with no parts, except those named in `opened`. */
export function parserOf(peg: Peg, opened: ReadonlySet<string> = new Set()): Parser {
  const alphabet = new Alphabet();
  const indexes = new Map(peg.rules.map(({ name }, index) => [name, index]));
  let stepOf = stepsOf(peg, opened, alphabet);
  let admitted = "";

  function run(rule: string, text: string, start: number, isWhole: boolean): Node | Mismatch {
    if (text !== admitted && alphabet.admit(text)) stepOf = stepsOf(peg, opened, alphabet);
    admitted = text;
    const index = indexes.get(rule) ?? 0;
    const skip: Expression[] = peg.rules[index].lexical ? [] : [{ kind: "spaces" }];
    const end: Expression[] = isWhole ? [...skip, { kind: "end" }] : [];
    const step = stepOf({ kind: "sequence", items: [...skip, { kind: "apply", rule: index }, ...end] });
    const result = match(step, text, start);
    return Array.isArray(result) ? result[0] : result;
  }

  return {
    prefix: (rule, text, start) => run(rule, text, start, false),
    whole: (rule, text) => run(rule, text, 0, true),
  };
}

export function isMismatch(result: Node | Mismatch): result is Mismatch {
  return "expected" in result;
}

/** `expected "," or ")", but found "x"`. The end of a file is shown just after its last word. */
export function describeMismatch(source: Source, { offset, expected, limit }: Mismatch): Diagnostic {
  if (limit) {
    const message =
      limit === "depth"
        ? `this is nested too deeply: the limit is ${DEPTH_LIMIT} grammar rules within each other`
        : "this token or comment is too long: the limit is about a million characters";
    return { severity: "error", message, at: { source, start: offset, end: offset + 1 } };
  }
  const word = /^(?:[\p{L}\p{N}_]+|-o\b|[-+*/<=>:|&]+|.)/su.exec(source.text.slice(offset, offset + 40))?.[0];
  const start = word === undefined ? source.text.trimEnd().length : offset;
  const found = word === undefined ? "the end of the text" : quote(word);
  const others = expected.length - MOST_EXPECTED;
  const listed = others > 1 ? [...expected.slice(0, MOST_EXPECTED), `${others} others`] : expected;
  const wanted = listed.length > 1 ? `${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}` : listed[0];
  const message = `syntax error: ${wanted ? `expected ${wanted}, but found` : "unexpected"} ${found}`;
  return { severity: "error", message, at: { source, start, end: start + (word?.length ?? 0) } };
}

function quote(word: string): string {
  if (word === "\n" || !/[\p{C}\p{Z}]/u.test(word)) return JSON.stringify(word);
  return `the invisible character U+${word.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}
