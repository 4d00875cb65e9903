/** How the cells of a column become terms of its sort. */
import { nearest } from "../../engine/check/suggest.ts";
import { checkClosedTerm } from "../../engine/check/text.ts";
import { InputError, refuse } from "../../engine/diagnostics.ts";
import { isBare } from "../../engine/inspect/values.ts";
import type { Program, Sort } from "../../engine/program.ts";
import { sortText } from "../../engine/sorts.ts";
import { Instantiator } from "../../engine/terms/instantiate.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";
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

/** A spreadsheet may write 5 as `5.00`. With three zeros, the point may be a thousands separator. */
const INTEGER = /^\s*(?:\+|([-−]))?(\d+)(?:[.,]00?)?\s*$/;

/** The value of up to 15 digits alone, or -1. */
function shortNatural(cell: string): number {
  if (cell.length === 0 || cell.length > 15) return -1;
  let value = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Rounded if it is large, and NaN if the cell holds no integer. */
export function numberIn(cell: string): number {
  const natural = shortNatural(cell);
  if (natural >= 0) return natural;
  const [, minus, digits] = INTEGER.exec(cell) ?? [];
  return minus ? -Number(digits) : Number(digits);
}

function readInteger(cell: string, terms: Terms): TermId {
  const natural = shortNatural(cell);
  if (natural >= 0) return terms.int(natural);
  const [, minus, digits] = INTEGER.exec(cell) ?? [];
  if (digits !== undefined) return terms.int(minus ? -BigInt(digits) : BigInt(digits));
  if (cell.trim() === "") return refuse("expected an int, but the cell is empty");
  const advice = /\d/.test(cell) ? "Write a whole number in digits, with no separators, exponent or unit." : undefined;
  return refuse(`expected an int, but found ${JSON.stringify(cell.slice(0, 40))}`, undefined, advice);
}

function columnReading(
  kind: Column["kind"],
  read: Column["read"],
  resembles: Column["resembles"] = () => false,
): Column {
  const accepts = (cell: string): boolean => {
    try {
      if (kind !== "text") read(cell);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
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
  const read = (cell: string): TermId => {
    const printed = readPrinted(cell, sort, program, terms);
    if (printed) return printed;
    const wrapper = wrappers.find(({ column }) => column.accepts(cell));
    if (wrapper) return terms.construct(wrapper.name, [wrapper.column.read(cell)]);
    return (
      readSouffle(cell) ||
      instantiator.term(checkClosedTerm(program, { file: "cell", text: cell }, sort)) ||
      refuse("this term is undefined")
    );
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
  return sorts.map((sort) => {
    const column = bySort.get(sortText(sort)) ?? columnOf(sort, program, terms, escaped);
    bySort.set(sortText(sort), column);
    return column;
  });
}
