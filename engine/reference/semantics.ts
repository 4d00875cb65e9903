/**
 * Definitions 1 to 3 of Simmons and Pfenning, "Linear Logical Approximations", on immutable states. A step here costs
 * as much as the whole state: this is the meaning to which the compiled evaluator is held.
 */
import { castDraft, type Draft, produce } from "immer";
import { boundVariables } from "../core/modes.ts";
import type { Expectation, Query, Rule } from "../core/program.ts";
import { firesForEver, isLinear } from "../core/rules.ts";
import { INT } from "../core/sorts.ts";
import { stratify } from "../core/strata.ts";
import { atomsIn } from "../core/traversals.ts";
import type { Fact, Firing, State, Substitution } from "../evaluation/run.ts";
import { reserveWrittenNames } from "../evaluation/written-names.ts";
import { grouped } from "../support/groups.ts";
import { blame } from "../support/limits.ts";
import type { TermId } from "../terms/terms.ts";
import { Database, type Setting } from "./database.ts";
import { type Additions, Equations, type Merge } from "./equations.ts";
import { conclusionsOf, effectsOfRule, holdsAll, initialAdditions } from "./firing.ts";
import { keep, type Match, matches, someMatch } from "./matcher.ts";
import { type Peers, peersIn } from "./peers.ts";
import { viewOf } from "./view.ts";

/** Definition 1. */
export interface ProgramState {
  /** Σ: the fresh names made so far. */
  readonly names: readonly TermId[];
  /** Λ. A term of a consumed fact stays built, which is recorded as its being equal to itself. */
  readonly equalities: readonly Merge[];
  /** Γ. */
  readonly persistent: readonly Fact[];
  /** Δ. */
  readonly linear: readonly Fact[];
}

/** Definition 2's firing, with all that it does. */
export interface Step extends Firing, Additions {
  /** Δ*. */
  readonly consumed: readonly Fact[];
  /** Σ′. */
  readonly names: readonly TermId[];
}

interface Ranked {
  readonly rule: Rule;
  readonly stratum: number;
  readonly position: number;
}

export class Semantics {
  readonly initial: ProgramState;
  /** Each rule with its place in the order of strata, by a linear predicate that it needs, if it needs any. */
  private readonly rules: ReadonlyMap<string | undefined, readonly Ranked[]>;
  /** Names are numbered along each trace from here, past any that the initial state has. */
  private readonly firstSerial: number;
  private readonly peers = new Map<Rule, Peers>();
  private latest?: { readonly state: ProgramState; readonly database: Database };

  /** `facts` are initial facts beyond the program's own. */
  constructor(
    readonly setting: Setting,
    facts: Iterable<Fact> = [],
  ) {
    const { terms, program } = setting;
    const empty = { names: [], equalities: [], persistent: [], linear: [] };
    const ranked = stratify(program).flatMap((rules, stratum) =>
      rules.map((rule, position) => ({ rule, stratum, position })),
    );
    this.rules = grouped(
      ranked,
      ({ rule }) => atomsIn(rule.premises).find((atom) => isLinear(program, atom))?.predicate,
    );
    this.initial = produce<ProgramState>(empty, (draft) => this.extend(draft, initialAdditions(setting, facts)));
    reserveWrittenNames(program, terms);
    this.firstSerial = terms.field(terms.freshName(terms.sortNumber(INT)), 0);
  }

  /** The state in a form that can be searched, with its equations applied. */
  database(state: ProgramState): Database {
    if (this.latest?.state !== state) this.latest = { state, database: this.load(state, state.equalities) };
    return this.latest.database;
  }

  /** The productive firings of the first stratum that has any. There are none exactly when the state is quiescent. */
  enabled(state: ProgramState, limit = Number.POSITIVE_INFINITY): Step[] {
    const present = new Set([undefined, ...state.linear.map(({ predicate }) => predicate)]);
    const hopeful = [...present].flatMap((predicate) => this.rules.get(predicate) ?? []);
    hopeful.sort((one, other) => one.stratum - other.stratum || one.position - other.position);
    for (const rules of grouped(hopeful, ({ stratum }) => stratum).values()) {
      const steps: Step[] = [];
      for (const { rule } of rules) {
        for (const step of this.firings(state, rule, new Map(), limit - steps.length)) steps.push(step);
      }
      if (steps.length > 0) return steps;
    }
    return [];
  }

