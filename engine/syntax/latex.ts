/** A program's rules for the LaTeX package mathpartir. */

import type { Program } from "../core/program.ts";
import { OPERATORS } from "./notation.ts";
import { assumptionsOf, type Figure, figureOf, type Token, tokensOf } from "./typeset.ts";

const SYMBOLS = new Map([
  ["!", "{!}"],
  ["\\", "\\lambda "],
  [".", ".\\,"],
  ["..", "\\mathrel{..}"],
  ["::", "\\mathbin{::}"],
  [":=", "\\mapsto "],
  ["!=", "\\neq "],
  ["<=", "\\leq "],
  [">=", "\\geq "],
  ["*", "\\times "],
  ["{", "\\{"],
  ["}", "\\}"],
  ["#", "\\#"],
  ["~", "{\\sim}"],
]);

/** These are operators only between spaces, since a constructor may have such a name. */
const INFIX_WORDS = new Map([
  ...OPERATORS.filter((name) => /^\w/.test(name)).map((name) => [name, `\\mathbin{\\textsf{${name}}}`] as const),
  ["in", "\\in "],
  ["notin", "\\notin "],
  ["mod", "\\bmod "],
]);

/** In a typewriter font, every ASCII character has its own code. */
function verbatim(text: string): string {
  const escaped = text.replace(/[\\{}$&#^_%~"`<>|[\] \p{Cc}-]/gu, (character) =>
    character === " " ? "\\ " : `\\symbol{${character.charCodeAt(0)}}`,
  );
  return `\\texttt{${escaped}}`;
}

const identifier = (name: string): string => name.replaceAll("_", "\\_");
const isWord = (token: Token | undefined): boolean => token !== undefined && token.kind !== "symbol";

function tokenLatex(token: Token, at: number, tokens: readonly Token[]): string {
  const { text } = token;
  const infix = (index: number): string | undefined =>
    tokens[index - 1]?.kind === "space" && tokens[index + 1]?.kind === "space" && tokens[index - 2].text !== ","
      ? INFIX_WORDS.get(tokens[index].text)
      : undefined;
  switch (token.kind) {
    case "variable": {
      const stem = /^[A-Z]$/.test(text) ? text : `\\textit{${identifier(text)}}`;
      return token.subscript ? `${stem}_{${token.subscript}}` : stem;
    }
    case "name":
      return infix(at) ?? `\\textsf{${identifier(text)}}`;
    case "string":
      return verbatim(text);
    case "space":
      return tokens[at - 1].kind === "name" && !infix(at - 1) && !infix(at + 1) && (isWord(tokens[at + 1]) || at === 1)
        ? "\\ "
        : " ";
    default:
      return SYMBOLS.get(text) ?? text;
  }
}

function math(printed: string): string {
  return tokensOf(printed)
    .map(tokenLatex)
    .join("")
    .replace(/(?<!\\) {2,}/g, " ");
}

/** The braces keep a formula that starts with `[` from being read as an option of `\\`. */
function row(formulas: readonly string[]): string {
  return formulas.map((formula) => (formula.startsWith("[") ? `{}${formula}` : formula)).join(" \\\\ ");
}

function inference({ name, premises, existentials, conclusions }: Figure): string {
  const exists = existentials.length > 0 ? `\\exists ${existentials.map(math).join(", ")}.\\; ` : "";
  const below = exists + (row(conclusions.map(math)) || "\\mathbf{1}");
  return `\\inferrule[${identifier(name)}]\n  {${row(premises.map(math)) || " "}}\n  {${below}}`;
}

export function latexRules(program: Program): string {
  const figures = [
    ...program.rules.map((rule) => inference(figureOf(rule, program))),
    ...assumptionsOf(program).map(math),
  ];
  return `% Needs \\usepackage{mathpartir}.\n\\begin{mathpar}\n${figures.join("\n\\and\n")}\n\\end{mathpar}`;
}
