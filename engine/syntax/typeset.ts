/** A rule as an inference figure, for LaTeX and for the pages to set in type. */

import type { Program, Proposition, Rule } from "../core/program.ts";
import { oneLine } from "./filling.ts";
import { Phrases } from "./phrases.ts";
import { collapsesOf, printTerm } from "./print.ts";

export interface Figure {
  readonly name: string;
  readonly premises: readonly string[];
  readonly existentials: readonly string[];
  readonly conclusions: readonly string[];
}

export function figureOf({ name, premises, existentials, conclusions }: Rule, program: Program): Figure {
  const phrases = new Phrases(program, [...premises, ...conclusions], existentials);
  const show = (part: Proposition): string => oneLine(phrases.proposition(part));
  return { name, premises: premises.map(show), existentials, conclusions: conclusions.map(show) };
}

/** What a program assumes besides its rules, each without its full stop. */
export function assumptionsOf(program: Program): string[] {
  const params = [...program.definitions.values()].filter(({ param }) => param);
  const settings = params.map(({ name, value }) => `param ${name} = ${printTerm(value, program)}`);
  return [...settings, ...collapsesOf(program).map(oneLine)];
}

export type Token =
  | { readonly kind: "variable"; readonly text: string; readonly subscript: string }
  | { readonly kind: "name" | "string" | "number" | "space" | "symbol"; readonly text: string };

const TOKEN = /("(?:[^"\\]|\\.)*")|(\d+)|([\p{L}_][\p{L}\p{M}\p{N}_']*)|(\s+)|::|:=|[!<>]=|\.\.|./gsu;

/** Splits a printed proposition. The digits that end a variable's name are its subscript. */
export function tokensOf(printed: string): Token[] {
  return Array.from(printed.matchAll(TOKEN), ([text, string, number, word, space]): Token => {
    if (!word) return { kind: string ? "string" : number ? "number" : space ? "space" : "symbol", text };
    if (!/^[\p{Lu}_]/u.test(word)) return { kind: "name", text };
    const [, stem = word, subscript = ""] = /^(.*\D)(\d+)$/u.exec(word) ?? [];
    return { kind: "variable", text: stem, subscript };
  });
}
