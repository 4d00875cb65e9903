import { describe, expect, it } from "vitest";
import { formatDiagnostic } from "../../engine/core/diagnostics.ts";
import { NOTATION } from "../../engine/syntax/notation.ts";
import { shippedTexts } from "../../scripts/shipped.ts";
import { refusal } from "../syntax/support.ts";
import { factsOf, pegOf, specWith } from "./support.ts";

const CLAUSE = "parse S(X) -o s(text(X)).";

function warnings(grammar: string): string[] {
  return specWith(grammar, CLAUSE).diagnostics.map((warning) => formatDiagnostic(warning).split("\n")[0]);
}

describe("a grammar is refused at its line", () => {
  it.each([
    ['G { S = "a"+\n space += "#"* }', "2:2", "the `*` in spaces repeats space, which can match nothing"],
    ['G { S = "a"\n | ListOf<"a"*, ""> }', "2:4", "the `*` in NonemptyListOf repeats something that can match"],
    ['G { S = "a"\n | Many<"a"?>\n Many<x> = x+ }', "2:4", "the `+` in Many repeats"],
    ['A {\n S = w*\n w = "a" } B <: A { w += "" }', "2:6", "the `*` in S repeats"],
    ["G\n <: IndentationSensitive { S = indent }", "2:5", "inheriting from IndentationSensitive is not supported"],
    ["G {\n S = dedent }", "2:6", "IndentationSensitive, which is not supported"],
    ['G\n <: null { S = "a" }', "2:5", "inheriting from null is not supported"],
    ['G\n <: H { S = "a" }', "2:5", "there is no grammar H to inherit from"],
    ['G { S = "a" }\nG { S = "b" }', "2:1", "grammar G is already declared"],
    ['G { S = "..."\n digit := ... | "a" | ... }', "2:11", "at most once"],
    ['G { S = letter\n letter := "a" "b" | ... }', "2:2", "inconsistent arity"],
    ['G { S = "a"\n t = toString }', "2:6", "rule toString is not declared"],
    ['G { S = "a"\n t<x> = x<"a"> }', "2:9", "cannot be passed as arguments"],
    ['G { S = #(applySyntactic<"a">)\n applySyntactic<x> := x }', "2:2", "overriding applySyntactic is not supported"],
    ['G {\n S = #("a" | "b" "c") }', "2:2", "the alternatives in S have different numbers of parts"],
    [`G { S = "a" } // ${"x".repeat(1_000_000)}`, "1:1", "the limit is a million characters"],
  ])("%#", (grammar, place, cause) => {
    const message = refusal(() => specWith(grammar, CLAUSE));
    expect(message).toContain(`g.ohm:${place}: `);
    expect(message).toContain(cause);
  });

  it("once a program makes a repetition match nothing", () => {
    const { program } = specWith('G { S = "a"+\n space += &"#" }', CLAUSE);
    expect(factsOf(program, "a a")).toEqual(['s("a a")']);
    expect(refusal(() => factsOf(program, "a\na #"))).toMatch(
      /^g\.ohm:2:2: .* match nothing, as it does at p\.txt:2:3/,
    );
  });

  it("but not for a rule that nothing runs", () => {
    expect(pegOf('G { s = "a"\n space += "#"* }').warnings).toEqual([]);
  });
});

describe("recursion on both sides", () => {
  const withCase = (body: string): string[] =>
    warnings(`G { S = E
      E = ${body} -- op
        | Atom
      Atom = "(" E ")" -- group
           | "fun" E   -- fun
           | digit
      Sub = E "-" E
      Same = E
      Tail = "-" E
      Signed = "~"? E
      Binary<x, op> = x op x }`);

  it.each([
    ['E "-" E', "2:11: .* E_op"],
    ["E E", "2:11: .* E_op"],
    ['E ("-" E)?', "2:11: .* E_op"],
    ['E ("-" E)+', "2:11: .* E_op"],
    ['"+"? E "-" E ";"?', "2:11: .* E_op"],
    ['Same "-" Same', "2:11: .* E_op"],
    ['E "-" Signed', "2:11: .* E_op"],
    ["E Tail", "2:11: .* E_op"],
    ["Sub", "7:7: .* Sub"],
    ['Binary<E, "-">', "2:11: .* Binary"],
  ])("is warned of in %s", (body, blamed) => {
    expect(withCase(body)).toEqual([expect.stringMatching(`^g.ohm:${blamed} is both left- and right-recursive`)]);
  });

  it.each(['E "-" Atom', "E Atom", 'Atom "-" E', 'E "[" E "]"', '"-" E', '&E "-" E'])("is not seen in %s", (body) => {
    expect(withCase(body)).toEqual([]);
  });

  it("is blamed on the level that reaches back", () => {
    const grammar = 'G { S = Sum\n Sum = Sum "+" P -- add\n | P\n P = P "*" Sum -- mul\n | digit }';
    expect(warnings(grammar)).toEqual([expect.stringContaining("P_mul is both")]);
  });
});

it.each([
  ['G {\n S = ListOf<"a", ",">? }', /^g\.ohm:2:6: warning: .* so it is never absent/],
  ['G { S = T\n T = T "a" }', /^g\.ohm:2:2: warning: .* T can never match/],
])("warns of %j", (grammar, message) => expect(warnings(grammar)).toEqual([expect.stringMatching(message)]));

it("finds nothing wrong with the shipped grammars", () => {
  const shipped = [...shippedTexts].filter(([file]) => file.endsWith(".ohm")).map(([, text]) => text);
  expect(shipped.length).toBeGreaterThan(5);
  expect([NOTATION, ...shipped].flatMap((text) => pegOf(text).warnings)).toEqual([]);
});
