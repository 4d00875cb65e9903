import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { settingOf } from "../../engine/reference/database.ts";
import { Semantics } from "../../engine/reference/semantics.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { loadFile, programOf } from "../support/load.ts";
import { replay } from "./agreement.ts";

const CASES = ["core", "equality"]
  .flatMap((folder) => readdirSync(`spec/cases/${folder}`).map((name) => `spec/cases/${folder}/${name}`))
  .map((path) => [path, loadFile(path).program] as const)
  .filter(([, program]) => program.expectations.length > 0);

describe("the reference evaluator", () => {
  it.each(CASES)("meets the expects of %s, and accepts the compiled trace", (_, program) => {
    const semantics = new Semantics(settingOf(program, new Terms()));
    let state = semantics.initial;
    for (let [step] = semantics.enabled(state, 1); step; [step] = semantics.enabled(state, 1)) {
      state = semantics.evolve(state, step);
    }
    expect(program.expectations.filter((expectation) => !semantics.meets(state, expectation))).toEqual([]);
    expect(replay(program, { seed: 1 }).isComplete).toBe(true);
  });

  it("leaves a state as it was, so that a step can be undone", () => {
    const semantics = new Semantics(settingOf(programOf("pred a. pred b. rule r: a -o b. a, a."), new Terms()));
    const { initial } = semantics;
    const next = semantics.evolve(initial, semantics.enabled(initial)[0]);
    expect([initial, next].map(({ linear }) => linear.map(({ predicate }) => predicate).join())).toEqual([
      "a,a",
      "a,b",
    ]);
  });
});
