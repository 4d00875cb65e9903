import { afterEach, describe, expect, it, vi } from "vitest";
import { finish } from "../../engine/evaluation/run.ts";
import { Machine } from "../../engine/runtime/machine.ts";
import { Turns } from "../../engine/runtime/turns.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { programOf } from "../support/load.ts";
import { llaIn, runText } from "../support/run.ts";
import { FAULTY, LONG, WIDE } from "./specs.ts";

describe.each([
  ["declarations", LONG, 40],
  ["parts of one rule", WIDE, 70],
])("a spec with very many %s", (_, specs, size) => {
  it.each(Object.entries(specs))("meets its expects: %s", async (_, sized) => {
    const { status, stderr } = await runText(sized(size), "--count");
    expect(stderr).not.toMatch(/expect failed/);
    expect(status).toBe(0);
  });
});

describe("work", () => {
  afterEach(() => void vi.restoreAllMocks());

  it.each(["linear rules on one predicate", "rules that pass a token", "rules told apart by a guard"])(
    "for each step does not grow with the number of %s",
    (name) => {
      const size = 300;
      const tried = vi.spyOn(Turns.prototype, "enter");
      expect(finish(start(programOf(LONG[name](size)), new Terms())).steps).toBe(size);
      expect(tried.mock.calls.length).toBeGreaterThanOrEqual(size);
      expect(tried.mock.calls.length).toBeLessThan(4 * size);
    },
  );

  it.each(["linear premises", "persistent premises", "ordered premises", "copies of a premise"])(
    "of running a rule grows in step with its %s",
    (name) => {
      const ticks = vi.spyOn(Machine.prototype, "tick");
      const [small, large] = [60, 240].map((size) => {
        ticks.mockClear();
        finish(start(programOf(WIDE[name](size)), new Terms()));
        return ticks.mock.calls.length;
      });
      expect(large / small).toBeLessThan(5);
    },
  );
});

describe("a term too long to recurse along", () => {
  it.each(["a list pattern", "a map in a conclusion"])("runs: %s", async (name) => {
    expect((await runText(WIDE[name](5000), "--count")).status).toBe(0);
  });
});

describe("a spec with very many errors", () => {
  it.each(Object.entries(FAULTY))("is refused: %s", async (_, sized) => {
    expect((await llaIn({ "a.lla": sized(300) }, "check", "./a.lla")).status).toBe(2);
  });
});
