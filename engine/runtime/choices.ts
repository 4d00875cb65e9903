import type { Random } from "./random.ts";

/** With no range given, a draw starts this close to 0. */
const UNBOUNDED_REACH = 100;

/**
 * Every integer of a range, or every integer at all. Given `random`, it starts at a drawn one and goes on through the
 * rest, since a later guard may refuse the first.
 */
export function* integersOf(range: readonly bigint[], random?: Random): Generator<bigint> {
  if (range.length === 0) {
    const centre = BigInt(random ? random.below(2 * UNBOUNDED_REACH + 1) - UNBOUNDED_REACH : 0);
    for (let distance = 0n; ; distance++) yield* [centre - distance, centre + distance + 1n];
  }
  const [low, high] = range;
  const size = high - low + 1n;
  const first = random && size > 0n ? random.belowLarge(size) : 0n;
  for (let taken = 0n; taken < size; taken++) yield low + ((first + taken) % size);
}
