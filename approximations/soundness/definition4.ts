/** Definition 4, read from the base, with the conditions that our additions to the language need for Theorem 1. */

import { declarationText } from "../../engine/check/mismatches.ts";
import { seenAt } from "../../engine/check/occurrences.ts";
import type { Diagnostic, Span } from "../../engine/core/diagnostics.ts";
import { isRigid } from "../../engine/core/modes.ts";
import type { Program, Proposition } from "../../engine/core/program.ts";
import { Report } from "../../engine/core/report.ts";
import { sameSort, sortText } from "../../engine/core/sorts.ts";
import { isLiteral, subterms } from "../../engine/core/traversals.ts";
import { integerValue } from "../../engine/evaluation/instantiate.ts";
import { printProposition, printTerm } from "../../engine/syntax/print.ts";
import { type Contrast, contrastOf } from "./contrast.ts";
import { RENAMING_LIMIT } from "./counterparts.ts";
import { alteredGrammars } from "./grammars.ts";
import { confusedKeys, interruptedTruncations, lostTerms, partialConclusions, unsoundPremises } from "./law.ts";
import { unprovenPremises } from "./proofs.ts";

function checkSignature({ approximation, base }: Contrast, report: Report): void {
  for (const { name, persistent, at } of approximation.predicates.values()) {
    const message = `${name} is linear, but in an approximation all predicates are persistent`;
    if (!persistent) report.error(message, at, `Declare pred !${name}.`);
  }
  for (const table of ["predicates", "constructors"] as const) {
    for (const [name, declared] of base[table]) {
      const own = approximation[table].get(name);
      const text = (found: typeof declared): string =>
        declarationText(name, found.args) + ("sort" in found ? ` of sort ${found.sort}` : "");
      if (!own || text(own) === text(declared)) continue;
      report.error(`the base declares ${text(declared)}, not ${text(own)}`, own.at, "Declare it as the base does.");
    }
  }
}

function checkRules({ approximation, base, missingRules, mismatches }: Contrast, report: Report): void {
  for (const { name, at } of missingRules) {
    report.error(`the base's rule ${name} has no counterpart`, at, `Give the approximation a rule named ${name}.`);
  }
  for (const mismatch of mismatches) {
    const { name, at, existentials } = mismatch.rule;
    const broken = `the rule ${name} breaks Definition 4`;
    if (mismatch.clause === "existentials") {
      const [own, others] = [existentials, mismatch.base.existentials].map((names) => names.join(", ") || "none");
      const advice = "Keep each existential, and define it by a conclusion such as Y = t.";
      report.error(`${broken}: its existentials (${own}) are not the base's (${others})`, at, advice);
    } else if (mismatch.clause === "undecided") {
      const message = `no renaming that makes the rule ${name} approximate the base's was found in ${RENAMING_LIMIT} tries`;
      report.error(message, at, "If there is one, give the variables the names that they have in the base.");
    } else if (mismatch.clause === "premises") {
      const premise = printProposition(mismatch.part, approximation);
      const advice = `Remove it, or write it as the base does${seenAt(mismatch.base.at)}.`;
      report.error(
        `${broken}: its premise ${premise} is not among the base's premises`,
        mismatch.part.at ?? at,
        advice,
      );
    } else {
      const message = `${broken}: its conclusions lack the base's conclusion ${printProposition(mismatch.part, base)}`;
      report.error(message, at, `Conclude all that the base does${seenAt(mismatch.part.at)}.`);
    }
  }
}

function checkInitialState({ approximation, base, facts, equations }: Contrast, report: Report): void {
  const lacks = (what: string, at?: Span): void =>
    report.error(`the approximation lacks the base's ${what}`, at, "Copy it: Definition 4 keeps the initial state.");
  for (const fact of facts.missing) lacks(`initial fact ${printProposition(fact, base)}`, fact.at);
  for (const equation of equations.missing) lacks(`equation ${printProposition(equation, base)}`, equation.at);
  const [inputs, truncations] = [new Set(approximation.inputs), new Set(approximation.truncations)];
  for (const input of base.inputs) {
    if (!inputs.has(input)) lacks(`input ${input}`, base.predicates.get(input)?.at);
  }
  for (const truncation of base.truncations.filter((kept) => !truncations.has(kept))) {
    const depth = integerValue(truncation.depth, base) ?? 0n;
    const isCoarser = approximation.truncations.some(
      (own) => sameSort(own.sort, truncation.sort) && (integerValue(own.depth, approximation) ?? 0n) <= depth,
    );
    if (!isCoarser) lacks(`truncation of ${sortText(truncation.sort)} to ${depth}`, truncation.at);
  }
  if (base.abstraction && base.abstraction.domain !== approximation.abstraction?.domain) {
    lacks(`abstraction by ${base.abstraction.domain}`, base.abstraction.at);
  }
}

