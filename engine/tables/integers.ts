/** Integers as tables spell them. */
import { refuse } from "../core/diagnostics.ts";
import type { TermId, Terms } from "../terms/terms.ts";

/** What 2^24 bits hold, which is the limit on one integer. Converting many more digits would take minutes. */
const MOST_DIGITS = 5_050_445;

export function integerOf(digits: string): bigint {
  if (digits.length > MOST_DIGITS) refuse("this is past the limit on one integer, 2^24 bits (about 5 million digits)");
  return BigInt(digits);
}

/**
 * A spreadsheet may write 5 as `5.00`. With three zeros, the point may be a thousands separator. No pattern here
 * repeats, since one that does can overflow the stack on a long cell.
 */
function partsOf(cell: string): { readonly minus?: boolean; readonly digits?: string } {
  const text = cell.trim();
  const digits = text.replace(/^[-−+]/, "").replace(/[.,]00?$/, "");
  return digits === "" || /\D/.test(digits) ? {} : { minus: /^[-−]/.test(text), digits };
}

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
  const { minus, digits } = partsOf(cell);
  return minus ? -Number(digits) : Number(digits);
}

export function readInteger(cell: string, terms: Terms): TermId {
  const natural = shortNatural(cell);
  if (natural >= 0) return terms.int(natural);
  const { minus, digits } = partsOf(cell);
  if (digits !== undefined) return terms.int(minus ? -integerOf(digits) : integerOf(digits));
  if (cell.trim() === "") return refuse("expected an int, but the cell is empty");
  const advice = /\d/.test(cell) ? "Write a whole number in digits, with no separators, exponent or unit." : undefined;
  return refuse(`expected an int, but found ${JSON.stringify(cell.slice(0, 40))}`, undefined, advice);
}
