/** How the cells of a column become terms of its sort. */
import { checkClosedTerm } from "../../engine/check/text.ts";
import { InputError, refuse } from "../../engine/diagnostics.ts";
import { isBare } from "../../engine/inspect/values.ts";
import type { Program, Sort } from "../../engine/program.ts";
import { Instantiator } from "../../engine/terms/instantiate.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";
import { readPrinted } from "./printed.ts";
import { stringOfCell } from "./strings.ts";

export interface Column {
  /** Of strings, so that any cell will do. */
  readonly text: boolean;
  /** Throws an InputError with the cause. Its place is the caller's to add. */
  read(cell: string): TermId;
  accepts(cell: string): boolean;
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

function readInteger(cell: string, terms: Terms): TermId {
  const natural = shortNatural(cell);
  if (natural >= 0) return terms.int(natural);
  const [, minus, digits] = INTEGER.exec(cell) ?? [];
  if (digits !== undefined) return terms.int(minus ? -BigInt(digits) : BigInt(digits));
  if (cell.trim() === "") return refuse("expected an int, but the cell is empty");
  const advice = /\d/.test(cell) ? "Write a whole number in digits, with no separators, exponent or unit." : undefined;
  return refuse(`expected an int, but found ${JSON.stringify(cell.slice(0, 40))}`, undefined, advice);
}

/** What `--out` wrote takes the quick way. The rest, and every mistake, goes to the checker. */
function termReader(sort: Sort, program: Program, terms: Terms, plain: boolean): (cell: string) => TermId {
  const instantiator = new Instantiator(program, terms);
  const wrappers = [...program.constructors.values()]
    .filter((made) => sort.kind === "declared" && made.sort === sort.name && isBare(made.name, made.args.length))
    .filter(({ args }) => args[0].kind !== "declared")
    .map(({ name, args }) => ({ name, column: columnOf(args[0], program, terms, plain) }))
    .sort((left, right) => Number(left.column.text) - Number(right.column.text));
  return (cell) => {
    const printed = readPrinted(cell, sort, program, terms);
    if (printed) return printed;
    const wrapper = wrappers.find(({ column }) => column.accepts(cell));
    if (wrapper) return terms.construct(wrapper.name, [wrapper.column.read(cell)]);
    const term = instantiator.term(checkClosedTerm(program, { file: "cell", text: cell }, sort));
    return term || refuse("this term is undefined");
  };
}

function readerOf(sort: Sort, program: Program, terms: Terms, plain: boolean): (cell: string) => TermId {
  if (sort.kind === "int") return (cell) => readInteger(cell, terms);
  if (sort.kind === "string") return (cell) => terms.string(plain ? stringOfCell(cell) : cell);
  return termReader(sort, program, terms, plain);
}

/** `plain` is for a .facts file, where a string is not already unquoted. */
export function columnOf(sort: Sort, program: Program, terms: Terms, plain: boolean): Column {
  const read = readerOf(sort, program, terms, plain);
  const accepts = (cell: string): boolean => {
    try {
      read(cell);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return { text: sort.kind === "string", read, accepts };
}
