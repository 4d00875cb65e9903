/** Pairs each rule of a base with the analysis's rule of the same name, and their variables likewise. */
import type { Conclusion, Premise, Program, Rule } from "../../engine/program.ts";
import { boundVariables } from "../../engine/rules.ts";
import { readings, sameReading } from "../likeness.ts";

export interface Counterpart {
  readonly rule: Rule;
  /** From the base rule's variables to this one's. */
  readonly renaming: ReadonlyMap<string, string>;
  readonly premiseVariables: ReadonlySet<string>;
}

/**
 * A derived rule keeps its base's names. One written by hand need not, nor need it meet Definition 4, so each of the
 * base's parts is paired with the first that reads alike, and a variable that is still unpaired keeps its name.
 */
function renamingOf(base: Rule, rule: Rule): Map<string, string> {
  let renaming = new Map<string, string>();
  const pair = (part: Premise | Conclusion, others: readonly (Premise | Conclusion)[], keepNames: boolean): boolean =>
    others.flatMap(readings).some((other) => {
      const tried = new Map(renaming);
      const alike = (own: string, theirs: string): boolean => {
        if (!tried.has(own) && ![...tried.values()].includes(theirs)) tried.set(own, theirs);
        return tried.get(own) === theirs && (!keepNames || own === theirs);
      };
      if (!sameReading(part, other, alike)) return false;
      renaming = tried;
      return true;
    });
  const isVerbatim = base.conclusions.every((part) => pair(part, rule.conclusions, true));
  if (!isVerbatim) renaming = new Map();
  for (const part of base.premises)
    pair(part, rule.premises, true) || (isVerbatim ? false : pair(part, rule.premises, false));
  for (const part of base.conclusions) pair(part, rule.conclusions, false);
  const taken = new Set(renaming.values());
  for (const name of base.variables.keys()) if (!renaming.has(name) && !taken.has(name)) renaming.set(name, name);
  return renaming;
}

export function counterpartsOf(analysis: Program, base: Program): Map<string, Counterpart> {
  return new Map(
    base.rules.flatMap((own) => {
      const rule = analysis.rules.find(({ name }) => name === own.name);
      if (!rule) return [];
      return [[own.name, { rule, renaming: renamingOf(own, rule), premiseVariables: boundVariables(rule.premises) }]];
    }),
  );
}