  /**
   * Definition 2: a rule's productive firings that agree with `given`, which may also pick the fresh names. Where peers
   * change places to no effect, one firing stands for them all.
   */
  firings(state: ProgramState, rule: Rule, given: Substitution, limit = Number.POSITIVE_INFINITY): Step[] {
    const { setting } = this;
    const { program, terms } = setting;
    const database = this.database(state);
    const bound = boundVariables(rule.premises);
    const fresh = effectsOfRule(rule).fresh.map((name, at): [string, TermId] => {
      const serial = this.firstSerial + state.names.length + at;
      return [name, given.get(name) ?? terms.name(rule.variables.get(name) ?? INT, serial)];
    });
    const names = fresh.map(([, name]) => name);
    const steps: Step[] = [];
    const seen = new Set<string>();
    const consider = (match: Match): boolean => {
      // Equal facts, and equal spellings of one, give the same firing.
      const values = [...bound].map((name) => match.substitution.get(name)).join();
      if (seen.has(values)) return false;
      seen.add(values);
      const substitution = new Map([...keep(match, bound).substitution, ...fresh]);
      const conclusions = conclusionsOf(setting, { rule, substitution });
      if (!conclusions) return false;
      const consumed = match.rows.filter((row) => !this.isPersistent(row));
      const isProductive = consumed.length > 0 || firesForEver(program, rule) || !holdsAll(database, conclusions);
      return isProductive && steps.push({ rule, ...conclusions, consumed, names }) >= limit;
    };
    const fixed = new Map([...given].filter(([name]) => bound.has(name)));
    if (!this.peers.has(rule)) this.peers.set(rule, peersIn(program, rule.premises, rule.conclusions));
    const peers = fixed.size === 0 ? this.peers.get(rule) : undefined;
    try {
      if (limit > 0) someMatch(database, rule.premises, consider, { given: fixed, peers });
    } catch (error) {
      throw blame(error, rule.name);
    }
    return steps;
  }

  /** Definition 3. */
  evolve(state: ProgramState, step: Step): ProgramState {
    const database = this.database(state);
    const { classes } = database;
    const same = (left: Fact, right: Fact): boolean =>
      left.predicate === right.predicate &&
      left.args.every((arg, at) => classes.canonical(arg) === classes.canonical(right.args[at]));
    const linear = [...state.linear];
    const consume = (used: Fact): Fact[] => {
      const position = linear.findIndex((fact) => same(fact, used));
      return linear.splice(position, 1);
    };
    const terms = step.consumed.flatMap(consume).flatMap(({ args }) => args);
    const stayBuilt = terms.filter((term) => classes.isBuilt(term)).map((term): Merge => [term, term]);
    const facts = step.facts.filter((fact) => !this.isPersistent(fact) || !database.find(fact));
    return produce({ ...state, linear }, (draft) => {
      draft.names.push(...step.names);
      this.extend(draft, { facts, merges: [...step.merges, ...stayBuilt] });
    });
  }

  view(state: ProgramState): State {
    return viewOf(this.database(state), (query, limit) => this.answers(state, query, limit));
  }

  meets(state: ProgramState, expectation: Expectation): boolean {
    return this.answers(state, expectation, 1).length > 0 !== expectation.negated;
  }

  /** A query's closed terms are built before it is matched. */
  private answers(state: ProgramState, query: Query, limit?: number): Match[] {
    const closed = this.setting.instantiator.closedTerms([query]);
    const database = this.load(state, [...state.equalities, ...closed.map((term): Merge => [term, term])]);
    return matches(database, query.premises, { limit });
  }

  private load({ persistent, linear }: ProgramState, merges: readonly Merge[]): Database {
    const database = new Database(this.setting);
    const equations = new Equations(database);
    equations.assume({ facts: [...persistent, ...linear], merges: equations.active ? merges : [] });
    equations.settle();
    return database;
  }

  private extend(draft: Draft<ProgramState>, { facts, merges }: Additions): void {
    for (const fact of facts) (this.isPersistent(fact) ? draft.persistent : draft.linear).push(castDraft(fact));
    for (const merge of merges) draft.equalities.push(castDraft(merge));
  }

  private isPersistent({ predicate }: Fact): boolean {
    return this.setting.program.predicates.get(predicate)?.persistent !== false;
  }
}
