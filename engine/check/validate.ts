/** What a well-sorted Program must also satisfy before it runs. Derived programs are held to it too. */

import { builtin } from "../core/builtins.ts";
import type { Span } from "../core/diagnostics.ts";
import type { Equality, Program, Query, Rule, Sort, Term, Truncation } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { effectsOf, isLinear } from "../core/rules.ts";
import { INT, sortsHeld, sortText } from "../core/sorts.ts";
import { type Unstratified, unstratified } from "../core/strata.ts";
import { allSubterms, atomsIn } from "../core/traversals.ts";
import { checkBinding, checkEquationBinding, placeOf } from "./binding.ts";
import { mapSorts, type Placed, seenAt, termsIn } from "./occurrences.ts";

function isEquatable({ kind }: Sort): boolean {
  return kind === "declared" || kind === "list";
}

function checkEquatable({ sort, at }: Equality | Truncation, verb: string, report: Report, advice?: string): void {
  if (isEquatable(sort)) return;
  const message = `terms of sort ${sortText(sort)} cannot be ${verb}: only those of declared sorts and lists can`;
  const integers = "To collapse integers, write abstract int by DOMAIN in an approximation.";
  const usual = sort.kind === "int" ? integers : "Wrap them in a constructor of a declared sort.";
  report.error(message, at, advice ?? usual);
}

function checkEffects(rule: Rule, report: Report): void {
  const { fresh, merges } = effectsOf(rule);
  const advice = "To compare or compute a value, write the = among the premises.";
  for (const merge of merges) checkEquatable(merge, "equated", report, advice);
  for (const name of fresh) {
    const sort = rule.variables.get(name);
    if (!sort || sort.kind === "declared") continue;
    const otherwise = sort.kind === "int" ? `write the premise choose ${name}` : "declare a sort for it";
    report.error(
      `the existential ${name} has sort ${sortText(sort)}, but only declared sorts have fresh names`,
      placeOf(name, rule.at),
      `Define it by a conclusion ${name} = …, or ${otherwise}.`,
    );
  }
}

/** For premises that are matched in every way, as a query's and a persistent rule's are. */
export function checkRanges({ premises }: Query, report: Report): void {
  for (const premise of premises) {
    if (premise.kind !== "choice" || premise.range) continue;
    report.error(
      `nothing is consumed here, so choose ${premise.variable} would take every integer`,
      premise.at,
      "Give it a range, Low .. High; or, in an approximation, write abstract int by DOMAIN.",
    );
  }
}

function checkChoices(program: Program, report: Report): void {
  const persistent = program.rules.filter(({ premises }) => !atomsIn(premises).some((atom) => isLinear(program, atom)));
  for (const query of [...(program.abstraction ? [] : persistent), ...program.expectations]) checkRanges(query, report);
}

/** Closed terms are worked out without a domain. */
function checkAbstractArithmetic(program: Program, report: Report): void {
  const abstractDefs = new Set<string>();
  const isAbstract = (term: Term): boolean =>
    term.kind === "abstract" || (term.kind === "defined" && abstractDefs.has(term.name));
  const computes = (term: Term): boolean =>
    term.kind === "builtin" && builtin(term.name).result === "int" && allSubterms(term.args).some(isAbstract);
  const check = (terms: readonly Term[], at?: Span): void => {
    if (!allSubterms(terms).some(computes)) return;
    report.error("only a rule can compute with an abstract integer", at, "Write the value that this stands for.");
  };
  for (const { name, value, at } of program.definitions.values()) {
    check([value], at);
    if (allSubterms([value]).some(isAbstract)) abstractDefs.add(name);
  }
  for (const { args, at } of program.facts) check(args, at);
}

function checkAbstractValues(program: Program, report: Report): void {
  for (const { item, at } of termsIn(program)) {
    if (item.kind !== "abstract") continue;
    const message = `~${JSON.stringify(item.text)} is an abstract integer, but there is no domain`;
    report.error(message, at, "Write abstract int by DOMAIN.");
  }
}