/** What holds each part of a program to the base's. A new part does not compile until it is placed here. */
// biome-ignore format: a table
const CLAUSES: Readonly<Record<keyof Program, typeof checkRules | undefined>> = {
  sorts: checkSignature, constructors: checkSignature, predicates: checkSignature,
  rules: checkRules, definitions: checkRules,
  facts: checkInitialState, inputs: checkInitialState, equations: checkInitialState,
  truncations: checkInitialState, abstraction: checkInitialState,
  // No run depends on the first two, and grammars get only a warning.
  outputs: undefined, expectations: undefined, grammars: undefined,
};

/** Where the law of soundness is broken. */
function checkLaw(contrast: Contrast, semantics: Program, report: Report): void {
  const { approximation, base, mismatches } = contrast;
  const text = (part: Proposition): string => printProposition(part, approximation);
  for (const { rule, conclusion } of partialConclusions(contrast)) {
    report.error(
      `${text(conclusion)} can be undefined, and would then stop the rule ${rule.name} where the base fires`,
      conclusion.at,
      "Leave out the division or look-up, or compute it in a rule of its own.",
    );
  }
  for (const { map, at, confusion } of confusedKeys(contrast)) {
    report.error(
      `${confusion.cause} could identify two keys of ${sortText(map)}${seenAt(at)}, and the map would lose an entry`,
      confusion.at,
      "Key the map by a sort without fresh names, such as label or string, or use a predicate in its place.",
    );
  }
  for (const { truncation, inner, at } of interruptedTruncations(approximation, semantics)) {
    const [outer, sort] = [truncation.sort, inner].map(sortText);
    report.error(
      `with equalities on ${sort}, truncate ${outer}${seenAt(truncation.at)} would merge less than in the base`,
      at,
      `No depth is counted through a sort with equalities. Add: truncate ${outer} to 0.`,
    );
  }
  for (const { left } of lostTerms(approximation, base)) {
    // A constant is built by any pattern that could match it.
    if ((isRigid(left) || isLiteral(left)) && subterms(left).length === 0) continue;
    const term = printTerm(left, base);
    const message = `a premise of the base builds the term ${term}, which patterns can then match, and nothing here does`;
    report.error(message, undefined, `Add: equation ${term} = ${term}.`);
  }
  if (mismatches.length > 0) return;
  for (const { rule, premise, reason } of unsoundPremises(contrast, semantics)) {
    const message = `the rule ${rule.name} cannot soundly keep its premise ${text(premise)}: ${reason}`;
    report.error(message, premise.at, "Remove the premise.");
  }
  for (const { premise, reason } of unprovenPremises(approximation, semantics)) {
    const message = `with its premise ${text(premise)}, this expect no proves nothing about the runs: ${reason}`;
    report.error(message, premise.at, "Remove the premise.");
  }
}

/** Whether two grammars make the same facts cannot be decided, so this is left to the user. */
export function grammarWarnings(approximation: Program, base: Program): Diagnostic[] {
  return alteredGrammars(approximation, base).map(({ at }) => ({
    severity: "warning",
    message:
      "this grammar or its clauses differ from the base's, so it was not checked that they make all the base's facts",
    at,
    suggestion: "Copy the base's, or try a program with: lla verify ANALYSIS PROGRAM --approximates BASE",
  }));
}

/**
 * The reasons why `approximation` is not an approximate version of `base`: none, if it is one. If the base is itself
 * an approximation, `semantics` is the spec at the bottom.
 */
export function checkApproximates(approximation: Program, base: Program, semantics = base): Diagnostic[] {
  const report = new Report();
  const contrast = contrastOf(approximation, base);
  for (const clause of new Set(Object.values(CLAUSES))) clause?.(contrast, report);
  checkLaw(contrast, semantics, report);
  return report.diagnostics();
}
