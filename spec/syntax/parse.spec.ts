import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Source } from "../../engine/core/diagnostics.ts";
import { parsePropositions, parseTerm } from "../../engine/syntax/parse.ts";
import { readPlain } from "../../engine/syntax/plain.ts";
import { NESTING_LIMIT } from "../../engine/syntax/tree.ts";
import { parseSpec, refusal, without } from "./support.ts";

const source = (text: string): Source => ({ file: "a.lla", text });
const spec = (text: string): string => without(["at"], parseSpec(source(text)).declarations);
const term = (text: string): string => without(["at"], parseTerm(source(text)));
const kinds = (text: string): string[] => parseSpec(source(text)).declarations.map(({ kind }) => kind);
const errorIn = (text: string): string => refusal(() => parseSpec(source(text)));

describe("the notation", () => {
  it.each([
    ["1 + 2 * 3 - 4", "(1 + (2 * 3)) - 4"],
    ["A / B mod C * D", "((A / B) mod C) * D"],
    ["-A * B", "(-A) * B"],
    ["A -1", "A - 1"],
    ["A + 1 :: T", "(A + 1) :: T"],
    ["-M[K := 1][J]", "-((M[K := 1])[J])"],
    ["\\x. x :: T", "λx. (x :: T)"],
  ])("reads %s as %s", (bare, grouped) => expect(term(bare)).toBe(term(grouped)));

  it("reads literals", () => {
    expect(parseTerm(source('@"p.scm":2:3-4:5\'6'))).toMatchObject({
      label: { file: "p.scm", line: 2, column: 3, endLine: 4, endColumn: 5, ordinal: 6 },
    });
    expect(parseTerm(source('"a\\n\\u00e9\t%\\""'))).toMatchObject({ value: 'a\né\t%"' });
    expect(parseTerm(source("-123456789012345678901234567890"))).toMatchObject({
      value: -123456789012345678901234567890n,
    });
  });

  it("accepts the Unicode spellings", () => {
    expect(spec("sort e = l(e → e). rule r: p(λx. x) ⊗ q ⊸ ∃Y. q ⊗ p(Y).")).toBe(
      spec("sort e = l(e -> e). rule r: p(\\x. x), q -o exists Y. q, p(Y)."),
    );
    expect(kinds("pred größe(δ). größe(Ωmega', 名前).")).toEqual(["pred", "facts"]);
  });

  it("reserves keywords only where a declaration starts", () => {
    expect(kinds("sort(a). output. rule, p. expect(a). sorted. import(1).")).toEqual(Array(6).fill("facts"));
    expect(kinds("pred pred. sort sort = rule | def. rule rule: sort -o exists(X). def def = rule.")).toEqual([
      "pred",
      "sort",
      "rule",
      "def",
    ]);
    const premises = parsePropositions(source("not(X), note, not !p, choose(X), choose X in 1..N, in in M, no."));
    expect(premises.map(({ kind }) => kind)).toEqual(["atom", "atom", "not", "atom", "choice", "relation", "atom"]);
    expect(parseSpec(source("expect no(X). expect no no.")).declarations).toMatchObject([
      { negated: false },
      { negated: true },
    ]);
  });

  it("reads a file with nothing in it", () => expect([kinds(""), kinds("\n% only this")]).toEqual([[], []]));
});

describe("syntax errors", () => {
  it.each([
    ["pred p(int)\npred q.", "1:12: syntax error: a full stop is missing"],
    ["p(1) % last", "1:5: syntax error: a full stop is missing"],
    ["rule r: p -o q,\n  r\n  s.", "2:4: syntax error: a comma or a full stop is missing"],
    ["rule r: p(X) -> q(X).", "The arrow of a rule is `-o`"],
    ["rule r: p(X) => q(X).", "The arrow of a rule is `-o`"],
    ["q(X) :- p(X).", "with the premises first"],
    ["p(X) -o q(X).", "rule name: premises -o conclusions"],
    ["rule p(X) -o q(X).", "rule name: premises -o conclusions"],
    ["rule r: p -o .", "`()` for no conclusions"],
    ["rule r: p -o exists y. q(y).", "A variable starts with a capital"],
    ["srot exp.", "Did you mean sort?"],
    ["sort Exp.", "Only variables start with a capital"],
    ["sort e = a, b.", "separated by `|`"],
    ['p("abc).', "A string ends with"],
    ["p(1, 2.", '1:7: syntax error: expected "," or ")", but found "."'],
    ["// a note\np.", "A comment starts with `%`"],
    ["import common.", "The path goes in double quotes"],
    ["p(\u200b1).", "the invisible character U+200B"],
    ["p(#99999999999).", "too large"],
  ])("explains %j", (text, message) => expect(errorIn(text)).toContain(message));

  it("reports every declaration's at once", () => {
    const text = "pred p(int)\npred q(.\np(1).\nrule r: p(X) q(X)\n  -o p(X).\np(2).\nsort .x\nq(,).\n";
    expect(errorIn(text).match(/^a\.lla:\d+/gm)).toEqual(["a.lla:1", "a.lla:2", "a.lla:4", "a.lla:7", "a.lla:8"]);
  });

  it("never fails in any other way", () => {
    const words = [
      "rule ",
      "sort ",
      "parse ",
      "p",
      "X",
      "(",
      ")",
      ".",
      ",",
      ":",
      "\n",
      '"',
      "-o ",
      "=",
      "\\",
      "%",
      "1",
    ];
    const texts = fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(texts, (text) => /^(accepted$|a\.lla:\d+:\d+: )/.test(errorIn(text))),
      { seed: 3, numRuns: 2000 },
    );
  });
});

