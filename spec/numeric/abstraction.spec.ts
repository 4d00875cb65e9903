import { describe, expect, it } from "vitest";
import type { Domain } from "../../engine/lattices/domain.ts";
import { programOf } from "../support/load.ts";
import { llaIn, runText } from "../support/run.ts";
import { escapingRules, evaluate, factsOf, rowsOf } from "./support.ts";

function solve(text: string, predicate: string, domain = "intervals"): string[] {
  const program = programOf(`abstract int by ${domain}.\n${text}`);
  const outcome = evaluate(program);
  expect(outcome.status).toBe("saturated");
  expect(escapingRules(program, outcome)).toEqual([]);
  return rowsOf(outcome, predicate).map((row) => row.join(" "));
}

const COUNTER = "pred !n(int). !n(0). rule up: !n(X), X < 10 -o !n(X + 1).";
const ENDLESS = "sort nat = z | s(nat). pred !n(int, nat). !n(0, z). rule up: !n(X, N) -o !n(X + 1, s(N)).";

describe("joining", () => {
  it("goes through constructors, lists, maps and binders", () => {
    const text = `sort t = a(int) | b(list(int)) | c(map(string, int)) | d(t -> t) | e(t, int). pred !p(t).
      !p(a(1)), !p(a(5)), !p(b([1, 2])), !p(b([3, 0])), !p(b([7])), !p(c({"k": 1})), !p(c({"k": 2})), !p(c({"l": 9})),
      !p(d(\\x. e(x, 1))), !p(d(\\x. e(x, 4))).`;
    expect(solve(text, "p")).toEqual([
      "a([1, 5])",
      "b([[1, 3], [0, 2]])",
      "b([[7, 7]])",
      'c({"k": [1, 2]})',
      'c({"l": [9, 9]})',
      "d(\\x. e(x, [1, 4]))",
    ]);
  });

  it("carries values through higher-order patterns", () => {
    const text = `sort t = lam(t -> t) | add(t, int) | num(int). pred !p(t). pred !q(t).
      !p(lam(\\x. add(add(x, 1), 2))), !p(lam(\\x. add(add(x, 3), 8))).
      rule r: !p(lam(\\x. add(E(x), N))), N < 5 -o !q(E(num(N))).`;
    expect(solve(text, "q")).toEqual(["add(num([2, 4]), [1, 3])"]);
  });

  it("does not recurse on depth", () => {
    const zeros = "0, ".repeat(20_000);
    const text = `pred !p(list(int)). pred !q(int). !p([${zeros}1]), !p([${zeros}2]). rule r: !p(X :: _) -o !q(X).`;
    expect(solve(text, "q")).toEqual(["[0, 0]"]);
  });

  it("widens nowhere outside a cycle", () => {
    const text = `pred !a(int). pred !b(int). !a(1), !a(2). rule one: !a(X) -o !b(X).
      rule two: !a(X) -o !b(X + 10). rule three: !a(X) -o !b(X * 50).`;
    expect(solve(text, "b")).toEqual(["[1, 100]"]);
  });

  it("does not take a recursive predicate for a cycle of facts", () => {
    const text = `sort nat = z | s(nat). pred !n(nat, int). !n(s(s(s(z))), 0), !n(s(s(s(z))), 1).
      rule down: !n(s(N), X) -o !n(N, 2 * X + 1).`;
    expect(solve(text, "n")).toContain("z [7, 15]");
  });
});

