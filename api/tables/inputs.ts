/** Reads each `input` predicate from a file of its name. */
import { type Diagnostic, InputError, refuse, type Source } from "../../engine/diagnostics.ts";
import type { Fact } from "../../engine/evaluation.ts";
import { counted } from "../../engine/inspect/wording.ts";
import { declaredSorts } from "../../engine/ordered/gaps.ts";
import type { Predicate, Program } from "../../engine/program.ts";
import { sortText } from "../../engine/sorts.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";
import type { Files } from "../spec.ts";
import { type Column, columnOf } from "./columns.ts";
import type { LayoutOptions } from "./layout.ts";
import { type Row, spanOfRow, tabbedRows, widthOf } from "./rows.ts";

export interface InputOptions extends LayoutOptions {
  readonly folder: string;
}

const EXTENSIONS = [".facts", ".csv", ".tsv"];
const MOST_BAD_ROWS = 10;

const isPlain = ({ file }: Source): boolean => /\.facts$/i.test(file);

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

function wrongWidth(source: Source, row: Row, predicate: Predicate): Diagnostic {
  const [name, args] = [predicate.name, declaredSorts(predicate)];
  const has = counted(widthOf(row, args.length), "cell");
  const advice = isPlain(source)
    ? "Tabs separate the cells of a .facts file. Commas, quoted cells and headers belong in a .csv file."
    : "There must be one column for each argument. Quote a cell that holds the delimiter, which --delimiter can name.";
  const message = `this row has ${has}, but ${name}(${args.map(sortText).join(", ")}) takes ${args.length}`;
  return { severity: "error", message, at: spanOfRow(source, row), suggestion: advice };
}

function* factsOf(source: Source, rows: Iterable<Row>, predicate: Predicate, columns: Column[]): Iterable<Fact> {
  const problems: Diagnostic[] = [];
  const arity = columns.length;
  for (const row of rows) {
    if (problems.length === MOST_BAD_ROWS) break;
    if (widthOf(row, arity) !== arity && !(arity === 0 && row.cells.join() === "()")) {
      problems.push(wrongWidth(source, row, predicate));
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
      problems.push({ ...cause, message, at: spanOfRow(source, row, at) });
    }
    if (problems.length === 0) yield { predicate: predicate.name, args };
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Finds the files at once. Their rows become facts one at a time, as the run asks for them. */
export async function openInputs(
  names: readonly string[],
  options: InputOptions,
  files: Files,
  warn: (warning: Diagnostic) => void,
): Promise<(program: Program, terms: Terms) => Iterable<Fact>> {
  const sources = new Map(names.map((name) => [name, fileOf(name, options.folder, files, warn)]));
  const layout = [...sources.values()].every(isPlain) ? undefined : await import("./layout.ts");
  return function* (program, terms) {
    for (const predicate of program.predicates.values()) {
      const source = sources.get(predicate.name);
      if (!source) continue;
      const plain = isPlain(source);
      const columns = declaredSorts(predicate).map((sort) => columnOf(sort, program, terms, plain));
      const rows = layout && !plain ? layout.spreadsheetRows(source, columns, options, warn) : tabbedRows(source);
      yield* factsOf(source, rows, predicate, columns);
    }
  };
}
