import fc from "fast-check";

/** LLA_SCALE=100 LLA_SEED=7 tries a hundred times as many programs, and other ones. */
export const SCALE = Number(process.env.LLA_SCALE ?? 1);
export const SEED = Number(process.env.LLA_SEED ?? 2009);

/** For a test's timeout. Shrinking stops well before it, so that the counterexample is still reported. */
export const PATIENCE = 120_000 * SCALE;

/** A property that runs out of time has not been shown, so it fails. */
const TIME_LIMIT = { interruptAfterTimeLimit: PATIENCE / 2, markInterruptAsFailure: true };

/**
 * Checks each generated case. `check` says what kind of case it was, and the result gives each kind's share, so that a
 * test can insist that its cases were not idle ones.
 */
export function shares<Case>(
  cases: fc.Arbitrary<Case>,
  count: number,
  check: (generated: Case, seed: number) => string,
): (kind: string) => number {
  const kinds: string[] = [];
  const property = fc.property(cases, fc.nat(999), (generated, seed) => void kinds.push(check(generated, seed)));
  fc.assert(property, { numRuns: count * SCALE, seed: SEED, unbiased: true, ...TIME_LIMIT });
  return (kind) => kinds.filter((other) => other === kind).length / kinds.length;
}
