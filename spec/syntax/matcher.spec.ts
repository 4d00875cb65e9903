import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Peg } from "../../engine/core/peg.ts";
import type { Node } from "../../engine/peg/node.ts";
import { isMismatch, parserOf } from "../../engine/peg/parser.ts";
import { NOTATION } from "../../engine/syntax/notation.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { grammars, textsFor } from "../grammars/generate.ts";
import { ohmMatcherOf, type Tree } from "../grammars/ohm.ts";
import { pegOf } from "../grammars/support.ts";
import { refusal } from "./support.ts";

function ourTree({ rule, repeated, start, end, parts }: Node): Tree {
  return { name: rule?.name ?? (repeated ? "_iter" : "_terminal"), start, end, parts: parts.map(ourTree) };
}

/** Leaves out the parts of those that ours has as tokens. */
function pruned(tree: Tree, ours?: Tree): Tree {
  const isToken = /^[a-z]/.test(tree.name) && ours?.parts.length === 0;
  return { ...tree, parts: isToken ? [] : tree.parts.map((part, at) => pruned(part, ours?.parts[at])) };
}

/**
 * Compares the trees, with and without lexical rules as tokens, and tells how many of the texts matched. Where left
 * recursion is tangled, we may match what Ohm does not.
 */
function expectAgreement(grammar: string, texts: readonly string[], { rule = "", isTangled = false } = {}): number {
  const peg = pegOf(grammar);
  const parsers = [parserOf(peg, new Set(peg.rules.map(({ name }) => name))), parserOf(peg)];
  const reference = ohmMatcherOf(grammar);
  return texts.filter((text) => {
    const ohms = reference(text, rule || undefined);
    if (ohms === "?" || (ohms === "no match" && isTangled)) return false;
    for (const parser of parsers) {
      const result = parser.whole(rule || peg.rules[0].name, text);
      const ours = isMismatch(result) ? (result.stalled ? "*" : "no match") : ourTree(result);
      const wanted =
        parser !== parsers[0] && typeof ohms === "object" && typeof ours === "object" ? pruned(ohms, ours) : ohms;
      if (JSON.stringify(ours) !== JSON.stringify(wanted)) expect({ text, tree: ours }).toEqual({ text, tree: wanted });
    }
    return typeof ohms === "object";
  }).length;
}

function textsOver(words: readonly string[], count: number, maxLength: number): string[] {
  const text = fc.array(fc.constantFrom(...words), { maxLength, size: "max" }).map((parts) => parts.join(""));
  return fc.sample(text, { seed: 7, numRuns: count });
}

