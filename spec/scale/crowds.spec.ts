import { describe, expect, it } from "vitest";
import { llaIn, runText } from "../support/run.ts";
import { list } from "./specs.ts";

/** Trying every order of so many premises, or every subset of so many facts, would never end. */
const K = 16;
const GIVE_UP = ["--timeout", "30"];

const DECLARED = "pred egg. pred p(int). pred q(int). pred e(int, int). pred !ok(int). pred box.";
const copies = (text: string, count = K): string => list(count, (at) => text.replaceAll("#", String(at)));
const sum = copies("A#").replaceAll(",", " +");

// biome-ignore format: a table
const NO_MATCH: readonly (readonly [name: string, premises: string, facts: string])[] = [
  ["too few eggs", copies("egg"), copies("egg", K - 1)],
  ["too few facts for wildcards", copies("p(_)"), copies("p(#)", K - 1)],
  ["too few facts for variables", copies("p(A#)"), copies("p(#)", K - 1)],
  ["too few of any one fact", copies("p(X)"), `${copies("p(1)", K - 1)}, ${copies("p(2)", K - 1)}`],
  ["a guard on the shared variable", `${copies("p(X)")}, X > 5`, copies("p(1)", 2 * K)],
  ["a guard on the last variable", `${copies("p(A#)")}, A${K - 1} < 0`, copies("p(#)", 2 * K)],
  ["too few facts that pass a guard", copies("p(A#), A# > 0"), `${copies("p(#)")}, ${copies("p(-#)")}`],
  ["too few facts that pass a look-up", copies("!ok(A#), p(A#)"), `${copies("p(#)", 2 * K)}, ${copies("!ok(#)", K - 1)}`],
  ["a guard on their sum", `${copies("p(A#)")}, ${sum} < 0`, copies("p(#)", K + 1)],
  ["a guard on the sum of copies", `${copies("p(A#)")}, ${sum} < 0`, `${copies("p(1)")}, ${copies("p(2)")}`],
  ["a guard on each and on their sum", `${copies("p(A#), A# > 0")}, ${sum} > 0`, `${copies("p(#)")}, ${copies("p(-#)")}`],
  ["too few pairs", copies("p(A#), q(A#)"), `${copies("p(#), q(#)", K - 1)}, ${copies("p(-1#), q(-2#)")}`],
  ["another premise that fails", `${copies("p(_)")}, q(X), e(X, Y), Y < 0`, copies("p(#), q(#), e(#, #)", 2 * K)],
  ["overlapping patterns", `${copies("e(1, _)")}, ${copies("e(_, 1)")}`, `${copies("e(1, 1)", 2 * K - 1)}, e(0, 0)`],
  ["three eggs among many", "egg, egg, egg, q(X), X < 0", `${copies("egg", 1000)}, ${copies("q(#)", 3)}`],
];

describe.each(NO_MATCH)("linear premises that fail for %s", (_, premises, facts) => {
  const spec = `${DECLARED} rule pack: ${premises} -o box. ${facts}. expect no box. expect no ${premises}.`;

  it("fail at once in a rule, an expect and a query, with or without a seed", async () => {
    for (const seed of [[], ["--seed", "1"]]) {
      const { stdout, stderr } = await runText(spec, "--query", premises, ...seed, ...GIVE_UP);
      expect(stdout).toBe("no match\n");
      expect(stderr).not.toMatch(/expect failed/);
    }
  });

  it("leave one state to explore", async () => {
    const { stdout, stderr, status } = await llaIn({ "a.lla": spec }, "explore", "./a.lla", ...GIVE_UP);
    expect(stdout + stderr).toMatch(/\b1 state\b/);
    expect(status).toBe(0);
  });
});

describe("interchangeable linear premises", () => {
  it("share out facts that only one arrangement suits", async () => {
    const rule = `rule pack: ${copies("e(_, _)")}, ${copies("e(1, _)")}, ${copies("e(_, 1)")} -o box.`;
    const facts = `${copies("e(1, 1)")}, ${copies("e(1, 0)")}, ${copies("e(0, 0)")}.`;
    expect((await runText(`${DECLARED} ${rule} ${facts}`, ...GIVE_UP)).stdout).toBe("box\n");
  });

  it.each([
    "A > B, B > C, C > D",
    "A - B - C - D = 2",
    "A * 2 + B + C + D = 22, D = 0",
    "!ok(A), not !ok(B), not !ok(C), not !ok(D)",
    "choose N in 7 .. A",
  ])("are not confused with those that a guard tells apart: %s", async (guards) => {
    const facts = "p(0), p(2), p(4), p(8), !ok(8)";
    const spec = `${DECLARED} output box. rule pack: p(A), p(B), p(C), p(D), ${guards} -o box. ${facts}. expect box.`;
    for (const command of ["run", "explore"])
      expect((await llaIn({ "a.lla": spec }, command, "./a.lla")).status).toBe(0);
  });

  it("are seen at once to have too few facts between them, in expects that differ only in a constant", async () => {
    const expects = [1, 2].map((at) => `expect no ${copies("e(A#, _), A# >= 0")}, ${copies(`e(B#, _), B# > -${at}`)}.`);
    const facts = `${copies("e(#, #)", 2 * K - 2)}, ${copies("e(-9, #)")}.`;
    expect((await runText(`${DECLARED} ${facts} ${expects.join(" ")}`, ...GIVE_UP)).status).toBe(0);
  });

  it("give explore one firing for each choice of facts", async () => {
    const spec = `${DECLARED} rule pack: ${copies("p(_)")} -o box. ${copies("p(#)", K + 1)}.`;
    const { transcript } = await llaIn({ "a.lla": spec }, "explore", "./a.lla", ...GIVE_UP);
    expect(transcript).toMatch(new RegExp(`\\b${K + 2} states\\b`));
  });

  it("take their facts in any order, under some seed", async () => {
    const spec = `${DECLARED} rule pack: p(A), p(B), p(_), p(_) -o e(A, B). ${copies("p(#)", 4)}.`;
    const results = new Set<string>();
    for (let seed = 0; seed < 60; seed++) results.add((await runText(spec, "--seed", String(seed))).stdout);
    expect(results.size).toBe(12);
  });

  it("give every fact its turn in a run that never ends", async () => {
    const rule = `rule use: egg, ${copies("p(A#)", 6)} -o egg, ${copies("p(A#), !ok(A#)", 6)}.`;
    const spec = `${DECLARED} output ok. ${rule} egg, ${copies("p(#)")}.`;
    expect((await runText(spec, "--max-steps", "100", "--count")).stdout).toMatch(new RegExp(`^ok\\t${K}$`, "m"));
  });
});