describe("guards", () => {
  const range = "pred !n(int). pred !out(int). !n(-20), !n(20).";
  it.each([
    ["!n(X), X > 3, X <= 7", ["[4, 7]"]],
    ["!n(X), 2 * X + 1 = 9", ["[4, 4]"]],
    ["!n(X), 2 * X = 9", []],
    ["!n(X), X != 20, -20 != X", ["[-19, 19]"]],
    ["!n(X), !n(Y), X < Y, Y < 0", ["[-20, -2]"]],
    ["!n(X), X / 2 = X", ["[-1, 0]"]],
    ["!n(X), abs(X) < 3", ["[-2, 2]"]],
    ["!n(X), !n(X + 30)", ["[-20, -10]"]],
    ["!n(Y), X = Y / 0", []],
    ["!n(Y), choose X in 15 .. Y", ["[15, 20]"]],
    ["choose X in 2 .. 1", []],
    ["choose X", ["[-Inf, Inf]"]],
    ['!n(Y), M = {"k": Y}, M["k"] > 18, X = M["k"]', ["[19, 20]"]],
  ])("%s", (premises, expected) => {
    expect(solve(`${range} rule r: ${premises} -o !out(X).`, "out")).toEqual(expected);
  });

  it("meets the values of a repeated variable", () => {
    const text = "pred !a(int). pred !b(int). pred !c(int). !a(0), !a(5), !b(3), !b(9). rule r: !a(X), !b(X) -o !c(X).";
    expect(solve(text, "c")).toEqual(["[3, 5]"]);
  });

  it("lets terms of one shape differ, unless both are exact", () => {
    const text = `sort t = box(int). pred !p(string, t). pred !differ(string).
      !p("wide", box(1)), !p("wide", box(2)), !p("exact", box(1)).
      rule r: !p(K, X), !p(K, Y), X != Y -o !differ(K).`;
    expect(solve(text, "differ")).toEqual(["wide"]);
  });

  it("reads `not` off the solved facts", () => {
    const text = `${COUNTER} pred !big. pred !none(string). rule big: !n(X), X > 10 -o !big.
      rule a: not !big -o !none("big"). rule b: not !n(5) -o !none("five"). rule c: not !n(11) -o !none("eleven").`;
    expect(solve(text, "none")).toEqual(["big", "eleven"]);
  });
});

describe("cycles", () => {
  it.each([
    ["intervals", "[0, 10]"],
    ["intervals(0, 5)", "[0, Inf]"],
    ["intervals(-1000000000, 1000000000)", "[0, 10]"],
    ["intervals(1, 0)", "[-Inf, Inf]"],
    ["signs", "0+"],
    ["parity", "top"],
    ["any", "any"],
  ])("count under %s", (domain, value) => {
    expect(solve(COUNTER, "n", domain)).toEqual([value]);
  });

  it("stop descending, and stop narrowing, where either could go on for ever", () => {
    const text = `pred !n(int). pred !never. !n(0). rule up: !n(X) -o !n(X + 1).
      rule r: !n(X), !n(Y), X < Y, Y < X -o !never.`;
    expect(solve(text, "n")).toEqual(["[0, Inf]"]);
  });

  it("drop what only widening made reachable", () => {
    const text = `${COUNTER} pred !far(int). rule enter: !n(X), X > 50 -o !far(X). rule stay: !far(X) -o !far(X).
      rule back: !far(_) -o !n(0).`;
    expect(solve(text, "far")).toEqual([]);
  });

  it("take back what such facts gave to others", () => {
    const text = `${COUNTER} pred !f. pred !g. pred !m(int). !m(0). rule f: !n(X), X > 50 -o !f. rule g: !n(X), X < 0 -o !g.
      rule fg: !f -o !g. rule gf: !g -o !f. rule back: !f -o !n(0). rule back2: !g -o !n(0). rule leak: !f -o !m(7).`;
    expect(solve(text, "m")).toEqual(["[0, 0]"]);
  });

  it("saturate when only a guard keeps the shapes finite", () => {
    const text = `sort t = z | l(t) | r(t). pred !n(int, t). !n(0, z).
      rule left: !n(X, T), X < 30 -o !n(X + 1, l(T)). rule right: !n(X, T), X < 0 -o !n(X, r(T)).`;
    expect(solve(text, "n")).toHaveLength(31);
  });

  it("do not fill the memory by squaring", () => {
    const text = `sort nat = z | s(nat). pred !n(nat, int). !n(${"s(".repeat(60)}z${")".repeat(60)}, 3).
      rule square: !n(s(N), X) -o !n(N, X * X).`;
    expect(solve(text, "n").at(-1)).toMatch(/^z \[\d+, Inf\]$/);
  });
});

