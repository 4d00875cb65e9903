/** Derives the program that an approximation file describes. */

import { placeOf } from "../../engine/check/binding.ts";
import { check } from "../../engine/check/check.ts";
import { elaborate, type Surroundings } from "../../engine/check/elaborate.ts";
import { warnOfEndlessRules } from "../../engine/check/warnings.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Report } from "../../engine/core/report.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { sortText } from "../../engine/core/sorts.ts";
import type { Declaration } from "../../engine/syntax/tree.ts";
import { checkApproximates } from "../soundness/definition4.ts";
import { readersByExtension } from "../soundness/grammars.ts";
import { weakenRules } from "../soundness/weaken.ts";
import { applyDirectives } from "./directives.ts";

/** What an approximation starts from: the base with every predicate persistent, and without its `expect`s. */
function makePersistent(program: Program): Program {
  const predicates = [...program.predicates].map(([name, found]) => [name, { ...found, persistent: true }] as const);
  return { ...program, predicates: new Map(predicates), expectations: [] };
}

function warnOfFreshNames(derived: Program, base: Program, report: Report): void {
  const inherited = new Set(base.rules.map(({ name }) => name));
  const own = derived.rules.filter(({ name }) => !inherited.has(name));
  warnOfEndlessRules(derived, own, report);
  for (const rule of derived.rules.filter(({ name }) => inherited.has(name))) {
    const { fresh, merges } = effectsOf(rule);
    for (const name of fresh) {
      const sort = rule.variables.get(name);
      const isCircular = merges.some(({ left }) => left.kind === "variable" && left.name === name);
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

function warnOfUnusedGrammars(derived: Program, base: Program, report: Report): void {
  const inherited = readersByExtension(base);
  for (const { extensions, at } of derived.grammars.slice(base.grammars.length)) {
    const taken = extensions.find((extension) => inherited.has(extension.toLowerCase()));
    const advice = "Give it another extension, or add facts with also.";
    if (taken) report.warn(`the base's grammar reads ${taken} files, so this one never does`, at, advice);
  }
}

/** `semantics` is the spec at the bottom of the stack. The result may be run only if the report has no errors. */
export function approximate(
  base: Program,
  semantics: Program,
  declarations: readonly Declaration[],
  surroundings: Surroundings,
  report: Report,
): Program {
  const transform = (extended: Program): Program =>
    weakenRules(applyDirectives(extended, base, declarations, report), base, semantics, report);
  const derived = check(declarations, { ...surroundings, inherited: makePersistent(base), transform }, report);
  report.add(checkApproximates({ ...derived, expectations: [] }, base, semantics));
  warnOfFreshNames(derived, base, report);
  warnOfUnusedGrammars(derived, base, report);
  return derived;
}

/** Soundness cannot be judged against a broken base, but names and sorts can still be resolved. */
export function checkNamesOnly(
  base: Program,
  trees: readonly Declaration[],
  around: Surroundings,
  report: Report,
): Program {
  return applyDirectives(elaborate(trees, { ...around, inherited: makePersistent(base) }, report), base, trees, report);
}
