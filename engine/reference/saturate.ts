/** Saturation of a persistent program on one growing database, for results too large to step through. */

import type { Rule } from "../core/program.ts";
import { stratify } from "../core/strata.ts";
import { atomsIn } from "../core/traversals.ts";
import { append } from "../support/groups.ts";
import { Database } from "./database.ts";
import { type Additions, Equations, type Merge } from "./equations.ts";
import { conclusionsOf, effectsOfRule, holdsAll } from "./firing.ts";
import { type Match, someMatch } from "./matcher.ts";
import { Repeats } from "./repeats.ts";

/** Says whether a productive firing may go ahead. */
export type Admit = (conclusions: Additions) => boolean;

/** What the rule adds through the rows of time `since` or later. */
function additionsBy(database: Database, rule: Rule, repeats: Repeats, since: number, admit: Admit): Additions {
  const found = new Database(database.setting, database.classes);
  const concluded = new Set(effectsOfRule(rule).atoms.map(({ predicate }) => predicate));
  const merges: Merge[] = [];
  const collect = ({ substitution }: Match): boolean => {
    const conclusions = repeats.has(substitution) ? undefined : conclusionsOf(database.setting, { rule, substitution });
    const isHeld = conclusions && holdsAll(database, conclusions);
    if (!conclusions || !(isHeld || admit(conclusions))) return false;
    repeats.add(substitution);
    if (isHeld) return false;
    for (const fact of conclusions.facts) found.add(fact);
    for (const merge of conclusions.merges) merges.push(merge);
    return false;
  };
  someMatch(database, rule.premises, collect, { since });
  return { facts: [...concluded].flatMap((predicate) => found.rows(predicate)), merges };
}

/** Rules that make fresh names never saturate, and are left out. */
export function saturate(database: Database, initial: Additions, admit: Admit = () => true): void {
  const equations = new Equations(database);
  equations.assume(initial);
  for (const stratum of stratify(database.setting.program)) {
    const rules = stratum
      .filter((rule) => effectsOfRule(rule).fresh.length === 0)
      .map((rule) => ({ rule, repeats: new Repeats(rule) }));
    const readers = new Map<string, typeof rules>();
    for (const reader of rules)
      for (const { predicate } of atomsIn(reader.rule.premises)) append(readers, predicate, reader);
    do {
      // A merge may enable a match among old rows, so each pass starts afresh. A pass that has merged is cut short
      // once it has doubled the rows, which is fair to those matches and keeps the passes few.
      equations.settle();
      const since = new Map<Rule, number>();
      const [start, held] = [database.now, equations.active ? database.size : 0];
      const isOverdue = (): boolean => equations.unsettled && database.now - start > held;
      for (let due = rules; due.length > 0 && !isOverdue(); ) {
        const grown = new Set<string>();
        for (const { rule, repeats } of due) {
          const additions = additionsBy(database, rule, repeats, since.get(rule) ?? 0, admit);
          since.set(rule, database.now);
          equations.assume(additions);
          for (const { predicate } of additions.facts) grown.add(predicate);
        }
        due = [...new Set([...grown].flatMap((predicate) => readers.get(predicate) ?? []))];
      }
    } while (equations.unsettled);
  }
}
