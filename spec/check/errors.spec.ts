import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadFile, loadText } from "../support/load.ts";
import { brief, errorsOf } from "./support.ts";

const SIGNATURE = [
  "sort exp = lam(exp -> exp) | app(exp, exp) | c | num(int). sort dest.",
  "pred p(exp). pred !q(exp). pred n(int). pred !e(int, int). pred m(map(string, int)). pred s(string).\n",
].join(" ");

describe("the rejected cases", () => {
  it.each(readdirSync("spec/cases/rejected"))("%s fails at the line that it names, and only there", (name) => {
    const path = `spec/cases/rejected/${name}`;
    const line = /Line (\d+)/.exec(readFileSync(path, "utf8"))?.[1];
    const lines = errorsOf(() => loadFile(path)).map((error) => error.split(":")[1]);
    expect(new Set(lines)).toEqual(new Set([line]));
  });
});

// biome-ignore format: a table
const FAULTS: [text: string, column: number, message: RegExp][] = [
  ["rule r: p(X) -o p(app(X)).", 19, /app takes 2 arguments, but has 1 here.*app\(exp, exp\)/],
  ["rule r: p(X, X) -o p(X).", 9, /p takes 1 argument, but has 2/],
  ["n(abs(1, 2)).", 3, /abs takes 1 argument/],
  ["rule r: p(lam(E)) -o p(E).", 24, /E has sort exp -> exp.*E\(Y\)/],
  ["p(lam(c)).", 7, /A function is wanted/],
  ["rule r: n(X) -o p(X), p(X), p(X).", 19, /X has sort int.*Did you mean num\(X\)/],
  ["rule r: n(X) -o p(X(c)).", 19, /X has sort int, so it cannot take 1 argument/],
  ["rule r: p(X(X)) -o ().", 13, /would have to contain itself/],
  ["rule r: m(M) -o n(M[1]).", 21, /a key of this map has sort string/],
  ["rule r: X = Y -o ().", 9, /nothing tells the sort of X/],
  ["def a = [].", 5, /nothing tells the sort of a, beyond list\(_\)/],
  ["rule r: p(x) -o p(x).", 11, /x is not declared.*A variable starts with a capital/],
  ["p(apl(c, c)).", 3, /Did you mean app/],
  ["s(hello).", 3, /"hello"/],
  ["p(p(c)).", 3, /p is a predicate, not a term/],
  ["c.", 1, /c is a constructor/],
  ["q(c).", 1, /q is persistent.*Write !q/],
  ["!p(c).", 1, /p is linear/],
  ["p(X).", 3, /a fact cannot have variables/],
  ["c = c.", 1, /equation l = r/],
  ["n(#1).", 3, /fresh name, which cannot have sort int/],
  ['n(~"+").', 1, /there is no domain/],
  ["n(1 / 0).", 1, /divides by zero/],
  ['def a = {"x": 1}. def b = a["y"].', 19, /looks up a key that its map lacks/],
  ["param k = Inf. n(k).", 16, /k is infinite/],
  ["rule r: p(Expr) -o p(Exrp).", 22, /Exrp is in no premise.*Did you mean Expr/],
  ["rule r: n(X) -o n(X), n(_).", 25, /_ is in no premise/],
  ["rule r: n(X), Y > X -o n(Y).", 15, /no premise gives Y a value/],
  ["rule r: n(_), Y = Z + 1 -o n(Y).", 19, /no premise gives Z a value/],
  ["rule r: n(X), not !e(X, Y) -o n(Y).", 25, /Y is used outside this not/],
  ["rule r: n(X), not !e(X, Y), not !e(Y, X) -o ().", 25, /Y is used outside this not/],
  ["expect n(X), X < Y.", 18, /no premise gives Y a value/],
  ["rule r: n(X + 1) -o n(X).", 11, /X has no strict occurrence.*cannot undo a computation/],
  ["rule r: n(X), X = Z + 1 -o n(Z).", 19, /Z has no strict occurrence/],
  ["rule r: p(lam(\\x. F(x, x))) -o p(F(c, c)).", 19, /F has no strict occurrence.*distinct bound variables/],
  ['rule r: m({"a": X}) -o n(X).', 17, /Maps are never matched/],
  ["equation num(X + 1) = c.", 14, /X has no strict occurrence/],
  ["rule r: p(lam(\\x. num(F(x) + 1))) -o ().", 25, /x is bound by a lambda/],
  ["rule r: n(X), not n(X) -o ().", 15, /not cannot stand before n, which is linear/],
  ["rule r: n(X) -o X > 1.", 17, /> can only be a premise/],
  ["rule r: !e(X, Y), not !e(Y, X) -o !e(X, X).", 19, /not !e is not stratified/],
  ["rule r: p(X), p(Y), X != Y -o X = Y.", 21, /!= is not stratified.*after every merge/],
  ["rule r: !q(_), choose N -o !e(N, N).", 16, /would take every integer/],
  ["rule r: n(_) -o exists Y. n(Y).", 24, /only declared sorts have fresh names/],
  ["rule r: n(X) -o exists X. n(X).", 24, /X is existential, but occurs in a premise/],
  ["rule r: n(_) -o exists Y, Y. p(Y).", 27, /listed twice/],
  ["rule r: n(_) -o exists Y. p(c).", 24, /occurs in no conclusion/],
  ["rule r: n(X) -o X = 1.", 17, /sort int cannot be equated/],
  ["equation 1 = 2.", 1, /sort int cannot be equated.*abstract int/],
  ['equation "a" = "b".', 1, /sort string cannot be equated/],
  ["sort dest += top. equation c = top.", 32, /top has sort dest, but the left side of = has sort exp/],
  ["truncate int to 1.", 1, /cannot be truncated/],
  ["truncate exp to -1.", 1, /must be from 0 to 1000, but it is -1/],
  ["truncate exp to 1001.", 1, /but it is 1001/],
  ["pred k(map(list(exp), int)). truncate exp to 1.", 30, /could identify two keys of map\(list\(exp\), int\)/],
  ["truncate list(string) to 1. rule r: m(M), s(K) -o m(restrict(M, [K])).", 1, /two lists of keys given to restrict/],
  ["def a = app(b, b). def b = app(a, c).", 32, /a is defined in terms of itself, through b/],
  ["def c = 1.", 5, /c is already declared, at main.lla:1:46/],
  ["sort exp = d.", 6, /already declared.*\+=/],
  ["pred p.", 6, /the predicate p is already declared/],
  ["rule r: n(1) -o (). rule r: n(2) -o ().", 26, /the rule r is already declared/],
  ["sort expr += d. p(d).", 6, /extended but never declared.*Did you mean exp/],
  ["sort int = d.", 6, /built in/],
  ["pred z(list).", 8, /Write list\(S\)/],
  ["pred z(epx). z(1). z(c). rule r: z(X) -o p(X).", 8, /the sort epx is not declared.*Did you mean exp/],
  ["ordered pred !z.", 15, /both ordered and persistent/],
  ["output nothing.", 8, /the predicate nothing is not declared/],
  ["format 2. what(ever).", 1, /format 2/],
  ["skolem r: X = c.", 1, /belongs in an approximation/],
  ["abstract exp by signs.", 10, /only int can be abstracted/],
  ["abstract int by signs.", 1, /p is linear/],
];

