import { Claim } from "../../approximations/verify/claim.ts";
import { productiveFirings } from "../../approximations/verify/firings.ts";
import { escapingFirings } from "../../approximations/verify/postfixpoint.ts";
import type { Program } from "../../engine/core/program.ts";
import { type Fact, factsIn, finish, type Outcome, type RunOptions } from "../../engine/evaluation/run.ts";
import { readObjectProgram } from "../../engine/grammars/read.ts";
import { type Domains, latticeOf } from "../../engine/lattices/domains/named.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { start } from "../../engine/start.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { Terms } from "../../engine/terms/terms.ts";

export function evaluate(program: Program, text?: string, options: RunOptions = {}, domains?: Domains): Outcome {
  const terms = new Terms();
  const facts = text === undefined ? [] : readObjectProgram(program, program.grammars[0], { file: "p", text }, terms);
  return finish(start(program, terms, { ...options, facts }, domains));
}

/** A predicate's rows as text, sorted. Strings lose their quotes, and `bare_` constructors their wrapping. */
export function rowsOf({ state }: Outcome, predicate: string): string[][] {
  const show = (text: string): string => text.replace(/^bare_\w+\((.*)\)$/, "$1").replace(/^"(.*)"$/, "$1");
  return Array.from(state.rows(predicate), (row) => row.map((arg) => show(printTerm(state.terms, arg)))).sort();
}

export function factsOf(program: Program, { state }: Outcome): Fact[] {
  return [...factsIn(state, program.predicates.keys())];
}

/** The names of the rules that lead out of the facts. */
export function escapingRules(program: Program, outcome: Outcome, facts = factsOf(program, outcome)): string[] {
  const lattice = latticeOf(program, outcome.state.terms);
  if (!lattice) throw new Error("the program has no abstract integers");
  const { terms } = outcome.state;
  const claim = new Claim(settingOf(program, terms), { facts, merges: [...outcome.state.spellings()] }, lattice);
  return (claim.values ? escapingFirings(claim, claim.values) : productiveFirings(claim)).map(({ rule }) => rule.name);
}

/** Reads any shipped domain's printed value, without the domain's help. */
export function covers(text: string, integer: bigint): boolean {
  const ends = /^\[(.*), (.*)\]$/.exec(text);
  if (ends)
    return (ends[1] === "-Inf" || BigInt(ends[1]) <= integer) && (ends[2] === "Inf" || integer <= BigInt(ends[2]));
  if (text === "even" || text === "odd") return (integer % 2n === 0n) === (text === "even");
  return text === "top" || text === "any" || text.includes(integer === 0n ? "0" : integer > 0n ? "+" : "-");
}
