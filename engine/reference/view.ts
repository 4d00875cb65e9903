/** A database shown as the compiled evaluator shows its state, so that the same reports serve both. */

import { equatedSorts } from "../core/merging.ts";
import type { Query } from "../core/program.ts";
import type { State } from "../evaluation/run.ts";
import { mapChildren, rewriter, treeSizer } from "../terms/fold.ts";
import { compareTerms } from "../terms/order.ts";
import { isNameable } from "../terms/print.ts";
import type { TermId } from "../terms/terms.ts";
import type { Database } from "./database.ts";
import { sortNameOf } from "./equations.ts";
import { type Match, matches } from "./matcher.ts";

/** Gives a function from a term to its class's smallest member. */
export function smallestMembers({ classes, terms }: Database): (term: TermId) => TermId {
  if (classes.merges === 0) return (term) => term;
  const best = new Map<TermId, TermId>();
  const smallest = (term: TermId): TermId => best.get(classes.canonical(term)) ?? term;
  const sizeOf = treeSizer(terms);
  // A node that is only a part of a term has no order, and its class has one signature.
  const isBetter = (term: TermId, rival: TermId): boolean =>
    isNameable(terms, term) || terms.isLeaf(term)
      ? (sizeOf(term) - sizeOf(rival) || compareTerms(terms, term, rival)) < 0
      : term !== rival;
  for (let improved = true; improved; ) {
    improved = false;
    for (const spelling of classes.built) {
      const candidate = mapChildren(terms, spelling, smallest);
      const rival = best.get(classes.canonical(spelling));
      if (rival !== undefined && !isBetter(candidate, rival)) continue;
      best.set(classes.canonical(spelling), candidate);
      improved = true;
    }
  }
  // A term that was never built has only its parts to make smaller.
  return rewriter(terms, (term) => best.get(classes.canonical(term)));
}

export function viewOf(
  database: Database,
  answer = ({ premises }: Query, limit?: number): Match[] => matches(database, premises, { limit }),
): State {
  const { terms, classes } = database;
  const smallest = smallestMembers(database);
  const equated = equatedSorts(database.setting.program);
  return {
    terms,
    count: (predicate) => database.rows(predicate).length,
    rows: (predicate) => database.rows(predicate).map(({ args }) => args.map(smallest)),
    spellings: () => {
      const closed = classes.built.filter((term) => equated.has(sortNameOf(database, term) ?? ""));
      const distinct = new Set(closed.map((term) => mapChildren(terms, term, smallest)));
      return Array.from(distinct, (spelling) => [spelling, smallest(spelling)] as const);
    },
    matches: (query, limit) =>
      answer(query, limit).map(
        ({ substitution }) => new Map(Array.from(substitution, ([name, value]) => [name, smallest(value)])),
      ),
  };
}
