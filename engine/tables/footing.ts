/** Looks at a table's last row, which may be its totals or a footnote. */
import { numberIn } from "./integers.ts";
import { isFact, isFilled, isLone, openingOf, type Row, remark, type Table } from "./rows.ts";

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
  private readonly places: readonly number[];
  private readonly sums: Float64Array;
  private readonly addends: Float64Array;

  constructor({ columns }: Table) {
    this.places = columns.flatMap(({ kind }, at) => (kind === "integer" ? [at] : []));
    this.sums = new Float64Array(this.places.length);
    this.addends = new Float64Array(this.places.length);
  }

  add(row: Row): void {
    this.rows++;
    this.someLone ||= row.cells[1] === "" && isLone(row);
    for (let index = 0; index < this.places.length; index++) {
      const value = numberIn(row.cells[this.places[index]] ?? "");
      this.sums[index] += value;
      if (value !== 0) this.addends[index]++;
    }
  }

  /** For each column of integers, whether the row has its sum, of at least so many numbers. */
  sumsIn({ cells }: Row, addends: number): boolean[] {
    return this.places.map(
      (at, index) => numberIn(cells[at] ?? "") === this.sums[index] && this.addends[index] >= addends,
    );
  }
}

function isTotals(last: Row, tally: Tally, table: Table): boolean {
  const isLabelled = (label: RegExp): boolean => last.cells.some((cell) => label.test(openingOf(cell)));
  const hasSum = tally.sumsIn(last, 1).includes(true);
  if (isLabelled(TOTAL)) return hasSum || isFact(last, table);
  if (isLabelled(SUM)) return hasSum;
  const sums = tally.sumsIn(last, last.cells.slice(0, table.columns.length).every(isFilled) ? LEAST_ADDENDS : 2);
  return sums.length > 0 && !sums.includes(false) && isFact(last, table);
}

/** Whether the last row is left to be read. One of totals that is no fact cannot be mistaken for data. */
function keeps(last: Row, tally: Tally, table: Table): boolean {
  if (tally.rows === 0 || last.fault) return true;
  const totals = isTotals(last, tally, table);
  if (totals && !isFact(last, table)) {
    remark(table, "warning", last, "skipped as a row of totals");
    return false;
  }
  if (
    totals ||
    (table.columns.length > 1 && isLone(last) && last.cells[0].includes(" ") && !tally.someLone && isFact(last, table))
  ) {
    const message = `this last row may be ${totals ? "the totals" : "a footnote"}; it was read as a fact`;
    remark(table, "warning", last, message, "If it is no fact, delete it.");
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
