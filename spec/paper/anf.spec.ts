import fc from "fast-check";
import { expect, test } from "vitest";
import { aliases } from "../oracles/alias.ts";
import { anfPrograms } from "../oracles/anf.ts";
import { lla, llaJson } from "../support/lla.ts";
import { loadFile } from "../support/load.ts";
import { rowsOf } from "./rows.ts";

test("alias analysis equals a direct implementation on generated programs", () => {
  const spec = loadFile("analyses/anf/alias.lla");
  const programs = fc.sample(anfPrograms(), { seed: 2009, numRuns: 60 });
  for (const { text, block } of programs) expect(rowsOf(spec, text), text).toEqual(aliases(block));
  expect(programs.filter(({ block }) => aliases(block).field.length > 3).length).toBeGreaterThan(12);
});

test("a run gives the result and the heap", async () => {
  const { facts } = await llaJson("run", "examples/anf/swap.anf");
  const named = (rows: unknown[][]): string[] => rows.map((row) => row.join(" ").replace(/-\d+:\d+|, #\d+/g, ""));
  expect(named(facts.result)).toEqual(["cell(@5:5)"]);
  expect(named(facts.heap)).toHaveLength(6);
  expect(named(facts.heap)).toEqual(expect.arrayContaining(["cell(@5:5) fst cell(@4:5)", "cell(@5:5) snd cell(@3:5)"]));
});

test("a stuck program is reported at its line", async () => {
  expect((await lla("run", "examples/anf/stuck.anf")).transcript).toContain("stuck.anf:3:5: ");
});

test("adding state replaces the rules for pairs and no other", () => {
  const [immutable, mutable] = ["immutable", "machine"].map((name) => loadFile(`ssos/anf/${name}.lla`).program.rules);
  const only = (rules: typeof mutable, others: typeof mutable): string[] =>
    rules.flatMap(({ name, at }) =>
      others.some((other) => other.at?.source.file === at?.source.file && other.name === name) ? [] : name,
    );
  expect(only(immutable, mutable)).toEqual(["pair", "fst", "snd", "finish"]);
  expect(only(mutable, immutable)).toEqual(["pair", "get", "set"]);
});

test("immutable pairs run a program that assigns nothing, and are stuck at an assignment", async () => {
  const { facts } = await llaJson("run", "anf/immutable", "examples/anf/pairs.anf");
  expect(facts.result).toEqual([[expect.stringMatching(/^function\(@2:10-/)]]);
  expect((await lla("run", "anf/immutable", "examples/anf/swap.anf")).transcript).toContain("swap.anf:9:3: ");
});
