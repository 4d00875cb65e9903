/** Arithmetic on ranges of integers whose ends may be infinite. `undefined` is the empty range. */

import { floorDivide, type Operation } from "../../core/builtins.ts";
import type { Bound, Comparison } from "../domain.ts";
import { byCases } from "./cases.ts";

export interface Range {
  readonly low: Bound;
  readonly high: Bound;
}

export const INF = Number.POSITIVE_INFINITY;
export const ALL: Range = { low: -INF, high: INF };
export const NEGATIVE: Range = { low: -INF, high: -1n };
export const ZERO: Range = { low: 0n, high: 0n };
export const POSITIVE: Range = { low: 1n, high: INF };

const least = (left: Bound, right: Bound): Bound => (left < right ? left : right);
const greatest = (left: Bound, right: Bound): Bound => (left > right ? left : right);
const signOf = (bound: Bound): number => Number(bound > 0) - Number(bound < 0);

function plus(left: Bound, right: Bound): Bound {
  if (typeof left === "number") return left;
  return typeof right === "number" ? right : left + right;
}

function times(left: Bound, right: Bound): Bound {
  if (typeof left === "bigint" && typeof right === "bigint") return left * right;
  return left === 0n || right === 0n ? 0n : signOf(left) * signOf(right) * INF;
}

/** Floors. The divisor is positive. */
function over(left: Bound, right: Bound): Bound {
  if (typeof right === "number") return left < 0 ? -1n : 0n;
  return typeof left === "number" ? left : floorDivide(left, right);
}

export function between(low: Bound, high: Bound): Range | undefined {
  return low <= high ? { low, high } : undefined;
}

export function hull(left: Range, right: Range): Range {
  return { low: least(left.low, right.low), high: greatest(left.high, right.high) };
}

export function overlap(left: Range, right: Range): Range | undefined {
  return between(greatest(left.low, right.low), least(left.high, right.high));
}

const negate = ({ low, high }: Range): Range => ({ low: -high, high: -low });
const add = (x: Range, y: Range): Range => ({ low: plus(x.low, y.low), high: plus(x.high, y.high) });
const subtract = (x: Range, y: Range): Range => add(x, negate(y));
const shifted = (range: Range, by: bigint): Range => add(range, { low: by, high: by });

function corners(x: Range, y: Range, combine: (left: Bound, right: Bound) => Bound): Range {
  const values = [combine(x.low, y.low), combine(x.low, y.high), combine(x.high, y.low), combine(x.high, y.high)];
  return { low: values.reduce(least), high: values.reduce(greatest) };
}

function signedParts(range: Range): Range[] {
  return [NEGATIVE, ZERO, POSITIVE].flatMap((sign) => overlap(range, sign) ?? []);
}

/** The divisor is positive. */
function modulo(x: Range, y: Range): Range {
  const quotient = corners(x, y, over);
  if (quotient.low === quotient.high && (quotient.low === 0n || y.low === y.high)) {
    return subtract(x, corners(quotient, y, times));
  }
  return { low: 0n, high: least(plus(y.high, -1n), x.low >= 0 ? x.high : INF) };
}

/** Each argument has one sign, and the divisor is not zero. */
function divide(operation: "/" | "mod" | "quot" | "rem", x: Range, y: Range): Range {
  const isRemainder = operation === "mod" || operation === "rem";
  if (y.high < 0) {
    const mirrored = divide(operation, negate(x), negate(y));
    return isRemainder ? negate(mirrored) : mirrored;
  }
  if (x.high < 0 && (operation === "quot" || operation === "rem")) return negate(divide(operation, negate(x), y));
  return isRemainder ? modulo(x, y) : corners(x, y, over);
}

export function forward(operation: Operation, [x, y]: readonly Range[]): Range | undefined {
  switch (operation) {
    case "+":
      return add(x, y);
    case "-":
      return subtract(x, y);
    case "*":
      return corners(x, y, times);
    case "negate":
      return negate(x);
    case "abs":
      return { low: greatest(0n, greatest(x.low, -x.high)), high: greatest(x.high, -x.low) };
    case "min":
      return corners(x, y, least);
    case "max":
      return corners(x, y, greatest);
    default: {
      const divisors = signedParts(y).filter(({ low }) => low !== 0n);
      const results = divisors.flatMap((divisor) => signedParts(x).map((part) => divide(operation, part, divisor)));
      return results.length > 0 ? results.reduce(hull) : undefined;
    }
  }
}

/** The factors that give `product` with some member of `other`, which has one sign. */
function factors(product: Range, other: Range): Range {
  if (other.low === 0n) return ALL;
  if (other.high < 0) return factors(negate(product), negate(other));
  return { low: -corners(negate(product), other, over).high, high: corners(product, other, over).high };
}

/** The dividends that floor to `quotient` with some member of `divisor`, which has one sign and is not zero. */
function dividends(quotient: Range, divisor: Range): Range {
  if (divisor.high < 0) return negate(dividends(quotient, negate(divisor)));
  const { high } = shifted(corners(shifted(quotient, 1n), divisor, times), -1n);
  return { low: corners(quotient, divisor, times).low, high };
}

/** Where each argument has to lie. Unless the operation is linear, each has one sign. */
function inverse(operation: Operation, result: Range, [x, y]: readonly Range[]): Range[] {
  switch (operation) {
    case "+":
      return [subtract(result, y), subtract(result, x)];
    case "-":
      return [add(result, y), subtract(x, result)];
    case "negate":
      return [negate(result)];
    case "abs":
      return [x.high < 0 ? negate(result) : result];
    case "*":
      return [factors(result, y), factors(result, x)];
    case "/":
      return [dividends(result, y), ALL];
    case "quot":
      return [x.high < 0 === y.high < 0 ? dividends(result, y) : negate(dividends(negate(result), y)), ALL];
    case "min":
      return [x, y].map(() => ({ low: result.low, high: INF }));
    case "max":
      return [x, y].map(() => ({ low: -INF, high: result.high }));
    default:
      return [ALL, ALL];
  }
}

export function backward(operation: Operation, result: Range, args: readonly Range[]): Range[] | undefined {
  const narrow = (parts: readonly Range[]): Range[] | undefined => {
    const possible = forward(operation, parts);
    const reached = possible && overlap(possible, result);
    const narrowed = reached && inverse(operation, reached, parts).map((range, at) => overlap(range, parts[at]));
    return narrowed?.every((range) => range !== undefined) ? narrowed : undefined;
  };
  const isLinear = operation === "+" || operation === "-" || operation === "negate";
  return isLinear ? narrow(args) : byCases(args.map(signedParts), narrow, hull);
}

function without(range: Range, { low, high }: Range): Range | undefined {
  if (low !== high) return range;
  return between(range.low === low ? plus(low, 1n) : range.low, range.high === low ? plus(low, -1n) : range.high);
}

export function compare(comparison: Comparison, x: Range, y: Range): [Range, Range] | undefined {
  const gap = comparison === "<" ? 1n : 0n;
  const left = comparison === "!=" ? without(x, y) : overlap(x, { low: -INF, high: plus(y.high, -gap) });
  const right = comparison === "!=" ? without(y, x) : overlap(y, { low: plus(x.low, gap), high: INF });
  return left && right && [left, right];
}
