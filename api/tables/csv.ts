/** Rows of a .csv or .tsv file, whose cells may be quoted. */
import Papa from "papaparse";
import { refuse, type Source } from "../../engine/diagnostics.ts";
import { type Row, spanOfRow } from "./rows.ts";

const BATCH_ROWS = 20_000;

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

export function* quotedRows(source: Source, delimiter: string, batchRows = BATCH_ROWS): Iterable<Row> {
  let rest = unpadded(source.text, delimiter);
  let line = 1;
  while (rest !== "") {
    const settings = { delimiter, newline: "\n", preview: batchRows, fastMode: false } as const;
    const { data, errors, meta } = Papa.parse<string[]>(rest, settings);
    for (const [index, cells] of data.entries()) {
      if (errors[0]?.row === index) refuseQuotes(source, line, errors[0]);
      // A line that is just "" holds the empty string, which looks like a blank line once it is parsed.
      if (cells.some((cell) => cell !== "") || isQuoted(source, line, cells)) yield { cells, line };
      line = cells.reduce((sum, cell) => sum + lineEndsIn(cell), line + 1);
    }
    rest = meta.truncated ? rest.slice(meta.cursor) : "";
  }
}

function isQuoted(source: Source, line: number, cells: readonly string[]): boolean {
  const { start, end } = spanOfRow(source, { cells, line });
  return source.text.slice(start, end).includes('"');
}
