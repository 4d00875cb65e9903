/** Syntax errors in `.lla` text, worded for the slips that people usually make. */

import type { Diagnostic, Source } from "../core/diagnostics.ts";
import type { Mismatch } from "../peg/match.ts";
import { describeMismatch } from "../peg/parser.ts";
import { didYouMean } from "../support/spelling.ts";
import { KEYWORDS } from "./notation.ts";

const RULE_SHAPE = "A rule is written `rule name: premises -o conclusions.`";

/** These may follow nearly any term, so listing them only hides what is missing. */
const CONTINUATIONS = new Set(["an operator", '"["', '"("']);

/** The text before and after the error, within its declaration, and what to say if both patterns match. */
const SLIPS: readonly (readonly [before: RegExp, after: RegExp, suggestion: string])[] = [
  [/^(?!rule\b)/, /^:-/, `${RULE_SHAPE}, with the premises first.`],
  [/^rule\b/, /^(?:->|→|=>|:-|-0|-O|--o|- o)/, "The arrow of a rule is `-o`."],
  [/^rule\b.*(?:=|-)$/s, /^[>O]/, "The arrow of a rule is `-o`."],
  [/^rule\s*[^\s:]*\s*$/, /^/, RULE_SHAPE],
  [/^rule\b[^:]*:\s*$/, /^(?:-o|⊸)/, "Write `()` for no premises."],
  [/(?:-o|⊸)\s*$/, /^\./, "Write `()` for no conclusions."],
  [/^rule\b(?!.*(?:-o|⊸))/s, /^\./, RULE_SHAPE],
  [/^(?!rule\b|parse\b)/, /^(?:-o\b|⊸|->)/, RULE_SHAPE],
  [/(?:exists|∃)\s*$/, /^\p{Ll}/u, "A variable starts with a capital letter."],
  [/(?:exists|∃)[^.]*$/, /^/, "Existentials are written `exists X, Y. conclusions`."],
  [/^/, /^"""/, 'The closing `"""` is missing.'],
  [/^/, /^"/, 'A string ends with `"` on the line where it starts, and its escapes are those of JSON.'],
  [/^/, /^['“”‘’]/, 'Strings are written in straight double quotes: "text".'],
  [/(?:^|\/|#)\s*$/, /^(?:\/|\*|#|--|[\p{L} ]+\n)/u, "A comment starts with `%`."],
  [/=$/, /^=/, "Equality is a single `=`."],
  [/<$/, /^>/, "Inequality is written `!=`."],
  [/=$/, /^</, "Write `<=`."],
  [/\($/, /^\)/, "With no arguments, leave the parentheses out."],
  [/,\s*$/, /^[.)\]]/, "There is a comma too many."],
  [/^/, /^(?:&|\band\b|;)/, "Premises and conclusions are separated by commas, and a declaration ends with `.`"],
  [/^(?:sort|pred|def|param)\s+!?$/, /^[\p{Lu}_]/u, "Only variables start with a capital letter."],
  [/^sort\b[^(]*(?:\([^()]*\)[^(]*)*$/, /^,/, "Constructors are separated by `|`."],
  [/^def\s+[^\s=]+$/, /^\(/, "A function is defined as `def f = \\x. body.`"],
  [/^pred\b/, /^,/, "Each predicate has a `pred` declaration of its own."],
  [/^(?:type|data|datatype|enum)\s+$/, /^/, "A sort is declared as `sort name = a | b(int).`"],
  [/^sort\b.*[=|]\s*$/s, /^\p{Lu}/u, "A constructor starts with a small letter."],
  [/\([^()]*[\p{L}\p{N}_'] +$/u, /^[\p{L}_]/u, "Arguments go in parentheses, with commas between: `app(E1, E2)`."],
  [/^(?:import|approximate|grammar)\s*$/, /^/, 'The path goes in double quotes, as in `import "common.lla".`'],
  [/\d$/, /^\.\d/, "Numbers are integers."],
  [/\\[\p{L}\p{N}_']+\s*$/u, /^/, "A function is written `\\x. body`, with one parameter for each backslash."],
  [
    /(?:^|[,:]|-o)\s*\p{Lu}[\p{L}\p{N}_]*(?:\([^()]*\))?\s*$/u,
    /^(?:[.,]|-o)/,
    "A predicate starts with a small letter.",
  ],
];

/** How much text on each side of an error the slips look at. */
const REACH = 1000;

/** Where the last word before `offset` ends, if it is on an earlier line. */
function endOfPreviousLine(text: string, start: number, offset: number): number | undefined {
  const lines = text.slice(start, offset).split("\n");
  if (offset < text.length && (lines.length === 1 || lines[lines.length - 1].trim() !== "")) return undefined;
  let lineStart = offset + 1;
  for (const line of lines.reverse()) {
    lineStart -= line.length + 1;
    const code = (/^(?:[^%"]+|"[^"\\]*(?:\\.[^"\\]*)*")*/.exec(line)?.[0] ?? line).trimEnd();
    if (code !== "") return lineStart + code.length;
  }
  return undefined;
}

/** The error in the declaration that begins at `start`, and whether the next one begins right at the mismatch. */
export function explainMismatch(source: Source, start: number, mismatch: Mismatch): [Diagnostic, boolean] {
  const { text } = source;
  const { offset } = mismatch;
  const before = text.slice(Math.max(start, offset - REACH), offset);
  const after = text.slice(offset, offset + REACH);
  const previous = endOfPreviousLine(text, start, offset);
  if (previous !== undefined && mismatch.expected.includes('"."') && /^(?:$|[!\p{L}])/u.test(after)) {
    const continued = /[ \t]$/.test(before) && after !== "" && mismatch.expected.includes('","');
    const message = `syntax error: a ${continued ? "comma or a " : ""}full stop is missing`;
    const suggestion = 'Every declaration ends with ".".';
    return [{ severity: "error", message, at: { source, start: previous, end: previous + 1 }, suggestion }, !continued];
  }
  const essential = mismatch.expected.filter((word) => !CONTINUATIONS.has(word));
  const expected = essential.length > 0 ? essential : mismatch.expected;
  const suggestion =
    SLIPS.find(([left, right]) => right.test(after) && left.test(before))?.[2] ??
    (/^\p{L}+\s+$/u.test(before) ? didYouMean(before.trim(), KEYWORDS) : undefined);
  return [{ ...describeMismatch(source, { ...mismatch, expected }), suggestion }, false];
}
