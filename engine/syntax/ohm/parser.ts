import type { Diagnostic, Source } from "../../diagnostics.ts";
import { Alphabet } from "./alphabet.ts";
import { DEPTH_LIMIT, type Mismatch, match, type Node } from "./match.ts";
import type { Peg } from "./peg.ts";
import { Step, stepsOf } from "./steps.ts";

const END = new Step("pattern", { pattern: /$/y, expected: ["the end of the file"] });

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
  let ruleStep = stepsOf(peg, opened, alphabet);
  let admitted = "";

  function run(rule: string, text: string, start: number, isWhole: boolean): Node | Mismatch {
    if (text !== admitted && alphabet.admit(text)) ruleStep = stepsOf(peg, opened, alphabet);
    admitted = text;
    const [step, spaces] = [rule, "spaces"].map((name) => ruleStep(indexes.get(name) ?? 0));
    const skip = step.rule?.lexical ? [] : [new Step("spaces", { items: [spaces] })];
    const result = match(
      new Step("sequence", { items: [...skip, step, ...(isWhole ? [...skip, END] : [])] }),
      text,
      start,
    );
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

/** The items of a repeated part or of a `ListOf`; undefined for anything else. */
export function itemsOf(node: Node): readonly Node[] | undefined {
  if (node.repeated) return node.parts;
  if (!node.rule || !isListRule(node.rule.name)) return undefined;
  if (node.parts.length === 1) return itemsOf(node.parts[0]);
  return node.parts.length === 0 ? [] : [node.parts[0], ...node.parts[2].parts];
}

export function isListRule(name: string): boolean {
  return /^(?:[Ll]istOf|(?:[Nn]onempty|[Ee]mpty)ListOf)$/.test(name);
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
  const wanted = expected.length > 1 ? `${expected.slice(0, -1).join(", ")} or ${expected.at(-1)}` : expected[0];
  const message = `syntax error: ${wanted ? `expected ${wanted}, but found` : "unexpected"} ${found}`;
  return { severity: "error", message, at: { source, start, end: start + (word?.length ?? 0) } };
}

function quote(word: string): string {
  if (word === "\n" || !/[\p{C}\p{Z}]/u.test(word)) return JSON.stringify(word);
  return `the invisible character U+${word.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
}
