import { readFileSync } from "node:fs";
import { readObjectProgram } from "../../engine/grammars/read.ts";
import type { Program } from "../../engine/program.ts";
import { compileOhm } from "../../engine/syntax/ohm/compile.ts";
import type { Peg } from "../../engine/syntax/ohm/peg.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { Terms } from "../../engine/terms/terms.ts";

/** The example at the top of the manual's page. */
export const LAMBDA = readFileSync(new URL("../../docs/grammars.md", import.meta.url), "utf8").split(
  /```(?:lla)?\n/,
)[1];

export function pegOf(text: string): Peg {
  return compileOhm({ source: { file: "g.ohm", text }, start: 0, end: text.length });
}

export function factsOf(program: Program, text: string): string[] {
  const terms = new Terms();
  return readObjectProgram(program, program.grammars[0], { file: "p.txt", text }, terms).map(
    ({ predicate, args }) => `${predicate}(${args.map((arg) => printTerm(terms, arg)).join(", ")})`,
  );
}
