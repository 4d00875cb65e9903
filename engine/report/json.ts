/** The results as JSON, a piece at a time. */

import { type Outcome, RUNNING } from "../evaluation/run.ts";
import { remembered } from "../support/memo.ts";
import type { TermId } from "../terms/terms.ts";
import type { Finished } from "./finished.ts";
import type { Matches } from "./query.ts";
import { MOST_ROWS_AT_A_LIMIT, outputsOf, shownRows } from "./shown.ts";
import { BRIEF_LENGTH, type JsonValue, jsonValue, remembering } from "./values.ts";

/** Rows by name, shown after the outputs. An output of the same name wins. */
export type ExtraRows = ReadonlyMap<string, readonly (readonly JsonValue[])[]>;

function* matchChunks({ outcome }: Finished, { variables, rows }: Matches): Iterable<string> {
  const show = jsonTexts(outcome);
  const keys = variables.map((name) => `${JSON.stringify(name)}:`);
  let separator = "";
  yield ',"matches":[';
  for (const row of rows) {
    yield `${separator}{${row.map((term, at) => keys[at] + show(term)).join(",")}}`;
    separator = ",";
  }
  yield "]";
}

function jsonTexts({ state: { terms }, limit }: Outcome): (term: TermId) => string {
  return remembering(terms, (term) => JSON.stringify(jsonValue(terms, term, limit && BRIEF_LENGTH)));
}

export function* jsonChunks(finished: Finished, extra: ExtraRows, matches?: Matches): Iterable<string> {
  const { program, outcome } = finished;
  const { status, limit, cutoff, steps, state } = outcome;
  const outputs = outputsOf(program).map(({ predicate }) => predicate);
  const counts = limit && Object.fromEntries(outputs.map((name) => [name, state.count(name)]));
  const phase = cutoff?.phase === RUNNING ? undefined : cutoff?.phase;
  const show = jsonTexts(outcome);
  yield JSON.stringify({ status, steps, limit, phase, counts }).slice(0, -1);
  if (matches) yield* matchChunks(finished, matches);
  yield ',"facts":{';
  for (const [index, name] of outputs.entries()) {
    yield `${index === 0 ? "" : ","}${JSON.stringify(name)}:[`;
    let separator = "";
    for (const row of shownRows(program, state, name, limit && MOST_ROWS_AT_A_LIMIT)) {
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
export function jsonFacts({ program, outcome }: Finished, extra: ExtraRows = new Map()): Record<string, JsonValue[][]> {
  const { state, limit } = outcome;
  const value = (term: TermId): JsonValue => jsonValue(state.terms, term, limit && BRIEF_LENGTH);
  const rowsOf = (name: string): JsonValue[][] =>
    Array.from(shownRows(program, state, name, limit && MOST_ROWS_AT_A_LIMIT), (row) => row.map(value));
  const facts = new Map(outputsOf(program).map(({ predicate }) => [predicate, rowsOf(predicate)]));
  for (const [name, rows] of extra) remembered(facts, name, () => rows.map((row) => [...row]));
  return Object.fromEntries(facts);
}
