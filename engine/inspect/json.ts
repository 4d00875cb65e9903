/** The results as JSON, a piece at a time. */
import type { TermId } from "../terms/terms.ts";
import type { Finished } from "./finished.ts";
import { MOST_ROWS_AT_A_LIMIT, outputsOf, sortedRows } from "./results.ts";
import { BRIEF_LENGTH, jsonValue, remembering, type Value } from "./values.ts";

/** Rows by name, shown after the outputs. An output of the same name wins. */
export type ExtraRows = ReadonlyMap<string, readonly (readonly Value[])[]>;

/** `more` has further members for the object, such as a query's matches. */
export function* jsonChunks({ program, outcome }: Finished, extra: ExtraRows, more: object = {}): Iterable<string> {
  const { status, limit, steps, state } = outcome;
  const outputs = outputsOf(program).map(({ predicate }) => predicate);
  const counts = limit && Object.fromEntries(outputs.map((name) => [name, state.count(name)]));
  const show = remembering(state.terms, (term) => JSON.stringify(jsonValue(state.terms, term, limit && BRIEF_LENGTH)));
  yield `${JSON.stringify({ status, steps, limit, counts, ...more }).slice(0, -1)},"facts":{`;
  for (const [index, name] of outputs.entries()) {
    yield `${index === 0 ? "" : ","}${JSON.stringify(name)}:[`;
    let separator = "";
    for (const row of sortedRows(program, state, name, limit && MOST_ROWS_AT_A_LIMIT)) {
      yield `${separator}[${row.map(show).join(",")}]`;
      separator = ",";
    }
    yield "]";
  }
  for (const [name, rows] of extra) {
    if (!outputs.includes(name)) yield `,${JSON.stringify(name)}:${JSON.stringify(rows)}`;
  }
  yield "}}\n";
}

/** The `facts` of that JSON, as a value. */
export function jsonFacts(
  { program, outcome: { state, limit } }: Finished,
  extra: ExtraRows = new Map(),
): Record<string, Value[][]> {
  const value = (term: TermId): Value => jsonValue(state.terms, term, limit && BRIEF_LENGTH);
  const rowsOf = (name: string): Value[][] =>
    Array.from(sortedRows(program, state, name, limit && MOST_ROWS_AT_A_LIMIT), (row) => row.map(value));
  const facts = new Map(outputsOf(program).map(({ predicate }) => [predicate, rowsOf(predicate)]));
  for (const [name, rows] of extra)
    if (!facts.has(name))
      facts.set(
        name,
        rows.map((row) => [...row]),
      );
  return Object.fromEntries(facts);
}
