/** How the cells of a column become terms of its sort. */

import { checkClosedTerm } from "../check/text.ts";
import { InputError, orRefusal, refuse } from "../core/diagnostics.ts";
import type { Program, Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import { isBare } from "../report/values.ts";
import { remembered } from "../support/memo.ts";
import { nearest } from "../support/spelling.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { readInteger } from "./integers.ts";
import { readPrinted } from "./printed.ts";
import { souffleReader } from "./souffle-terms.ts";
import { stringOfCell } from "./strings.ts";

export interface Column {
  /** Any cell will do for text. */
  readonly kind: "text" | "integer" | "term";
  /** Throws an InputError with the cause. Its place is the caller's to add. */
  read(cell: string): TermId;
  accepts(cell: string): boolean;
  /** Whether a cell that it does not accept looks like a slip in a value, rather than like the column's name. */
  resembles(cell: string): boolean;
}

/** The checker takes some hundred times the memory and the time that the quick readers do. */
const LONGEST_CHECKED = 1_000_000;
/** A cell is tried more than once while the table's layout is worked out. */
const LONGEST_RETRIED = 10_000;

function columnReading(
  kind: Column["kind"],
  read: Column["read"],
  resembles: Column["resembles"] = () => false,
): Column {
  const tried = new Map<string, boolean>();
  const reads = (cell: string): boolean => !(orRefusal(() => read(cell)) instanceof InputError);
  const accepts = (cell: string): boolean =>
    kind === "text" || (cell.length > LONGEST_RETRIED ? remembered(tried, cell, () => reads(cell)) : reads(cell));
  return { kind, read, accepts, resembles };
}

/** What `--out` or Soufflé wrote takes a quick way. The rest, and every mistake, goes to the checker. */
function termColumn(sort: Sort, program: Program, terms: Terms, escaped: boolean): Column {
  const instantiator = new Instantiator(program, terms);
  const readSouffle = souffleReader(sort, program, terms);
  const own = [...program.constructors.values()].filter((made) => sort.kind === "declared" && made.sort === sort.name);
  const wrappers = own
    .filter(({ name, args }) => isBare(name, args.length) && args[0].kind !== "declared")
    .map(({ name, args }) => ({ name, column: columnOf(args[0], program, terms, escaped) }))
    .sort((left, right) => Number(left.column.kind === "text") - Number(right.column.kind === "text"));
  const check = (text: string): TermId => {
    if (text.length > LONGEST_CHECKED) {
      const advice =
        "Past a million characters, a cell may hold only literals and constructors, with no def or computation.";
      refuse(`this is not a term of sort ${sortText(sort)} as --out writes it`, undefined, advice);
    }
    return (
      instantiator.term(checkClosedTerm(program, { file: "cell", text }, sort)) || refuse("this term is undefined")
    );
  };
  const read = (cell: string): TermId => {
    const printed = readPrinted(cell, sort, program, terms);
    if (printed) return printed;
    const wrapper = wrappers.find(({ column }) => column.accepts(cell));
    if (wrapper) return terms.construct(wrapper.name, [wrapper.column.read(cell)]);
    return readSouffle(cell) || check(cell);
  };
  const constants = own.flatMap(({ name, args }) => (args.length === 0 ? [name] : []));
  const resembles = (cell: string): boolean =>
    /^[[{("@$\\]./.test(cell) ||
    own.some(({ name }) => cell.startsWith(`${name}(`)) ||
    (cell.toLowerCase() !== sortText(sort) && nearest(cell, constants) !== undefined);
  return columnReading(wrappers.at(-1)?.column.kind === "text" ? "text" : "term", read, resembles);
}

function columnOf(sort: Sort, program: Program, terms: Terms, escaped: boolean): Column {
  if (sort.kind === "int") return columnReading("integer", (cell) => readInteger(cell, terms));
  if (sort.kind === "string") return columnReading("text", (cell) => terms.string(escaped ? stringOfCell(cell) : cell));
  return termColumn(sort, program, terms, escaped);
}

/** `escaped` is for a .facts file, where a string may be in JSON's quotes. */
export function columnsOf(sorts: readonly Sort[], program: Program, terms: Terms, escaped: boolean): Column[] {
  const bySort = new Map<string, Column>();
  return sorts.map((sort) => remembered(bySort, sortText(sort), () => columnOf(sort, program, terms, escaped)));
}
