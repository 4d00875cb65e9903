/** Definition 2: the substitutions under which premises hold, each linear premise on a fact of its own. */
import type { Substitution } from "../evaluation.ts";
import type { Atom, Choice, Guard, Negation, Premise, Term } from "../program.ts";
import { boundBy, boundVariables, isLinear, termsOf, variablesIn } from "../rules.ts";
import { lookUp, mapEntries } from "../terms/maps.ts";
import { sortedEntries } from "../terms/order.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { Database } from "./database.ts";
import { patternMatcher, type Skeleton, skeleton, type Values } from "./patterns.ts";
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
}

/** An atom, as a table of its matches. */
interface Lookup {
  readonly kind: "lookup";
  readonly position: number;
  readonly linear: boolean;
  readonly table: Table;
  readonly columns: readonly string[];
}

type Goal = Lookup | Guard | Negation | Choice;
type Known = ReadonlySet<string>;
/** Goes on with a search, and says whether to stop. */
type Resume = () => boolean;

/** A `choose` without a range has no end of values, so only those this close to zero are listed. */
const SAMPLE_REACH = 64n;
/** A guess, for ordering the goals. */
const KEYS_IN_A_MAP = 8;
/** The position of an atom under `not`. */
const ABSENT = -1;

/** A backtracking search. Which variables are known at each goal is settled beforehand, so nothing is ever undone. */
class Search {
  readonly values = new Map<string, TermId>();
  readonly rows: Row[] = [];
  /** The atoms before this position match only rows older than this time. */
  older = { position: 0, time: 0 };
  private readonly database: Database;
  private readonly shared: Known;
  private readonly consumed: Row[] = [];
  private hidden = 0;

  constructor(database: Database, premises: readonly Premise[], given: Substitution = new Map()) {
    this.database = database;
    for (const [name, value] of given) this.values.set(name, database.classes.canonical(value));
    this.shared = new Set([...boundVariables(premises), ...given.keys()]);
  }

  goalsOf(atom: Atom, position: number): [Lookup, ...Guard[]] {
    const { patterns, guards } = this.skeleton(atom.args);
    const table = this.database.table(atom, patterns);
    const linear = isLinear(this.database.setting.program, atom);
    return [{ kind: "lookup", position, linear, table, columns: [...variablesIn(patterns)] }, ...guards];
  }

  /** Takes the goals cheapest first. One that can never be ready has no solutions. */
  solve(goals: readonly Goal[], known: Known, then: Resume): Resume {
    if (goals.length === 0) return then;
    let planned: Resume | undefined;
    const plan = (): Resume => {
      const costs = goals.map((goal) => this.cost(goal, known));
      const least = Math.min(...costs);
      if (least === Number.POSITIVE_INFINITY) return () => false;
      const at = costs.indexOf(least);
      const [goal, rest] = [goals[at], goals.toSpliced(at, 1)];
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

  /** About how many ways there are to meet the goal. */
  private cost(goal: Goal, known: Known): number {
    const never = Number.POSITIVE_INFINITY;
    if (goal.kind === "lookup") {
      const key = keyColumns(goal, known);
      return goal.table.entries.length / (key.length === 0 ? 1 : goal.table.indexBy(key).size || 1);
    }
    if (goal.kind === "not") {
      return [...variablesIn(termsOf(goal))].every((name) => known.has(name) || !this.shared.has(name)) ? 0 : never;
    }
    if (allKnown(termsOf(goal), known)) return 0;
    if (goal.kind === "choice") return allKnown(goal.range ?? [], known) ? Number.MAX_SAFE_INTEGER : never;
    if ([...boundBy(goal, known)].every((name) => known.has(name))) return never;
    return goal.relation === "in" ? KEYS_IN_A_MAP : 0.5;
  }

  lookup(goal: Lookup, rest: readonly Goal[], known: Known, then: Resume, among?: readonly Entry[]): Resume {
    const { values, consumed, database } = this;
    const { position, linear, table, columns } = goal;
    const key = keyColumns(goal, known);
    const unknown = [...columns.keys()].filter((column) => !key.includes(column));
    const index = among || key.length === 0 ? undefined : table.indexBy(key);
    const next = this.solve(rest, new Set([...known, ...columns]), then);
    const isOlder = position < this.older.position && position !== ABSENT;
    const before = isOlder ? this.older.time : Number.POSITIVE_INFINITY;
    return () => {
      const wanted = key.map((column) => values.get(columns[column]) ?? NONE);
      for (const entry of index?.get(wanted) ?? among ?? table.entries) {
        if (entry.row.time >= before) break;
        database.tick();
        if (key.some((column, at) => entry.values[column] !== wanted[at])) continue;
        if (linear && consumed.includes(entry.row)) continue;
        for (const column of unknown) values.set(columns[column], entry.values[column]);
        if (position !== ABSENT) this.rows[position] = entry.row;
        if (linear) consumed.push(entry.row);
        if (next()) return true;
        if (linear) consumed.pop();
      }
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
  return [...variablesIn(terms)].every((name) => known.has(name));
}

function keyColumns({ columns }: Lookup, known: Known): number[] {
  return [...columns.keys()].filter((column) => known.has(columns[column]));
}

function holds(database: Database, guard: Guard, values: Substitution): boolean {
  const { terms } = database;
  const [left, right] = [database.evaluate(guard.left, values), database.evaluate(guard.right, values)];
  if (left === NONE || right === NONE) return false;
  switch (guard.relation) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "in":
      return lookUp(terms, right, left) !== NONE;
    case "notin":
      return lookUp(terms, right, left) === NONE;
    case "<":
      return terms.numeric(left) < terms.numeric(right);
    case "<=":
      return terms.numeric(left) <= terms.numeric(right);
    case ">":
      return terms.numeric(left) > terms.numeric(right);
    case ">=":
      return terms.numeric(left) >= terms.numeric(right);
  }
}

/**
 * Offers each match to `accept` until it says true, and says whether it did. The match is reused from one call to the
 * next, and the database must not change meanwhile.
 */
export function someMatch(
  database: Database,
  premises: readonly Premise[],
  accept: (match: Match) => boolean,
  { given, since = 0 }: MatchOptions = {},
): boolean {
  const search = new Search(database, premises, given);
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
  if (limit > 0) someMatch(database, premises, (match) => found.push(keep(match, names)) >= limit, options);
  return found;
}