/** The sorts whose terms pick entries out of maps, and so must never be confused. */
function keySorts(program: Program): (Placed<Sort> & { readonly what: string })[] {
  const keys = mapSorts(program).map(({ item, at }) => ({ item: item.key, at, what: `two keys of ${sortText(item)}` }));
  for (const { item, at } of keys.length > 0 ? termsIn(program) : []) {
    if (item.kind !== "builtin" || item.sort.kind !== "map" || !builtin(item.name).args.includes("keys")) continue;
    keys.push({ item: { kind: "list", element: item.sort.key }, at, what: `two lists of keys given to ${item.name}` });
  }
  return keys;
}

function checkMapKeys(program: Program, report: Report): void {
  const keys = keySorts(program);
  if (keys.length === 0) return;
  const equalities = [...program.equations, ...program.rules.flatMap((rule) => effectsOf(rule).merges)];
  const causes = [
    ...equalities.map(({ sort, at }) => ({ sort, at, what: "this equality" })),
    ...program.truncations.map(({ sort, at }) => ({ sort, at, what: "truncate" })),
    ...(program.abstraction ? [{ sort: INT, at: program.abstraction.at, what: "abstract int" }] : []),
  ];
  const firstOfEachSort = new Map(causes.toReversed().map((cause) => [sortText(cause.sort), cause]));
  const keyHolding = sortsHeld(program, keys, ({ item }) => item);
  for (const [sort, { at, what }] of firstOfEachSort) {
    const key = keyHolding.get(sort);
    if (!key) continue;
    report.error(
      `${what} could identify ${key.what}${seenAt(key.at)}, and the map would lose an entry`,
      at,
      "Key the map by a sort that this leaves alone, or use a predicate in its place.",
    );
  }
}

function reportUnstratified({ rule, premise, culprit, byMerging }: Unstratified, report: Report): void {
  const who = culprit === rule ? "this same rule" : `the rule ${culprit.name}, which depends on ${rule.name},`;
  if (premise.kind === "not" && !byMerging) {
    const { predicate } = premise.atom;
    const advice = `All of ${predicate} must be known before its absence is tested: break the cycle.`;
    report.error(`not !${predicate} is not stratified: ${who} can conclude ${predicate}`, premise.at, advice);
  } else {
    const what = premise.kind === "not" ? `not !${premise.atom.predicate}` : "!=";
    const byBuilding = effectsOf(culprit).merges.length === 0 ? " Building a term can set off an equation." : "";
    const advice = `Over a sort that can merge, not and != must lie in a stratum after every merge.${byBuilding}`;
    report.error(`${what} is not stratified: ${who} can merge the terms that it compares`, premise.at, advice);
  }
}

export function validate(program: Program, report: Report): void {
  for (const query of [...program.rules, ...program.expectations]) checkBinding(query, report);
  for (const rule of program.rules) checkEffects(rule, report);
  for (const equation of program.equations) {
    checkEquatable(equation, "equated", report);
    if (isEquatable(equation.sort)) checkEquationBinding(equation, report);
  }
  for (const truncation of program.truncations) checkEquatable(truncation, "truncated", report);
  checkChoices(program, report);
  if (program.abstraction) checkAbstractArithmetic(program, report);
  else checkAbstractValues(program, report);

  // An equality that was just refused merges nothing, and must not be blamed twice.
  const isKept = ({ sort }: Equality | Truncation): boolean => isEquatable(sort);
  const accepted: Program = {
    ...program,
    rules: program.rules.filter((rule) => effectsOf(rule).merges.every(isKept)),
    equations: program.equations.filter(isKept),
    truncations: program.truncations.filter(isKept),
  };
  checkMapKeys(accepted, report);
  const cycles = new Map(unstratified(accepted).map((cycle) => [cycle.premise, cycle]));
  for (const cycle of cycles.values()) reportUnstratified(cycle, report);
}
