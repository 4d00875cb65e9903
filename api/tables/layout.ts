/** Works out from the sorts of its columns how a spreadsheet was saved: its delimiter, and where its data starts. */
import { type Diagnostic, InputError, refuse, type Source } from "../../engine/diagnostics.ts";
import type { Column } from "./columns.ts";
import { quotedRows } from "./csv.ts";
import { type Row, spanOfRow, widthOf } from "./rows.ts";

export interface LayoutOptions {
  /** Whether a row of column names comes first. Left out, the columns' sorts decide. */
  readonly header?: boolean;
  /** Of a .csv file. Left out, it is whichever of comma, semicolon and tab fits. */
  readonly delimiter?: string;
}

const SAMPLE_ROWS = 50;
const SAMPLE_LENGTH = 1 << 18;
const MOST_TITLES = 5;
const SETTLE_HEADER = "Give --header if it is a header, or --no-header if it is a fact.";

function sampleOf(source: Source, delimiter: string): Row[] {
  const sample: Row[] = [];
  try {
    const start = { file: source.file, text: source.text.slice(0, SAMPLE_LENGTH) };
    for (const row of quotedRows(start, delimiter)) if (sample.push(row) === SAMPLE_ROWS) break;
  } catch (error) {
    // Either this delimiter is the wrong one, or reading the whole file will report the row.
    if (!(error instanceof InputError)) throw error;
  }
  return sample;
}

function isFact(row: Row, columns: readonly Column[]): boolean {
  const fits = ({ accepts }: Column, index: number): boolean => accepts(row.cells[index]);
  return widthOf(row, columns.length) === columns.length && columns.every(fits);
}

function delimiterOf(source: Source, columns: readonly Column[]): string {
  const arity = columns.length;
  const [best, second] = [",", ";", "\t"]
    .map((delimiter) => {
      const rows = sampleOf(source, delimiter).filter((row) => widthOf(row, arity) === arity);
      return { delimiter, rows, score: rows.length + rows.filter((row) => isFact(row, columns)).length * SAMPLE_ROWS };
    })
    .sort((left, right) => right.score - left.score);
  if (arity > 1 && best.score >= SAMPLE_ROWS && best.score === second.score) {
    const both = `${JSON.stringify(best.delimiter)} and ${JSON.stringify(second.delimiter)}`;
    refuse(`${both} could each separate these cells`, spanOfRow(source, best.rows[0]), "Say which with --delimiter.");
  }
  return best.delimiter;
}

const MISSING_VALUE = /^(#?n\/?a|nan|null|none|\?)$/i;
const looksLikeName = (cell: string): boolean => /^[^\d\s+.−-]/.test(cell) && !MISSING_VALUE.test(cell);

/** A lone cell of words above a wider table, or above the header of a single column that is not text. */
function isTitle(row: Row, next: Row | undefined, columns: readonly Column[]): boolean {
  if (!next || isFact(row, columns)) return false;
  if (columns.length === 1) return looksLikeName(row.cells[0]) && isHeader(next, columns);
  const words = row.cells.slice(0, widthOf(row, 1));
  if (words.length >= columns.length || !/\p{L}/u.test(words[0])) return false;
  return columns[0].text || !columns[0].accepts(words[0]);
}

/** Certain when some column is not text, and each such column has a name in it that is no value of its sort. */
function isHeader(row: Row, columns: readonly Column[]): boolean {
  const named = ({ text, accepts }: Column, index: number): boolean =>
    text || (looksLikeName(row.cells[index]) && !accepts(row.cells[index]));
  return widthOf(row, columns.length) === columns.length && columns.some(({ text }) => !text) && columns.every(named);
}

/** Text alone cannot prove a header. We stop where one is likely: words, none of which comes up again. */
function doubtHeader(source: Source, [first, ...rest]: readonly Row[]): Diagnostic {
  const later = new Set(rest.flatMap(({ cells }) => cells));
  const likely = rest.length > 0 && first.cells.every((cell) => /^\p{L}[\p{L}\d _-]*$/u.test(cell) && !later.has(cell));
  const [at, cause] = [spanOfRow(source, first), "every column is a string, so this row may be a header"];
  if (likely) refuse(`${cause} or a fact`, at, SETTLE_HEADER);
  return { severity: "warning", message: `${cause}; it was read as a fact`, at, suggestion: SETTLE_HEADER };
}

/** The rows of a .csv or .tsv file that are facts. */
export function* spreadsheetRows(
  source: Source,
  columns: readonly Column[],
  options: LayoutOptions,
  warn: (warning: Diagnostic) => void,
): Iterable<Row> {
  const delimiter = /\.tsv$/i.test(source.file) ? "\t" : (options.delimiter ?? delimiterOf(source, columns));
  const sample = sampleOf(source, delimiter);
  let start = 0;
  const skip = (what: string): void => {
    warn({ severity: "note", message: `skipped as a ${what}`, at: spanOfRow(source, sample[start]) });
  };
  if (options.header !== false && sample.length > 0) {
    let titles = 0;
    while (titles < MOST_TITLES && isTitle(sample[titles], sample[titles + 1], columns)) titles++;
    const typed = columns.some(({ text }) => !text);
    // With no header below it, a row such as `bob,` may be a fact that lacks a value.
    const full = sample.slice(0, titles).find(({ cells }) => cells.length >= columns.length);
    if (full && typed && columns[0].text && !options.header && !isHeader(sample[titles], columns)) {
      const fix = "Fill in the value, or delete the row. With --header, a title above a header is skipped.";
      refuse("this row may be a title, or a fact that lacks a value", spanOfRow(source, full), fix);
    }
    for (; start < titles; start++) skip("title");
    const first = sample[start];
    if (options.header ? typed && isFact(first, columns) : isHeader(first, columns)) skip("header");
    if (options.header || isHeader(first, columns)) start++;
    else if (!typed && isFact(first, columns)) warn(doubtHeader(source, sample.slice(start)));
  }
  for (const row of quotedRows(source, delimiter)) if (start-- <= 0) yield row;
}
