/** Rules that are legal, but can hardly be what was meant. */

import { predicatesMadeBy } from "../core/grammar.ts";
import type { Atom, Program, Rule } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { effectsOf, firesForEver, isLinear } from "../core/rules.ts";
import { atomsIn } from "../core/traversals.ts";
import { starvedRules } from "./starved.ts";

/** The predicates whose facts can come from outside the spec. */
function openPredicates({ inputs, grammars }: Program): Set<string> {
  return new Set([...inputs, ...grammars.flatMap(predicatesMadeBy)]);
}

/**
 * `own` are the rules of the file that was asked for: one that it imports may serve a feature that it does not use.
 * A file with no way to get a first fact is a module, which the files that import it will feed.
 */
export function warnOfIdleRules(program: Program, own: (rule: Rule) => boolean, report: Report): void {
  const open = openPredicates(program);
  if (program.facts.length === 0 && open.size === 0) return;
  const concluded = program.rules.flatMap(({ conclusions }) => atomsIn(conclusions));
  const made = new Set([...program.facts, ...concluded].map(({ predicate }) => predicate));
  const isUnmade = ({ predicate }: Atom): boolean => !made.has(predicate) && !open.has(predicate);
  // A predicate that nothing gives is blamed where it is read, and not again in every rule downstream.
  const starved = starvedRules(program, (atom) => open.has(atom.predicate) || isUnmade(atom));
  for (const rule of program.rules.filter(own)) {
    const unmade = atomsIn(rule.premises).find(isUnmade);
    const premise = unmade ?? starved.get(rule);
    if (!premise) continue;
    const { predicate, at } = premise;
    const cause = unmade
      ? `no rule, initial fact or input gives ${predicate}`
      : `no fact that can arise matches this ${predicate}`;
    const advice = `Add an initial fact, a rule that concludes it, or the line input ${predicate}.`;
    report.warn(`the rule ${rule.name} can never fire: ${cause}`, at, advice);
  }
}

export function warnOfEndlessRules(program: Program, rules: readonly Rule[], report: Report): void {
  for (const rule of rules.filter((candidate) => firesForEver(program, candidate))) {
    const { fresh, atoms } = effectsOf(rule);
    const linear = atoms.find((atom) => isLinear(program, atom));
    const makes = linear ? `another linear ${linear.predicate}` : `a fresh name for ${fresh.join(", ")}`;
    const advice = linear
      ? `Give it a linear premise, or make ${linear.predicate} persistent.`
      : `Give it a linear premise, or define the existential by a conclusion ${fresh[0]} = ….`;
    const cause = `it consumes nothing, and each firing makes ${makes}`;
    report.warn(`the rule ${rule.name} fires for ever once it can: ${cause}`, rule.at, advice);
  }
}
