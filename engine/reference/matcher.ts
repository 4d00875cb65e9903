/** Definition 2: the substitutions under which premises hold, each linear premise on a fact of its own. */

import { boundVariables, modesOf } from "../core/modes.ts";
import type { Atom, Choice, Guard, Negation, Premise, Term } from "../core/program.ts";
import { isLinear } from "../core/rules.ts";
import { type Offer, Scheduler } from "../core/scheduler.ts";
import { atomsIn, isKnown, termsOf, variable, variablesIn } from "../core/traversals.ts";
import { compares } from "../evaluation/comparisons.ts";
import type { Peer } from "../evaluation/peers.ts";
import type { Substitution } from "../evaluation/run.ts";
import { grouped, tally } from "../support/groups.ts";
import { mapEntries } from "../terms/maps.ts";
import { sortedEntries } from "../terms/order.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { Database } from "./database.ts";
import { patternMatcher, type Skeleton, skeleton, type Values } from "./patterns.ts";
import { type Peers, peersIn } from "./peers.ts";
import type { Entry, Row, Table } from "./tables.ts";

export interface Match {
  readonly substitution: Substitution;
  /** The row under each atom among the premises, in the order written. */
  readonly rows: readonly Row[];
}

export interface MatchOptions {
  /** Values that some variables must take. */
  readonly given?: Substitution;
  /** Only the matches that use a row of this time or later. */
  readonly since?: number;
  /** Of the matches that differ only in which of these premises has which fact, just one. */
  readonly peers?: Peers;
}

/** An atom, as a table of its matches. */
interface Lookup {
  readonly kind: "lookup";
  readonly position: number;
  readonly linear: boolean;
  readonly table: Table;
  readonly columns: readonly string[];
  readonly peer?: Peer<string>;
}

type Goal = Lookup | Guard | Negation | Choice;
type Known = ReadonlySet<string>;
/** Goes on with a search, and says whether to stop. */
type Resume = () => boolean;

/** A `choose` without a range has no end of values, so only those this close to zero are listed. */
const SAMPLE_REACH = 64n;
/** A guess, for ordering the goals. */
const KEYS_IN_A_MAP = 8;
/** Premises with several peers have so many ways to be met that the others go first, unless they share their variables. */
const WAYS_OF_A_CROWD = 1_000_000;
/** The position of an atom under `not`. */
const ABSENT = -1;

/** A backtracking search. Which variables are known at each goal is settled beforehand, so nothing is ever undone. */
class Search {
  readonly values = new Map<string, TermId>();
  readonly rows: Row[] = [];
  /** The atoms before this position match only rows older than this time. */
  older = { position: 0, time: 0 };
  private readonly shared: Known;
  private readonly peers: Peers;
  /** The premises with several peers, and their own variables. */
  private readonly crowd: ReadonlySet<Peer<string> | string | undefined>;
  private readonly consumed = new Set<Row>();
  /** Each kind of peer, with the values that an earlier one has tried in full. */
  private readonly spent = new Set<string>();
  private hidden = 0;

  constructor(
    private readonly database: Database,
    premises: readonly Premise[],
    { given = new Map(), peers = new Map() }: MatchOptions,
  ) {
    this.peers = peers;
    const kinds = [...grouped(peers.values(), ({ kind }) => kind).values()].filter(({ length }) => length > 2);
    this.crowd = new Set(kinds.flat().flatMap((peer) => [peer, ...peer.own]));
    for (const [name, value] of given) this.values.set(name, database.classes.canonical(value));
    this.shared = new Set([...boundVariables(premises), ...given.keys()]);
  }

  goalsOf(atom: Atom, position: number): [Lookup, ...Guard[]] {
    const { patterns, guards } = this.skeleton(atom.args);
    const table = this.database.table(atom, patterns);
    const linear = isLinear(this.database.setting.program, atom);
    const columns = [...variablesIn(patterns)];
    return [{ kind: "lookup", position, linear, table, columns, peer: this.peers.get(atom) }, ...guards];
  }

  /** Takes the goals cheapest first. One that can never be ready has no solutions. */
  solve(goals: readonly Goal[], known: Known, then: Resume): Resume {
    if (goals.length === 0) return then;
    let planned: Resume | undefined;
    const plan = (): Resume => {
      const ways = goals.flatMap((goal) => this.waysTo(goal, known).map((way) => ({ ...way, premise: goal })));
      const goal = new Scheduler(new Set(known), ways).take()?.premise;
      if (!goal) return () => false;
      const rest = goals.toSpliced(goals.indexOf(goal), 1);
      if (goal.kind === "lookup") return this.lookup(goal, rest, known, then);
      if (goal.kind === "guard") return this.guard(goal, rest, known, then);
      if (goal.kind === "choice") return this.choice(goal, rest, known, then);
      return this.negation(goal, rest, known, then);
    };
    return () => {
      planned ??= plan();
      return planned();
    };
  }

