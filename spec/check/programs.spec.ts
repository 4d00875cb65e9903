import { describe, expect, it } from "vitest";
import { checkClosedTerm, checkFact, checkQuery } from "../../engine/check/text.ts";
import { declared, sortText } from "../../engine/core/sorts.ts";
import { printProposition, printTerm } from "../../engine/syntax/print.ts";
import { loadText, programOf } from "../support/load.ts";
import { errorsOf } from "./support.ts";

const EXP = "sort exp = lam(exp -> exp) | app(exp, exp) | c. pred p(exp). ";

describe("inference", () => {
  it("finds the sorts of variables, empty lists and maps, and defs from their uses", () => {
    const { rules, definitions } = programOf(`
      rule r: store(M), K in M, Ks = K :: none -o store(restrict(M, Ks)), store({}).
      def none = []. def twice = \\f. \\x. f(f(x)).
      pred store(map(string, list(exp))). p(twice(app(c), c)). ${EXP}`);
    expect([...rules[0].variables].map(([name, sort]) => `${name}: ${sortText(sort)}`)).toEqual([
      "M: map(string, list(exp))",
      "K: string",
      "Ks: list(string)",
    ]);
    expect([...definitions.values()].map(({ sort }) => sortText(sort))).toEqual([
      "list(string)",
      "(exp -> exp) -> exp -> exp",
    ]);
  });

  it("eta-expands, keeping outer parameters in their place", () => {
    const program = programOf(`${EXP} sort exp += fix((exp -> exp) -> exp).
      p(lam(\\y. lam(app(y)))), p(fix(lam)).`);
    const spelt = programOf(`${EXP} sort exp += fix((exp -> exp) -> exp).
      p(lam(\\y. lam(\\x. app(y, x)))), p(fix(\\x. lam(\\z. x(z)))).`);
    const bare = (value: unknown): string => JSON.stringify(value, (key, part) => (key === "hint" ? undefined : part));
    expect(bare(program.facts.map(({ args }) => args))).toBe(bare(spelt.facts.map(({ args }) => args)));
  });

  it("gives each _ a name that no other variable has", () => {
    const [rule] = programOf(`${EXP} rule r: p(_), p(_1), p(_) -o p(_1).`).rules;
    expect([...rule.variables.keys()]).toEqual(["_2", "_1", "_3"]);
  });

  it("keeps separate name spaces, in which JavaScript's names are nothing special", () => {
    const program = programOf(`sort constructor = constructor | length(constructor) | min(int, int).
      pred constructor(constructor).
      rule constructor: constructor(length(X)) -o constructor(X), constructor(min(1, 2)).`);
    expect(program.rules[0].conclusions[1]).toMatchObject({ args: [{ kind: "construct", name: "min" }] });
    expect(errorsOf(() => programOf("pred p(int). p(toString)."))).toEqual([expect.stringMatching(/not declared/)]);
  });

  it("orders a long chain of defs that is written backwards", () => {
    const chain = Array.from({ length: 20_000 }, (_, at) => `def d${at} = s(d${at + 1}).`).join("\n");
    const names = [...programOf(`sort nat = z | s(nat). ${chain} def d20000 = z.`).definitions.keys()];
    expect([names[0], names.at(-1)]).toEqual(["d20000", "d0"]);
  });

  it("refuses sorts that double at each def", () => {
    const chain = Array.from({ length: 60 }, (_, at) => `def d${at + 1} = {d${at}: d${at}}.`).join("\n");
    expect(errorsOf(() => programOf(`def d0 = 1. ${chain}`))[0]).toMatch(/more than 200 parts|too large/);
  });
});

describe("--set", () => {
  const SPEC =
    'sort t = a | f(t). param depth = 1. param name = "x". param start = a. def b = f(a). truncate t to depth.';

  it.each([
    ["depth", "3", "3"],
    ["name", "two words", '"two words"'],
    ["name", '"quoted"', '"quoted"'],
    ["start", "f(b)", "f(b)"],
  ])("%s=%s", (name, text, printed) => {
    const { program } = loadText(SPEC, { params: { [name]: text } });
    const value = program.definitions.get(name)?.value;
    expect(value && printTerm(value, program)).toBe(printed);
  });

  it.each([
    ["dpeth", "3", /no param dpeth.*Did you mean depth/],
    ["other", "3", /Its params are depth, name, start/],
    ["b", "a", /b is a def/],
    ["depth", "a", /--set depth:1:1: a has sort t, but the param depth has sort int/],
    ["depth", "-1", /0 to 1000, but depth is -1/],
    ["depth", "Inf", /0 to 1000, but depth is not a number/],
    ["depth", "1 +", /--set depth:1:/],
    ["start", "f(start)", /defined in terms of itself/],
  ])("%s=%s is refused", (name, text, message) => {
    expect(errorsOf(() => loadText(SPEC, { params: { [name]: text } }))).toEqual([expect.stringMatching(message)]);
  });
});

describe("imports", () => {
  it("reads each file once, relative to the file that names it", () => {
    const files = {
      "lib/left.lla": 'import "../common.lla". p(1).',
      "lib/right.lla": 'import "./deep/../../common.lla". p(2).',
      "common.lla": "pred p(int). p(0).",
    };
    const { program } = loadText('import "lib/left.lla". p(3). import "lib/right.lla".', { files });
    expect(program.facts.map((fact) => printProposition(fact, program))).toEqual(["p(0)", "p(1)", "p(3)", "p(2)"]);
  });

  it("finds a shipped spec by name", () => {
    expect(programOf('import "lambda/interpreter".').predicates.has("eval")).toBe(true);
  });

  it("reports a cycle, a missing file and another file's syntax error, each at its line", () => {
    const files = { "a.lla": '\nimport "b.lla".', "b.lla": '\n\napproximate "a.lla".', "c.lla": "pred (." };
    expect(errorsOf(() => loadText('import "a.lla".\nimport "gone.lla".\nimport "c.lla".', { files }))).toEqual([
      expect.stringMatching(/^b.lla:3:13: import cycle: a.lla -> b.lla -> a.lla/),
      expect.stringMatching(/^main.lla:2:8: there is no file gone.lla/),
      expect.stringMatching(/^c.lla:1:6: /),
    ]);
  });
});

describe("text checked against a program", () => {
  const program = programOf(`${EXP} pred !n(int). def id = lam(\\x. x).`);
  const given = (text: string): { file: string; text: string } => ({ file: "--option", text });

  it("is a query, a fact or a term", () => {
    expect([...checkQuery(program, given("p(app(F, _)), n(N), N > 1")).variables.keys()]).toEqual(["F", "_1", "N"]);
    expect(printProposition(checkFact(program, given("n(2).")), program)).toBe("!n(2)");
    expect(printTerm(checkClosedTerm(program, given("app(id, c)"), declared("exp")), program)).toBe("app(id, c)");
  });

  it.each([
    [() => checkQuery(program, given("!n(N), N > M")), /--option:1:12: no premise gives M a value/],
    [() => checkFact(program, given("p(X)")), /cannot have variables/],
    [() => checkFact(program, given("p(c), p(c)")), /expected one fact/],
    [() => checkFact(program, given("!n(1 mod 0)")), /divides by zero/],
    [() => checkClosedTerm(program, given("1"), declared("exp")), /1 has sort int/],
  ])("is refused when wrong (%#)", (check, message) => {
    expect(errorsOf(check)).toEqual([expect.stringMatching(message)]);
  });
});
