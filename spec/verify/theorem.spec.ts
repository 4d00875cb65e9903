import { expect, it } from "vitest";
import type { Spec } from "../../api/spec.ts";
import { verify } from "../../approximations/verify.ts";
import { InputError } from "../../engine/diagnostics.ts";
import { finish } from "../../engine/evaluation.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { snapshotOf } from "../../engine/reference/snapshot.ts";
import { start } from "../../engine/runtime/run.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { type Approximated, approximatedPrograms } from "../generators/approximations.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { loadText } from "../support/load.ts";

function derived({ base, approximation }: Approximated): Spec | undefined {
  try {
    return loadText(approximation, { files: { "base.lla": base } });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it("Theorem 1: a generated approximation is sound, or it is refused", { timeout: PATIENCE }, () => {
  const share = shares(approximatedPrograms(), 60, (texts, seed) => {
    const spec = derived(texts);
    if (!spec) return "refused";
    const terms = new Terms();
    const { limit, state } = finish(start(spec.program, terms, { maxSteps: 300 }));
    if (limit) return "long";
    const { saturated, supported, sound, runs } = verify({
      setting: settingOf(spec.program, terms),
      result: snapshotOf(spec.program, state),
      factsFor: () => [],
      base: spec.base?.program,
      seeds: [seed, seed + 1],
      limits: { maxSteps: 50 },
    });
    expect({ saturated, supported, sound }).toEqual({ saturated: [], supported: [], sound: [] });
    return runs[0].steps > 1 ? "busy" : "idle";
  });
  expect(share("busy")).toBeGreaterThan(0.2);
});