describe("the matcher agrees with Ohm's", () => {
  it("on generated grammars", { timeout: PATIENCE }, () => {
    let matched = 0;
    const share = shares(grammars, 30, ({ text }, seed) => {
      let peg: Peg | undefined;
      const message = refusal(() => (peg = pegOf(text)));
      if (!peg) {
        expect(message).toMatch(/can match nothing|nullable expression/);
        return "refused";
      }
      // Spaces that are skipped a few at a time make a rule and its cases start at different places.
      const count = expectAgreement(text, textsFor(peg, seed, 25), { isTangled: text.includes('spaces := " "?') });
      matched += count;
      return count > 0 ? "matched" : "idle";
    });
    expect(share("matched")).toBeGreaterThan(0.6);
    expect(matched).toBeGreaterThan(200);
  });

  it("on whatever Ohm matches by tangled left recursion", { timeout: PATIENCE }, () => {
    const call = fc
      .tuple(fc.constantFrom("p", "q", "r"), fc.constantFrom('"a"', '"b"', '"a" p', ""))
      .map((two) => two.join(" "));
    const body = fc
      .tuple(fc.array(call, { minLength: 1, maxLength: 2 }), fc.constantFrom('"a"', '"b"', "q", "r"))
      .map(([calls, last]) => `${calls.map((one, index) => `${one} -- c${index}\n|`).join("")} ${last}`);
    const texts = [...new Set(textsOver(["a", "b"], 60, 4))];
    const share = shares(fc.tuple(body, body, body), 60, ([p, q, r]) =>
      expectAgreement(`G { p = ${p}\n q = ${q}\n r = ${r} }`, texts, { isTangled: true }) > 1 ? "matched" : "idle",
    );
    expect(share("matched")).toBeGreaterThan(0.3);
  });

  it("on each primitive and each awkward character", () => {
    const ends = ["\\x00", "a", "\\uD83D", "\\uDE00", "\\uE000", "\\uFFFF", "\\u{1F600}", "\\u{1F7FF}", "\\u{10FFFF}"];
    const words = ["s", "i", "k", "ß", "ss", "ǆ", "σ", "İ", "𐐀", "]", ""];
    const primitives = [
      ...ends.flatMap((from) => ends.map((to) => `"${from}".."${to}"`)),
      ...words.map((word) => `caseInsensitive<"${word}">`),
      ...["any", "letter", "lower", "upper", "unicodeLtmo", "space", '"\\uD83D"', '"\\uDE00"', '"😀"'],
    ];
    const characters = [
      ..."asSſiIıİkK\u212aßẞǄǅǆσςΣ]\n\0中\ue000\uffff😀😁🐀𐐀𐐨𝐚𠀀\u{1f800}\u{10ffff}",
      "SS",
      "\ud83d",
      "\ude00",
    ];
    // Each primitive is tried at the start, and after half of a pair.
    const tries = primitives.map((_, index) => `(&p${index} | "")`).join(" ");
    const rules = primitives.map((primitive, index) => `p${index} = ${primitive}`).join("\n");
    const grammar = `G { all = (tries "\\x00".."\\uffff")+\n tries = ${tries}\n ${rules} }`;
    expect(expectAgreement(grammar, characters)).toBe(characters.length);
    const parser = parserOf(pegOf(`G { S = ${primitives.map((_, index) => `p${index}`).join("|")}\n ${rules} }`));
    const reference = ohmMatcherOf(grammar);
    for (const index of primitives.keys()) {
      const ours = characters.filter((text) => !isMismatch(parser.whole(`p${index}`, text)));
      expect(ours, primitives[index]).toEqual(characters.filter((text) => reference(text, `p${index}`) !== "no match"));
    }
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
    const words = ["x", "é_y", "x+x", "*x", "+x", "(x)", "(x, x)", "()", ".y", " ", "iF 1 2", "'x '", "{a{b}}", "😁"];
    expect(expectAgreement(grammar, textsOver(words, 1500, 4))).toBeGreaterThan(150);
  });

  it("on where applySyntactic skips spaces", () => {
    const grammar = 'G { quoted = "<" applySyntactic<Pair> ">"\n Pair = #"a"? letter }';
    expect(expectAgreement(grammar, ["<a b>", "< b >", "< a b>"])).toBe(2);
  });

  it("on the notation of specs", () => {
    const lines = ["core/interpreter", "core/flows", "core/patterns", "equality/universal"].flatMap((name) =>
      readFileSync(new URL(`../cases/${name}.lla`, import.meta.url), "utf8").split("\n"),
    );
    expect(expectAgreement(NOTATION, lines, { rule: "Next" })).toBeGreaterThan(50);
  });
});

it("takes linear time where alternatives share a prefix", () => {
  const text = 'G { E = "(" E ")" "a" -- a\n | "(" E ")" "b" -- b\n | "x" }';
  const parser = parserOf(pegOf(text));
  expect(isMismatch(parser.whole("E", `${"(".repeat(5000)}x${")b".repeat(5000)}`))).toBe(false);
  expect(parser.whole("E", `${"(".repeat(5000)}y`)).toEqual({ offset: 5000, expected: ['"("', '"x"'] });
});
