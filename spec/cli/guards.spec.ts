import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const SPEC = "pred !n(int). rule up: !n(N), N < 3 -o !n(N + 1). !n(0).";

describe("a file that a run reads", () => {
  it.each([
    ["--save", "a.lla"],
    ["--save", "base.lla"],
    ["--html", "a.lla"],
    ["--save", "facts.lla"],
  ])("is not written over by %s %s", async (option, name) => {
    const files: Record<string, string> = {
      "base.lla": SPEC,
      "facts.lla": "!n(7).",
      "a.lla": 'import "base.lla". import "facts.lla".',
    };
    const folder = scratch(files);
    const { status, stderr } = await lla("run", join(folder, "a.lla"), option, join(folder, name));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/will not (be )?writ/)]);
    expect(readFileSync(join(folder, name), "utf8")).toBe(files[name]);
  });

  it("may be saved over if it is a saved state", async () => {
    const folder = scratch({ "a.lla": SPEC });
    const state = join(folder, "state.lla");
    await lla("run", join(folder, "a.lla"), "--save", state);
    expect((await lla("run", state, "--save", state)).status).toBe(0);
  });
});

it("verify fails on a failed expect, though the result is right", async () => {
  const { status, stdout, stderr } = await llaIn({ "a.lla": `${SPEC} expect no !n(3).` }, "verify", "./a.lla");
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/^saturated/),
    expect.stringContaining("a.lla:1:"),
  ]);
});

it("a not over abstract integers is warned of", async () => {
  const rules = "pred !p(int). pred !q(int). pred !r(int). !p(1), !p(3), !q(1). abstract int by intervals.";
  expect((await runText(`${rules} rule r: !p(N), not !q(N) -o !r(N).`)).stderr).toContain("can miss facts");
  expect((await runText(`${rules} rule r: !p(N), not !q(_) -o !r(N).`)).stderr).toBe("");
});

it("facts with labels are printed so that they read back", async () => {
  const files = {
    "a.lla": 'pred !at(label). grammar "a.ohm" for ".a". parse Word(W) -o !at(span(W)).',
    "a.ohm": "A { Word = word  word = letter+ }",
    "x.a": "hello",
  };
  const { stdout } = await llaIn(files, "run", "./a.lla", "./x.a");
  expect(stdout).toBe("!at(@1:1-1:6)  % hello\n");
  expect((await runText(`pred !at(label). ${stdout}.`)).stdout).toBe("!at(@1:1-1:6)\n");
});

it("a Skel pattern may not bind a variable twice", async () => {
  const skel = "type t = A\nval f (p: (t, t)): t = let (a, a) = p in a\n";
  const { status, stderr } = await llaIn({ "a.sk": skel }, "check", "./a.sk");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^a.sk:2:32: a occurs twice/)]);
});

it.each(["bob,", "eve,NA"])("a first CSV row %s is not taken for a title or a header", async (row) => {
  const files = { "a.lla": "pred !p(string, int). input p.", "p.csv": `${row}\nal,4\n` };
  const { status, stderr } = await llaIn(files, "run", "./a.lla", "--facts", "./");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/p\.csv:1:/)]);
});

it("test does not pass expects that had no program to run on", async () => {
  const files = {
    "a.lla": 'pred !at(label). grammar "a.ohm" for ".a". parse Word(W) -o !at(span(W)). expect no !at(_).',
    "a.ohm": "A { Word = word  word = letter+ }",
  };
  const { status, transcript } = await llaIn(files, "test", "./");
  expect([status, transcript]).toEqual([2, expect.stringContaining("no program to run them on")]);
});

it("verify counts an ordered row once, wherever it stands", async () => {
  const files = { "base.lla": "ordered pred n(int). n(1), n(2), n(1).", "a.lla": 'approximate "base.lla".' };
  expect((await llaIn(files, "verify", "./a.lla")).stdout).toContain("n: 2 of 2 rows");
});
