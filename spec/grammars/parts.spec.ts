import { describe, expect, it } from "vitest";
import { refusal } from "../syntax/support.ts";
import { factsOf, specWith } from "./support.ts";

function read(rules: string, clauses: string, text: string): string {
  return factsOf(specWith(`G { ${rules} }`, clauses).program, text).join(" ");
}

describe("a part of a repeated group", () => {
  it("has its own text and place", () => {
    const clause = "parse number(W, D, F) -o s(text(W)), s(text(D)), s(F), at(span(F)).";
    expect(read('number = digit+ ("." digit+)?', clause, "12.75")).toBe('s("12") s(".") s("75") at(@1:4-1:6)');
  });

  it("leaves out the other parts between its items", () => {
    const clause = "parse number(_, Commas, D) -o s(Commas), n(D).";
    expect(read('number = digit+ ("," digit+)*', clause, "1,234,567")).toBe('s(",,") n(234567)');
  });

  it("gives `here` the text that a round consumed", () => {
    const clause = "parse S(_, L, _) -o each(L, at(here)).";
    expect(read('S = ("!"? letter &(any | end))*', clause, "a\n b")).toBe("at(@1:1-1:2) at(@2:2-2:3)");
  });

  it("does not repeat with a part of another match of its rule", () => {
    const clause = "parse S(A, _, B) -o each(A, each(B, each(A, s(A), s(text(B))))).";
    expect(read('S = X ";" X\n X = (letter+)*', clause, "ab;cd")).toBe('s("a") s("cd") s("b") s("cd")');
  });
});

describe("a case makes its facts once for each match", () => {
  it("that a lookahead found too", () => {
    const rules = 'Program = &Statement Statement\n Statement = Call ";"\n Call = letter "()"';
    const clauses = "parse Statement(C, _) -o s(text(C)). parse Call(N, _) -o s(N).";
    expect(read(rules, clauses, "f();")).toBe('s("f()") s("f")');
  });

  it("however deeply lookaheads nest", () => {
    const facts = read(
      'E = &T T\n T = "(" E ")" -- group\n | "x"',
      "parse T(_) -o n(1).",
      `${"(".repeat(99)}x${")".repeat(99)}`,
    );
    expect(facts.split(" ")).toHaveLength(100);
  });

  it("that is empty, beside another", () => {
    expect(read('S = gap gap "a"\n gap = ""', "parse gap(_) -o n(1).", "a")).toBe("n(1) n(1)");
  });
});

describe("an overridden list", () => {
  const listed = (override: string, text: string): string =>
    read(`S = ListOf<letter, ",">\n${override}\n`, "parse S(L) -o l(L).", text);

  it.each([
    ["NonemptyListOf<elem, sep> := sep? elem (sep elem)*", ",a,b"],
    ["NonemptyListOf<elem, sep> := elem (sep elem)* sep?", "a,b,"],
    ["NonemptyListOf<elem, sep> := (elem sep)* elem", "a,b"],
    ["NonemptyListOf<elem, sep> := ListOf<elem, sep> sep elem -- more\n | elem -- one", "a,b"],
    ["NonemptyListOf<elem, sep> := Box<elem> (sep Box<elem>)*\n Box<x> = x", "a,b"],
    ['ListOf<elem, sep> := "[" NonemptyListOf<elem, sep> "]" -- some\n | "nil" -- none', "[a,b]"],
  ])("has its items with %s", (override, text) => expect(listed(override, text)).toBe('l(["a", "b"])'));

  it("has none where it holds only separators", () => {
    expect(listed("EmptyListOf<elem, sep> := sep*", ",,")).toBe("l([])");
  });

  it.each(["(elem | sep)+", "elem sep | sep elem", "elem Tail<elem, sep>\n Tail<x, y> = (y x)*", "letter+"])(
    "is refused as %s",
    (body) => {
      expect(refusal(() => listed(`NonemptyListOf<elem, sep> := ${body}`, "a"))).toMatch(
        /^g\.ohm:1:9: in the grammar: the items of this NonemptyListOf cannot be told/,
      );
    },
  );
});

it.each([
  ['w = ("a".."z" | "\\uE000".."\\u{10FFFF}")+', "a😀"],
  ['w = "\\u0080".."\\uffff"+', "é😀"],
  ['w = caseInsensitive<"straße">', "ſTRAßE"],
  [`w = "${"a".repeat(33_000)}"`, "a".repeat(33_000)],
  ['w = listOf<line, ("\\n" | end)>\n line = ~end (~"\\n" any)*', "a\nb"],
  ['w = "a" spaces "b" -- ab\n space += "%" | "/*" (~"*/" any)* "*/"', "a /* c */ % b"],
  ['w = "{" applySyntactic<E> "}" -- e\n E = E "+" digit -- add\n | E "-" digit -- sub\n | digit', "{ 1 - 2 + 3 - 4 }"],
  // Ohm itself loses track of this left recursion.
  ['w = var "=" p -- set\n p = call | var\n var = p "." letter -- field\n | letter\n call = p "()"', "a().b=c.d()"],
])("reads a word by grammar %#", (rules, text) => {
  expect(read(`Text = w\n ${rules}`, "parse Text(W) -o s(W).", text)).toBe(`s(${JSON.stringify(text)})`);
});

it("follows a chain of rules that is longer than the call stack", () => {
  const links = Array.from({ length: 2500 }, (_, index) => index);
  const rules = links.map((index) => `R${index}="a"R${index + 1}\n`).join("");
  const clauses = links.map((index) => `parse R${index}(_, N) = N + 1.\n`).join("");
  const ends = "parse S(N) -o n(N). parse R2500(_) = 0.";
  expect(read(`S = R0\n${rules} R2500 = end`, clauses + ends, "a".repeat(2500))).toBe("n(2500)");
});

it("takes an argument of any length", () => {
  const words = Array.from({ length: 300 }, (_, index) => `"k${index}k"`).join("|");
  expect(read(`S = word<(${words})>\n word<x> = x ~alnum`, "parse S(W) -o s(W).", "k299k")).toBe('s("k299k")');
  expect(refusal(() => read(`S = ${words}`, "", "?"))).toContain('"k39k" or 260 others, but found "?"');
});
