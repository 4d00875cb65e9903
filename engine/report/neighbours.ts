import type { Predicate } from "../core/program.ts";
import type { Fact, State } from "../evaluation/run.ts";
import type { TermId } from "../terms/terms.ts";

/** The linear ordered facts of a state, without their gaps: each row of neighbours, from left to right. */
export function rowsOfNeighbours(predicates: Iterable<Predicate>, state: State): Fact[][] {
  const rightOf = new Map<TermId, { readonly fact: Fact; readonly right: TermId }>();
  for (const { name, destinations, persistent } of predicates) {
    if (persistent || !destinations) continue;
    for (const row of state.rows(name)) {
      const args = Array.from(row);
      const [left, right] = args.splice(-destinations);
      rightOf.set(left, { fact: { predicate: name, args }, right });
    }
  }
  const inner = new Set(Array.from(rightOf.values(), ({ right }) => right));
  const starts = [...rightOf.keys()].filter((gap) => !inner.has(gap));
  return starts.map((start) => {
    const row: Fact[] = [];
    for (let next = rightOf.get(start); next && row.length < rightOf.size; next = rightOf.get(next.right)) {
      row.push(next.fact);
    }
    return row;
  });
}
