/** How far a rule gets: its premises are added one at a time until they have no match. */
import type { Fact, Substitution } from "../../evaluation.ts";
import type { Atom, Premise, Program, Rule } from "../../program.ts";
import { Database, settingOf } from "../../reference/database.ts";
import { matches } from "../../reference/matcher.ts";
import { atomsRead, boundBy, boundVariables, termsOf, variable, variablesIn } from "../../rules.ts";
import type { Identity } from "./history.ts";

/** More ways of getting to the failing premise than this are not counted. */
export const MOST_WAYS = 100;

/** The matcher keeps an object for each fact, so a search among more than this is given up. */
export const MOST_SEARCHED = 1_000_000;

export class TooManyFacts extends Error {}

export function unlessTooMany<Result>(search: () => Result): Result | undefined {
  try {
    return search();
  } catch (error) {
    if (error instanceof TooManyFacts) return undefined;
    throw error;
  }
}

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
  const isKnown = atom.args.map((arg) => [...variablesIn([arg])].every((name) => given.has(name)));
  if (isKnown.every(Boolean) || !isKnown.some(Boolean)) return undefined;
  const relaxed = { ...atom, args: atom.args.map((arg, at) => (isKnown[at] ? arg : variable(`any ${at}`))) };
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
  const shared = boundVariables(premises);
  const held: Premise[] = [];
  let found = matches(database, held, { given });
  const isReady = (premise: Premise): boolean => {
    const bound = new Set(found[0].substitution.keys());
    const binds = boundBy(premise, bound);
    const isLocal = (name: string): boolean => premise.kind === "not" && !shared.has(name);
    return [...variablesIn(termsOf(premise))].every((name) => bound.has(name) || binds.has(name) || isLocal(name));
  };
  const next = (): Premise | undefined => premises.find((premise) => !held.includes(premise) && isReady(premise));
  let failing = next();
  for (; failing; failing = next()) {
    const further = matches(database, [...held, failing], { given, limit: MOST_WAYS });
    if (further.length === 0) break;
    held.push(failing);
    found = further;
  }
  const [{ substitution, rows: has }] = found;
  const instead = failing?.kind === "atom" ? nearFact(database, failing, substitution, has) : undefined;
  return { rule, substitution, held, has, ways: found.length, failing, instead };
}
