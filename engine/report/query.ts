/** The answers to a user's query on a final state. */

import { boundVariables } from "../core/modes.ts";
import type { Query } from "../core/program.ts";
import { termsOf, variablesIn } from "../core/traversals.ts";
import type { Outcome, Rows } from "../evaluation/run.ts";
import type { Finished } from "./finished.ts";
import { CUT_OFF, MOST_ROWS_AT_A_LIMIT, radixSorted } from "./shown.ts";
import { inline, remembering } from "./values.ts";

export interface Matches {
  readonly variables: readonly string[];
  /** Distinct and sorted. */
  readonly rows: Rows;
}

/** Those that the query binds, in the order written, apart from any that starts with `_`. */
export function namedVariables({ premises }: Query): string[] {
  const bound = boundVariables(premises);
  return [...variablesIn(premises.flatMap(termsOf))].filter((name) => bound.has(name) && !name.startsWith("_"));
}

export function matchesOf({ state, limit }: Outcome, query: Query): Matches {
  const variables = namedVariables(query);
  const most = variables.length === 0 ? 1 : limit && MOST_ROWS_AT_A_LIMIT;
  const rows =
    state.answers?.(query, variables, most) ??
    state.matches(query, most).map((match) => variables.flatMap((name) => match.get(name) ?? []));
  return { variables, rows: radixSorted(state.terms, rows, rows.length, variables.length, true) };
}

/** `X = 1, Y = 2` */
export function bindingsText(variables: readonly string[], values: readonly string[]): string {
  return variables.map((name, at) => `${name} = ${values[at]}`).join(", ");
}

export function* matchLines(finished: Finished, { variables, rows }: Matches): Iterable<string> {
  const show = remembering(finished.outcome.state.terms, (term) => inline(finished, term));
  if (finished.outcome.limit) yield CUT_OFF;
  if (rows.length === 0) yield "no match";
  for (const row of rows) yield bindingsText(variables, row.map(show)) || "yes";
}
