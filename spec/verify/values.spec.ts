/** What `verify` and saved states make of abstract integers. */
import { describe, expect, it } from "vitest";
import { verify } from "../../approximations/verify/verify.ts";
import { intervals } from "../../engine/lattices/domains/intervals.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { snapshotOf } from "../../engine/reference/snapshot.ts";
import { evaluate } from "../numeric/support.ts";
import { lla, llaJson } from "../support/lla.ts";
import { programOf } from "../support/load.ts";
import { file, saved } from "./support.ts";

const HEADER = `sort t = box(int) | two(int, int) | fn(t -> t) | one | other.
  pred !a(int). pred !b(int). pred !c(int). pred !p(t). pred !q(t). pred !m(map(string, int)). pred !hit.`;

/** Values are written bare in `facts`: `[0, 9]`, `<even>`. */
async function verdictOn(rules: string, facts: string, domain = "intervals") {
  const header = `${HEADER} abstract int by ${domain}.`;
  const values = facts.replace(/\[[-\w]+, [-\w]+\]/g, '~"$&"').replace(/<(.+?)>/g, '~"$1"');
  const state = file(`format 1.\n${header}\n${values}\n% End of the saved state.\n`);
  const { stdout, stderr } = await lla("verify", file(`${header} ${rules}`), "--state", state, "--json");
  expect(stdout, stderr).not.toBe("");
  const { saturated, supported, counterexamples } = JSON.parse(stdout);
  return { saturated, supported, message: counterexamples[0]?.message ?? "" };
}

