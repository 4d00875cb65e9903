import { describe, expect, it } from "vitest";
import { UNIONS, withNewKind } from "./novelty.ts";

/** Where a form that was overlooked would be run in the wrong order, or judged sound. */
const MUST_BE_FLAGGED = new Map([
  ["Term", ["engine/core/strata.ts", "engine/lattices/erase.ts", "approximations/soundness/exactness.ts"]],
  ["Premise", ["engine/core/strata.ts", "engine/lattices/erase.ts", "approximations/soundness/exactness.ts"]],
  ["Step", ["engine/compile/write-join.ts", "engine/runtime/search/search.ts"]],
]);

describe("a new kind fails to compile in every case analysis", () => {
  it.each(UNIONS)("over $name", (union) => {
    const { flagged, silent } = withNewKind(union);
    expect(silent).toEqual([]);
    expect(flagged).toEqual(expect.arrayContaining(MUST_BE_FLAGGED.get(union.name) ?? [expect.any(String)]));
  });

  it("and one that would still compile is found", () => {
    const additions = `
      export const byDefault = (part: Premise) => { switch (part.kind) { case "atom": return 1; default: return 2; } };
      export const byElse = (part: Premise) => (part.kind === "atom" ? 1 : part.kind === "not" ? 2 : 3);
      export const byField = (part: Premise) => "atom" in part;
      export const asksOnly = (part: Premise) => part.kind === "atom";`;
    expect(withNewKind(UNIONS[1], additions).silent).toHaveLength(3);
  });
});
