import type { Domain } from "../domain.ts";
import { ALL, backward, between, compare, forward, hull, overlap, type Range } from "./ranges.ts";

/** The operations of a domain that has only some ranges. `round` gives the smallest of them around any other. */
export function roundedRanges(round: (range: Range) => Range): Omit<Domain<Range>, "print" | "parse"> {
  const rounded = (range: Range | undefined): Range | undefined => range && round(range);
  return {
    top: ALL,
    of: (integer) => round({ low: integer, high: integer }),
    join: (left, right) => round(hull(left, right)),
    meet: (left, right) => rounded(overlap(left, right)),
    forward: (operation, args) => rounded(forward(operation, args)),
    backward: (operation, result, args) => backward(operation, result, args)?.map(round),
    compare(comparison, left, right) {
      const sides = compare(comparison, left, right);
      return sides && [round(sides[0]), round(sides[1])];
    },
    range: (low, high) => rounded(between(low.low, high.high)),
  };
}
