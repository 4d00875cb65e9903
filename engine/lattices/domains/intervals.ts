import type { Bound, Domain } from "../domain.ts";
import { ALL, between, INF, type Range } from "./ranges.ts";
import { roundedRanges } from "./rounded.ts";

/** Larger ends are rounded outwards, or a few dozen squarings would fill the memory. */
const HUGE = 2n ** 4096n;

/** Between bounds this close, it is cheap to climb one step at a time, and nothing is widened. */
const SHORT_CLIMB = 256n;

/** The smallest range around this one whose finite ends lie from m to n. */
function confine({ low, high }: Range, m: Bound, n: Bound): Range {
  if (m > n || m === INF || n === -INF) return ALL;
  return { low: low < m ? -INF : low > n ? n : low, high: high > n ? INF : high < m ? m : high };
}

function printBound(bound: Bound): string {
  if (typeof bound === "bigint") return String(bound);
  return bound < 0 ? "-Inf" : "Inf";
}

function parseBound(text: string): Bound {
  if (!text.endsWith("Inf")) return BigInt(text);
  return text.startsWith("-") ? -INF : INF;
}

/** Micheletti's I(m, n): every single integer, and the intervals whose finite ends lie from m to n. */
export function intervals(m: Bound = -INF, n: Bound = INF): Domain<Range> {
  const [floor, ceiling] = [m < -HUGE ? -HUGE : m, n > HUGE ? HUGE : n];
  const round = (range: Range): Range =>
    range.low === range.high && -HUGE <= range.low && range.low <= HUGE ? range : confine(range, floor, ceiling);
  const widen = (previous: Range, next: Range): Range =>
    round({
      low: next.low < previous.low && next.low > m ? m : next.low,
      high: next.high > previous.high && next.high < n ? n : next.high,
    });
  const isShort = m > n || (typeof m === "bigint" && typeof n === "bigint" && n - m <= SHORT_CLIMB);
  return {
    ...roundedRanges(round),
    widen: isShort ? undefined : widen,
    print: ({ low, high }) => `[${printBound(low)}, ${printBound(high)}]`,
    parse(text) {
      const ends = /^\[ *(-Inf|-?\d+) *, *(Inf|-?\d+) *\]$/.exec(text);
      const range = ends ? between(parseBound(ends[1]), parseBound(ends[2])) : undefined;
      return range && round(range);
    },
  };
}
