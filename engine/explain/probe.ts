/** How far a rule gets: its premises are added one at a time until they have no match. */

import { inReadyOrder } from "../core/modes.ts";
import type { Atom, Premise, Program, Rule } from "../core/program.ts";
import { atomsRead, isKnown, variable } from "../core/traversals.ts";
import type { Fact, Substitution } from "../evaluation/run.ts";
import { Database, settingOf } from "../reference/database.ts";
import { matches } from "../reference/matcher.ts";
import type { Identity } from "./history.ts";

/** More ways of getting to the failing premise than this are not counted. */
export const MOST_WAYS = 100;

/** The matcher keeps an object for each fact, so a search among more than this is given up. */
export const MOST_SEARCHED = 1_000_000;

export class TooManyFacts extends Error {}

export interface Miss {
  readonly rule: Rule;
  /** One way of meeting the premises before the failing one, and the facts that it takes. */
  readonly substitution: Substitution;
  readonly held: readonly Premise[];
  readonly has: readonly Fact[];
  readonly ways: number;
  /** Missing if every premise can be met. */
  readonly failing?: Premise;
  /** A fact that agrees with the failing atom on all the arguments that are known. */
  readonly instead?: Fact;
}

/** The facts, modulo the final equalities. Under `abstract int`, `program` has its integers erased. */
export function databaseOver(identity: Identity, program: Program, facts: Iterable<Fact>): Database {
  const database = new Database(settingOf(program, identity.setting.terms), identity.classes);
  for (const { predicate, args } of facts) database.add({ predicate, args: args.map(identity.shape) });
  return database;
}

export function predicatesRead(premises: readonly Premise[]): Set<string> {
  return new Set(atomsRead(premises).map(({ predicate }) => predicate));
}

function nearFact(database: Database, atom: Atom, given: Substitution, has: readonly Fact[]): Fact | undefined {
  const known = atom.args.map((arg) => isKnown(arg, given));
  if (known.every(Boolean) || !known.some(Boolean)) return undefined;
  const relaxed = { ...atom, args: atom.args.map((arg, at) => (known[at] ? arg : variable(`any ${at}`))) };
  const found = matches(database, [relaxed], { given, limit: has.length + 1 });
  return found.map(({ rows }) => rows[0]).find((row) => !has.includes(row));
}

/** Takes the premises in the order given, as soon as their variables allow. One that never can be is passed over. */
export function probe(
  database: Database,
  rule: Rule,
  premises: readonly Premise[],
  given: Substitution = new Map(),
): Miss {
  const held: Premise[] = [];
  let found = matches(database, held, { given });
  let failing: Premise | undefined;
  for (const next of inReadyOrder(premises, new Set(given.keys()))) {
    const further = matches(database, [...held, next], { given, limit: MOST_WAYS });
    if (further.length === 0) {
      failing = next;
      break;
    }
    held.push(next);
    found = further;
  }
  const [{ substitution, rows: has }] = found;
  const instead = failing?.kind === "atom" ? nearFact(database, failing, substitution, has) : undefined;
  return { rule, substitution, held, has, ways: found.length, failing, instead };
}