  /** Each is ranked by about how many matches it has. */
  private waysTo(goal: Goal, known: Known): Omit<Offer<string>, "premise">[] {
    if (goal.kind === "lookup") {
      const key = keyColumns(goal, known);
      const rows = goal.table.entries.length / (key.length === 0 ? 1 : goal.table.indexBy(key).size || 1);
      const isEarly = goal.columns.some((name) => !known.has(name) && this.crowd.has(name));
      const rank = this.crowd.has(goal.peer) ? rows * WAYS_OF_A_CROWD : rows + (isEarly ? WAYS_OF_A_CROWD ** 2 : 0);
      return [{ needs: [], rank }];
    }
    if (goal.kind === "not") return modesOf(goal, this.shared);
    if (allKnown(termsOf(goal), known)) return [{ needs: [] }];
    const rank = goal.kind === "choice" ? Number.MAX_SAFE_INTEGER : goal.relation === "in" ? KEYS_IN_A_MAP : 0.5;
    return modesOf(goal).flatMap(({ needs, gives }) =>
      [...gives].every((name) => known.has(name)) ? [] : { needs, rank },
    );
  }

  lookup(goal: Lookup, rest: readonly Goal[], known: Known, then: Resume, among?: readonly Entry[]): Resume {
    const { values, database } = this;
    const { position, linear, table, columns } = goal;
    const key = keyColumns(goal, known);
    const unknown = [...columns.keys()].filter((column) => !key.includes(column));
    const index = among || key.length === 0 ? undefined : table.indexBy(key);
    const next = this.solve(rest, new Set([...known, ...columns]), then);
    const isOlder = position < this.older.position && position !== ABSENT;
    const before = isOlder ? this.older.time : Number.POSITIVE_INFINITY;
    const take = (entry: Entry, resume = next): boolean => {
      for (const column of unknown) values.set(columns[column], entry.values[column]);
      if (position !== ABSENT) this.rows[position] = entry.row;
      return resume();
    };
    const share = linear && this.sharing(goal, rest, known, take);
    return () => {
      const wanted = key.map((column) => values.get(columns[column]) ?? NONE);
      const offered: Entry[] = [];
      for (const entry of index?.get(wanted) ?? among ?? table.entries) {
        if (entry.row.time >= before) break;
        database.tick();
        if (key.some((column, at) => entry.values[column] !== wanted[at])) continue;
        if (share) offered.push(entry);
        else if (take(entry)) return true;
      }
      return share ? share(offered) : false;
    };
  }

  /**
   * A linear premise takes a row that no other has. One copy of a fact stands for the rest. Once a fact has been tried,
   * the peers that follow leave it alone, so there must be enough others for them.
   */
  private sharing(goal: Lookup, rest: readonly Goal[], known: Known, take: (entry: Entry, resume?: Resume) => boolean) {
    const { consumed, spent } = this;
    const freshKind = (other: Goal): number | undefined =>
      other.kind === "lookup" && !other.peer?.own.some((name) => known.has(name)) ? other.peer?.kind : undefined;
    const kind = freshKind(goal);
    const followers = kind === undefined ? 0 : rest.filter((other) => freshKind(other) === kind).length;
    const passes = this.solve(
      followers > 0 ? testsOf(goal, rest, known) : [],
      new Set([...known, ...goal.columns]),
      () => true,
    );
    const markOf = (entry: Entry): string => `${kind} ${entry.values}`;
    return (entries: readonly Entry[]): boolean => {
      const free = entries.filter(
        (entry) => !consumed.has(entry.row) && !spent.has(markOf(entry)) && take(entry, passes),
      );
      const facts = grouped(free, markOf);
      let left = free.length;
      for (const [mark, copies] of facts) {
        if (left <= followers) break;
        consumed.add(copies[0].row);
        if (take(copies[0])) return true;
        consumed.delete(copies[0].row);
        if (followers > 0) spent.add(mark);
        left -= copies.length;
      }
      for (const mark of facts.keys()) spent.delete(mark);
      return false;
    };
  }

  private negation({ atom }: Negation, rest: readonly Goal[], known: Known, then: Resume): Resume {
    const [lookup, ...guards] = this.goalsOf(atom, ABSENT);
    const computed = guards.map(({ right }) => right).filter((term) => allKnown([term], known));
    const isDefined = (term: Term): boolean => this.database.evaluate(term, this.values) !== NONE;
    const isPresent = this.solve([lookup, ...guards], known, () => true);
    const next = this.solve(rest, known, then);
    return () => computed.every(isDefined) && !isPresent() && next();
  }

  private guard(goal: Guard, rest: readonly Goal[], known: Known, then: Resume): Resume {
    const { values, database } = this;
    const { terms } = database;
    if (allKnown(termsOf(goal), known)) {
      const next = this.solve(rest, known, then);
      return () => holds(database, goal, values) && next();
    }
    const [pattern, source] = allKnown([goal.right], known) ? [goal.left, goal.right] : [goal.right, goal.left];
    const { patterns, guards } = this.skeleton([pattern]);
    const names = [...variablesIn(patterns)];
    const match = patternMatcher(database, patterns);
    const next = this.solve([...rest, ...guards], new Set([...known, ...names]), then);
    const bind = (found: Values): boolean => {
      for (const [at, name] of names.entries()) {
        if (!known.has(name)) values.set(name, found[at]);
        else if (values.get(name) !== found[at]) return false;
      }
      return next();
    };
    return () => {
      const value = database.evaluate(source, values);
      if (value === NONE) return false;
      const keys = goal.relation === "in" ? sortedEntries(terms, mapEntries(terms, value)) : [[value]];
      return keys.some(([term]) => match([term]).some(bind));
    };
  }

