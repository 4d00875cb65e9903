/** Has Ohm read and check a grammar, and flattens the result to a `Peg`. Nothing else imports Ohm. */
import * as ohm from "ohm-js";
import { refuse, type Span } from "../../diagnostics.ts";
import { type Expression, escapePattern, type Peg, type PegRule } from "./peg.ts";

/** The fields of Ohm's parsing expressions, which its own types leave out. */
interface OhmExpression {
  readonly obj: string & { readonly index: number };
  readonly from: string;
  readonly to: string;
  readonly index: number;
  readonly terms: readonly OhmExpression[];
  readonly factors: readonly OhmExpression[];
  readonly expr: OhmExpression;
  readonly operator: "*" | "+" | "?";
  readonly ruleName: string;
  readonly args: readonly OhmExpression[];
  readonly pattern: RegExp;
  substituteParams(args: readonly OhmExpression[]): OhmExpression;
}

interface OhmGrammar {
  readonly defaultStartRule?: string;
  readonly rules: Record<string, { body: OhmExpression; formals: readonly string[]; description?: string }>;
}

interface OhmError extends Error {
  readonly shortMessage?: string;
  readonly interval?: { readonly startIdx: number; readonly endIdx: number };
}

/** A parameterised rule that applies itself to ever larger arguments has no end of instances. */
const LONGEST_APPLICATION = 2000;
const MOST_RULES = 20_000;

const precompiled = new Map<string, () => Peg>();

/** Lets a build supply what `compileOhm` gave for these texts, so that a run need not start Ohm at all. */
export function supplyGrammars(entries: Iterable<readonly [text: string, peg: () => Peg]>): void {
  for (const [text, peg] of entries) precompiled.set(text, peg);
}

export function compileOhm(at: Span): Peg {
  const text = at.source.text.slice(at.start, at.end);
  return precompiled.get(text)?.() ?? flatten(readGrammar(text, at), at);
}

/** Matched against the character at the error, then Ohm's message. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^'/, 'A terminal goes in double quotes: "let".'],
  [/inconsistent arity/, "Alternatives with different numbers of parts each need a case name, such as `-- let`."],
  [/ Expected .*"\\n"/, "A case name such as `-- plus` must end its line."],
  [/ Expected "\{" or "<:"/, "The rules go inside a named block: `Name { Rule = … }`."],
];

function readGrammar(text: string, at: Span): OhmGrammar {
  let last: unknown;
  try {
    last = Object.values(ohm.grammars(text)).at(-1);
  } catch (error) {
    if (error instanceof RangeError) refuse("this grammar is nested too deeply for Ohm", at);
    const { shortMessage, message, interval = { startIdx: 0, endIdx: 0 } } = error as OhmError;
    const place = { source: at.source, start: at.start + interval.startIdx, end: at.start + interval.endIdx };
    const [cause] = (shortMessage ?? message).replace(/^Errors:\n- (?:Line .*\n(?:[ >].*\n)*)?/, "").split("\n");
    const hint = HINTS.find(([pattern]) => pattern.test(`${text[interval.startIdx]} ${cause}`))?.[1];
    refuse(`in the grammar: ${cause.replace(/^\w/, (first) => first.toLowerCase())}`, place, hint);
  }
  return (last as OhmGrammar | undefined) ?? refuse("there is no grammar here", at, "Write `Name { Rule = … }`.");
}

function isSyntactic(name: string): boolean {
  return name[0] === name[0].toUpperCase();
}

function flatten(grammar: OhmGrammar, at: Span): Peg {
  const { pexprs } = ohm;
  const applications: { name: string; args: readonly OhmExpression[] }[] = [];
  const indexes = new Map<string, number>();

  function instance(name: string, args: readonly OhmExpression[] = []): number {
    const key = `${name}<${args.join()}>`;
    if (key.length > LONGEST_APPLICATION || indexes.size > MOST_RULES) {
      refuse(`in the grammar: the arguments of ${name} grow without end`, at);
    }
    const index = indexes.get(key) ?? applications.push({ name, args }) - 1;
    indexes.set(key, index);
    return index;
  }

  function convert(expression: OhmExpression, syntactic: boolean): Expression {
    const is = (kind: unknown): boolean => expression instanceof (kind as typeof Object);
    const inner = (part: OhmExpression): Expression => convert(part, syntactic);
    if (is(pexprs.Alt)) return { kind: "choice", items: expression.terms.map(inner) };
    if (is(pexprs.Seq)) return sequence(expression.factors.map(inner));
    if (is(pexprs.Iter)) return { kind: "repeat", operator: expression.operator, body: inner(expression.expr) };
    if (is(pexprs.Not)) return { kind: "not", body: inner(expression.expr) };
    if (is(pexprs.Lookahead)) return { kind: "ahead", body: inner(expression.expr) };
    if (is(pexprs.Lex)) return convert(expression.expr, false);
    const leaf: Expression = is(pexprs.Apply)
      ? { kind: "apply", rule: instance(expression.ruleName, expression.args) }
      : primitive(expression);
    return syntactic ? sequence([{ kind: "spaces" }, leaf]) : leaf;
  }

  function ruleOf(name: string, args: readonly OhmExpression[]): PegRule {
    const { body, description } = grammar.rules[name];
    if (name === "applySyntactic") {
      return { name, lexical: false, body: sequence([convert(args[0], true), { kind: "spaces" }]) };
    }
    const syntactic = isSyntactic(name);
    return { name, lexical: !syntactic, description, body: convert(body.substituteParams(args), syntactic) };
  }

  const start = grammar.defaultStartRule;
  if (start === undefined || grammar.rules[start].formals.length > 0) {
    refuse("the grammar needs a first rule, without parameters, that matches a whole program", at);
  }
  const plain = Object.keys(grammar.rules).filter((name) => grammar.rules[name].formals.length === 0);
  for (const name of [start, "spaces", ...plain]) instance(name);
  const rules: PegRule[] = [];
  for (const { name, args } of applications) rules.push(ruleOf(name, args));
  return { rules };
}

function sequence(items: readonly Expression[]): Expression {
  return { kind: "sequence", items: items.flatMap((item) => (item.kind === "sequence" ? item.items : [item])) };
}

function primitive(expression: OhmExpression): Expression {
  const { pexprs } = ohm;
  const is = (kind: unknown): boolean => expression === kind || expression.constructor === kind;
  const pattern = (source: string, description: string): Expression => ({
    kind: "pattern",
    pattern: source,
    description,
  });
  if (is(pexprs.any)) return pattern("[^]", "any character");
  if (is(pexprs.end)) return pattern("$", "the end of the file");
  if (is(pexprs.Terminal)) return { kind: "text", text: expression.obj };
  if (is(pexprs.UnicodeChar)) return pattern(`(?:${expression.pattern.source})`, "a letter");
  if (is(pexprs.Range)) {
    const { from, to } = expression;
    const range = from <= to ? `[${escapePattern(from)}-${escapePattern(to)}]` : "[]";
    return pattern(range, `${JSON.stringify(from)}..${JSON.stringify(to)}`);
  }
  const word = (expression.obj as unknown as OhmExpression).obj ?? "";
  const eitherCase = (letter: string): string =>
    `(?:${escapePattern(letter.toLowerCase())}|${escapePattern(letter.toUpperCase())})`;
  return pattern(Array.from(word, eitherCase).join(""), JSON.stringify(word));
}
