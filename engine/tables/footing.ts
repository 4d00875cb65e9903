/** Looks at a table's last row, which may be its totals or a footnote. */
import { numberIn } from "./integers.ts";
import { isFilled, isLone, openingOf, type Row, type Table } from "./rows.ts";

/** Labels that are seldom data, and those that count only beside a sum. */
const TOTAL =
  /^[\s*]*(?:grand |sub-?)?(?:total(?:s|e|es)?|totaal|gesamt(?:summe)?|summe|итого|合計|合计|总计)(?![\p{L}\d_])/iu;
const SUM = /^[\s*]*(?:sum|suma|somme|soma|all|overall|Σ)(?![\p{L}\d_])/iu;

/** Without a label, a number is too often the sum of two others by chance. */
const LEAST_ADDENDS = 3;

/** What the rows above the last add up to. */
class Tally {
  rows = 0;
  someLone = false;
  /** For each column of integers: its place, its sum, and how many of its numbers are not zero. */
  private readonly totals: readonly { readonly at: number; sum: number; addends: number }[];

  constructor({ columns }: Table) {
    this.totals = columns.flatMap(({ kind }, at) => (kind === "integer" ? { at, sum: 0, addends: 0 } : []));
  }

  add(row: Row): void {
    this.rows++;
    this.someLone ||= row.cells[1] === "" && isLone(row);
    for (const total of this.totals) {
      const value = numberIn(row.cells[total.at] ?? "");
      total.sum += value;
      if (value !== 0) total.addends++;
    }
  }

  /** For each column of integers, whether the row has its sum, of at least so many numbers. */
  sumsIn({ cells }: Row, least: number): boolean[] {
    return this.totals.map(({ at, sum, addends }) => numberIn(cells[at] ?? "") === sum && addends >= least);
  }
}

function isTotals(last: Row, tally: Tally, table: Table): boolean {
  const isLabelled = (label: RegExp): boolean => last.cells.some((cell) => label.test(openingOf(cell)));
  const hasSum = tally.sumsIn(last, 1).includes(true);
  if (isLabelled(TOTAL)) return hasSum || table.isFact(last);
  if (isLabelled(SUM)) return hasSum;
  const sums = tally.sumsIn(last, last.cells.slice(0, table.arity).every(isFilled) ? LEAST_ADDENDS : 2);
  return sums.length > 0 && !sums.includes(false) && table.isFact(last);
}

/** Whether the last row is left to be read. One of totals that is no fact cannot be mistaken for data. */
function keeps(last: Row, tally: Tally, table: Table): boolean {
  if (tally.rows === 0 || last.fault) return true;
  const totals = isTotals(last, tally, table);
  if (totals && !table.isFact(last)) {
    table.remark("warning", last, "skipped as a row of totals");
    return false;
  }
  const isProse = table.arity > 1 && isLone(last) && last.cells[0].includes(" ");
  if (totals || (isProse && !tally.someLone && table.isFact(last))) {
    const message = `this last row may be ${totals ? "the totals" : "a footnote"}; it was read as a fact`;
    table.remark("warning", last, message, "If it is no fact, delete it.");
  }
  return true;
}

/** A quick look, for a file that is too seldom a spreadsheet's to be added up. */
export function endsInLabel({ source: { text } }: Table): boolean {
  const end = text.trimEnd().length;
  const cells = text.slice(text.lastIndexOf("\n", end - 1) + 1, end).split("\t");
  return cells.some((cell) => [TOTAL, SUM].some((label) => label.test(openingOf(cell))));
}

export function* withFootingChecked(table: Table, rows: Iterable<Row>): Iterable<Row> {
  const tally = new Tally(table);
  let last: Row | undefined;
  for (const row of rows) {
    if (last) {
      tally.add(last);
      yield last;
    }
    last = row;
  }
  if (last && keeps(last, tally, table)) yield last;
}