it.each(FAULTS)("%s gets one error", (text, column, message) => {
  const errors = errorsOf(() => loadText(SIGNATURE + text));
  expect(errors).toEqual([expect.stringMatching(message)]);
  expect(errors[0]).toContain(`main.lla:2:${column}: `);
});

it("reports errors of every kind at once, in reading order", () => {
  const lines = [
    "rule a: n(_) -o n(Y).",
    "p(1).",
    "!n(1).",
    "equation 1 = 2.",
    "rule b: p(E(c)) -o p(lam(E)).",
    "zap.",
  ];
  const errors = errorsOf(() => loadText(SIGNATURE + lines.join("\n")));
  expect(errors.map((error) => Number(error.split(":")[1]))).toEqual([2, 3, 4, 5, 6, 7]);
});

describe("warnings", () => {
  const warningsOf = (text: string): string[] => loadText(SIGNATURE + text).diagnostics.map(brief);

  it.each([
    ["rule r: p(app(X, Y)) -o p(X). p(app(c, c)).", /2:18: Y is used only once/],
    ["rule r: n(X) -o p(num(X)). p(c).", /2:9: the rule r can never fire: no rule, initial fact or input gives n/],
    ["rule r: n(X) -o !e(X, X). rule t: !e(X, X) -o !q(c). p(c).", /2:9: the rule r can never fire/],
    ["rule r: p(app(X, _)) -o p(X). p(c).", /2:9: the rule r can never fire: no fact that can arise matches/],
    ["rule r: !q(X) -o p(X). !q(c).", /2:1: the rule r fires for ever.*another linear p/],
    ["rule r: !q(X) -o exists Y. !q(app(X, Y)). !q(c).", /2:1: the rule r fires for ever.*a fresh name for Y/],
  ])("%s", (text, warning) => expect(warningsOf(text)).toEqual([expect.stringMatching(warning)]));

  it.each([
    "rule r: p(app(X, _Y)) -o p(X). p(app(c, c)).",
    "rule r: n(X) -o p(num(X)). input n.",
    "rule r: p(app(X, _)) -o p(X). p(c). equation c = app(c, c).",
    "rule r: !q(X) -o exists Y. Y = c, !q(app(X, Y)). !q(c).",
    "rule inModule: n(X) -o p(num(X)).",
  ])("none for %s", (text) => expect(warningsOf(text)).toEqual([]));
});
