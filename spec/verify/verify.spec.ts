import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { file, saved, without } from "./support.ts";

const PROGRAM = "spec/cases/lambda/shared-identity.lam";
const COUNTER = "spec/cases/core/counter.lla";

const CLOSURE = `pred !edge(int, int). pred !path(int, int). pred !cut(int, int).
rule base: !edge(A, B) -o !path(A, B).
rule step: !path(A, B), !edge(B, C) -o !path(A, C).
rule cut: !edge(A, _), !edge(_, B), not !path(A, B) -o !cut(A, B).
!edge(1, 2), !edge(2, 3), !edge(3, 2).`;

const PLACES = `sort place = origin | p | q. pred !at(place). pred !next(place, place). !at(origin).`;

async function verdict(...args: string[]) {
  const { status, stdout, stderr } = await lla("verify", args, "--json");
  expect(stdout, stderr).not.toBe("");
  return { exit: status, ...JSON.parse(stdout) };
}

describe("a right result", () => {
  it.each([
    ["0cfa", PROGRAM],
    ["kcfa", PROGRAM, "--set", "k=0"],
    ["kcfa", "spec/cases/lambda/wrapped.lam", "--set", "k=2"],
    ["kcfa", "spec/cases/lambda/omega.lam"],
    ["alias", "spec/cases/anf/mixed.anf"],
    ["0cfa", "examples/scheme/identity.scm"],
    ["intervals", "examples/while/count.whl"],
    ["signs", "examples/sign/negate.sign"],
    ["spec/cases/core/flows.lla"],
    ["spec/cases/equality/parity.lla"],
  ])("passes: %s %s", async (...args) => {
    const found = await verdict(...args, "--max-steps", "300", "--runs", "2");
    expect(found).toMatchObject({ exit: 0, saturated: true, supported: true, sound: true, counterexamples: [] });
  });

  it.each(["late-merge", "modulo", "universal"])("passes with no soundness part: %s", async (name) => {
    const found = await verdict(`spec/cases/equality/${name}.lla`);
    expect(found).toMatchObject({ exit: 0, saturated: true, supported: true, sound: null });
  });

  it("passes when saved and read back", async () => {
    const state = await saved(["analyze", "kcfa", PROGRAM]);
    expect(await verdict("kcfa", PROGRAM, "--state", state)).toMatchObject({ exit: 0, sound: true });
  });

  it("is no failure when the concrete runs are cut off", async () => {
    const { exit, runs } = await verdict("spec/cases/core/positive.lla", "--runs", "2", "--max-steps", "7");
    expect([exit, runs]).toEqual([0, [1, 2].map((seed) => ({ seed, steps: 7, limit: "steps" }))]);
  });

  it("has the rows that no run witnessed listed", async () => {
    const { precision } = await verdict("0cfa", PROGRAM);
    expect([precision.binds.witnessed.length, precision.binds.unwitnessed.length]).toEqual([4, 3]);
    expect(precision.result.unwitnessed).toHaveLength(1);
    expect((await verdict("kcfa", PROGRAM, "--set", "k=3")).precision.binds.unwitnessed).toEqual([]);
  });
});

describe("saturated fails", () => {
  it("without a derived fact, and nothing else is blamed", async () => {
    const spec = file(CLOSURE);
    const found = await verdict(spec, "--state", await saved(["run", spec], without("!path(1, 2)")));
    expect(found).toMatchObject({ exit: 1, saturated: false, supported: true });
    expect(found.counterexamples[0].message).toContain("rule base can still add !path(1, 2)");
  });

  it("without an initial fact", async () => {
    const spec = file("pred !p(int). !p(1), !p(2).");
    const found = await verdict(spec, "--state", await saved(["run", spec], without("!p(2)")));
    expect(found.counterexamples).toEqual([
      { check: "saturated", message: expect.stringContaining("!p(2) is an initial") },
    ]);
  });

  it("without an equality that truncate gives", async () => {
    const spec = file("sort n = z | s(n). pred !p(n). truncate n to 1. !p(s(s(z))), !p(s(z)).");
    const state = await saved(["run", spec], (text) => text.replace("s(s(z)) = s(z)", "s(s(z)) = s(s(z))"));
    expect(await verdict(spec, "--state", state)).toMatchObject({ exit: 1, saturated: false });
  });

  it("for a rule that would go on making names", async () => {
    const spec = file("sort d. pred !p(d). pred !go. rule more: !go -o exists D. !p(D). !go.");
    const state = await saved(["run", file("pred !go. !go.")]);
    expect(await verdict(spec, "--state", state)).toMatchObject({ exit: 1, saturated: false });
  });
});