  private choice({ variable, range }: Choice, rest: readonly Goal[], known: Known, then: Resume): Resume {
    const { values, database } = this;
    const { terms } = database;
    const next = this.solve(rest, new Set([...known, variable]), then);
    return () => {
      const bounds = range?.map((bound) => database.evaluate(bound, values));
      if (bounds?.includes(NONE)) return false;
      const [low, high] = bounds?.map((bound) => terms.intValue(bound)) ?? [-SAMPLE_REACH, SAMPLE_REACH];
      if (known.has(variable)) {
        const value = terms.intValue(values.get(variable) ?? NONE);
        return (!range || (low <= value && value <= high)) && next();
      }
      for (let value = low; value <= high; value++) {
        database.tick();
        values.set(variable, terms.int(value));
        if (next()) return true;
      }
      return false;
    };
  }

  private skeleton(terms: readonly Term[]): Skeleton {
    return skeleton(terms, () => `?${this.hidden++}`);
  }
}

function allKnown(terms: readonly Term[], known: Known): boolean {
  return terms.every((term) => isKnown(term, known));
}

/** The goals that only test what a lookup binds. None of them takes a row. */
function testsOf({ columns }: Lookup, rest: readonly Goal[], known: Known): Goal[] {
  return rest.flatMap((goal) => {
    const names = (goal.kind === "lookup" ? goal.columns : [...variablesIn(termsOf(goal))]).filter(
      (name) => !known.has(name),
    );
    if (names.length === 0 || names.some((name) => !columns.includes(name))) return [];
    return goal.kind === "lookup" ? { ...goal, linear: false, position: ABSENT } : goal;
  });
}

function keyColumns({ columns }: Lookup, known: Known): number[] {
  return [...columns.keys()].filter((column) => known.has(columns[column]));
}

function holds(database: Database, guard: Guard, values: Substitution): boolean {
  const [left, right] = [database.evaluate(guard.left, values), database.evaluate(guard.right, values)];
  return left !== NONE && right !== NONE && compares(database.terms, left, guard.relation, right);
}

/**
 * Offers each match to `accept` until it says true, and says whether it did. The match is reused from one call to the
 * next, and the database must not change meanwhile.
 */
export function someMatch(
  database: Database,
  premises: readonly Premise[],
  accept: (match: Match) => boolean,
  options: MatchOptions = {},
): boolean {
  const { given, since = 0 } = options;
  const linear = atomsIn(premises).filter((atom) => isLinear(database.setting.program, atom));
  const needs = tally(linear.map(({ predicate }) => predicate));
  if ([...needs].some(([predicate, count]) => database.rows(predicate).length < count)) return false;
  const search = new Search(database, premises, options);
  const match = { substitution: search.values, rows: search.rows };
  const known = new Set(given?.keys());
  let atoms = 0;
  const goals = premises.flatMap((part): Goal[] => (part.kind === "atom" ? search.goalsOf(part, atoms++) : [part]));
  if (since === 0) return search.solve(goals, known, () => accept(match))();
  // Each match is found once, from the first of its atoms whose row is new.
  return goals.some((goal, at) => {
    const recent = goal.kind === "lookup" ? goal.table.since(since) : [];
    if (goal.kind !== "lookup" || recent.length === 0) return false;
    search.older = { position: goal.position, time: since };
    return search.lookup(goal, goals.toSpliced(at, 1), known, () => accept(match), recent)();
  });
}

/** A copy that outlasts the search, with only the variables that the premises bind or that were given. */
export function keep({ substitution, rows }: Match, names: Iterable<string>): Match {
  return { substitution: new Map([...names].map((name) => [name, substitution.get(name) ?? NONE])), rows: [...rows] };
}

/** Up to `limit` matches of the premises, which may be any part of a rule's. */
export function matches(
  database: Database,
  premises: readonly Premise[],
  options: MatchOptions & { readonly limit?: number } = {},
): Match[] {
  const { given, limit = Number.POSITIVE_INFINITY } = options;
  const names = new Set([...(given?.keys() ?? []), ...boundVariables(premises)]);
  const found: Match[] = [];
  // Whether there is a match at all does not depend on which peer has which fact.
  const fixed = { kind: "atom", predicate: "", args: Array.from(given?.keys() ?? [], variable) } as const;
  const peers = peersIn(database.setting.program, premises, [fixed]);
  if (peers.size > 0 && !someMatch(database, premises, () => true, { ...options, peers })) return found;
  if (limit > 0) someMatch(database, premises, (match) => found.push(keep(match, names)) >= limit, options);
  return found;
}
