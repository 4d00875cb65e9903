/** Definition 4, read from the base, with the conditions that our additions to the language need for Theorem 1. */
import { integerValue, isPartial } from "../engine/check/constants.ts";
import { declarationText } from "../engine/check/mismatches.ts";
import { mapSorts, seenAt } from "../engine/check/occurrences.ts";
import { Report } from "../engine/check/report.ts";
import type { Diagnostic, Span } from "../engine/diagnostics.ts";
import type { Premise, Program, Rule, Term } from "../engine/program.ts";
import { allSubterms, termsOf } from "../engine/rules.ts";
import { INT, sameSort, sortText } from "../engine/sorts.ts";
import { printProposition } from "../engine/syntax/print.ts";
import { type Comparison, compare } from "./comparison.ts";
import { RENAMING_LIMIT } from "./counterparts.ts";
import { reaching, skolemConfusions, unsoundPremises } from "./exactness.ts";
import { sameProposition, sameTerms } from "./likeness.ts";

function checkSignature({ approximation, base }: Comparison, report: Report): void {
  for (const { name, persistent, at } of approximation.predicates.values()) {
    if (persistent) continue;
    report.error(
      `${name} is linear, but in an approximation all predicates are persistent`,
      at,
      `Declare pred !${name}.`,
    );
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

function checkRules({ approximation, base, missingRules, mismatches }: Comparison, report: Report): void {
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
      const message = `${broken}: its premise ${premise} is not among the base's premises`;
      report.error(
        message,
        mismatch.part.at ?? at,
        `Remove it, or write it as the base does${seenAt(mismatch.base.at)}.`,
      );
    } else {
      const message = `${broken}: its conclusions lack the base's conclusion ${printProposition(mismatch.part, base)}`;
      report.error(message, at, `Conclude all that the base does${seenAt(mismatch.part.at)}.`);
    }
  }
}

function checkInitialState({ approximation, base, facts, equations }: Comparison, report: Report): void {
  const lacks = (what: string, at?: Span): void =>
    report.error(`the approximation lacks the base's ${what}`, at, "Copy it: Definition 4 keeps the initial state.");
  for (const fact of facts.missing) lacks(`initial fact ${printProposition(fact, base)}`, fact.at);
  for (const equation of equations.missing) lacks(`equation ${printProposition(equation, base)}`, equation.at);
  for (const input of base.inputs) {
    if (!approximation.inputs.includes(input)) lacks(`input ${input}`, base.predicates.get(input)?.at);
  }
  for (const truncation of base.truncations.filter((kept) => !approximation.truncations.includes(kept))) {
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

const identical = (left: string, right: string): boolean => left === right;

/** Whether a premise says that the look-up's key is there, or that the divisor is not zero. */
function isGuarded(term: Term & { kind: "builtin" }, { premises }: Rule): boolean {
  const [first, second] = term.args;
  const guard = (relation: "in" | "!=" | ">" | "<", right: Term): Premise => {
    return { kind: "guard", relation, sort: INT, left: second, right };
  };
  const zero: Term = { kind: "int", value: 0n };
  const guards =
    term.name === "lookup" ? [guard("in", first)] : [guard("!=", zero), guard(">", zero), guard("<", zero)];
  return guards.some((wanted) => premises.some((premise) => sameProposition(premise, wanted, identical)));
}

/** An undefined term stops a firing, so an added conclusion that can be undefined acts as an added premise. */
function checkTotality({ approximation, counterparts }: Comparison, report: Report): void {
  for (const [rule, { added }] of counterparts) {
    const kept = allSubterms(
      [...rule.premises, ...rule.conclusions.filter((part) => !added.has(part))].flatMap(termsOf),
    );
    const isRisky = (term: Term): boolean =>
      term.kind === "builtin" &&
      isPartial(term) &&
      !isGuarded(term, rule) &&
      !kept.some((other) => sameTerms([term], [other], identical));
    for (const part of [...added].filter((conclusion) => allSubterms(termsOf(conclusion)).some(isRisky))) {
      const conclusion = printProposition(part, approximation);
      report.error(
        `${conclusion} can be undefined, and would then stop the rule ${rule.name} where the base fires`,
        part.at,
        "Leave out the division or look-up, or compute it in a rule of its own.",
      );
    }
  }
}

/** The checker itself refuses keys that equalities or a domain can identify. */
function checkKeys(comparison: Comparison, report: Report): void {
  const confusing = reaching(comparison.base, skolemConfusions(comparison));
  for (const { item: map, at } of mapSorts(comparison.base)) {
    const confusion = confusing(map.key);
    if (!confusion) continue;
    report.error(
      `${confusion.cause} could identify two keys of ${sortText(map)}${seenAt(at)}, and the map would lose an entry`,
      confusion.at,
      "Key the map by a sort without fresh names, such as label or string, or use a predicate in its place.",
    );
  }
}

function checkNegations(comparison: Comparison, report: Report): void {
  for (const { rule, premise, reason } of unsoundPremises(comparison)) {
    const kept = printProposition(premise, comparison.approximation);
    const message = `the rule ${rule.name} cannot soundly keep its premise ${kept}`;
    report.error(`${message}: ${reason}`, premise.at, "Remove the premise.");
  }
}

/** The reasons why `approximation` is not an approximate version of `base`: none, if it is one. */
export function checkApproximates(approximation: Program, base: Program): Diagnostic[] {
  const report = new Report();
  const comparison = compare(approximation, base);
  for (const clause of [checkSignature, checkRules, checkInitialState, checkTotality, checkKeys]) {
    clause(comparison, report);
  }
  if (comparison.mismatches.length === 0) checkNegations(comparison, report);
  return report.diagnostics();
}
