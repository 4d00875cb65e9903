import type { Spec } from "../../api/spec.ts";
import { finish, type RunOptions } from "../../engine/evaluation/run.ts";
import { readObjectProgram } from "../../engine/grammars/read.ts";
import { jsonValue } from "../../engine/report/values.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { rowSet } from "../oracles/fixpoint.ts";

/** Each output's rows, in the oracles' form, once the spec has run to its end on the text of an object program. */
export function rowsOf({ program }: Spec, text: string, options: RunOptions = {}): Record<string, string[]> {
  const terms = new Terms();
  const facts = readObjectProgram(program, program.grammars[0], { file: "generated", text }, terms);
  const { status, state } = finish(start(program, terms, { maxSteps: 1_000_000, ...options, facts }));
  if (status === "limit") throw new Error(`no end was reached on ${text}`);
  const rows = (predicate: string): string[] =>
    rowSet(Array.from(state.rows(predicate), (row) => row.map((term) => jsonValue(terms, term))));
  return Object.fromEntries(program.outputs.map(({ predicate }) => [predicate, rows(predicate)]));
}

/** The rows with each label cut to where it starts, as the worked cases have them. */
export function starts(rows: readonly (readonly (string | number)[])[]): string[] {
  return rows.map((row) => row.join(" ").replace(/-\d+:\d+/g, "")).sort();
}
