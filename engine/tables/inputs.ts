/** Reads each `input` predicate from a file of its name. */

import { type Diagnostic, type Files, InputError, refuse, type Source } from "../core/diagnostics.ts";
import type { Predicate, Program } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { declaredSorts } from "../desugar/gaps.ts";
import type { Fact } from "../evaluation/run.ts";
import { counted } from "../support/wording.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { columnsOf } from "./columns.ts";
import { isPlain, type LayoutOptions, rowsOfFacts } from "./fact-rows.ts";
import { type Row, Table, widthOf } from "./rows.ts";

export interface InputOptions extends LayoutOptions {
  readonly folder: string;
}

const EXTENSIONS = [".facts", ".csv", ".tsv"];
const MOST_BAD_ROWS = 10;

function fileOf(name: string, folder: string, files: Files, warn: (warning: Diagnostic) => void): Source {
  const stem = `${folder.replace(/[/\\]$/, "")}/${name}`;
  const found = (extensions: readonly string[]): Source[] => extensions.flatMap((end) => files.read(stem + end) ?? []);
  const [source = found(EXTENSIONS.map((end) => end.toUpperCase())).at(0), other] = found(EXTENSIONS);
  if (!source) {
    const advice = `${name}.csv or ${name}.tsv would do too. An empty file stands for no facts.`;
    refuse(`${stem}.facts: no such file, and ${name} is an input`, undefined, advice);
  }
  if (other) warn({ severity: "warning", message: `${other.file} is not read, since there is ${source.file}` });
  return source;
}

function wrongShape(table: Table, row: Row, predicate: Predicate): Diagnostic {
  const at = table.spanOf(row);
  if (row.fault) {
    const suggestion = 'Inside a quoted cell, write a quote twice: "". If quotes are just text here, give --verbatim.';
    return { severity: "error", message: row.fault, at, suggestion };
  }
  const [name, args] = [predicate.name, declaredSorts(predicate)];
  const has = counted(widthOf(row, args.length), "cell");
  const advice = isPlain(table.source)
    ? "Tabs separate the cells of a .facts file. Commas, quoted cells and headers belong in a .csv file."
    : "There must be one column for each argument. Quote a cell that holds the delimiter, which --delimiter can name.";
  const message = `this row has ${has}, but ${name}(${args.map(sortText).join(", ")}) takes ${args.length}`;
  return { severity: "error", message, at, suggestion: advice };
}

function* factsOf(table: Table, rows: Iterable<Row>, predicate: Predicate): Iterable<Fact> {
  const { columns, arity } = table;
  const problems: Diagnostic[] = [];
  for (const row of rows) {
    if (problems.length === MOST_BAD_ROWS) break;
    if (!table.fits(row) && !(arity === 0 && row.cells.join() === "()")) {
      problems.push(wrongShape(table, row, predicate));
      continue;
    }
    const args = new Array<TermId>(arity);
    let at = 0;
    try {
      for (; at < arity; at++) args[at] = columns[at].read(row.cells[at]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [cause] = error.diagnostics;
      const message = `argument ${at + 1} of ${predicate.name}: ${cause.message}`;
      problems.push({ ...cause, message, at: table.spanOf(row, at) });
    }
    if (problems.length === 0) yield { predicate: predicate.name, args };
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Finds the files at once. Their rows become facts one at a time, as the run asks for them. */
export function openInputs(
  names: readonly string[],
  options: InputOptions,
  files: Files,
  warn: (warning: Diagnostic) => void,
): (program: Program, terms: Terms) => Iterable<Fact> {
  const sources = new Map(names.map((name) => [name, fileOf(name, options.folder, files, warn)]));
  return function* (program, terms) {
    for (const predicate of program.predicates.values()) {
      const source = sources.get(predicate.name);
      if (!source) continue;
      const escaped = isPlain(source) && !options.verbatim;
      const table = new Table(source, columnsOf(declaredSorts(predicate), program, terms, escaped), warn);
      yield* factsOf(table, rowsOfFacts(table, options), predicate);
    }
  };
}
