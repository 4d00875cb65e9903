/** Pairs each rule of a base with the analysis's rule of the same name, and their variables likewise. */

import { boundVariables } from "../../engine/core/modes.ts";
import type { Program, Proposition, Rule } from "../../engine/core/program.ts";
import { findCounterpart, inheritedCounterpart } from "../soundness/counterparts.ts";
import { readings, sameReading } from "../soundness/likeness.ts";

export interface RenamedRule {
  readonly rule: Rule;
  /** From the base rule's variables to this one's. */
  readonly renaming: ReadonlyMap<string, string>;
  readonly premiseVariables: ReadonlySet<string>;
}

const AS_WRITTEN = { own: (part: Proposition): Proposition => part, base: (part: Proposition): Proposition => part };

/** A rule written by hand may rename variables, and may break Definition 4. Then parts pair up as best they can. */
function renamingOf(base: Rule, rule: Rule): Map<string, string> {
  let renaming = new Map<string, string>();
  const pairs = (original: Proposition, part: Proposition): boolean => {
    const tried = new Map(renaming);
    const alike = (from: string, to: string): boolean => {
      if (!tried.has(from) && ![...tried.values()].includes(to)) tried.set(from, to);
      return tried.get(from) === to;
    };
    if (!sameReading(original, part, alike)) return false;
    renaming = tried;
    return true;
  };
  if (!inheritedCounterpart(rule, base)) {
    const found = findCounterpart(rule, base, AS_WRITTEN);
    for (const part of rule.premises) {
      const origin = "origins" in found ? found.origins.get(part) : undefined;
      (origin ? [origin] : base.premises).flatMap(readings).some((original) => pairs(original, part));
    }
    for (const part of rule.conclusions) base.conclusions.flatMap(readings).some((original) => pairs(original, part));
  }
  const taken = new Set(renaming.values());
  for (const name of base.variables.keys()) if (!renaming.has(name) && !taken.has(name)) renaming.set(name, name);
  return renaming;
}

export function renamedRules(analysis: Program, base: Program): Map<string, RenamedRule> {
  const rules = new Map(analysis.rules.map((rule) => [rule.name, rule]));
  return new Map(
    base.rules.flatMap((own) => {
      const rule = rules.get(own.name);
      if (!rule) return [];
      return [[own.name, { rule, renaming: renamingOf(own, rule), premiseVariables: boundVariables(rule.premises) }]];
    }),
  );
}
