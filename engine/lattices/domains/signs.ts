import type { Domain } from "../domain.ts";
import { ALL, INF, NEGATIVE, POSITIVE, type Range, ZERO } from "./ranges.ts";
import { roundedRanges } from "./rounded.ts";

const SIGNS: ReadonlyMap<string, Range> = new Map([
  ["-", NEGATIVE],
  ["0", ZERO],
  ["+", POSITIVE],
  ["0-", { low: -INF, high: 0n }],
  ["0+", { low: 0n, high: INF }],
  ["top", ALL],
]);

const SMALLEST_FIRST = [...SIGNS];

function signOf({ low, high }: Range): readonly [string, Range] {
  return SMALLEST_FIRST.find(([, sign]) => sign.low <= low && high <= sign.high) ?? ["top", ALL];
}

/** The lattice of seven points, bottom included. */
export const signs: Domain<Range> = {
  ...roundedRanges((range) => signOf(range)[1]),
  print: (sign) => signOf(sign)[0],
  parse: (text) => SIGNS.get(text),
};
