/** From a file to those of its rows that are facts. */
import type { Source } from "../core/diagnostics.ts";
import { quotedRows } from "./csv.ts";
import { delimiterOf } from "./delimiter.ts";
import { endsInLabel, withFootingChecked } from "./footing.ts";
import { headingOf } from "./heading.ts";
import { tidiedRows, verbatimRows } from "./lines.ts";
import { doubtTidying, likelierRows } from "./quoting.ts";
import { isBlank, type Row, rowsWhere, sampleOf, type Table } from "./rows.ts";

export interface LayoutOptions {
  /** Whether a row of column names comes first. Left out, the columns' sorts decide. */
  readonly header?: boolean;
  /** Of a .csv file. Left out, it is whichever of comma, semicolon and tab fits. */
  readonly delimiter?: string;
  /** Whether quotes and spaces are part of the cells, as Soufflé writes them. Left out, the file decides. */
  readonly verbatim?: boolean;
}

/** The first line by which a file tells Excel its delimiter. */
const HINT = /^sep=([^"\n])\1*\n/;

export const isPlain = ({ file }: Source): boolean => /\.facts$/i.test(file);

function readerOf(table: Table, { delimiter: given, verbatim }: LayoutOptions, hint?: string): () => Iterable<Row> {
  const isTabbed = /\.tsv$/i.test(table.source.file);
  const delimiter = isTabbed ? "\t" : (given ?? hint ?? delimiterOf(table, verbatim));
  if (verbatim) return () => verbatimRows(table, delimiter);
  return verbatim === false || isTabbed || hint ? () => quotedRows(table, delimiter) : likelierRows(table, delimiter);
}

/** Files that were joined may each have brought the header, which the sorts cannot tell from a fact of strings. */
function* rowsBelow(table: Table, header: Row, rows: Iterable<Row>): Iterable<Row> {
  let told = table.isTyped;
  for (const row of rows) {
    if (row.line <= header.line) continue;
    if (!told && table.columns.every((_, at) => row.cells[at] === header.cells[at])) {
      table.remark("warning", row, "this row repeats the header; it was read as a fact", "If it is none, delete it.");
      told = true;
    }
    yield row;
  }
}

function spreadsheetRows(table: Table, options: LayoutOptions): Iterable<Row> {
  const hint = options.verbatim ? undefined : HINT.exec(table.source.text)?.[1];
  const read = readerOf(table, options, hint);
  const rows = hint ? () => rowsWhere(read(), ({ line }) => line > 1) : read;
  if (options.header === false || table.arity === 0) return rows();
  const sample = sampleOf(rowsWhere(rows(), (row) => !isBlank(row)));
  if (sample.length === 0) return rows();
  const { file, text } = table.source;
  const mayBeSouffles = options.verbatim ?? (/\.csv$/i.test(file) && text.split("\n", 1)[0].includes("\t"));
  const header = headingOf(table, sample, options.header === true, mayBeSouffles).at(-1);
  return header ? rowsBelow(table, header, rows()) : rows();
}

/** Where some column is no string, a header would be an error. */
function doubtUnheaded(table: Table): void {
  const [first] = tidiedRows(table);
  const message = "--header does not apply to a .facts file, so this row was read as a fact";
  if (first) table.remark("warning", first, message, "If it is a header, delete it, or call the file .tsv.");
}

export function rowsOfFacts(table: Table, options: LayoutOptions): Iterable<Row> {
  if (!isPlain(table.source)) return withFootingChecked(table, spreadsheetRows(table, options));
  if (options.verbatim === undefined) doubtTidying(table);
  const rows = options.verbatim ? verbatimRows(table, "\t") : tidiedRows(table);
  if (options.header && !table.isTyped) doubtUnheaded(table);
  return endsInLabel(table) ? withFootingChecked(table, rows) : rows;
}
