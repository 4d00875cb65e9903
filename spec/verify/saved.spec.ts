import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { finish } from "../../engine/evaluation/run.ts";
import { CUT_OFF_LINE } from "../../engine/report/saving/format.ts";
import { savedState } from "../../engine/report/saving/save.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted, contentsOf } from "../evaluators/agreement.ts";
import { programs } from "../generators/programs.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { lla, llaJson } from "../support/lla.ts";
import { programOf } from "../support/load.ts";
import { file, saved, without } from "./support.ts";

const PROGRAM = "spec/cases/lambda/shared-identity.lam";
const FIXTURE = "spec/verify/fixtures/format-1.lla";

describe("a saved state", () => {
  it("of a generated program reads back to the same facts and spellings", { timeout: PATIENCE }, () => {
    const texts = programs({ linear: true, equalities: true }).map(({ text }) => text);
    const share = shares(texts, 25, (text) => {
      const program = accepted(text);
      if (!program) return "refused";
      const outcome = finish(start(program, new Terms(), { maxSteps: 30 }));
      const lines = [...savedState(program, outcome)];
      const { facts, equations, definitions } = programOf(lines.join(""));
      // The rules stay, though none fires, since they decide which sorts have spellings.
      const reread = { ...program, facts, definitions: new Map([...program.definitions, ...definitions]) };
      const { state } = finish(
        start({ ...reread, equations: [...program.equations, ...equations] }, new Terms(), { maxSteps: 0 }),
      );
      expect(lines.includes(`${CUT_OFF_LINE}\n`)).toBe(outcome.status === "limit");
      expect(contentsOf(program, state)).toEqual(contentsOf(program, outcome.state));
      return "saved";
    });
    expect(share("saved")).toBeGreaterThan(0.5);
  });

  it.each([
    ["deep", "s(X)", 5000],
    ["shared", "pair(X, X)", 200],
  ])("stays small and readable with a %s term", async (_, next, steps) => {
    const spec = file(`sort t = z | s(t) | pair(t, t). pred grow(int, t).
      rule grow: grow(N, X), N > 0 -o grow(N - 1, ${next}). grow(${steps}, z).`);
    const path = await saved(["run", spec]);
    expect(readFileSync(path, "utf8").length).toBeLessThan(50 * steps);
    expect((await lla("diff", path, spec)).stdout).toBe("No differences.\n");
  });

  it("holds a program of 1,200 nested binders", async () => {
    const lets = Array.from({ length: 600 }, (_, at) => `let x${at + 1} = \\y. x${Math.max(0, at - 2)} in`);
    const program = file(`let x0 = \\y. y in ${lets.join("\n")} x600`, "a.lam");
    const spec = file('import "lambda/syntax.lla".');
    const path = await saved(["run", spec, program]);
    expect((await lla("diff", path, spec, program, "--all")).stdout).toBe("No differences.\n");
  });

  it("in format 1 still opens", async () => {
    expect((await llaJson("run", FIXTURE)).facts).toMatchObject({ token: [["#1"], ["#1"]], count: [[-3, 'a\n"b"']] });
    const { stdout } = await lla("diff", FIXTURE, file(without("token(")(readFileSync(FIXTURE, "utf8"))));
    expect(stdout).toContain("1 row\n  token(#1)\n");
  });

  it.each([
    ["cut short", (text: string) => text.slice(0, text.lastIndexOf("!binds"))],
    ["cut short", (text: string) => text.slice(0, 300)],
    ["not a saved state", () => "hello"],
    ["not a saved state", () => ""],
    ["in format 2", (text: string) => text.replace("format 1.", "format 2.")],
    ["only facts", (text: string) => `${text}rule r: !result(X) -o !binds(X, X).`],
  ])("is refused when damaged: %s", async (cause, edit) => {
    const path = await saved(["analyze", "0cfa", PROGRAM], edit);
    const { status, stderr } = await lla("verify", "0cfa", PROGRAM, "--state", path);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

describe("diff", () => {
  const differences = async (...args: string[]) => JSON.parse((await lla("diff", args, "--json")).stdout);

  it("gives the same rows for analyses as for their saved states", async () => {
    const [coarse, fine] = [0, 1].map((k) => ["analyze", "kcfa", PROGRAM, "--set", `k=${k}`]);
    const [before, after] = [(await llaJson(coarse)).facts.binds, (await llaJson(fine)).facts.binds];
    const found = await differences("kcfa", PROGRAM, "--left", "k=0", "--right", "k=1");
    expect(found.left.facts.binds).toEqual(before.filter((row) => !after.some((other) => `${other}` === `${row}`)));
    expect(found.left.facts.binds).not.toEqual([]);
    expect(found.right.facts.binds).toEqual([]);
    expect(await differences(await saved(coarse), await saved(fine))).toEqual(found);
  });

  it("gives --set to the side that has the param", async () => {
    const { stdout } = await lla("diff", "0cfa", "kcfa", PROGRAM, "--set", "k=0");
    expect(stdout).toContain("No differences in the outputs.");
    expect((await lla("diff", "0cfa", "kcfa", PROGRAM, "--set", "j=0")).status).toBe(2);
  });

  it("compares modulo equality, and lists the equalities", async () => {
    const header = "sort s = a | b. pred !p(s).";
    const { left, right } = await differences(file(`${header} !p(b).`), file(`${header} !p(b). equation a = b.`));
    expect(left).toEqual({ facts: { p: [] }, equalities: [] });
    expect(right.equalities).toEqual([["b", "a"]]);
  });

  it("numbers both sides' fresh names alike", async () => {
    const spec = "spec/cases/core/interpreter.lla";
    expect((await lla("diff", spec, spec)).stdout).toBe("No differences.\n");
  });
});
