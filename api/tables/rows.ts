/** Cuts a file into rows of cells. Blank rows are left out. */
import { offsetAt, type Source, type Span } from "../../engine/diagnostics.ts";

export interface Row {
  readonly cells: readonly string[];
  /** Where it starts, from 1. */
  readonly line: number;
}

const isFilled = (cell: string): boolean => cell.trim() !== "";

const TAB = 9;
const SPACE = 32;

/** Soufflé's format: a row is a line, and a tab always ends a cell. */
export function* tabbedRows({ text }: Source): Iterable<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf("\n", start);
    const end = next < 0 ? text.length : next;
    const cells = cellsBetween(text, start, end);
    if (cells.some(isFilled)) yield { cells, line };
    start = end + 1;
  }
}

/** Several times quicker than `split` on short lines. Spaces at the end are no part of the last cell. */
function cellsBetween(text: string, start: number, lineEnd: number): string[] {
  let end = lineEnd;
  while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
  let tabs = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === TAB) tabs++;
  const cells = new Array<string>(tabs + 1);
  let from = start;
  for (let cell = 0; cell < tabs; cell++) {
    const to = text.indexOf("\t", from);
    cells[cell] = text.slice(from, to);
    from = to + 1;
  }
  cells[tabs] = text.slice(from, end);
  return cells;
}

/** How many cells a row has, not counting the empty ones that a spreadsheet leaves after the first `arity`. */
export function widthOf({ cells }: Row, arity: number): number {
  let width = cells.length;
  while (width > arity && cells[width - 1].trim() === "") width--;
  return width;
}

/** The row's first line, or one of its cells if that is spelt there as it reads. */
export function spanOfRow(source: Source, { cells, line }: Row, column?: number): Span {
  const start = offsetAt(source, { line, column: 1 });
  const [text] = source.text.slice(start).split("\n", 1);
  let from = 0;
  for (const [index, cell] of cells.slice(0, (column ?? -1) + 1).entries()) {
    const found = text.indexOf(cell, from);
    if (found < 0) break;
    if (index === column) return { source, start: start + found, end: start + found + cell.length };
    from = found + cell.length + 1;
  }
  return { source, start, end: start + text.length };
}
