import { describe, expect, it } from "vitest";
import { choosePackings, isPackedRide, ridesOf } from "../../engine/compile/riders.ts";
import type { Program } from "../../engine/core/program.ts";
import { datalogPrograms } from "../generators/datalog.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { accepted, inRounds, replay, requireQuiescent, requireSaturatesTo, stepwise, VARIANTS } from "./agreement.ts";
import { audited, cramped } from "./cramped.ts";

const MOST_STEPS = 30;

/** The clock that delays a merge always runs, so its firings do not count. */
function kindOf(fired: readonly string[]): string {
  return fired.filter((name) => /^r\d/.test(name)).length > 1 ? "busy" : "idle";
}

function movesSets(program: Program): boolean {
  const packings = choosePackings(program);
  return program.rules.flatMap(ridesOf).some((ride) => isPackedRide(ride, (predicate) => packings.get(predicate)));
}

describe.each([
  ["without equalities", false],
  ["with equalities", true],
])("generated programs %s", { timeout: PATIENCE }, (_, equalities) => {
  it("take only legal steps, and stop only when quiescent", () => {
    const texts = programs({ linear: true, equalities }).map(({ text }) => text);
    const share = shares(texts, 40, (text, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const variant = VARIANTS[seed % VARIANTS.length];
      const { fired } = replay(program, { maxSteps: MOST_STEPS });
      cramped(() => replay(program, { ...variant, maxSteps: MOST_STEPS, seed }));
      const unobserved = audited(program, {
        ...variant,
        maxSteps: MOST_STEPS,
        seed: seed % 2 === 0 ? seed : undefined,
      });
      requireQuiescent(program, unobserved.outcome);
      return kindOf(fired);
    });
    expect(share("busy")).toBeGreaterThan(0.2);
  });

  it("saturate to the state that the definitions give, whatever is switched off", () => {
    const texts = programs({ linear: false, equalities }).map(({ text }) => text);
    const share = shares(texts, 30, (text, seed) => {
      const program = accepted(text);
      if (!program) return "refused";
      const { fired } = replay(program, { maxSteps: MOST_STEPS, seed });
      const expected = stepwise(program, MOST_STEPS);
      if (!expected) return "long";
      expect(inRounds(program, 100_000)).toEqual(expected);
      requireSaturatesTo(program, expected, [{}]);
      cramped(() => requireSaturatesTo(program, expected, [VARIANTS[1 + (seed % (VARIANTS.length - 1))]]));
      return kindOf(fired);
    });
    expect(share("busy")).toBeGreaterThan(0.2);
  });

  it("saturate to the same state when they move sets of more than 32 values", () => {
    const share = shares(datalogPrograms({ equalities }), 6, (text, seed) => {
      const program = accepted(text);
      const expected = program && inRounds(program, 1_000_000);
      if (!program || !expected) return "refused";
      requireSaturatesTo(program, expected, [...VARIANTS, { seed }]);
      return movesSets(program) ? "sets" : "rows";
    });
    expect(share("sets")).toBeGreaterThan(0.2);
  });
});
