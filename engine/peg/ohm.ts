/**
 * Has Ohm read and check a grammar. Nothing else imports Ohm. We read fields that its types leave out, and match as its
 * matcher does, and any release of it may change either. So package.json pins its exact version.
 */
import * as ohm from "ohm-js";
import { InputError, refuse, type Span } from "../core/diagnostics.ts";
import { diagnosticOf, type Flaw, type Stretch } from "../core/peg.ts";
import { pulse } from "../support/budget.ts";

interface OhmInterval {
  readonly sourceString: string;
  readonly startIdx: number;
  readonly endIdx: number;
}

/** Each kind of expression has only some of these. */
export interface OhmExpression {
  /** A terminal's text, or the argument of `caseInsensitive`. */
  readonly obj: string & OhmExpression;
  readonly from: string;
  readonly to: string;
  readonly matchCodePoint: boolean;
  readonly index: number;
  readonly terms: readonly OhmExpression[];
  readonly factors: readonly OhmExpression[];
  readonly expr: OhmExpression;
  readonly operator: "*" | "+" | "?";
  readonly ruleName: string;
  readonly args: readonly OhmExpression[];
  readonly pattern: RegExp;
  readonly source?: OhmInterval;
  substituteParams(args: readonly OhmExpression[]): OhmExpression;
}

export interface OhmRule {
  readonly body: OhmExpression;
  readonly formals: readonly string[];
  readonly description?: string;
  readonly source?: OhmInterval;
}

export interface OhmGrammar {
  readonly defaultStartRule?: string;
  /** Those of the grammar that it inherits from are its prototype. */
  readonly rules: Record<string, OhmRule>;
}

interface OhmError extends Error {
  readonly shortMessage?: string;
  readonly interval?: OhmInterval;
}

/** Ohm needs this much to read each character of a grammar, and cannot be stopped on the way. */
const BYTES_PER_CHARACTER = 3000;
const LONGEST_GRAMMAR = 1_000_000;

const KINDS = [
  ...["Apply", "Terminal", "Seq", "Alt", "Iter", "Not", "Lookahead", "Lex", "Param", "Range", "UnicodeChar"],
  ...["any", "end"],
] as const;

export function kindOf(expression: OhmExpression): (typeof KINDS)[number] | "CaseInsensitive" {
  const pexprs: Record<string, unknown> = ohm.pexprs;
  const is = (kind: unknown): boolean =>
    typeof kind === "function" ? expression instanceof kind : expression === kind;
  return KINDS.find((name) => is(pexprs[name])) ?? "CaseInsensitive";
}

/** Undefined for what is built in, whose text is another. */
export function placeIn(text: string, interval?: OhmInterval): Stretch | undefined {
  return interval?.sourceString === text ? { start: interval.startIdx, end: interval.endIdx } : undefined;
}

/** The last grammar of the text, which may inherit from the others. */
export function readGrammar(text: string, at: Span): OhmGrammar {
  if (text.length > LONGEST_GRAMMAR) refuse("this grammar is too long: the limit is a million characters", at);
  pulse(text.length * BYTES_PER_CHARACTER);
  let last: unknown;
  try {
    last = Object.values(ohm.grammars(text)).at(-1);
  } catch (error) {
    throw new InputError([diagnosticOf(flawOf(error as OhmError, text), at)]);
  }
  return (last as OhmGrammar | undefined) ?? refuse("there is no grammar here", at, "Write `Name { Rule = … }`.");
}

/** Matched against the character at the error, then Ohm's message. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^'/, 'A terminal goes in double quotes: "let".'],
  [/inconsistent arity/, "Alternatives with different numbers of parts each need a case name, such as `-- let`."],
  [/ Expected .*"\\n"/, "A case name such as `-- plus` must end its line."],
  [/ Expected "\{" or "<:"/, "The rules go inside a named block: `Name { Rule = … }`."],
  [/Rule (?:indent|dedent) is not/, "It belongs to Ohm's IndentationSensitive, which is not supported."],
];

/** For errors that Ohm gives no place, or one among its built-in rules: what to look for in the text instead. */
const LANDMARKS: readonly (readonly [cause: RegExp, landmark: string])[] = [
  [/^Grammar (\S+) is already declared.*/, String.raw`(?<=\}\s*)$1\b`],
  [/^Rule (\S+) involves.*/, String.raw`\b$1\b(?=\s*(?:<[^>]*>\s*)?[:+]=)`],
  [/^'\.\.\.' can appear.*/, String.raw`\.\.\.(?=[^=]*\.\.\.)`],
  [/^Cannot read properties of null.*/, String.raw`(?<=<:\s*)null\b`],
  [/^Cannot read properties of undefined.*/, `\\b(?:${Object.getOwnPropertyNames(Object.prototype).join("|")})\\b`],
  [/^Parameterized rules cannot.*/, String.raw`\b(\w+)(?=\s*<)(?<=<[^<>]*\b\1\b[^<>]*>[^=<]*=[^=]*)`],
];

function flawOf({ shortMessage, message, interval }: OhmError, text: string): Flaw {
  const [cause] = (shortMessage ?? message).replace(/^Errors:\n- (?:Line .*\n(?:[ >].*\n)*)?/, "").split("\n");
  const at = placeIn(text, interval) ?? landmarkOf(cause, text);
  const flaw = (what: string, suggestion?: string): Flaw => ({ severity: "error", message: what, at, suggestion });
  if (/^Maximum call stack|^too much recursion|^Invalid string length/.test(cause)) {
    return flaw("this grammar is nested too deeply for Ohm");
  }
  if (at && cause.startsWith("Cannot read properties of undefined")) {
    return flaw(`in the grammar: rule ${text.slice(at.start, at.end)} is not declared`);
  }
  if (cause.startsWith("Cannot read properties of null"))
    return flaw("in the grammar: inheriting from null is not supported");
  const parent = /^Grammar (\S+) is not declared/.exec(cause)?.[1];
  if (parent?.endsWith("IndentationSensitive")) {
    return flaw(
      `in the grammar: inheriting from ${parent} is not supported`,
      "Mark the ends of blocks with brackets or words.",
    );
  }
  if (parent)
    return flaw(`in the grammar: there is no grammar ${parent} to inherit from`, "Write it above, in the same text.");
  const hint = HINTS.find(([pattern]) => pattern.test(`${text[at?.start ?? 0]} ${cause}`))?.[1];
  return flaw(`in the grammar: ${cause.replace(/^\w(?=[a-z])/, (first) => first.toLowerCase())}`, hint);
}

function landmarkOf(cause: string, text: string): Stretch | undefined {
  const [pattern, landmark = ""] = LANDMARKS.find(([one]) => one.test(cause)) ?? [];
  // Comments and terminals are blanked, so that nothing is found in them.
  const code = text.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"/g, (skipped) => " ".repeat(skipped.length));
  const found = pattern && new RegExp(cause.replace(pattern, landmark)).exec(code);
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}
