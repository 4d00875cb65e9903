import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesUnder } from "../../scripts/shipped.ts";
import { lla, llaJson } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";

const NEED_OPTIONS = ["spec/cases/core/closure.lla", "spec/cases/core/counter.lla"];
const CASES = ["spec/cases/core", "spec/cases/equality"].flatMap(filesUnder);

async function derived(spec: string, ...options: string[]): Promise<string> {
  const { status, stdout } = await lla("derive", spec, options);
  expect(status).toBe(0);
  return join(scratch({ "derived.lla": stdout }), "derived.lla");
}

describe("each worked case runs, and so does its printout, to the same result", () => {
  it.each(CASES.filter((path) => !NEED_OPTIONS.includes(path)))("%s", async (path) => {
    const printout = await derived(path);
    expect(await llaJson("run", printout)).toEqual(await llaJson("run", path));
    expect((await lla("derive", printout)).stdout).toBe((await lla("derive", path)).stdout);
  });

  it("closure.lla, on its facts", async () => {
    const facts = scratch({ "edge.facts": "1\t2\n2\t10\n" });
    for (const spec of [NEED_OPTIONS[0], await derived(NEED_OPTIONS[0])]) {
      const { status, facts: found } = await llaJson("run", spec, "--facts", facts);
      expect({ status, found }).toEqual({
        status: "saturated",
        found: {
          path: [
            [1, 2],
            [1, 10],
            [2, 10],
          ],
        },
      });
    }
  });

  it("counter.lla, for three steps", async () => {
    for (const spec of [NEED_OPTIONS[1], await derived(NEED_OPTIONS[1])]) {
      const { status, stdout } = await lla("run", spec, "--max-steps", "3", "--count");
      expect({ status, stdout }).toEqual({ status: 3, stdout: "at\t1\nnext\t3\n" });
    }
  });

  it.each([["0cfa"], ["kcfa", "--set", "k=2"]])("the shipped %s, on a program", async (name, ...options) => {
    const program = "spec/cases/lambda/wrapped.lam";
    const { facts } = await llaJson("analyze", name, program, options);
    expect(facts.binds).not.toEqual([]);
    expect((await llaJson("analyze", await derived(`lambda/${name}`, ...options), program)).facts).toEqual(facts);
  });
});