describe("size", () => {
  const shapes: [string, (depth: number) => string][] = [
    ["constructors", (depth) => `p(${"s(".repeat(depth)}z${")".repeat(depth)}).`],
    ["parentheses", (depth) => `p(${"(".repeat(depth)}z${")".repeat(depth)}).`],
    ["lists", (depth) => `p(${"[".repeat(depth)}${"]".repeat(depth)}).`],
    ["sums", (depth) => `p(1${" + 1".repeat(depth)}).`],
    ["signs", (depth) => `p(${"- ".repeat(depth)}X).`],
    ["lambdas", (depth) => `p(${"\\x. ".repeat(depth)}x).`],
    ["look-ups", (depth) => `p(M${"[1]".repeat(depth)}).`],
    ["arrows", (depth) => `pred p(a${" -> a".repeat(depth)}).`],
  ];

  it.each(shapes)("takes %s up to the nesting limit, and refuses more", (_, nested) => {
    expect(errorIn(nested(NESTING_LIMIT - 2))).toBe("accepted");
    for (const depth of [NESTING_LIMIT + 2, 30_000])
      expect(errorIn(nested(depth))).toContain("the limit is 500 levels");
  });

  it("does not count a :: chain as nesting", () => {
    expect(parseTerm(source(`${"1 :: ".repeat(20_000)}[]`))).toHaveProperty("items.length", 20_000);
  });

  it("reads 50,000 facts, one a line or all in one statement", () => {
    const facts = Array.from({ length: 50_000 }, (_, index) => `!edge(${index}, f("x"))`);
    expect(kinds(`${facts.join(".\n")}.`)).toHaveLength(50_000);
    expect(parseSpec(source(`${facts.join(",\n")}.`)).declarations).toHaveProperty("0.facts.length", 50_000);
  });
});

it("has a fast path that gives the grammar's trees", () => {
  const { plain } = fc.letrec<{ plain: string; several: string }>((tie) => ({
    several: fc.array(tie("plain"), { minLength: 1, maxLength: 3 }).map((terms) => terms.join(" , ")),
    plain: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        "a",
        "X",
        "_y'",
        "-12",
        "0",
        '"q\\"\\u0041"',
        "#7",
        '~"top"',
        "@1:2-3:4'5",
        '@"f":1:1-1:2',
        "[]",
        "{ }",
      ),
      tie("several").map((terms) => `f (${terms})`),
      tie("several").map((terms) => `[${terms} % note\n]`),
      tie("plain").map((body) => `\\x. ${body}`),
      fc.tuple(tie("plain"), tie("plain")).map(([key, value]) => `{${key}: ${value}}`),
    ),
  }));
  const frame = fc.constantFrom(" p($).", "!p($), not , q .", "def d = $.", "equation $ = a.", "sort($).", "def($).");
  const slip = fc.constantFrom("", "", "", "", "", " ", ".", "é", ":", "1", "-", "(", "=", "[1]", "!", "'");
  let fast = 0;
  fc.assert(
    fc.property(frame, plain, slip, fc.nat(60), (around, inside, extra, place) => {
      const whole = around.replace("$", () => inside);
      const text = source(whole.slice(0, place) + extra + whole.slice(place));
      const declaration = readPlain(text, 0);
      if (!declaration) return;
      fast++;
      const prefix = source(text.text.slice(0, declaration.at.end));
      expect(without(["source"], [declaration])).toBe(
        without(["source"], parseSpec(prefix, { fastPath: false }).declarations),
      );
    }),
    { seed: 5, numRuns: 2000 },
  );
  expect(fast).toBeGreaterThan(800);
});
