/** Tells a table's titles and header from its facts. What the sorts cannot prove is asked about, or gets a word. */
import { refuse } from "../core/diagnostics.ts";
import { isFilled, isLone, openingOf, type Row, type Table, widthOf } from "./rows.ts";

const MOST_TITLES = 20;
const SETTLE_HEADER = "Give --header if it is a header, or --no-header if it is a fact.";
const NOT_A_NAME =
  /^(?:[\p{N}\s+.−-]|\P{L}*?\p{N}\P{L}*$|(?:#?n\/?a|nan|null|none|nil|unknown|missing|tbd|inf|\?+|#.*[!?])$)/iu;

const USUAL_NAME = /^(?:id|name|label|key|value|from|to|source|target|src|dst|parent|child|node|type|city)$/i;

const isName = (cell: string): boolean => cell !== "" && !cell.includes("\t") && !NOT_A_NAME.test(openingOf(cell));
/** Unlike a word in small letters, which may be a misspelt value. */
const isPhrase = (cell: string): boolean =>
  /\s\p{L}/u.test(cell) || (isName(cell) && !/^\p{Ll}\S*$/u.test(openingOf(cell)));
const isWords = (cell: string): boolean => /^\p{L}[\p{L}\d _-]{0,100}$/u.test(cell);

const hasUsualNames = ({ cells }: Row): boolean => cells.filter(isFilled).every((cell) => USUAL_NAME.test(cell));

/** Certain when each column that is not text has a name in it, and those are not all slips in its values. */
function isHeader(row: Row, table: Table): boolean {
  if (!table.fits(row)) return false;
  const typed = table.columns.flatMap((column, at) => (column.kind === "text" ? [] : { column, cell: row.cells[at] }));
  return (
    typed.every(({ column, cell }) => isName(cell) && !column.accepts(cell)) &&
    typed.some(({ column, cell }) => !column.resembles(cell))
  );
}

/** Names with another delimiter than the rows below them, as in Soufflé's `rfc4180` mode. */
function isHeaderApart(row: Row, { columns }: Table): boolean {
  if (columns.length < 2 || row.cells.length !== 1 || row.quoted) return false;
  const names = row.cells[0].split("\t");
  return names.length === columns.length && names.every(isName);
}

/** Text alone cannot prove a header. One is likely where a row's cells are such, and none of them comes up again. */
function isLikelyHeader([row, ...below]: readonly Row[], looks: (cell: string) => boolean): boolean {
  const later = new Set(below.flatMap(({ cells }) => cells));
  return row.cells.slice(0, widthOf(row, 1)).every((cell) => looks(cell) && !later.has(cell));
}

/** How many rows from the top pass the test and have another below them. */
function leading(sample: readonly Row[], test: (row: Row, next: Row) => boolean): number {
  const most = Math.min(MOST_TITLES, sample.length - 1);
  let count = 0;
  while (count < most && test(sample[count], sample[count + 1])) count++;
  return count;
}

/** Whether it has a value in some column that is not text, and in no such column anything else. */
function startsFact({ cells }: Row, { columns }: Table): boolean {
  const typed = columns.flatMap((column, at) =>
    column.kind === "text" || !isFilled(cells[at] ?? "") ? [] : column.accepts(cells[at]),
  );
  return typed.length > 0 && !typed.includes(false);
}

/** The header that the sorts prove. A row above it is a title, unless it is as wide as a fact and could be one. */
function provenHeader(table: Table, sample: readonly Row[]): Row | undefined {
  const isTitle = (row: Row, next: Row): boolean => {
    const fits = table.arity === 1 ? isPhrase(row.cells[0]) : widthOf(row, 1) !== table.arity;
    return fits && !startsFact(row, table) && !table.isFact(row) && (!isHeader(row, table) || isHeader(next, table));
  };
  const row = sample[leading(sample, isTitle)];
  return isHeader(row, table) ? row : undefined;
}

/** A string that comes up again below is likelier a value than a name. */
function refuseRecurring(table: Table, [row, ...below]: readonly Row[]): void {
  const later = new Set(below.flatMap(({ cells }) => cells));
  const recurs = (cell: string, at: number): boolean =>
    table.columns[at]?.kind === "text" && isFilled(cell) && later.has(cell) && !USUAL_NAME.test(cell);
  if (!row.cells.some(recurs)) return;
  const fix = "Give --header if it is a header, or else correct it.";
  refuse("this row may be a header, or a fact with a wrong value", table.spanOf(row), fix);
}

/** Under --header, some row is the header. It is the first, unless that has too few names and a better one follows. */
function promisedHeader(table: Table, sample: readonly Row[]): Row {
  const isShort = (row: Row): boolean => widthOf(row, 1) < table.arity && isFilled(row.cells[0] ?? "");
  const titles = leading(sample, (row) => isShort(row) && (isLone(row) || !row.cells.filter(isFilled).every(isWords)));
  const [first, next] = [sample[0], sample[titles]];
  if (titles === 0 || !table.fits(next)) return first;
  if (table.isTyped) {
    const fix = "If the table has no header, leave out --header and delete the title. Otherwise delete this row.";
    if (table.isFact(next)) refuse("this row may be a header or a fact", table.spanOf(next), fix);
    return next;
  }
  if (!table.fits(first)) return next;
  // A header may leave its last names out, and rows below it their last values.
  const gappy = titles > 1 && sample.slice(titles).some(isShort);
  const isTitled = titles > 1 || hasUsualNames(next) || first.cells[0].includes(" ");
  return isTitled && !gappy && isLikelyHeader(sample.slice(titles), isName) ? next : first;
}

/** With a header of strings skipped, the row after it may be the real one. */
function doubtPromise(table: Table, [header, ...below]: readonly Row[]): void {
  if (below.length === 0) return;
  const names = header.cells.slice(0, widthOf(header, 1));
  const isProse = ({ cells }: Row): boolean => (cells[0] ?? "").includes(" ");
  const isApart = below[0].line > header.line + 1 || (names.length === 1 && isProse(header) && !below.some(isProse));
  const isOdd = isApart || names.length !== table.arity || !names.every(isWords) || hasUsualNames(below[0]);
  if (names.length < table.arity || (isOdd && isLikelyHeader(below, isName))) {
    const message = `this row was read as a fact, but it is the header if line ${header.line} is a title`;
    table.remark("warning", below[0], message, "If so, delete the title.");
  }
}

/** With no header below it, a lone cell is a title only if no fact could start so, or if it stands apart. */
function titlesAlone(table: Table, sample: readonly Row[]): number {
  const [{ kind, accepts, resembles }, ...others] = table.columns;
  const isCandidate = (row: Row): boolean => {
    const [cell] = row.cells;
    const isWord = kind === "integer" && isName(cell);
    const isValue = kind !== "text" && (accepts(cell) || resembles(cell) || !(isWord || isPhrase(cell)));
    return others.length > 0 && isLone(row) && !isValue && !table.isFact(row);
  };
  const count = leading(sample, isCandidate);
  if (count === 0 || kind !== "text") return count;
  const [last, next, following] = [sample[count - 1], sample[count], sample.at(count + 1)];
  const isApart = next.line > last.line + 1 && (!following || following.line === next.line + 1);
  const isRemark = ({ cells }: Row): boolean => cells[0].startsWith("# ") || (isApart && cells.length === 1);
  const doubtful = sample.slice(0, count).find((row) => !isRemark(row));
  if (!doubtful) return count;
  const fix = "Fill in the values, or delete the row. With --header, a title above a header is skipped.";
  return refuse("this row may be a title, or a fact that lacks values", table.spanOf(doubtful), fix);
}

/** Stops where a header or a title is likely, and otherwise warns. Soufflé writes no header unless it is asked to. */
function doubtStrings(table: Table, sample: readonly Row[], mayBeSouffles: boolean): void {
  const [first, ...below] = sample;
  const titled = table.arity > 1 && isLone(first);
  const cause = `every column is a string, so this row may be a ${titled ? "title" : "header"}`;
  const advice = titled ? "Give --header if a header follows it, or --no-header if it is a fact." : SETTLE_HEADER;
  const likely =
    below.length > 0 &&
    (titled
      ? (first.cells[0].includes(" ") || hasUsualNames(below[0])) && isLikelyHeader(below, isWords)
      : isLikelyHeader(sample, isWords) && (!mayBeSouffles || hasUsualNames(first)));
  if (likely) refuse(`${cause} or a fact`, table.spanOf(first), advice);
  table.remark("warning", first, `${cause}; it was read as a fact`, advice);
}

/** A column may be named by a value of its own sort, as a year's is, beside one that is called `name`. */
function doubtNames(table: Table, sample: readonly Row[]): void {
  const texts = sample.map((row) => ({
    ...row,
    cells: row.cells.filter((_, at) => table.columns[at]?.kind === "text"),
  }));
  const isNamed = texts[0].cells.some(isFilled) && isLikelyHeader(texts, (cell) => USUAL_NAME.test(cell));
  if (isNamed && sample.length > 1 && table.isFact(sample[0])) {
    table.remark("warning", sample[0], "this row may be a header; it was read as a fact", SETTLE_HEADER);
  }
}

/** The rows at the top of the sample that are no facts. `promised` is whether --header was given. */
export function headingOf(table: Table, sample: readonly Row[], promised: boolean, mayBeSouffles: boolean): Row[] {
  const known = sample.slice(0, 1).find((row) => isHeaderApart(row, table)) ?? provenHeader(table, sample);
  const header = known ?? (promised && !sample[0].fault ? promisedHeader(table, sample) : undefined);
  const titles = sample.slice(0, header ? sample.indexOf(header) : titlesAlone(table, sample));
  const rest = sample.slice(titles.length);
  if (known && !promised) refuseRecurring(table, rest);
  for (const title of titles) table.remark("note", title, "skipped as a title");
  if (!header) {
    if (table.isTyped) doubtNames(table, rest);
    else if (table.fits(rest[0])) doubtStrings(table, rest, mayBeSouffles);
    return titles;
  }
  // Above one column of strings, nothing tells a title from a header.
  const mayBeTitle = isLone(header) && isPhrase(header.cells[0]) && !hasUsualNames(header);
  const isUnsure = table.isTyped ? table.isFact(header) || !table.fits(header) : titles.length > 0 || mayBeTitle;
  const mayBeFact = !known && !table.isTyped && titles.length === 1 && table.fits(titles[0]) && !hasUsualNames(header);
  if (mayBeFact) {
    const message = `skipped as a header, but it is a fact if line ${titles[0].line} is the header`;
    table.remark("warning", header, message, "If so, give every column a name.");
  } else if (known ? !promised : isUnsure) table.remark("note", header, "skipped as a header");
  if (!known && !table.isTyped) doubtPromise(table, rest);
  return [...titles, header];
}
