/** A firing that would add to a result, and so shows that it is not saturated. */

import type { Rule } from "../../engine/core/program.ts";
import { INT } from "../../engine/core/sorts.ts";
import type { Escape } from "../../engine/lattices/audit.ts";
import { conclusionsOf, effectsOfRule, holdsAll } from "../../engine/reference/firing.ts";
import { type Match, someMatch } from "../../engine/reference/matcher.ts";
import { Repeats } from "../../engine/reference/repeats.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";
import type { Claim } from "./claim.ts";

export interface Productive extends Escape {
  /** Its facts are abstract, and no concrete members of them were found that make it. */
  readonly isUnwitnessed?: boolean;
}

export function newNames(rule: Rule, terms: Terms): (readonly [string, TermId])[] {
  const sortOf = (name: string): number => terms.sortNumber(rule.variables.get(name) ?? INT);
  return effectsOfRule(rule).fresh.map((name) => [name, terms.freshName(sortOf(name))]);
}

function productiveFiring({ database }: Claim, rule: Rule): Productive[] {
  const names = newNames(rule, database.terms);
  const found: Productive[] = [];
  const repeats = new Repeats(rule);
  const isProductive = ({ substitution, rows }: Match): boolean => {
    if (repeats.has(substitution)) return false;
    const firing = { rule, substitution: names.length > 0 ? new Map([...substitution, ...names]) : substitution };
    const conclusions = conclusionsOf(database.setting, firing);
    if (!conclusions) return false;
    repeats.add(substitution);
    if (names.length === 0 && holdsAll(database, conclusions)) return false;
    found.push({ rule, premises: [...rows], conclusions });
    return true;
  };
  someMatch(database, rule.premises, isProductive);
  return found;
}

/** At most one for each rule, found by trying every match. Abstract integers are not looked at. */
export function productiveFirings(claim: Claim): Productive[] {
  return claim.database.setting.program.rules.flatMap((rule) => productiveFiring(claim, rule));
}
