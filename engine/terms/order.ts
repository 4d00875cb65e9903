/** The order in which results are shown. It depends on what terms are, never on their ids. */

import type { Label } from "../core/program.ts";
import { tick } from "../support/budget.ts";
import { SMALL_INT } from "./symbols.ts";
import type { TermId, Terms, TermView } from "./terms.ts";

function compare<Value>(left: Value, right: Value): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

function compareLabels(left: Label, right: Label): number {
  return (
    compare(left.file, right.file) ||
    left.line - right.line ||
    left.column - right.column ||
    left.endLine - right.endLine ||
    left.endColumn - right.endColumn ||
    left.ordinal - right.ordinal
  );
}

export function sortedEntries(
  terms: Terms,
  entries: readonly (readonly [TermId, TermId])[],
): (readonly [TermId, TermId])[] {
  return entries.toSorted(([left], [right]) => compareTerms(terms, left, right));
}

// biome-ignore format: a table
const RANKS: Record<TermView["kind"], number> =
  { int: 0, abstract: 1, string: 2, label: 3, nil: 4, cons: 5, construct: 6, name: 7, bound: 8, lambda: 9, map: 10 };

/** What decides between two terms of one kind before their parts do. */
function headOf(view: TermView): string | number | bigint {
  if ("value" in view) return view.value;
  if (view.kind === "abstract") return view.text;
  if (view.kind === "construct") return view.name;
  if (view.kind === "name") return view.serial;
  return view.kind === "bound" ? view.index : 0;
}

function partsOf(terms: Terms, view: TermView): readonly TermId[] {
  if (view.kind === "cons") return [view.head, view.tail];
  if (view.kind === "lambda") return [view.body];
  if (view.kind === "map") return sortedEntries(terms, view.entries).flat();
  return "args" in view ? view.args : [];
}

export function compareTerms(terms: Terms, first: TermId, second: TermId): number {
  tick();
  if (terms.symbol(first) === SMALL_INT && terms.symbol(second) === SMALL_INT) {
    return terms.field(first, 0) - terms.field(second, 0);
  }
  // Equal parts have equal ids, so only the first pair that differs is followed.
  for (let left = first, right = second; left !== right; ) {
    const [one, other] = [terms.view(left), terms.view(right)];
    if (one.kind === "label" && other.kind === "label") return compareLabels(one.label, other.label);
    const byHead = RANKS[one.kind] - RANKS[other.kind] || compare(headOf(one), headOf(other));
    if (byHead !== 0) return byHead;
    const [ones, others] = [partsOf(terms, one), partsOf(terms, other)];
    const at = ones.findIndex((part, position) => part !== others[position]);
    if (at < 0 || at >= others.length) return ones.length - others.length;
    [left, right] = [ones[at], others[at]];
  }
  return 0;
}

/** Ranks each distinct term once, so that sorting compares numbers. */
export function sortRows<Row extends readonly TermId[]>(terms: Terms, rows: Iterable<Row>): Row[] {
  const sorted = [...rows];
  const ranks = new Map<TermId, number>();
  for (let column = 0; column < (sorted[0]?.length ?? 0); column++) {
    for (const row of sorted) ranks.set(row[column], 0);
  }
  const distinct = [...ranks.keys()].sort((left, right) => compareTerms(terms, left, right));
  for (const [rank, term] of distinct.entries()) ranks.set(term, rank);
  return sorted.sort((left, right) => {
    tick();
    let column = 0;
    while (column < left.length && left[column] === right[column]) column++;
    return (ranks.get(left[column]) ?? 0) - (ranks.get(right[column]) ?? 0);
  });
}
