/** The rows of a final state that a user is shown, in the order shown. */

import type { Output, Program } from "../core/program.ts";
import type { Rows, State } from "../evaluation/run.ts";
import { pulse, tick } from "../support/budget.ts";
import { compareTerms } from "../terms/order.ts";
import type { TermId, Terms } from "../terms/terms.ts";

/** Of each output of a run that was cut off. */
export const MOST_ROWS_AT_A_LIMIT = 1000;

const BYTES = Int32Array.BYTES_PER_ELEMENT;

export const CUT_OFF = "% Cut off at a limit: this is part of an unfinished state.";

export function outputsOf({ outputs, predicates }: Program): readonly Output[] {
  return outputs.length > 0 ? outputs : Array.from(predicates.keys(), (predicate) => ({ predicate }));
}

/** Whether an `output` declaration names it. */
export function isOutput({ outputs }: Program, name: string): boolean {
  return outputs.some(({ predicate }) => predicate === name);
}

export function factCount(state: State, predicates: Iterable<string>): number {
  return [...predicates].reduce((sum, name) => sum + state.count(name), 0);
}

/** Without the destinations that an ordered predicate was given. */
export function shownArity(program: Program, name: string): number {
  const predicate = program.predicates.get(name);
  return predicate ? predicate.args.length - (predicate.destinations ?? 0) : 0;
}

/** In an analysis, facts that differ only in their destinations are one row. */
function hasTwins({ predicates }: Program, name: string): boolean {
  const predicate = predicates.get(name);
  return !!predicate?.persistent && !!predicate.destinations;
}

/** Replaces each cell by its term's rank, and gives the distinct terms in order. */
function rank(terms: Terms, cells: Int32Array): TermId[] {
  const distinct: TermId[] = [];
  // A few rows must not cost as much as the whole store.
  const ranks: Int32Array | TermId[] = cells.length < terms.size >> 8 ? [] : new Int32Array(terms.size);
  for (let at = 0; at < cells.length; at++) {
    if (!ranks[cells[at]]) distinct.push(cells[at]);
    ranks[cells[at]] = 1;
  }
  distinct.sort((left, right) => compareTerms(terms, left, right));
  for (const [position, term] of distinct.entries()) ranks[term] = position;
  for (let at = 0; at < cells.length; at++) cells[at] = ranks[cells[at]];
  return distinct;
}

/** A radix sort, last column first, so that millions of rows need no object and no comparison each. */
function rowOrder(ranks: Int32Array, count: number, arity: number, distinct: number): Int32Array {
  let order = new Int32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  for (let column = arity - 1; column >= 0; column--) {
    pulse(count * BYTES);
    const starts = new Int32Array(distinct + 1);
    for (let row = 0; row < count; row++) starts[ranks[row * arity + column] + 1]++;
    for (let at = 1; at < distinct; at++) starts[at] += starts[at - 1];
    const next = new Int32Array(count);
    for (let at = 0; at < count; at++) next[starts[ranks[order[at] * arity + column]]++] = order[at];
    order = next;
  }
  return order;
}

/** Moves the first of each run of equal rows to the front, and gives how many those are. */
function dropRepeats(order: Int32Array, differ: (one: number, other: number) => boolean): number {
  let kept = 0;
  for (const row of order) if (kept === 0 || differ(order[kept - 1], row)) order[kept++] = row;
  return kept;
}

/** The first `arity` columns of the first `most` rows, sorted. */
export function radixSorted(
  terms: Terms,
  rows: Iterable<readonly TermId[]>,
  most: number,
  arity: number,
  withoutRepeats: boolean,
): Rows {
  pulse(most * (arity + 1) * BYTES);
  const room = new Int32Array(most * arity);
  let count = 0;
  for (const row of rows) {
    if (count === most) break;
    for (let column = 0; column < arity; column++) room[count * arity + column] = row[column];
    count++;
  }
  const cells = room.subarray(0, count * arity);
  const distinct = rank(terms, cells);
  const all = rowOrder(cells, count, arity, distinct.length);
  const differ = (one: number, other: number): boolean => {
    let column = 0;
    while (column < arity && cells[one * arity + column] === cells[other * arity + column]) column++;
    return column < arity;
  };
  const order = all.subarray(0, withoutRepeats ? dropRepeats(all, differ) : count);
  return {
    length: order.length,
    *[Symbol.iterator]() {
      for (let at = 0; at < order.length; at++) {
        tick();
        const row = new Array<TermId>(arity);
        for (let column = 0; column < arity; column++) row[column] = distinct[cells[order[at] * arity + column]];
        yield row;
      }
    },
  };
}

/** At most `most` of a predicate's rows, sorted. */
export function shownRows(program: Program, state: State, predicate: string, most = Number.POSITIVE_INFINITY): Rows {
  const count = Math.min(most, state.count(predicate));
  const arity = shownArity(program, predicate);
  return radixSorted(state.terms, state.rows(predicate), count, arity, hasTwins(program, predicate));
}

export function rowCount(program: Program, state: State, predicate: string): number {
  return hasTwins(program, predicate) ? shownRows(program, state, predicate).length : state.count(predicate);
}

export function* firstOf<Item>(items: Iterable<Item>, most: number): Iterable<Item> {
  let taken = 0;
  for (const item of items) {
    if (taken++ === most) return;
    yield item;
  }
}