describe("equalities", () => {
  it("keep the integers above a truncation", () => {
    const text = `pred !p(list(int)). pred !first(int). !p([0]). truncate list(int) to 1.
      rule push: !p(X :: L), X < 5 -o !p(X + 1 :: X :: L). rule first: !p(X :: _) -o !first(X).`;
    expect(solve(text, "first")).toEqual(["[0, 5]"]);
  });

  it("forget the integers that an equation may change", () => {
    const text = `sort t = pair(int, int). pred !p(t). pred !first(int). equation pair(X, Y) = pair(Y, X).
      !p(pair(1, 2)). rule first: !p(pair(X, _)) -o !first(X).`;
    expect(solve(text, "first")).toEqual(["[-Inf, Inf]"]);
  });
});

it("finds what escapes a state that is no post-fixpoint", () => {
  const program = programOf(`abstract int by intervals. ${COUNTER}`);
  const outcome = evaluate(program);
  const narrower = factsOf(program, outcome).map((fact) => ({
    ...fact,
    args: [outcome.state.terms.abstract("[0, 9]")],
  }));
  expect(escapingRules(program, outcome, narrower)).toEqual(["up"]);
});

it("takes a user's domain", () => {
  // A set of residues modulo 3, as a mask.
  const residues = (mask: number): number[] => [0, 1, 2].filter((residue) => mask & (1 << residue));
  const thirds: Domain<number> = {
    top: 7,
    of: (integer) => 1 << Number(((integer % 3n) + 3n) % 3n),
    join: (left, right) => left | right,
    meet: (left, right) => left & right || undefined,
    forward: (operation, [x, y]) =>
      operation === "+"
        ? residues(x)
            .flatMap((a) => residues(y).map((b) => 1 << ((a + b) % 3)))
            .reduce((a, b) => a | b)
        : 7,
    print: (mask) => residues(mask).join("|"),
    parse: () => undefined,
  };
  const base = programOf("pred !n(int). !n(1), !n(2). rule up: !n(X) -o !n(X + 6).");
  const domains = new Map([["thirds", { parameters: [], create: () => thirds }]]);
  const outcome = evaluate({ ...base, abstraction: { domain: "thirds", args: [] } }, undefined, {}, domains);
  expect(rowsOf(outcome, "n")).toEqual([["1|2"]]);
});

describe("through the command", () => {
  it.each([
    ["!n(7)", 0],
    ["!n(11)", 1],
    ["no !n(X), X > 10", 0],
    ['!n(~"[0, 10]")', 0],
    ['!n(~"[0, 9]")', 1],
  ])("expect %s exits %i", async (query, status) => {
    expect((await runText(`abstract int by intervals. ${COUNTER} expect ${query}.`)).status).toBe(status);
  });

  it.each([
    ["--max-steps", "50"],
    ["--timeout", "0.2"],
    ["--max-memory", "8"],
  ])("stops at %s", async (...limit) => {
    const { status, stdout } = await runText(`abstract int by intervals. ${ENDLESS}`, ...limit, "--json");
    expect([status, JSON.parse(stdout).status]).toEqual([3, "limit"]);
  });

  it.each([
    ["abstract int by interval.", /a\.lla:1:\d+: no domain is called interval[\s\S]*intervals/],
    ["abstract int by intervals(1).", /takes the arguments m, n/],
    ["abstract int by signs(1).", /takes no arguments/],
    ['abstract int by signs. pred !p(int). !p(~"[0, 1]").', /no value of the domain signs/],
    ["abstract int by signs. pred p(int).", /p is linear/],
  ])("refuses %s", async (text, message) => {
    const { status, stderr } = await runText(text);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  it("derives, verifies and explains an analysis of a user's own rules", async () => {
    const files = {
      "base.lla": `pred count(int, int). pred !done(int). count(0, 100). output done.
        rule step: count(I, Y), I < 10 -o count(I + 1, Y - 1). rule stop: count(I, _), I >= 10 -o !done(I).`,
      "ranges.lla": 'approximate "base.lla". abstract int by intervals.',
    };
    const direct = await llaIn(files, "run", "./ranges.lla", "--json");
    expect(JSON.parse(direct.stdout).facts.done).toEqual([["[10, 10]"]]);
    const derived = await llaIn(files, "derive", "./ranges.lla");
    expect((await runText(derived.stdout, "--json")).stdout).toBe(direct.stdout);
    expect((await llaIn(files, "verify", "./ranges.lla")).status).toBe(0);
    expect((await llaIn(files, "explain", "./ranges.lla", "--fact", "!done(10)")).stdout).toContain("stop");
  });
});
