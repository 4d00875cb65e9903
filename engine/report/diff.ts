/** What one state has and another lacks. */

import type { Fact } from "../evaluation/run.ts";
import type { Database } from "../reference/database.ts";
import type { Additions } from "../reference/equations.ts";
import type { Row } from "../reference/tables.ts";
import { tick } from "../support/budget.ts";
import { folder } from "../terms/fold.ts";
import { mapOf } from "../terms/maps.ts";
import { sortRows } from "../terms/order.ts";
import { ENTRY, REST } from "../terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";

/** Gives a memoised function from a term of one store to the same term in another. */
function copier(from: Terms, to: Terms): (term: TermId) => TermId {
  return folder<TermId>(from, (term, copyOf) => {
    if (from.symbol(term) === REST || from.symbol(term) === ENTRY) return NONE;
    const view = from.view(term);
    switch (view.kind) {
      case "int":
        return to.int(view.value);
      case "abstract":
        return to.abstract(view.text);
      case "string":
        return to.string(view.value);
      case "label":
        return to.label(view.label);
      case "name":
        return to.name(view.sort, view.serial);
      case "bound":
        return to.bound(view.index, view.args.map(copyOf));
      case "lambda":
        return to.lambda(copyOf(view.body));
      case "construct":
        return to.construct(view.name, view.args.map(copyOf));
      case "nil":
        return to.list(view.sort, []);
      case "cons":
        return to.list(view.sort, [copyOf(view.head)], copyOf(view.tail));
      case "map":
        return mapOf(
          to,
          view.entries.map(([key, value]) => [copyOf(key), copyOf(value)]),
        );
    }
  });
}

export function copied({ facts, merges }: Additions, from: Terms, to: Terms): Additions {
  const copy = copier(from, to);
  return {
    facts: facts.map(({ predicate, args }) => ({ predicate, args: args.map(copy) })),
    merges: merges.map(([left, right]) => [copy(left), copy(right)]),
  };
}

/** Sorted. Facts are compared modulo the other state's equalities, and the copies of a linear fact are counted. */
export function surplus({ facts, merges }: Additions, other: Database): Additions {
  const { terms, classes } = other;
  const copies = new Map<Row | undefined, number>();
  for (const row of other.facts()) copies.set(other.find(row), (copies.get(other.find(row)) ?? 0) + 1);
  const lacking = new Map<string, Fact["args"][]>();
  for (const fact of facts) {
    tick();
    const row = other.find(fact);
    const left = copies.get(row) ?? 0;
    if (left > 0 && !other.setting.program.predicates.get(fact.predicate)?.persistent) copies.set(row, left - 1);
    if (left > 0) continue;
    const rows = lacking.get(fact.predicate) ?? [];
    rows.push(fact.args);
    lacking.set(fact.predicate, rows);
  }
  return {
    facts: [...lacking].flatMap(([predicate, rows]) => sortRows(terms, rows).map((args) => ({ predicate, args }))),
    merges: sortRows(
      terms,
      merges.filter(([left, right]) => classes.canonical(left) !== classes.canonical(right)),
    ),
  };
}
