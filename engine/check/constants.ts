/** Closed terms whose values matter before anything runs: they must be defined, and a depth must be a count. */
import { builtin, isPartial } from "../core/builtins.ts";
import type { Span } from "../core/diagnostics.ts";
import type { Program, Term } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { allSubterms, hasVariables, termsOf } from "../core/traversals.ts";
import { Instantiator, integerValue } from "../evaluation/instantiate.ts";
import { cutoffText, JobCutOff, LimitReached } from "../support/limits.ts";
import { NONE, Terms } from "../terms/terms.ts";
import { type Placed, termsIn } from "./occurrences.ts";

/** The evaluators recurse as deep as a truncation reaches. */
const DEPTH_LIMIT = 1000n;

/** A term too large to work out is no error, since a run may not need it. */
function withinLimits(report: Report, at: Span | undefined, check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (!(error instanceof LimitReached) || error instanceof JobCutOff) throw error;
    report.warn("this is too large to work out, so a run that needs it will be cut off", at, cutoffText(error));
    return false;
  }
}

export function checkDefined(closed: readonly Placed<Term>[], program: Program, report: Report): void {
  const isConcrete = (term: Term): boolean => allSubterms([term]).every(({ kind }) => kind !== "abstract");
  const partial = closed.flatMap(({ item, at }) =>
    allSubterms([item])
      .filter((term) => isPartial(term) && isConcrete(term))
      .map((term) => ({ term, at })),
  );
  if (partial.length === 0) return;
  const instantiator = new Instantiator(program, new Terms());
  const isDefined = (term: Term): boolean => instantiator.term(term) !== NONE;
  for (const { term, at } of partial) {
    const isSmall = withinLimits(report, at, () => {
      if (term.kind !== "builtin" || !term.args.every(isDefined) || isDefined(term)) return;
      const message = `this ${builtin(term.name).fails}, so it has no value`;
      report.error(message, at, "Only in a rule may a term be undefined.");
    });
    if (!isSmall) return;
  }
}

function checkDepths(program: Program, report: Report): void {
  for (const { depth, at } of program.truncations) {
    withinLimits(report, at, () => {
      const value = integerValue(depth, program);
      if (value !== undefined && value >= 0n && value <= DEPTH_LIMIT) return;
      const is = `${depth.kind === "defined" ? depth.name : "it"} is ${value ?? "not a number"}`;
      const message = `the depth of truncate must be from 0 to ${DEPTH_LIMIT}, but ${is}`;
      report.error(message, at, "Depth 0 equates all terms of the sort.");
    });
  }
}

function checkInfinities(program: Program, report: Report): void {
  const infinite = new Set<string>();
  const isInfinite = (term: Term): boolean =>
    term.kind === "infinity" || (term.kind === "defined" && infinite.has(term.name));
  const aliases = new Set<Term>();
  for (const { name, value } of program.definitions.values()) {
    if (!isInfinite(value)) continue;
    infinite.add(name);
    aliases.add(value);
  }
  if (infinite.size === 0) return;
  for (const { item, at } of termsIn(program)) {
    if (item.kind !== "defined" || !infinite.has(item.name) || aliases.has(item)) continue;
    const advice = "Only a domain's argument may be Inf.";
    report.error(`${item.name} is infinite, so it cannot stand for an integer`, at, advice);
  }
}

/** Expects a program whose terms are all well sorted. */
export function checkConstants(program: Program, report: Report): void {
  checkInfinities(program, report);
  checkDepths(program, report);
  const closed: Placed<Term>[] = [...program.definitions.values()].map(({ value, at }) => ({ item: value, at }));
  for (const part of [...program.facts, ...program.equations]) {
    for (const item of termsOf(part)) if (!hasVariables(item)) closed.push({ item, at: part.at });
  }
  checkDefined(closed, program, report);
}
