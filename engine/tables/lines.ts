/** Rows of a file without quoting, as Soufflé writes it: a row is a line, and the delimiter always ends a cell. */

import type { Source } from "../core/diagnostics.ts";
import { tick } from "../support/budget.ts";
import { isFilled, type Row, rowsWhere, type Table } from "./rows.ts";

const SPACE = 32;

/** Several times quicker than `split` on short lines. */
function cellsBetween(text: string, start: number, end: number, delimiter: string): string[] {
  const separator = delimiter.charCodeAt(0);
  let last = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === separator) last++;
  const cells = new Array<string>(last + 1);
  let from = start;
  for (let cell = 0; cell < last; cell++) {
    const to = text.indexOf(delimiter, from);
    cells[cell] = text.slice(from, to);
    from = to + 1;
  }
  cells[last] = text.slice(from, end);
  return cells;
}

function* linesOf({ text }: Source, delimiter: string, tidy: boolean): Iterable<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    tick();
    const next = text.indexOf("\n", start);
    const lineEnd = next < 0 ? text.length : next;
    let end = lineEnd;
    while (tidy && end > start && text.charCodeAt(end - 1) === SPACE) end--;
    const cells = cellsBetween(text, start, end, delimiter);
    if (!tidy || cells.some(isFilled)) yield { cells, line };
    start = lineEnd + 1;
  }
}

/** Of a .facts file, without its blank lines and the spaces that end its lines. */
export function tidiedRows({ source }: Table): Iterable<Row> {
  return linesOf(source, "\t", true);
}

/** A blank line is a row too, if it holds a string for each column. */
export function verbatimRows(table: Table, delimiter: string): Iterable<Row> {
  const strings = table.isTyped ? undefined : table.arity;
  const isRow = ({ cells }: Row): boolean => cells.length === strings || cells.some(isFilled);
  return rowsWhere(linesOf(table.source, delimiter, false), isRow);
}
