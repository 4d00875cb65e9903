import { describe, expect, it } from "vitest";
import { llaIn, runText } from "../support/run.ts";
import { FAULTY, LONG, WIDE } from "./specs.ts";

describe.each([
  ["declarations", LONG, 140],
  ["parts of one rule", WIDE, 130],
])("a spec with very many %s", (_, specs, size) => {
  it.each(Object.entries(specs))("meets its expects: %s", async (_, sized) => {
    const { status, stderr } = await runText(sized(size), "--count");
    expect(stderr).not.toMatch(/expect failed/);
    expect(status).toBe(0);
  });
});

describe("a term too long to recurse along", () => {
  it.each(["a list pattern", "a map in a conclusion"])("runs: %s", async (name) => {
    expect((await runText(WIDE[name](6000), "--count")).status).toBe(0);
  });
});

describe("a spec with very many errors", () => {
  it.each(Object.entries(FAULTY))("is refused: %s", async (_, sized) => {
    expect((await llaIn({ "a.lla": sized(300) }, "check", "./a.lla")).status).toBe(2);
  });
});
