import { readFileSync } from "node:fs";
import type { Spec } from "../../api/spec.ts";
import type { Peg } from "../../engine/core/peg.ts";
import type { Program } from "../../engine/core/program.ts";
import { readObjectProgram } from "../../engine/grammars/read.ts";
import { compileOhm } from "../../engine/peg/compile.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { loadText } from "../support/load.ts";

/** The example at the top of the manual's page. */
export const LAMBDA = readFileSync(new URL("../../docs/grammars.md", import.meta.url), "utf8").split(
  /```(?:lla)?\n/,
)[1];

export function pegOf(text: string): Peg {
  return compileOhm({ source: { file: "g.ohm", text }, start: 0, end: text.length });
}

/** The grammar is `g.ohm`, and its clauses may make facts of a string, an integer, a list and a label. */
export function specWith(grammar: string, clauses: string): Spec {
  const predicates = "pred s(string). pred n(int). pred l(list(string)). pred at(label).";
  return loadText(`${predicates} grammar "g.ohm" for ".g". ${clauses}`, { files: { "g.ohm": grammar } });
}

export function factsOf(program: Program, text: string): string[] {
  const terms = new Terms();
  return readObjectProgram(program, program.grammars[0], { file: "p.txt", text }, terms).map(
    ({ predicate, args }) => `${predicate}(${args.map((arg) => printTerm(terms, arg)).join(", ")})`,
  );
}