describe("saturated holds each rule to concrete members", () => {
  const AB = "!a(0), !a(1000), !b(-5), !b(2000).";
  const ab = "!a([0, 1000]), !b([-5, 2000]),";

  // biome-ignore format: a table
  it.each([
    [`${AB} rule r: !a(X), !b(Y) -o !c(X + Y).`, `${ab} !c(V).`, "[-5, 3000]", "[-5, 2999]", "!c(3000)"],
    [`${AB} rule r: !a(X), !b(Y) -o !c(X * Y).`, `${ab} !c(V).`, "[-5000, 2000000]", "[-4999, 2000000]", "!c(-5000)"],
    [`${AB} rule r: !a(X), X < 700 -o !c(X).`, `${ab} !c(V).`, "[0, 699]", "[0, 698]", "!c(699)"],
    [`${AB} rule r: !a(X), 3 * X + 7 < 1000 -o !c(X + 50).`, `${ab} !c(V).`, "[50, 380]", "[50, 379]", "!c(380)"],
    [`${AB} rule r: !b(X), !a(X + 300) -o !c(X).`, `${ab} !c(V).`, "[-5, 700]", "[-5, 699]", "!c(700)"],
    [`${AB} rule r: !b(X), !a(Y), X < Y -o !c(X).`, `${ab} !c(V).`, "[-5, 999]", "[-5, 998]", "!c(999)"],
    [`${AB} rule r: !a(X), choose Y in X .. 1500 -o !c(Y).`, `${ab} !c(V).`, "[0, 1500]", "[0, 1499]", "!c(1500)"],
    [`${AB} rule r: !a(X) -o !c(100 / X).`, `${ab} !c(V).`, "[0, 100]", "[0, 99]", "!c(100)"],
    ["rule r: choose X -o !c(X).", "!c(V).", "[-Inf, Inf]", "[-Inf, 99999999999999999999999]", "!c(1000"],
    ['!m({"k": 0, "l": 9}), !m({"k": 9, "l": 9}). rule r: !m(M), M["k"] < M["l"] -o !m(M["j" := 0]).',
      '!m({"k": [0, 9], "l": [9, 9]}), !m({"j": [0, 0], "k": V, "l": [9, 9]}).', "[0, 8]", "[0, 7]", '"k": 8'],
    ["!p(box(1)), !p(box(7)). rule r: !p(box(N)) -o !p(fn(\\x. two(N, 0))).", "!p(box([1, 7])), !p(fn(\\x. two(V, [0, 0]))).", "[1, 7]", "[2, 7]", "two(1, 0)"],
    ["!p(fn(\\x. box(1))), !p(fn(\\x. box(7))). rule r: !p(fn(\\x. E(x))) -o !p(E(box(0))).",
      "!p(fn(\\x. box([1, 7]))), !p(box(V)).", "[1, 7]", "[1, 6]", "!p(box(7))"],
  ])("%s", async (rules, facts, right, narrow, escaping) => {
    expect(await verdictOn(rules, facts.replace("V", right))).toMatchObject({ saturated: true, supported: true });
    const { saturated, supported, message } = await verdictOn(rules, facts.replace("V", narrow));
    expect([saturated, supported, message]).toEqual([false, true, expect.stringContaining(escaping)]);
  });

  it.each([
    ["!a(0), !a(1000). rule r: !a(X), X = 617 -o !hit.", "!a([0, 1000])."],
    ["!a(0), !a(1000). rule r: !a(X), !a(Y), X - Y = 1000 -o !hit.", "!a([0, 1000])."],
    ["!p(box(1)), !p(box(2)). rule r: !p(X), !p(Y), X != Y -o !hit.", "!p(box([1, 2]))."],
    ["!a(0), !a(10). rule r: not !a(11) -o !hit.", "!a([0, 10])."],
    ["!a(0), !a(1000). rule r: !a(X), X / 10 = 73, X mod 10 = 7 -o !hit.", "!a([0, 1000])."],
    ["rule r: choose X, X * X = 1369 -o !hit.", ""],
  ])("and finds a missing fact: %s", async (rules, facts) => {
    expect((await verdictOn(rules, facts)).message).toContain("rule r can still add !hit");
  });

  it.each([
    ["rule r: choose X, X * X = 152415787532388367501905199875019052100 -o !hit.", ""],
    ["!a(0), !a(10), !b(2). rule r: !a(N), N > 5, not !b(N) -o !hit.", "!a([0, 10]), !b([2, 2])."],
  ])("and does not take a fruitless search for a proof: %s", async (rules, facts) => {
    expect((await verdictOn(rules, facts)).message).toContain("rule r may still add !hit");
  });

  it("and passes a value that is tighter than the domain's, once all members are tried", async () => {
    const found = await verdictOn("!a(0), !a(900). rule r: !a(X) -o !b(X - X).", "!a([0, 900]), !b([0, 0]).");
    expect(found).toMatchObject({ saturated: true, supported: true });
  });

  it("and takes no two members of one class for different", async () => {
    const rules = "truncate t to 0. !p(two(1, 2)), !q(one). rule r: !p(X), !q(Y), X != Y -o !hit.";
    expect((await lla("verify", file(`${HEADER} abstract int by intervals. ${rules}`))).status).toBe(0);
  });

  it("and so notices a domain that is wrong", () => {
    const right = intervals();
    const wrong = { ...right, forward: (operation, args) => right.forward(operation === "*" ? "+" : operation, args) };
    const domains = new Map([["intervals", { parameters: [], create: () => wrong }]]);
    const program = programOf(`${HEADER} abstract int by intervals. !a(2), !a(5). rule r: !a(X) -o !b(X * 10).`);
    const { state } = evaluate(program, undefined, {}, domains);
    const [setting, result] = [settingOf(program, state.terms), snapshotOf(program, state)];
    const { saturated } = verify({ setting, result, factsFor: () => [], seeds: [], limits: {}, domains });
    expect(saturated.map(({ message }) => message)).toEqual(["rule r can still add !b(20)"]);
  });
});

