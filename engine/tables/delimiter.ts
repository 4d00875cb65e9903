/** Works out what separates the cells of a .csv file, from how well its first rows then fit the columns. */
import { refuse } from "../core/diagnostics.ts";
import { quotedRows } from "./csv.ts";
import { verbatimRows } from "./lines.ts";
import { type Row, sampleOf, type Table } from "./rows.ts";

const DELIMITERS = [",", ";", "\t"];

/** A row that is a fact outweighs any number that merely have the right width. */
const FACT_WEIGHT = 100;

function fittingRows(table: Table, delimiter: string, verbatim?: boolean): Row[] {
  const fitting = (rows: Iterable<Row>): Row[] => sampleOf(rows).filter((row) => table.fits(row));
  if (verbatim) return fitting(verbatimRows(table, delimiter));
  const quoted = fitting(quotedRows(table, delimiter));
  const mayBeSouffle = verbatim === undefined && delimiter === "\t" && table.arity > 1;
  const lines = mayBeSouffle ? fitting(verbatimRows(table, delimiter)) : [];
  return lines.length > quoted.length ? lines : quoted;
}

export function delimiterOf(table: Table, verbatim?: boolean): string {
  const single = table.arity < 2;
  if (single && verbatim) return "\t";
  const candidates = DELIMITERS.map((delimiter) => ({ delimiter, rows: fittingRows(table, delimiter, verbatim) }));
  const possible = candidates.filter(({ rows }) => rows.length > 0);
  if (possible.length < 2) return possible.at(0)?.delimiter ?? widestDelimiter(table);
  const scored = possible.map((candidate) => {
    const facts = candidate.rows.filter((row) => table.isFact(row)).length;
    return { ...candidate, score: candidate.rows.length + facts * FACT_WEIGHT };
  });
  const top = Math.max(...scored.map(({ score }) => score));
  const [best, ...rivals] = scored.filter(({ score }) => score === top);
  if (single || rivals.length === 0) return best.delimiter;
  const tabbed = rivals.find(({ delimiter }) => delimiter === "\t");
  // Soufflé puts tabs in a header over commas. Otherwise, strings often hold commas, and seldom tabs.
  if (tabbed?.rows.every(({ line }) => line < best.rows[0].line)) return best.delimiter;
  if (tabbed && !isAligned(best.rows[0])) return "\t";
  if (top < FACT_WEIGHT) return best.delimiter;
  const both = `${JSON.stringify(best.delimiter)} and ${JSON.stringify(rivals[0].delimiter)}`;
  return refuse(`${both} could each separate these cells`, table.spanOf(best.rows[0]), "Say which with --delimiter.");
}

/** As where each comma is followed by a tab. */
const isAligned = ({ cells }: Row): boolean => cells.slice(1).every((cell) => cell.startsWith("\t"));

/** Where none fits, so that the refusal counts the cells as their author would. */
function widestDelimiter(table: Table): string {
  const cellsBy = (delimiter: string): number => sampleOf(quotedRows(table, delimiter)).at(0)?.cells.length ?? 0;
  return DELIMITERS.toSorted((left, right) => cellsBy(right) - cellsBy(left))[0];
}
