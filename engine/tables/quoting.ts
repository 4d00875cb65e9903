/**
 * Soufflé and spreadsheets both write NAME.csv. To Soufflé quotes, spaces and blank lines are data, and to a spreadsheet
 * they are notation. Where the two readings of a file differ, this picks the likelier, and says so.
 */
import { quotedRows } from "./csv.ts";
import { tidiedRows, verbatimRows } from "./lines.ts";
import { findRow, isBlank, type Row, rowsWhere, sampleOf, type Table } from "./rows.ts";

const SETTLE = "Give --verbatim to take each cell as it stands, as Soufflé writes it, or --no-verbatim not to.";
const MOST_ROWS_COMPARED = 100_000;

const linesOf = (table: Table): Iterable<Row> => verbatimRows(table, "\t");

/** Soufflé writes one cell for each column, never pads or quotes a number, and writes no row twice. */
function couldBeSouffle(table: Table): boolean {
  const { columns } = table;
  let empty = 0;
  const isForeign = ({ cells }: Row): boolean =>
    cells.length !== columns.length ||
    columns.some(({ kind }, index) => kind !== "text" && /^[ "]| $/.test(cells[index])) ||
    (cells.every((cell) => cell === "") && ++empty > 1);
  return !findRow(linesOf(table), isForeign);
}

/** The first of Soufflé's rows that the usual reading changes or leaves out. */
function firstChanged(table: Table, lines: Iterable<Row>, usual: Iterable<Row>): Row | undefined {
  const others = usual[Symbol.iterator]();
  return findRow(lines, ({ cells, line }) => {
    const other: Row | undefined = others.next().value;
    return other?.line !== line || !table.fits(other) || cells.some((cell, at) => cell !== other.cells[at]);
  });
}

function distinctRows(rows: Iterable<Row>): number {
  const seen = new Set<string>();
  for (const row of rows) {
    if (row.line > MOST_ROWS_COMPARED) break;
    if (!isBlank(row)) seen.add(row.cells.join("\t"));
  }
  return seen.size;
}

/** A writer of CSV quotes every string, or just those that need it, and doubles the quotes inside. */
function isQuotedByRule(table: Table): boolean {
  let [some, all, needed] = [false, true, true];
  for (const { cells, line } of linesOf(table)) {
    for (const cell of cells.filter((_, index) => table.columns[index].kind === "text")) {
      const inside = cell.slice(1, -1);
      if (!cell.includes('"')) all &&= line === 1 || cell === "";
      else if (cell !== `"${inside}"` || inside.split('""').join("").includes('"')) return false;
      else [some, needed] = [true, needed && /^$|[",; ]/.test(inside)];
    }
  }
  return some && (all || needed);
}

function isLikelierSouffle(table: Table, usual: () => Iterable<Row>): boolean {
  if (findRow(usual(), (row) => !table.fits(row))) return true;
  // A list of one column is often typed by hand, and so is a blank row.
  const filled = rowsWhere(linesOf(table), (row) => !isBlank(row));
  if (table.arity > 1 && firstChanged(table, filled, usual()) && !isQuotedByRule(table)) return true;
  const spansLines = findRow(usual(), ({ cells }) => /[\r\n]/.test(cells[0]));
  return !spansLines && distinctRows(usual()) < distinctRows(linesOf(table));
}

function doubtUsual(table: Table, row: Row): void {
  const message = isBlank(row)
    ? "this blank row was skipped, though Soufflé writes empty strings so"
    : "quotes, spaces or separators around a cell were dropped, though to Soufflé they are part of the string";
  table.remark("warning", row, message, SETTLE);
}

/** Soufflé's `rfc4180` mode quotes every string, and puts a backslash before each quote inside. */
function withoutBackslashes(table: Table, usual: () => Iterable<Row>): () => Iterable<Row> {
  if (!table.source.text.includes('\\""')) return usual;
  const isText = table.columns.map(({ kind }) => kind === "text");
  const strings = isText.filter(Boolean).length;
  const holds = ({ cells }: Row, quote: RegExp): boolean => cells.some((cell, at) => isText[at] && quote.test(cell));
  const escaped = findRow(usual(), (row) => holds(row, /\\"/));
  const isForeign = (row: Row): boolean => holds(row, /(?<!\\)"/) || (row.line > 1 && (row.quoted ?? 0) < strings);
  if (!escaped || findRow(usual(), isForeign)) return usual;
  const message = String.raw`\"" was read as one quote, as Soufflé writes it`;
  table.remark("note", escaped, message, "Give --no-verbatim to keep the backslash.");
  return function* () {
    for (const row of usual()) {
      yield { ...row, cells: row.cells.map((cell, at) => (isText[at] ? cell.split('\\"').join('"') : cell)) };
    }
  };
}

/** The first row of what is wanted as one column of strings, if the file looks like a table of several. */
function widerRow(table: Table): Row | undefined {
  if (table.arity !== 1 || table.isTyped) return undefined;
  const samples = [",", ";"].map((delimiter) => sampleOf(quotedRows(table, delimiter)));
  const isEven = (rows: Row[]): boolean =>
    rows.length > 1 && rows.every((row) => !table.fits(row) && row.cells.length === rows[0].cells.length);
  return samples.find(isEven)?.[0];
}

/** The rows of a .csv file. Soufflé may have written it if it has tabs or only one column. */
export function likelierRows(table: Table, delimiter: string): () => Iterable<Row> {
  const usual = (): Iterable<Row> => quotedRows(table, delimiter);
  const { source, columns } = table;
  const wider = widerRow(table);
  if (wider) {
    const message = `each row has ${wider.cells.length} cells, but one is wanted`;
    table.remark("warning", wider, message, "If each line is one string, as Soufflé writes it, give --verbatim.");
    return usual;
  }
  const mayDiffer = columns.length === 1 || (delimiter === "\t" && /"|^ | $| \t|\t |^\t+$/m.test(source.text));
  const changed =
    mayDiffer && columns.some(({ kind }) => kind === "text") && couldBeSouffle(table)
      ? firstChanged(table, linesOf(table), usual())
      : undefined;
  if (changed && isLikelierSouffle(table, usual)) {
    table.remark("note", changed, "read as Soufflé writes it: quotes and spaces are part of the strings", SETTLE);
    return () => linesOf(table);
  }
  if (changed) doubtUsual(table, changed);
  return withoutBackslashes(table, usual);
}

/** A .facts file is always tidied, with a warning if that changes a string. */
export function doubtTidying(table: Table): void {
  const { source, columns } = table;
  if (columns.at(-1)?.kind !== "text" || !/ $|^\t*\n/m.test(source.text) || !couldBeSouffle(table)) return;
  const changed = firstChanged(table, linesOf(table), tidiedRows(table));
  if (changed) doubtUsual(table, changed);
}