describe("supported fails", () => {
  it("with an extra fact", async () => {
    const spec = file(CLOSURE);
    const found = await verdict(spec, "--state", await saved(["run", spec], (text) => `${text}!cut(1, 3).\n`));
    expect(found).toMatchObject({ exit: 1, saturated: true, supported: false });
    expect(found.counterexamples[0].message).toContain("!cut(1, 3) has no derivation");
  });

  it("with facts that support only each other", async () => {
    const spec = file(CLOSURE);
    const state = await saved(["run", spec], (text) => `${text}!path(9, 2).\n!path(9, 3).\n`);
    expect(await verdict(spec, "--state", state)).toMatchObject({ exit: 1, saturated: true, supported: false });
  });

  it("with an extra equality", async () => {
    const state = await saved(["analyze", "kcfa", PROGRAM, "--set", "k=0"]);
    expect(await verdict("kcfa", PROGRAM, "--state", state)).toMatchObject({ exit: 1, supported: false });
  });
});

describe("sound", () => {
  it("holds of an analysis written by hand, whatever it calls its variables", async () => {
    const analysis = file(`${PLACES} rule step: !at(Y) -o exists X. !at(X), X = p, !next(Y, X).`);
    expect(await verdict(analysis, "--approximates", COUNTER, "--max-steps", "9")).toMatchObject({
      exit: 0,
      sound: true,
    });
  });

  it("fails when a conclusion is forgotten, though the result is saturated and supported", async () => {
    const analysis = file(`${PLACES} rule step: !at(X) -o exists Y. Y = p, !at(Y).`);
    const found = await verdict(analysis, "--approximates", COUNTER, "--max-steps", "9");
    expect(found).toMatchObject({ exit: 1, saturated: true, supported: true, sound: false });
    expect(found.counterexamples[0].message).toMatch(
      /at step 1, rule step makes !next\(origin, #1\).*!next\(origin, p\)/s,
    );
  });

  it("fails when a whole predicate is forgotten", async () => {
    const analysis = file("sort place = origin. pred !at(place). !at(origin).");
    expect(await verdict(analysis, "--approximates", COUNTER, "--max-steps", "9")).toMatchObject({
      exit: 1,
      sound: false,
    });
  });

  it("fails when a premise is added", async () => {
    const analysis = file(`${PLACES} rule step: !at(X), X != p -o exists Y. Y = p, !at(Y), !next(X, Y).`);
    const { counterexamples } = await verdict(analysis, "--approximates", COUNTER, "--max-steps", "9");
    expect(counterexamples).toEqual([{ check: "sound", message: expect.stringContaining("at step 2") }]);
  });

  it("fails when an equality of the base is lost", async () => {
    const base = file("sort s = a | b. pred go. rule merge: go -o a = b. go.");
    const analysis = file("sort s = a | b. pred !go. rule merge: !go -o !go. !go.");
    expect(await verdict(analysis, "--approximates", base)).toMatchObject({ exit: 1, sound: false });
  });
});

describe("over abstract integers", () => {
  const base = (): string => file("pred n(int). rule up: n(X), X < 9 -o n(X + 1). n(0).");
  const analysis = (): string => file(`approximate ${JSON.stringify(base())}. abstract int by intervals.`);
  const edited = (spec: string, to: string): Promise<string> =>
    saved(["run", spec], (text) => text.replace("[0, 9]", to));

  it("a wider value passes", async () => {
    const spec = analysis();
    expect(await verdict(spec, "--state", await edited(spec, "[0, 99]"))).toMatchObject({ exit: 0, sound: true });
  });

  it("a narrower value is neither a post-fixpoint nor sound", async () => {
    const spec = analysis();
    const found = await verdict(spec, "--state", await edited(spec, "[0, 5]"));
    expect(found).toMatchObject({ exit: 1, saturated: false, supported: true, sound: false });
  });
});

describe("there is no verdict", () => {
  it("on a linear spec", async () => {
    expect(await lla("verify", COUNTER)).toMatchObject({ status: 2, stderr: expect.stringContaining("linear") });
  });

  it("on a state of another spec", async () => {
    const { status, stderr } = await lla("verify", "0cfa", PROGRAM, "--state", await saved(["run", file(CLOSURE)]));
    expect([status, stderr]).toEqual([2, expect.stringContaining("saved from another spec")]);
  });

  it("on an analysis that does not saturate", async () => {
    const spec = file("pred !n(int). rule up: !n(X) -o !n(X + 1). !n(0).");
    expect(await verdict(spec, "--max-memory", "2")).toEqual({ exit: 3, status: "limit", limit: "memory" });
  });
});
