import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import type { Program } from "../../engine/core/program.ts";
import { printProgram, printRule } from "../../engine/syntax/print.ts";
import { programs } from "../generators/programs.ts";
import { loadFile, loadText, programOf } from "../support/load.ts";
import { refusal, without } from "./support.ts";

function meaning(program: Program): string {
  const grammars = program.grammars.map(({ peg, extensions, facts, readings }) => [
    peg,
    extensions,
    [...facts.values()],
    readings.map(({ clauses }) => [...clauses.values()]),
  ]);
  // Wildcards are numbered afresh.
  const rules = program.rules.map((rule) => ({ ...rule, variables: [] }));
  return without(["at", "hint", "destinations", "ordered"], { ...program, rules, grammars }).replace(/"_\d+"/g, '"_"');
}

function expectRoundTrip(program: Program): string {
  const printed = printProgram(program);
  const reread = programOf(printed);
  expect(meaning(reread)).toBe(meaning(program));
  expect(printProgram(reread)).toBe(printed);
  expect(printed.split("\n").filter((line) => line.length > 120)).toEqual([]);
  return printed;
}

const CASES = ["core", "equality"].flatMap((folder) =>
  readdirSync(new URL(`../cases/${folder}`, import.meta.url)).map((name) => `spec/cases/${folder}/${name}`),
);

it.each([...CASES, "analyses/lambda/0cfa.lla", "analyses/lambda/kcfa.lla", "analyses/anf/alias.lla"])(
  "prints %s so that it reads back",
  (path) => void expectRoundTrip(loadFile(path).program),
);

it("prints generated programs so that they read back", () => {
  const texts = fc
    .sample(programs({ linear: true, equalities: true }), { seed: 13, numRuns: 100 })
    .map(({ text }) => text);
  const accepted = texts.filter((text) => refusal(() => programOf(text)) === "accepted");
  expect(accepted.length).toBeGreaterThan(50);
  for (const text of accepted) expectRoundTrip(programOf(text));
});

const SIGNATURE = `sort e = x | o2 | l(e -> e) | a(e, e). def o = 1.
  pred p(int). pred q(e). pred !r(list(list(int))). pred m(map(string, int)).`;

it.each([
  "rule r: p(A), p(B) -o p((A + B) * (A - (B - 1)) mod 2), p(A - B - -3), p(-(-A) + -(3) + -(o)), p(min(A, B)).",
  'rule r: m(M), K in M, "a\\"\\n" notin M -o m(M[K := M[K] + 1]), m(restrict({"a": 1}, [K])).',
  "rule r: p(0), !r((H :: _) :: _), not !r([[H], []]), choose X in H .. H + 1, choose Y -o p(X + Y).",
  "rule r: q(l(\\y. l(\\z. F(z, y)))) -o exists Y. q(F(Y, x)), Y = x.",
  "rule r: p(_), (L : list(int)) = [], L != [] -o ().",
])("prints %s as it was written", (rule) => {
  const program = programOf(`${SIGNATURE} ${rule}`);
  expect(printRule(program.rules[0], program)).toBe(rule);
  expectRoundTrip(program);
});

it("does not print a negated look-up in o as the arrow of a rule", () => {
  expect(expectRoundTrip(programOf("def o = {1: 2}. pred p(int). p(-(o[1]))."))).toContain("p(-(o[1])).");
});

it("renames a parameter that would capture a constructor or another parameter", () => {
  const text = `${SIGNATURE} sort e += w((e -> e) -> e) | v(e -> e -> e). q(l(a(x))), q(v(a)), q(w(l)), q(l(\\_. x)).`;
  expect(expectRoundTrip(programOf(text))).toContain("q(l(\\x1. a(x, x1))).");
});

it("keeps the sorts that nothing else would tell", () => {
  const printed = expectRoundTrip(programOf("sort e. def none: list(e) = []. def id: e -> e = \\y. y. def n: e = #3."));
  expect(printed).toContain("def none: list(e) = [].");
});

it("wraps long and deep terms", () => {
  const deep = `${"a(x, ".repeat(400)}x${")".repeat(400)}`;
  expectRoundTrip(
    programOf(`${SIGNATURE} q(${deep}). !r([[${Array(300).fill(12345)}]]). rule r: q(${deep}) -o q(${deep}).`),
  );
});

it("inlines a grammar, whatever quotes it holds", () => {
  const spec = 'pred p(string). grammar "g.ohm" for ".g". parse S(A, _, _, _) -o p(A).';
  const files = { "g.ohm": 'G { // """\n S = "\\"""a""""b" }' };
  expectRoundTrip(loadText(spec, { files }).program);
});
