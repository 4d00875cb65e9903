import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as ohm from "ohm-js";
import { describe, expect, it } from "vitest";
import { NOTATION } from "../../engine/syntax/notation.ts";
import { compileOhm } from "../../engine/syntax/ohm/compile.ts";
import type { Node } from "../../engine/syntax/ohm/match.ts";
import { isMismatch, parserOf } from "../../engine/syntax/ohm/parser.ts";

/** Gives, for a text, its tree by Ohm's matcher and by ours; and ours again with lexical rules as tokens. */
function matchers(grammar: string, rule?: string): (text: string) => [ohms?: string, ours?: string, tokens?: boolean] {
  const peg = compileOhm({ source: { file: "g.ohm", text: grammar }, start: 0, end: grammar.length });
  const parsers = [parserOf(peg, new Set(peg.rules.map(({ name }) => name))), parserOf(peg)];
  const reference = ohm.grammar(grammar);
  const semantics = reference.createSemantics().addOperation<string>("shown", {
    _terminal() {
      return JSON.stringify(this.sourceString);
    },
    _iter: (...items) => `[${items.map((item) => item.shown())}]`,
    _nonterminal(...parts) {
      return `${this.ctorName}(${parts.map((part) => part.shown())})`;
    },
  });
  return (text) => {
    const shown = ({ rule, repeated, parts, start, end }: Node): string => {
      if (repeated) return `[${parts.map(shown)}]`;
      return rule ? `${rule.name}(${parts.map(shown)})` : JSON.stringify(text.slice(start, end));
    };
    const [opened, tokens] = parsers.map((parser) => parser.whole(rule ?? peg.rules[0].name, text));
    const match = reference.match(text, rule);
    return [
      match.succeeded() ? semantics(match).shown() : undefined,
      isMismatch(opened) ? undefined : shown(opened),
      !isMismatch(tokens),
    ];
  };
}

/** How many of the texts matched. */
function expectAgreement(grammar: string, texts: readonly string[], rule?: string): number {
  const match = matchers(grammar, rule);
  return texts.filter((text) => {
    const [ohms, ours, tokens] = match(text);
    if (ours !== ohms || tokens !== (ohms !== undefined)) {
      expect({ grammar, text, ours, tokens }).toEqual({ grammar, text, ours: ohms, tokens: ohms !== undefined });
    }
    return ohms !== undefined;
  }).length;
}

function textsOver(words: readonly string[], count: number, maxLength: number): string[] {
  const text = fc.array(fc.constantFrom(...words), { maxLength, size: "max" }).map((parts) => parts.join(""));
  return fc.sample(text, { seed: 7, numRuns: count });
}

describe("the matcher agrees with Ohm's", () => {
  it("on generated grammars", () => {
    const ruleOf = (callees: readonly string[]): fc.Arbitrary<string> => {
      const leaf = fc.constantFrom('"a"', '"b"', '"ab"', '"a".."b"', "any", ...callees);
      const { factor } = fc.letrec<{ factor: string; sequence: string }>((tie) => ({
        sequence: fc.array(tie("factor"), { minLength: 1, maxLength: 2 }).map((factors) => factors.join(" ")),
        factor: fc.oneof(
          { maxDepth: 2 },
          leaf,
          fc.tuple(leaf, leaf).map(([left, right]) => `(${left} | ${right})`),
          fc.tuple(leaf, tie("sequence"), fc.constantFrom("*", "+", "?")).map(([a, b, times]) => `(${a} ${b})${times}`),
          fc.tuple(fc.constantFrom("~", "&"), tie("sequence"), leaf).map(([sign, a, b]) => `${sign}(${a}) ${b}`),
        ),
      }));
      return fc
        .array(fc.tuple(leaf, fc.array(factor, { maxLength: 2 })), { minLength: 1, maxLength: 3 })
        .map((cases) => `${cases.map(([a, b], index) => `${a} ${b.join(" ")} -- c${index}\n`).join("|")} | "a"`);
    };
    const grammars = fc
      .tuple(ruleOf(["S", "T", "u"]), ruleOf(["T", "u"]), ruleOf(["u"]))
      .map(([s, t, u]) => `G { S = ${s}\n T = ${t}\n u = ${u} }`);
    const texts = textsOver(["a", "a", "b", " "], 40, 6);
    const matched = fc.sample(grammars, { seed: 11, numRuns: 60 }).map((grammar) => expectAgreement(grammar, texts));
    expect(matched.reduce((sum, count) => sum + count)).toBeGreaterThan(200);
  });

  it("on left recursion, parameters, lexification and the built-in rules", () => {
    const grammar = `G {
      Sum = Sum "+" Product -- plus
          | Product
      Product = Product "*" Call -- times
              | Call
      Call = Member "(" ListOf<Sum, ","> ")" -- call
           | Member
      Member = Member #("." letter) -- member
             | Atom
      Atom = "(" Sum ")" -- group
           | caseInsensitive<"if"> Twice<digit> -- if
           | quoted | "😀".."😎" | nonemptyListOf<lower, "_">
      Twice<x> = x x
      quoted = "'" applySyntactic<Sum> "'"
      comment = "{" (comment | ~"}" any)* "}"
      space += comment
    }`;
    const words = ["x", "é_y", "x+x", "*x", "+x", "(x)", "(x, x)", "()", ".y", " ", "iF 1 2", "' x '", "{a{b}}", "😁"];
    expect(expectAgreement(grammar, textsOver(words, 1500, 4))).toBeGreaterThan(150);
  });

  it("on the notation of specs", () => {
    const lines = ["core/interpreter", "core/flows", "core/patterns", "equality/universal"].flatMap((name) =>
      readFileSync(new URL(`../cases/${name}.lla`, import.meta.url), "utf8").split("\n"),
    );
    expect(expectAgreement(NOTATION, lines, "Next")).toBeGreaterThan(50);
  });
});

it("takes linear time where alternatives share a prefix", () => {
  const text = 'G { E = "(" E ")" "a" -- a\n | "(" E ")" "b" -- b\n | "x" }';
  const parser = parserOf(compileOhm({ source: { file: "g.ohm", text }, start: 0, end: text.length }));
  expect(isMismatch(parser.whole("E", `${"(".repeat(5000)}x${")b".repeat(5000)}`))).toBe(false);
  expect(parser.whole("E", `${"(".repeat(5000)}y`)).toEqual({ offset: 5000, expected: ['"("', '"x"'] });
});
