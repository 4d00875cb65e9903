import type { Finished } from "../report/finished.ts";
import { rowsOfNeighbours } from "../report/neighbours.ts";
import { shownRows } from "../report/shown.ts";
import { remembering, unwrapped } from "../report/values.ts";
import { printTerm } from "../terms/print.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { cellOfString } from "./strings.ts";

function cellOf(terms: Terms, argument: TermId): string {
  const term = unwrapped(terms, argument);
  const view = terms.isLeaf(term) ? terms.view(term) : undefined;
  if (view?.kind === "string") return cellOfString(view.value);
  return printTerm(terms, term, { literal: view?.kind !== "abstract" });
}

/** The lines of an output's .facts file, with their ends. A fact without arguments is `()`, as in Soufflé. */
export function* factsFile({ program, outcome: { state } }: Finished, predicate: string): Iterable<string> {
  const show = remembering(state.terms, (term) => cellOf(state.terms, term));
  const declared = program.predicates.get(predicate);
  // The order of ordered facts is part of the result, and --facts reads it back.
  const rows =
    declared?.destinations && !declared.persistent
      ? rowsOfNeighbours(program.predicates.values(), state)
          .flat()
          .flatMap((fact) => (fact.predicate === predicate ? [fact.args] : []))
      : shownRows(program, state, predicate);
  for (const row of rows) {
    let line = row.length === 0 ? "()" : show(row[0]);
    for (let column = 1; column < row.length; column++) line += `\t${show(row[column])}`;
    yield `${line}\n`;
  }
}