describe("supported looks at the values", () => {
  const COUNT = "!a(0). rule up: !a(N), N < 10 -o !a(N + 1).";

  it.each([
    [`${COUNT} rule r: !a(N), N > 100 -o !hit.`, "!a([0, 10]), !hit.", "intervals", "!hit has no derivation"],
    [
      `${COUNT} rule r: !a(N), N > 100 -o !b(N). rule s: !b(N) -o !b(N).`,
      "!a([0, 10]), !b([1, 2]).",
      "intervals",
      "!b(",
    ],
    [`${COUNT} rule r: !a(N) -o !b(N).`, "!a([0, 10]), !b([0, 11]).", "intervals", "gives only !b([0, 10])"],
    [`${COUNT} rule r: not !a(5) -o !hit.`, "!a([0, 10]), !hit.", "intervals", "!hit has no derivation"],
    ["!a(1).", "!a([1, 2]).", "intervals", "gives only !a([1, 1])"],
    [COUNT, "!a(<top>).", "signs", "gives only !a(0+)"],
    ["!a(0). rule r: !a(N), N = 3 -o !hit.", "!a(<even>), !hit.", "parity", "!hit has no derivation"],
  ])("%s does not give %s", async (rules, facts, domain, message) => {
    const found = await verdictOn(rules, facts, domain);
    expect(found).toEqual({ saturated: true, supported: false, message: expect.stringContaining(message) });
  });

  it("and finds an equality and a fact that hold each other up", async () => {
    const rules = "!p(one), !q(other). rule r: !p(X), !q(X) -o !hit. rule m: !hit -o one = other.";
    const found = await verdictOn(rules, "equation other = one. !p(one), !q(one), !hit.");
    expect(found).toEqual({
      saturated: true,
      supported: false,
      message: expect.stringContaining("other = one has no"),
    });
  });

  it("and grants an equality that a firing makes on shapes alone", async () => {
    const rules = `${COUNT} rule r: !a(N), N > 100 -o !b(N). rule m: !b(_) -o one = other.`;
    expect((await lla("verify", file(`${HEADER} abstract int by intervals. ${rules}`))).status).toBe(0);
  });

  it("and grants a cycle what a not allowed on the way", async () => {
    const rules = "!a(0), !b(5). rule up: !a(N), not !b(N) -o !a(N + 1).";
    expect(await verdictOn(rules, "!a(<0+>), !b(<+>).", "signs")).toMatchObject({ saturated: true, supported: true });
  });

  it("and blames nothing else for a fact that is missing", async () => {
    const rules = `${COUNT} rule r: !a(N) -o !b(N). rule s: !b(N) -o !c(N).`;
    expect(await verdictOn(rules, "!a([0, 10]), !c([0, 10]).")).toMatchObject({ saturated: false, supported: true });
  });
});

describe("a saved state keeps the values above a truncation", () => {
  const AT = [
    ["[0, 0]", "nil"],
    ["[1, 5]", "push([0, 4], nil)"],
  ];

  it("when it is saved, and saved again", async () => {
    const base = file(
      "sort ctx = nil | push(int, ctx). pred at(int, ctx). at(0, nil). rule r: at(N, C), N < 5 -o at(N + 1, push(N, C)).",
    );
    const analysis = file(`approximate ${JSON.stringify(base)}. truncate ctx to 1. abstract int by intervals.`);
    const state = await saved(["run", await saved(["run", analysis])]);
    expect((await llaJson("run", state)).facts.at).toEqual(AT);
    expect((await lla("diff", analysis, state)).stdout).toBe("No differences.\n");
  });

  it("in format 1", async () => {
    const { facts, matches } = await llaJson(
      "run",
      "spec/verify/fixtures/format-1-intervals.lla",
      "--query",
      "!at(_, push(A, push(B, _)))",
    );
    expect([facts.at, matches]).toEqual([AT, [{ A: "[0, 4]", B: "[-Inf, Inf]" }]]);
  });
});

describe("an abstract integer that is written in a spec", () => {
  it("takes part in a rule's arithmetic, through a def too", async () => {
    const spec = file(`${HEADER} abstract int by intervals. def w = ~"[0, 5]". rule r: () -o !a(w + 1).`);
    expect((await llaJson("run", spec)).facts.a).toEqual([["[1, 6]"]]);
    expect((await lla("verify", spec)).status).toBe(0);
  });

  it.each(['!a(~"[0, 5]" + 1).', 'def w = ~"[0, 5]". def v = 2 * w.'])("is refused in %s", async (text) => {
    const { status, stderr } = await lla("run", file(`${HEADER} abstract int by intervals. ${text}`));
    expect([status, stderr]).toEqual([2, expect.stringContaining("only a rule can compute with an abstract integer")]);
  });
});
