import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, zeroCfa } from "../oracles/flow.ts";
import { closedTerms } from "../oracles/lambda.ts";
import { rowsOf, starts } from "../paper/rows.ts";
import { lla, llaJson } from "../support/lla.ts";
import { loadFile } from "../support/load.ts";
import { llaIn } from "../support/run.ts";

const example = (name: string): string => `examples/skel/${name}`;

async function intervalsOf(name: string): Promise<Record<string, string[]>> {
  const { status, facts } = await llaJson("analyze", "intervals", example(`${name}.while`));
  expect(status).toBe("saturated");
  // A sequence starts where its first statement does, so leave out the one that is the whole program.
  const isWhole = ([point]: (string | number)[]): boolean => /^2:1-3:/.test(String(point));
  return Object.fromEntries(
    Object.entries(facts).map(([key, rows]) => [key, starts(rows.filter((row) => !isWhole(row)))]),
  );
}

describe("While", () => {
  test("runs", async () => {
    expect((await llaJson("run", example("count.while"))).facts).toEqual({ final: [["x", 3]] });
    const sum = "i := 0; s := 0; while i < 100 do (i := i + 1; if i = 7 then skip else s := s + i)";
    const { stdout } = await llaIn({ "a.while": sum }, "run", "./a.while", "--json");
    expect(JSON.parse(stdout).facts.final).toEqual([
      ["i", 100],
      ["s", 5043],
    ]);
  });

  test("the loop of chapter 4 has the thesis's interval", async () => {
    expect(await intervalsOf("count")).toEqual({
      final: ["x [0, Inf]"],
      before: ["3:1 x [0, Inf]", "3:16 x [0, Inf]"],
      after: ["2:1 x [0, 0]", "3:1 x [0, Inf]", "3:16 x [1, Inf]"],
    });
  });

  test("a loop that never ends saturates, with no store after it", async () => {
    expect(await intervalsOf("forever")).toEqual({
      final: [],
      before: ["3:1 x [1, Inf]", "3:16 x [1, Inf]"],
      after: ["2:1 x [1, 1]", "3:16 x [2, Inf]"],
    });
  });

  test("the conditionals of chapter 6 have the thesis's stores", async () => {
    expect(await intervalsOf("known")).toEqual({
      final: ["x [0, 0]", "y [1, 1]"],
      before: ["3:1 x [0, 0]", "3:15 x [0, 0]"],
      after: ["2:1 x [0, 0]", "3:1 x [0, 0]", "3:1 y [1, 1]", "3:15 x [0, 0]", "3:15 y [1, 1]"],
    });
    expect(await intervalsOf("random")).toEqual({
      final: ["x [0, 3]", "y [1, 2]"],
      before: ["3:1 x [0, 3]", "3:15 x [0, 3]", "3:27 x [0, 3]"],
      after: [
        ...["2:1 x [0, 3]", "3:1 x [0, 3]", "3:1 y [1, 2]"],
        ...["3:15 x [0, 3]", "3:15 y [1, 1]", "3:27 x [0, 3]", "3:27 y [2, 2]"],
      ],
    });
  });
});

describe("the lambda calculus", () => {
  const programs = fc.sample(closedTerms(), { seed: 2024, numRuns: 40 });

  test("has section 5.4's results: both identities, and nothing for omega", async () => {
    const resultOf = async (...args: string[]): Promise<string[]> => starts((await llaJson(args)).facts.result);
    expect(await resultOf("run", "skel/lambda", example("identities.lam"))).toEqual(["2:22"]);
    expect(await resultOf("analyze", "skel/cfa", example("identities.lam"))).toEqual(["2:10", "2:22"]);
    expect(await resultOf("analyze", "skel/cfa", "examples/lambda/omega.lam")).toEqual([]);
  });

  test("gives the value that Fig. 3 gives, on generated programs", () => {
    const [skel, figure3] = ["ssos/skel/lambda.lla", "ssos/lambda/interpreter.lla"].map((path) => loadFile(path));
    const terminating = programs.filter(({ exp }) => evaluate(exp).result.length > 0);
    expect(terminating.length).toBeGreaterThan(15);
    for (const { text } of terminating) expect(rowsOf(skel, text), text).toEqual(rowsOf(figure3, text));
  });

  test("has a CFA with the results of 0CFA, on generated programs", () => {
    const cfa = loadFile("analyses/skel/cfa.lla");
    for (const { text, exp } of programs) {
      const [found, expected] = [rowsOf(cfa, text), zeroCfa(exp)];
      expect(found.result, text).toEqual(expected.result);
      expect(found.binds.length, text).toBe(expected.binds.length);
    }
  });
});

test.each([
  ["skel/intervals", example("count.while")],
  ["skel/intervals", example("forever.while")],
  ["skel/intervals", example("random.while")],
  ["skel/cfa", example("identities.lam")],
  ["skel/cfa", "examples/lambda/omega.lam"],
])("verify passes: %s %s", async (analysis, program) => {
  const { status, transcript } = await lla("verify", analysis, program, "--max-steps", "200");
  expect(transcript).toContain("sound: the result generalises");
  expect(status).toBe(0);
});
