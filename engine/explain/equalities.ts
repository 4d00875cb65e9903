/** Why two spellings of a fact are the same fact. */

import type { Span } from "../core/diagnostics.ts";
import { sameSort } from "../core/sorts.ts";
import { equatableSortOf } from "../reference/equations.ts";
import { append } from "../support/groups.ts";
import { childrenOf, mapChildren } from "../terms/fold.ts";
import type { TermId } from "../terms/terms.ts";
import type { Assertion, History } from "./history.ts";

/** An equality that a derivation leans on. */
export interface Equal {
  readonly left: TermId;
  readonly right: TermId;
  readonly by: "rule" | "equation" | "truncate" | "equalities";
  /** The firing that concluded it, when it is by a rule. */
  readonly step: number;
  readonly at?: Span;
}

type Pair = readonly [TermId, TermId];

/** One move between two members of a class: an assertion, or else congruence. */
interface Move {
  readonly from: TermId;
  readonly to: TermId;
  readonly assertion?: Assertion;
}

/** Those of `by: "equalities"` could not be traced to anything earlier than step `before`. */
export function equalitiesBetween(history: History, pairs: readonly Pair[], before: number): Equal[] {
  const { program, terms } = history.identity.setting;
  const { classes } = history.identity;
  const signature = (term: TermId): TermId => mapChildren(terms, term, (child) => classes.canonical(child));
  const childPairs = (left: TermId, right: TermId): Pair[] =>
    childrenOf(terms, left).map((child, at) => [child, childrenOf(terms, right)[at]]);

  /** A shortest way from one member of a class to another. */
  function route(start: TermId, goal: TermId): Move[] | undefined {
    const home = classes.canonical(start);
    const moves = new Map<TermId, Move[]>();
    const alike = new Map([[signature(goal), [goal]]]);
    const addMove = (from: TermId, to: TermId, assertion: Assertion): void => {
      if (!moves.has(from)) append(alike, signature(from), from);
      append(moves, from, { from, to, assertion });
    };
    for (const assertion of history.assertions) {
      if (assertion.step >= before || classes.canonical(assertion.left) !== home) continue;
      addMove(assertion.left, assertion.right, assertion);
      addMove(assertion.right, assertion.left, assertion);
    }
    const reached = new Map<TermId, Move | undefined>([[start, undefined]]);
    for (const from of reached.keys()) {
      const congruent = (alike.get(signature(from)) ?? []).map((to) => ({ from, to }));
      alike.delete(signature(from));
      for (const move of [...(moves.get(from) ?? []), ...congruent])
        if (!reached.has(move.to)) reached.set(move.to, move);
    }
    const way: Move[] = [];
    for (let move = reached.get(goal); move; move = reached.get(move.from)) way.push(move);
    return reached.has(goal) ? way.reverse() : undefined;
  }

  function axiom(left: TermId, right: TermId): Equal {
    const sort = equatableSortOf(program, terms, left);
    const truncation = program.truncations.find((one) => sort && sameSort(one.sort, sort));
    const equation = program.equations.find((one) => one.variables.size > 0 && sort && sameSort(one.sort, sort));
    const by = truncation ? "truncate" : equation ? "equation" : "equalities";
    return { left, right, by, step: 0, at: (truncation ?? equation)?.at };
  }

  const used = new Map<Assertion | string, Equal>();
  const seen = new Set<string>();
  const pending = [...pairs];
  for (const [left, right] of pending) {
    const key = `${Math.min(left, right)} ${Math.max(left, right)}`;
    if (left === right || seen.has(key)) continue;
    seen.add(key);
    const way = equatableSortOf(program, terms, left) === undefined ? undefined : route(left, right);
    if (!way && signature(left) !== signature(right)) used.set(key, axiom(left, right));
    else {
      for (const { from, to, assertion } of way ?? [{ from: left, to: right }]) {
        if (assertion) used.set(assertion, { ...assertion, by: assertion.step === 0 ? "equation" : "rule" });
        else pending.push(...childPairs(from, to));
      }
    }
  }
  return [...used.values()];
}
