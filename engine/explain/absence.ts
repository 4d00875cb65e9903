/** Why a fact is absent: each rule that could conclude it, and where that rule fails. */

import { equatedSorts } from "../core/merging.ts";
import type { Atom, Guard, Premise, Program, Query, Rule, Sort, Term } from "../core/program.ts";
import { effectsOf } from "../core/rules.ts";
import { INT } from "../core/sorts.ts";
import { atomsIn, mapSubterms, termsOf, variable, variablesIn } from "../core/traversals.ts";
import { type Fact, factsIn, type Substitution } from "../evaluation/run.ts";
import { eraseIntegers, premiseEraser } from "../lattices/erase.ts";
import type { Database } from "../reference/database.ts";
import { matches } from "../reference/matcher.ts";
import { unless } from "../support/unless.ts";
import type { Event, History } from "./history.ts";
import { databaseOver, type Miss, MOST_SEARCHED, predicatesRead, probe, TooManyFacts } from "./probe.ts";

/** A firing that took a linear fact away. */
export interface Consumption extends Event {
  readonly rule: Rule;
}

export interface RuleAttempt extends Miss {
  /** When every premise was met at some time: a fact among them that another firing took. */
  readonly lost?: Consumption;
  /** Why the failing atom is missing: the nearest attempt at it, unless there is none or that leads back here. */
  readonly cause?: RuleAttempt | "no rule" | "circular";
}

export interface Absence {
  /** A linear fact of the wanted form did hold, until this. */
  readonly consumed?: Consumption;
  /** Under `abstract int`, a fact that differs from the wanted one only in its integers. */
  readonly instead?: Fact;
  /** Furthest first. */
  readonly attempts: readonly RuleAttempt[];
}

/** No variable of a rule has this in its name. */
export const ASKED = "?";

function renamed(term: Term): Term {
  const inner = mapSubterms(term, renamed);
  return inner.kind === "variable" ? { ...inner, name: ASKED + inner.name } : inner;
}

function equal(left: Term, right: Term, sort: Sort = INT): Guard {
  return { kind: "guard", relation: "=", sort, left, right };
}

/** The guards under which the rule's conclusion is the wanted atom, or nothing if it never is. */
function agreement(program: Program, rule: Rule, conclusion: Atom, wanted: Atom): Guard[] | undefined {
  const equated = equatedSorts(program);
  const { fresh, definitions } = effectsOf(rule);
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
  const event = history.lastConsumption(fact);
  return event && { ...event, rule: history.journal.firing(event.step).rule };
}

export function progressOf({ has, failing }: RuleAttempt): number {
  return failing ? has.length : has.length + 1;
}

const byProgress = (one: RuleAttempt, other: RuleAttempt): number => progressOf(other) - progressOf(one);

/** Of the rules that could conclude a fact, so many of the nearest are followed through so many missing premises. */
const FOLLOWED = { rules: 2, premises: 6 };

export class Absences {
  private readonly program: Program;
  private readonly database: Database;
  private readonly loaded = new Set<string>();

  constructor(private readonly history: History) {
    const { program } = history.finished;
    this.program = program.abstraction ? eraseIntegers(program) : program;
    this.database = databaseOver(history.identity, this.program, []);
  }

  /** The query has no match, and its first premise is an atom. */
  of(query: Query): Absence {
    const { history } = this;
    const { program } = history.finished;
    const { premises } = program.abstraction ? premiseEraser(program)(query) : query;
    const [wanted] = atomsIn(premises);
    this.load(premises);
    const once = matches(this.database, premises, { limit: 1 })[0]?.rows[0];
    const follow = (attempt: RuleAttempt, rank: number): RuleAttempt =>
      (rank < FOLLOWED.rules && unless(TooManyFacts, () => this.followed(attempt, []))) || attempt;
    return {
      consumed: once && consumption(history, once),
      instead: program.abstraction && once && history.joined(once),
      attempts: this.attempts(wanted, new Map()).map(follow),
    };
  }

  /** A linear premise is looked for among all the facts that there have been, not just those left at the end. */
  private load(premises: readonly Premise[]): void {
    const { history, database } = this;
    const { state } = history.finished.outcome;
    for (const predicate of [...predicatesRead(premises)].filter((name) => !this.loaded.has(name))) {
      const isPersistent = this.program.predicates.get(predicate)?.persistent;
      const count = isPersistent ? state.count(predicate) : (history.counts.get(predicate) ?? 0);
      if (database.size + count > MOST_SEARCHED) throw new TooManyFacts();
      this.loaded.add(predicate);
      for (const { args } of isPersistent ? factsIn(state, [predicate]) : history.copies(predicate)) {
        database.add({ predicate, args: args.map(history.identity.shape) });
      }
    }
  }

  /** `values` are those of the wanted atom's variables. */
  private attempts(wanted: Atom, values: Substitution): RuleAttempt[] {
    const given = new Map([...values].map(([name, value]) => [ASKED + name, value]));
    const attempt = (rule: Rule, conclusion: Atom): RuleAttempt[] => {
      const guards = conclusion.predicate === wanted.predicate && agreement(this.program, rule, conclusion, wanted);
      if (!guards) return [];
      this.load(rule.premises);
      const miss = probe(this.database, rule, [...guards, ...rule.premises], given);
      if (!miss.failing)
        return [{ ...miss, lost: miss.has.flatMap((fact) => consumption(this.history, fact) ?? [])[0] }];
      return [miss.failing, ...miss.held].some((premise) => rule.premises.includes(premise)) ? [miss] : [];
    };
    const best = (rule: Rule): RuleAttempt[] =>
      atomsIn(rule.conclusions)
        .flatMap((conclusion) => attempt(rule, conclusion))
        .sort(byProgress)
        .slice(0, 1);
    return this.program.rules.flatMap(best).sort(byProgress);
  }

  /** Adds why the atom that the attempt lacks is missing in its turn. `path` holds the attempts that led here. */
  private followed(attempt: RuleAttempt, path: readonly RuleAttempt[]): RuleAttempt {
    const { failing, substitution } = attempt;
    if (failing?.kind !== "atom" || path.length === FOLLOWED.premises) return attempt;
    const valuesOf = (one: RuleAttempt): Substitution =>
      new Map([...one.substitution].filter(([name]) => one.failing && variablesIn(termsOf(one.failing)).has(name)));
    const isSame = (one: RuleAttempt, other: RuleAttempt): boolean =>
      one.failing === other.failing && String([...valuesOf(one)]) === String([...valuesOf(other)]);
    if (matches(this.database, [failing], { given: substitution, limit: 1 }).length > 0) return attempt;
    const onward = [...path, attempt];
    const candidates = this.attempts(failing, valuesOf(attempt));
    let deadEnd: RuleAttempt | undefined;
    for (const nearest of candidates.filter((one) => progressOf(one) === progressOf(candidates[0]))) {
      if (onward.some((earlier) => isSame(earlier, nearest))) return { ...attempt, cause: "circular" };
      const cause = this.followed(nearest, onward);
      if (cause.cause !== "no rule") return { ...attempt, cause };
      deadEnd ??= cause;
    }
    return { ...attempt, cause: deadEnd ?? "no rule" };
  }
}
