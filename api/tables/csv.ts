/** Rows of a .csv or .tsv file, whose cells may be quoted. */
import Papa from "papaparse";
import { refuse, type Source } from "../../engine/diagnostics.ts";
import { type Row, spanOfRow } from "./rows.ts";

const BATCH_ROWS = 500;
const FIRST_WINDOW = 1 << 14;

/** Removes the spaces around cells. The library cannot, as it does not say which cells were quoted. */
function unpadded(text: string, delimiter: string): string {
  if (delimiter === " " || !text.includes(" ")) return text;
  const inner = `[^\\n\\u{${delimiter.charCodeAt(0).toString(16)}}]`;
  const padding = `(?<!${inner}) *("[^"]*(?:""[^"]*)*")|(?<!${inner}) +|(?<! ) +(?!${inner})`;
  return text.replace(new RegExp(padding, "gu"), "$1");
}

function lineEndsIn(cell: string): number {
  return cell.includes("\n") ? cell.split("\n").length - 1 : 0;
}

function refuseQuotes(source: Source, line: number, { code }: Papa.ParseError): never {
  const cause = code === "MissingQuotes" ? "a quote is never closed" : "text follows the closing quote of a cell";
  return refuse(cause, spanOfRow(source, { cells: [], line }), 'Inside a quoted cell, write a quote twice: "".');
}

/** The library parses a whole string at once, so it is shown a window that holds a batch of rows. */
function* batches(text: string, delimiter: string): Iterable<Papa.ParseResult<string[]>> {
  const settings = { delimiter, newline: "\n", preview: BATCH_ROWS, fastMode: false } as const;
  for (let start = 0, window = FIRST_WINDOW; start < text.length; ) {
    const batch = Papa.parse<string[]>(text.slice(start, start + window), settings);
    if (batch.meta.truncated || start + window >= text.length) {
      yield batch;
      start = batch.meta.truncated ? start + batch.meta.cursor : text.length;
    } else window *= 2;
  }
}

export function* quotedRows(source: Source, delimiter: string): Iterable<Row> {
  let line = 1;
  for (const { data, errors } of batches(unpadded(source.text, delimiter), delimiter)) {
    for (const [index, cells] of data.entries()) {
      if (errors[0]?.row === index) refuseQuotes(source, line, errors[0]);
      // A line that is just "" holds the empty string, which looks like a blank line once it is parsed.
      if (cells.some((cell) => cell !== "") || isQuoted(source, line, cells)) yield { cells, line };
      line = cells.reduce((sum, cell) => sum + lineEndsIn(cell), line + 1);
    }
  }
}

function isQuoted(source: Source, line: number, cells: readonly string[]): boolean {
  const { start, end } = spanOfRow(source, { cells, line });
  return source.text.slice(start, end).includes('"');
}
