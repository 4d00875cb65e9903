import { describe, expect, test } from "vitest";
import { termination } from "../../approximations/termination/termination.ts";
import { lla } from "../support/lla.ts";
import { loadFile, programOf } from "../support/load.ts";

const SIGNATURE = `
  sort e = z | s(e) | two(e, e) | lam(e -> e) | var(e -> e).
  pred !p(e). pred !q(e). pred !n(int). pred !l(list(e)). pred !m(map(string, e)).
`;

describe("proves finite", () => {
  test.each([
    "analyses/lambda/0cfa.lla",
    "analyses/lambda/kcfa.lla",
    "analyses/anf/alias.lla",
    "analyses/paper/positive.lla",
    "analyses/ml/0cfa.lla",
    "analyses/scheme/0cfa.lla",
    "analyses/scheme/kcfa.lla",
    "analyses/sign/signs.lla",
    "spec/cases/core/flows.lla",
    "spec/cases/core/subterms.lla",
    "spec/cases/core/closure.lla",
  ])("%s", (path) => {
    expect(termination(loadFile(path).program).verdict).toBe("finite");
  });

  test.each([
    ["a constructor that is not fed back", "rule r: !p(X) -o !q(s(X))."],
    ["a layer that is put on and taken off", "rule r: !p(X) -o !q(s(X)). rule t: !q(s(X)) -o !p(X)."],
    ["a variable that another premise bounds", "rule r: !p(X), !q(X) -o !p(s(X))."],
    ["terms told apart by a constant", "rule r: !p(two(z, X)) -o !p(two(s(z), X)), !p(two(s(z), s(X)))."],
    ["a truncated sort", "rule r: !p(X) -o !p(s(X)). truncate e to 3."],
    ["an equation that forgets the tail", "rule r: !l(L), !p(X) -o !l(X :: L). equation (A : e) :: _K = A :: _L."],
    ["a counter with a bound", "rule r: !n(N), N < 10 -o !n(N + 1)."],
    ["a remainder", "rule r: !n(N) -o !n((N * 3 + 1) mod 7)."],
    ["a map with finitely many keys and values", 'rule r: !m(M), !p(X) -o !m(M["k" := s(X)]).'],
    ["a pointer back at a binder inside a pattern", "rule r: !p(lam(\\x. s(E(x)))) -o !p(E(var(E)))."],
    ["a constant put for a bound variable", "rule r: !p(lam(E)) -o !p(E(z))."],
  ])("%s", (_, rules) => {
    expect(termination(programOf(SIGNATURE + rules)).verdict).toBe("finite");
  });
});

test.each([
  ["rule r: !p(X) -o !p(s(X)).", "grows", "s"],
  ["rule t: !q(X) -o !p(X). rule r: !p(X) -o !q(two(z, X)).", "grows", "two"],
  ["rule r: !l(L) -o !l(z :: L).", "grows", "::"],
  ["rule r: !n(N) -o !n(N + 1).", "grows", "+"],
  ["rule r: !n(K), choose N in 0 .. K + 1 -o !n(N).", "grows", "+"],
  ["pred !rev(e, e). rule r: !rev(s(X), Y) -o !rev(X, s(Y)).", "unknown", "s"],
  ["rule r: !p(_) -o exists Y. !p(Y).", "grows", "Y"],
  ['rule r: !m(M) -o !m(M["k" := s(M["k"])]).', "grows", "s"],
  ["rule r: !l(L), !p(X) -o !l(X :: L), !p(s(X)). truncate list(e) to 1.", "grows", "s"],
  ["rule r: !p(lam(E)) -o !p(lam(\\x. s(E(x)))). truncate e to 1.", "grows", "s"],
  ["rule r: !n(N), N > 0 -o !n(N + 1).", "unknown", "+"],
  ["rule r: !p(two(lam(E), X)) -o !p(E(X)).", "unknown", "substitution into E"],
  ["rule r: !p(X) -o !p(s(X)). equation s(s(z)) = z.", "unknown", "s"],
])("names the rule and the constructor in %s", (rules, verdict, through) => {
  expect(termination(programOf(SIGNATURE + rules))).toMatchObject({ verdict, rule: "r", through });
});

test("cannot tell for a linear program", () => {
  expect(termination(programOf("pred a. rule spin: a -o a.")).verdict).toBe("unknown");
});

test("check reports the verdict, which is no error", async () => {
  expect((await lla("check", "lambda/kcfa")).stdout).toContain("sure to saturate");
  expect(await lla("check", "lambda/collecting")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("in rule call"),
  });
});

describe("keeps its pace and its stack", () => {
  const lines = (count: number, line: (at: number) => string): string =>
    Array.from({ length: count }, (_, at) => line(at)).join("\n");

  test.each([
    [
      "a long list",
      `rule r: !l([${lines(8000, () => "z,")} X]) -o !p(X). rule t: !q(X) -o !l([${lines(8000, () => "z,")} X]).`,
      "finite",
    ],
    [
      "nested substitutions",
      `rule r: !p(lam(E)), !p(X) -o !n(0), X = ${"E(".repeat(60)}z${")".repeat(60)}.`,
      "unknown",
    ],
  ])("on %s", (_, rules, verdict) => {
    expect(termination(programOf(SIGNATURE + rules)).verdict).toBe(verdict);
  });

  test.each([
    ["", "finite"],
    ["rule back: !p(s(X)) -o !p(s(s(X))).", "unknown"],
  ])("where every pattern meets every term, beside %j", (more, verdict) => {
    const rules = lines(1100, (at) => `sort e += c${at}(e). rule r${at}: !p(c${at}(X)) -o !p(c${(at + 1) % 1100}(X)).`);
    expect(termination(programOf(SIGNATURE + more + rules)).verdict).toBe(verdict);
  });
});
