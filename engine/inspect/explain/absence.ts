/** Why a fact is absent: each rule that could conclude it, and where that rule fails. */
import type { Fact } from "../../evaluation.ts";
import { eraseIntegers, premiseEraser } from "../../lattices/erase.ts";
import { equatedSorts } from "../../merging.ts";
import type { Atom, Guard, Program, Query, Rule, Sort, Term } from "../../program.ts";
import type { Database } from "../../reference/database.ts";
import { matches } from "../../reference/matcher.ts";
import { atomsIn, effectsOf, mapSubterms, variable } from "../../rules.ts";
import { INT } from "../../sorts.ts";
import type { Event, History } from "./history.ts";
import { factsRead } from "./misses.ts";
import { databaseOver, type Miss, probe } from "./probe.ts";

/** A firing that took a linear fact away. */
export interface Consumption extends Event {
  readonly rule: Rule;
}

export interface Attempt extends Miss {
  /** When every premise was met at some time: a fact among them that another firing took. */
  readonly lost?: Consumption;
}

export interface Absence {
  /** A linear fact of the wanted form did hold, until this. */
  readonly consumed?: Consumption;
  /** Under `abstract int`, a fact that differs from the wanted one only in its integers. */
  readonly instead?: Fact;
  /** Furthest first. */
  readonly attempts: readonly Attempt[];
}

/** No variable of a rule has this in its name. */
export const ASKED = "?";

function renamed(term: Term): Term {
  const inner = mapSubterms(term, renamed);
  return inner.kind === "variable" ? { ...inner, name: ASKED + inner.name } : inner;
}

/** The guards under which the rule's conclusion is the wanted atom, or nothing if it never is. */
function agreement(program: Program, rule: Rule, conclusion: Atom, wanted: Atom): Guard[] | undefined {
  const equated = equatedSorts(program);
  const { fresh, definitions } = effectsOf(rule);
  const equal = (left: Term, right: Term, sort: Sort = INT): Guard => ({
    kind: "guard",
    relation: "=",
    sort,
    left,
    right,
  });
  const guards: Guard[] = [];
  const agree = (made: Term, asked: Term, sort: Sort): boolean => {
    const isFree = sort.kind === "declared" && !equated.has(sort.name) && asked.kind === "construct";
    if (made.kind === "variable" && made.args.length === 0) {
      const definition = definitions.get(made.name);
      if (definition) return agree(definition, asked, sort);
      if (isFree && fresh.includes(made.name)) return false;
    }
    if (!isFree || made.kind !== "construct") return guards.push(equal(made, asked, sort)) > 0;
    const sorts = program.constructors.get(made.name)?.args ?? [];
    return made.name === asked.name && made.args.every((arg, at) => agree(arg, asked.args[at], sorts[at]));
  };
  const sorts = program.predicates.get(wanted.predicate)?.args ?? [];
  if (!wanted.args.every((arg, at) => agree(conclusion.args[at], renamed(arg), sorts[at]))) return undefined;
  return [...guards, ...[...definitions].map(([name, term]) => equal(variable(name), term, rule.variables.get(name)))];
}

function consumption(history: History, fact: Fact): Consumption | undefined {
  const event = history.consumptions(fact).at(-1);
  return event && { ...event, rule: history.journal.firing(event.step).rule };
}

function attemptsOf(history: History, database: Database, rule: Rule, wanted: Atom): Attempt[] {
  const conclusions = atomsIn(rule.conclusions).filter(({ predicate }) => predicate === wanted.predicate);
  const attempts = conclusions.flatMap((conclusion): Attempt[] => {
    const guards = agreement(database.setting.program, rule, conclusion, wanted);
    const miss = guards && probe(database, rule, [...guards, ...rule.premises]);
    if (!miss) return [];
    if (!miss.failing) return [{ ...miss, lost: miss.has.flatMap((fact) => consumption(history, fact) ?? [])[0] }];
    const isOwn = (premise: unknown): boolean => rule.premises.some((own) => own === premise);
    return isOwn(miss.failing) || miss.held.some(isOwn) ? [miss] : [];
  });
  return attempts.sort(byProgress).slice(0, 1);
}

export function progressOf({ has, failing }: Attempt): number {
  return failing ? has.length : has.length + 1;
}

const byProgress = (one: Attempt, other: Attempt): number => progressOf(other) - progressOf(one);

/** Gives a function from a query that has no match, and whose first premise is an atom, to the reasons. */
export function absences(history: History, predicate: string): (query: Query) => Absence {
  const { finished, identity } = history;
  const { state } = finished.outcome;
  const { abstraction, predicates } = finished.program;
  const program = abstraction ? eraseIntegers(finished.program) : finished.program;
  const rules = program.rules.filter(({ conclusions }) =>
    atomsIn(conclusions).some((one) => one.predicate === predicate),
  );

  // A linear premise is looked for among all the facts that there have been, not just those left at the end.
  const own = { premises: [{ kind: "atom", predicate, args: [] } as const] };
  const lasting = [...factsRead(state, [...rules, own])].filter((fact) => predicates.get(fact.predicate)?.persistent);
  const database = databaseOver(identity, program, [...lasting, ...history.linear]);

  return (query) => {
    const { premises } = abstraction ? premiseEraser(finished.program)(query) : query;
    const [wanted] = atomsIn(premises);
    const once = matches(database, premises, { limit: 1 })[0]?.rows[0];
    return {
      consumed: once && consumption(history, once),
      instead: abstraction && once && lasting.find((fact) => identity.same(fact, once)),
      attempts: rules.flatMap((rule) => attemptsOf(history, database, rule, wanted)).sort(byProgress),
    };
  };
}
