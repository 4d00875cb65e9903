import { afterEach, describe, expect, it } from "vitest";
import { sizes } from "../../engine/terms/sizes.ts";
import { accepted, inRounds, replay, requireQuiescent, requireSaturatesTo } from "../evaluators/agreement.ts";
import { datalogPrograms } from "../generators/datalog.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { programOf } from "../support/load.ts";
import { crowds } from "./crowds.ts";

const { writtenParts } = sizes;
afterEach(() => void Object.assign(sizes, { writtenParts }));

describe.each([false, true])(
  "when every rule is searched for (equalities: %s)",
  { timeout: PATIENCE },
  (equalities) => {
    it.each([true, false])("generated programs take the steps that the definitions allow (linear: %s)", (linear) => {
      sizes.writtenParts = -1;
      const share = shares(programs({ linear, equalities }), 8, ({ text }, seed) => {
        const program = accepted(text);
        if (!program) return "refused";
        const { fired } = replay(program, { maxSteps: 20, seed: seed % 2 === 0 ? seed : undefined });
        requireQuiescent(program, { maxSteps: 20 });
        return fired.some((name) => /^r\d/.test(name)) ? "busy" : "idle";
      });
      expect(share("busy")).toBeGreaterThan(0.2);
    });

    it("columns stored as sets are read and written", () => {
      sizes.writtenParts = -1;
      const share = shares(datalogPrograms({ equalities }), 2, (text) => {
        const program = accepted(text);
        const expected = program && inRounds(program, 20_000);
        if (!program || !expected) return "refused";
        requireSaturatesTo(program, expected, [{}]);
        return "saturated";
      });
      expect(share("saturated")).toBeGreaterThan(0);
    });
  },
);

describe("rules whose linear premises want the same facts", { timeout: PATIENCE }, () => {
  it.each([writtenParts, -1])("fire exactly when the definitions say (written up to %i parts)", (parts) => {
    sizes.writtenParts = parts;
    const share = shares(crowds, 30, (text, seed) => {
      const program = programOf(text);
      replay(program, { maxSteps: 0 });
      return replay(program, { seed: seed % 2 === 0 ? seed : undefined }).fired.includes("r") ? "fires" : "idle";
    });
    expect(share("fires")).toBeGreaterThan(0.15);
    expect(share("idle")).toBeGreaterThan(0.15);
  });
});
