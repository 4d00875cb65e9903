/** What goes into a run and what comes out of it. */

import type { Query, Rule } from "../core/program.ts";
import { tick } from "../support/budget.ts";
import type { Cutoff, Limit, Limits } from "../support/limits.ts";
import type { TermId, Terms } from "../terms/terms.ts";

export interface Fact {
  readonly predicate: string;
  readonly args: readonly TermId[];
}

/** The paper's σ: the values of a rule's variables. */
export type Substitution = ReadonlyMap<string, TermId>;

export interface Firing {
  readonly rule: Rule;
  /** Covers the existentials too. Under equalities, each value is some member of its class. */
  readonly substitution: Substitution;
}

/** All are on unless a test turns one off. None changes a saturated state. */
export interface Optimisations {
  /** Move a rider column 32 values at a time. */
  readonly sets: boolean;
  /** Reorder premises. */
  readonly planner: boolean;
  /** Look partners up by key instead of scanning. */
  readonly indexes: boolean;
  /** Compute a conclusion once for all the matches that share it. */
  readonly hoisting: boolean;
  /** Reclaim the terms of consumed facts. */
  readonly reclaiming: boolean;
}

export interface RunOptions extends Limits {
  /** Initial facts beyond the program's own: an object program, or `--facts`. */
  readonly facts?: Iterable<Fact>;
  readonly seed?: number;
  /** Told of each productive firing, after it happened. An observed run reclaims no terms. */
  readonly observe?: (firing: Firing) => void;
  /** Time each rule. */
  readonly profile?: boolean;
  readonly optimisations?: Partial<Optimisations>;
}

export type { Limit };

export interface RuleProfile {
  readonly rule: Rule;
  /** Productive ones. */
  readonly firings: number;
  readonly newFacts: number;
  /** Measured only under `profile`. */
  readonly milliseconds?: number;
}

/** They can be gone through more than once. */
export type Rows = Iterable<readonly TermId[]> & { readonly length: number };

/** Does some work on behalf of the query at that position, so that a limit can name it. */
export type About = <Value>(position: number, work: () => Value) => Value;

/** Definition 1's state, read-only. Every term in it is the smallest member of its class. */
export interface State {
  readonly terms: Terms;
  count(predicate: string): number;
  /** In no particular order. A linear fact appears once for each copy. */
  rows(predicate: string): Iterable<readonly TermId[]>;
  /** Each closed spelling that was built in a sort with equalities, beside its class's smallest member. */
  spellings(): Iterable<readonly [spelling: TermId, smallest: TermId]>;
  /** Up to `limit` distinct matches. Linear premises need distinct facts, and consume nothing. */
  matches(query: Query, limit?: number): Substitution[];
  /** The first of `matches` for each query, where many are quicker together. Work on one is done inside `about`. */
  firstMatches?(queries: readonly Query[], about: About): (Substitution | undefined)[];
  /** The same as `matches`, as rows of these variables' values, which take far less memory. Rows may repeat. */
  answers?(query: Query, variables: readonly string[], limit?: number): Rows;
}

export function firstMatches(state: State, queries: readonly Query[], about: About): (Substitution | undefined)[] {
  if (state.firstMatches) return state.firstMatches(queries, about);
  return queries.map((query, position) => about(position, () => state.matches(query, 1).at(0)));
}

/** Each row is copied, so the facts may be kept. */
export function* factsIn(state: State, predicates: Iterable<string>): Iterable<Fact> {
  for (const predicate of predicates) {
    for (const args of state.rows(predicate)) {
      tick();
      yield { predicate, args: [...args] };
    }
  }
}

export interface Outcome {
  /** `saturated` when the program has no linear predicate. */
  readonly status: "quiescent" | "saturated" | "limit";
  readonly limit?: Limit;
  /** More on the limit, where more is known. */
  readonly cutoff?: Cutoff;
  /** The run itself had ended, and the limit came while it was being checked or shown. */
  readonly hadEnded?: boolean;
  /** Productive firings. */
  readonly steps: number;
  readonly state: State;
  readonly rules: readonly RuleProfile[];
}

/** The phases of a run. */
export const READING_FACTS = "reading the initial facts";
export const RUNNING = "running";

export function cutShort(outcome: Outcome, cutoff: Cutoff): Outcome {
  return { ...outcome, status: "limit", limit: cutoff.limit, cutoff };
}

/** A run in progress, so that a caller can show progress and listen for Ctrl-C between slices. */
export interface Run {
  readonly steps: number;
  readonly factCount: number;
  /** Works for about that long. Gives the outcome once the run is over. */
  advance(milliseconds: number): Outcome | undefined;
  interrupt(): Outcome;
}

export function finish(run: Run): Outcome {
  for (;;) {
    const outcome = run.advance(Number.POSITIVE_INFINITY);
    if (outcome) return outcome;
  }
}

/** The same run, whose outcome goes through `change`. */
export function mapOutcome(run: Run, change: (outcome: Outcome) => Outcome): Run {
  return {
    get steps() {
      return run.steps;
    },
    get factCount() {
      return run.factCount;
    },
    advance(milliseconds) {
      const outcome = run.advance(milliseconds);
      return outcome && change(outcome);
    },
    interrupt: () => change(run.interrupt()),
  };
}
