/** Rows of cells, and the places in a file that they came from. */
import { type Diagnostic, offsetAt, type Source, type Span } from "../core/diagnostics.ts";
import type { Column } from "./columns.ts";

export interface Row {
  readonly cells: readonly string[];
  /** Where it starts, from 1. */
  readonly line: number;
  /** How many of its cells were in quotes. */
  readonly quoted?: number;
  /** What is wrong with its quotes. No row follows such a one. */
  readonly fault?: string;
}

/** As much of a cell as a guess needs. A pattern may take stack for each character that it passes. */
export const openingOf = (cell: string): string => cell.slice(0, 200);

export const isFilled = (cell: string): boolean => cell.trim() !== "";

/** A line that is just `""` is not blank: it holds the empty string. */
export const isBlank = ({ cells, quoted, fault }: Row): boolean => !fault && !quoted && !cells.some(isFilled);

/** A row that has words in its first cell, and nothing else. */
export const isLone = (row: Row): boolean => widthOf(row, 1) === 1 && /\p{L}/u.test(row.cells[0] ?? "");

export function findRow(rows: Iterable<Row>, test: (row: Row) => boolean): Row | undefined {
  for (const row of rows) if (test(row)) return row;
  return undefined;
}

export function* rowsWhere(rows: Iterable<Row>, test: (row: Row) => boolean): Iterable<Row> {
  for (const row of rows) if (test(row)) yield row;
}

const SAMPLE_ROWS = 50;

export function sampleOf(rows: Iterable<Row>): Row[] {
  const sample: Row[] = [];
  for (const row of rows) if (sample.push(row) === SAMPLE_ROWS) break;
  return sample;
}

/** How many cells a row has, not counting the empty ones that a spreadsheet leaves after the first `arity`. */
export function widthOf({ cells }: Row, arity: number): number {
  let width = cells.length;
  while (width > arity && !isFilled(cells[width - 1])) width--;
  return width;
}

/** A file, with what its predicate says of its columns. */
export class Table {
  /** Whether some column is not text, so that the sorts can tell a name from a value. */
  readonly isTyped: boolean;
  readonly arity: number;

  constructor(
    readonly source: Source,
    readonly columns: readonly Column[],
    private readonly tell: (remark: Diagnostic) => void,
  ) {
    this.isTyped = columns.some(({ kind }) => kind !== "text");
    this.arity = columns.length;
  }

  fits(row: Row): boolean {
    return !row.fault && widthOf(row, this.arity) === this.arity;
  }

  isFact(row: Row): boolean {
    return this.fits(row) && this.columns.every(({ accepts }, index) => accepts(row.cells[index]));
  }

  remark(severity: "note" | "warning", row: Row, message: string, suggestion?: string): void {
    this.tell({ severity, message, at: this.spanOf(row), suggestion });
  }

  /** The row's first line, or one of its cells if that is spelt there as it reads. */
  spanOf({ cells, line }: Row, column?: number): Span {
    const { source } = this;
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
}
