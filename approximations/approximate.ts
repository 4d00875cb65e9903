/** Derives the program that an approximation file describes. */

import { placeOf } from "../engine/check/binding.ts";
import { check } from "../engine/check/check.ts";
import type { Surroundings } from "../engine/check/elaborate.ts";
import type { Report } from "../engine/check/report.ts";
import { warnOfEndlessRules } from "../engine/check/warnings.ts";
import { premiseEquations } from "../engine/merging.ts";
import type { Program } from "../engine/program.ts";
import { effectsOf } from "../engine/rules.ts";
import { sortText } from "../engine/sorts.ts";
import { unstratified } from "../engine/strata.ts";
import { printProposition, printTerm } from "../engine/syntax/print.ts";
import type { Declaration } from "../engine/syntax/tree.ts";
import { compare } from "./comparison.ts";
import { checkApproximates } from "./definition4.ts";
import { applyDirectives } from "./directives.ts";
import { type Unsound, unsoundPremises } from "./exactness.ts";
import { dropPremises, makePersistent } from "./transforms.ts";

/** The base's negative premises that cannot stay: those whose truth may change, or else those that cannot wait. */
function doomedPremises(derived: Program, base: Program): Unsound[] {
  const comparison = compare(derived, base);
  const unsound = unsoundPremises(comparison);
  if (unsound.length > 0) return unsound;
  const cycles = unstratified(derived).filter(({ rule }) => comparison.counterparts.has(rule));
  return cycles.slice(0, 1).map(({ rule, premise, culprit }) => {
    return { rule, premise, reason: `it would have to wait for the rule ${culprit.name}, which depends on it` };
  });
}

/** Each drop lets a rule fire more often, which may doom another premise. */
function dropNegations(program: Program, base: Program, report: Report): Program {
  let derived = program;
  for (let doomed = doomedPremises(derived, base); doomed.length > 0; doomed = doomedPremises(derived, base)) {
    for (const { rule, premise, reason } of doomed) {
      const message = `the premise ${printProposition(premise, base)} of the rule ${rule.name} is dropped: ${reason}`;
      report.add([{ severity: "note", message, at: premise.at }]);
      derived = dropPremises(derived, rule.name, [premise]);
    }
  }
  return derived;
}

function warnOfFreshNames(derived: Program, base: Program, report: Report): void {
  const inherited = new Set(base.rules.map(({ name }) => name));
  const own = derived.rules.filter(({ name }) => !inherited.has(name));
  warnOfEndlessRules(derived, own, report);
  for (const rule of derived.rules.filter(({ name }) => inherited.has(name))) {
    for (const name of effectsOf(rule).fresh) {
      const sort = rule.variables.get(name);
      const isCircular = effectsOf(rule).merges.some(({ left }) => left.kind === "variable" && left.name === name);
      const lack = isCircular ? "is equated with a term that leads back to it" : "has no skolem";
      report.warn(
        `the existential ${name} of the rule ${rule.name} ${lack}, so the analysis will not end: nothing is ` +
          "consumed any more, and once the rule can fire it fires for ever, making a fresh name each time",
        placeOf(name, rule.at),
        `Write skolem ${rule.name}: ${name} = t, for some t of sort ${sort && sortText(sort)} over its variables. ` +
          "lla derive --suggest, given the base, proposes one.",
      );
    }
  }
}

/** A term that the base builds by naming it in a premise must still be built when that premise is dropped. */
function keepBuilt(derived: Program, base: Program): Program {
  const kept = new Set(premiseEquations(derived).map(({ left }) => printTerm(left, derived)));
  const lost = premiseEquations(base).filter(({ left }) => !kept.has(printTerm(left, derived)));
  const statable = lost.filter(({ sort }) => sort.kind === "declared" || sort.kind === "list");
  return { ...derived, equations: [...derived.equations, ...statable] };
}

/** The result may be run only if the report has no errors. */
export function approximate(
  base: Program,
  declarations: readonly Declaration[],
  surroundings: Surroundings,
  report: Report,
): Program {
  const transform = (extended: Program): Program =>
    keepBuilt(dropNegations(applyDirectives(extended, base, declarations, report), base, report), base);
  const derived = check(declarations, { ...surroundings, inherited: makePersistent(base), transform }, report);
  report.add(checkApproximates(derived, base));
  warnOfFreshNames(derived, base, report);
  return derived;
}
