/** Random Ohm grammars that use every construct, and texts that they are likely to match. */
import fc from "fast-check";
import { type Expression, type Peg, SPACES, START } from "../../engine/core/peg.ts";
import { Alphabet } from "../../engine/peg/alphabet.ts";
import { Random } from "../../engine/runtime/random.ts";

/** What is known of a part from how it was written. */
export interface PartKind {
  /** The repetitions around it. */
  readonly depth: number;
  readonly isAhead: boolean;
  /** A list of `item`s. */
  readonly isList: boolean;
}

export interface Piece {
  readonly text: string;
  readonly parts: readonly PartKind[];
}

export interface Generated {
  readonly text: string;
  readonly cases: ReadonlyMap<string, Piece>;
}

const PLAIN: PartKind = { depth: 0, isAhead: false, isList: false };

const PRIMITIVES = [
  ...['"a"', '"b"', '"ab"', '"a"', '"b"', '"😀"', "any", "letter", "lower", "upper", "digit", "alnum", "hexDigit"],
  ...[
    '"a".."c"',
    '"b".."\\u{1F601}"',
    '"\\u0080".."\\uffff"',
    'caseInsensitive<"aÉ">',
    'word<"a">',
    'word<("b" | digit)>',
  ],
];
const EMPTIES = ['""', "end", "nothing", "spaces", 'maybe<"b">'];
const LISTS = [
  'listOf<item, ",">',
  'nonemptyListOf<item, ("," | "b")>',
  'ListOf<item, ",">',
  'NonemptyListOf<item, ",">',
];

const HELPERS = `
  item = "a" | digit
  nothing = ""
  word<x> = x ~letter
  maybe<x> = x?
  Inner = item item?
  Many<x> = x+
  Pair<x, y> = x y -- both
             | y
`;

/** At most one from each row. */
const OVERRIDES = [
  [
    'space += "%" (~"%" any)* "%" -- comment',
    'space := " " | "_"',
    'space := "_" | ...',
    'space += "%"*',
    'space += &"%"',
  ],
  ['spaces := " "?', "spaces := (space | digit)*", 'spaces := ""'],
  ['letter += "_"', 'letter := "a" | "b"', 'lower := ... | "1"', 'any := "a".."z"'],
  ['digit := "1" | "b"', 'digit += "😀"', 'end := "%"', 'end += "%"'],
  [
    "NonemptyListOf<elem, sep> := sep? elem (sep elem)*",
    "NonemptyListOf<elem, sep> := (elem sep?)+",
    "NonemptyListOf<elem, sep> := elem (sep elem sep elem)* sep?",
    "NonemptyListOf<elem, sep> := elem sep NonemptyListOf<elem, sep> -- more\n | elem -- one",
    "NonemptyListOf<elem, sep> := NonemptyListOf<elem, sep> sep elem -- more\n | elem -- one",
    "nonemptyListOf<elem, sep> := (elem sep)* &elem elem",
  ],
  ["ListOf<elem, sep> := (sep elem)*", "EmptyListOf<elem, sep> := sep?", 'listOf<elem, sep> += "%"'],
];

const one = (text: string, kind = PLAIN): Piece => ({ text, parts: [kind] });

function joined(pieces: readonly Piece[]): Piece {
  return { text: pieces.map(({ text }) => text).join(" "), parts: pieces.flatMap(({ parts }) => parts) };
}

function changed({ text, parts }: Piece, before: string, after: string, change: (part: PartKind) => PartKind[]): Piece {
  return { text: `${before}(${text})${after}`, parts: parts.flatMap(change) };
}

/** `callees` may come anywhere, even first. */
function bodies(callees: readonly string[], syntactic: boolean): fc.Arbitrary<Piece> {
  const lexical = fc.constantFrom(...PRIMITIVES);
  const own = syntactic ? ["Inner", 'Pair<"a", item>', "Many<item>"] : ["applySyntactic<Inner>"];
  const solid = fc.oneof(lexical, lexical, fc.constantFrom(...callees, ...callees, ...own));
  const { sequence } = fc.letrec<{ factor: Piece; sequence: Piece }>((tie) => ({
    sequence: fc.array(tie("factor"), { minLength: 1, maxLength: 3 }).map(joined),
    factor: fc.oneof(
      { maxDepth: 2, depthSize: "small" },
      { weight: 5, arbitrary: solid.map((text) => one(text)) },
      fc.constantFrom(...EMPTIES).map((text) => one(text)),
      fc.constantFrom(...LISTS.slice(0, syntactic ? 4 : 2)).map((text) => one(text, { ...PLAIN, isList: true })),
      fc.tuple(solid, solid).map(([left, right]) => one(`(${left} | ${right})`)),
      fc
        .tuple(lexical, lexical)
        .map((pair) => changed(joined(pair.map((text) => one(text))), "#", "", (part) => [part])),
      {
        weight: 4,
        arbitrary: fc
          .tuple(lexical, fc.option(tie("sequence"), { freq: 3 }), fc.boolean(), fc.constantFrom("*", "+", "?"))
          .map(([text, rest, isFirst, times]) => {
            const round = [one(text), ...(rest ? [rest] : [])];
            const deeper = (part: PartKind): PartKind[] => [{ ...part, depth: part.depth + 1 }];
            return changed(joined(isFirst ? round : round.reverse()), "", times, deeper);
          }),
      },
      tie("sequence").map((piece) => changed(piece, "~", "", () => [])),
      {
        weight: 2,
        arbitrary: fc.tuple(tie("sequence"), fc.option(solid, { freq: 2 })).map(([piece, other]) => {
          const ahead = changed(piece, "&", "", (part) => [{ ...part, isAhead: true }]);
          return joined([ahead, other ? one(other) : piece]);
        }),
      },
    ),
  }));
  return sequence;
}

/** A rule applies only itself and the rules after it, so left recursion is never tangled. */
const RULES = ["S", "T", "u"];

export const grammars: fc.Arbitrary<Generated> = fc
  .record({
    rules: fc.tuple(
      ...RULES.map((name, index) => fc.array(bodies(RULES.slice(index), name !== "u"), { minLength: 1, maxLength: 3 })),
    ),
    overrides: fc.tuple(...OVERRIDES.map((row) => fc.oneof(fc.constant(""), fc.constant(""), fc.constantFrom(...row)))),
    heir: fc.constantFrom(
      undefined,
      undefined,
      "T += item",
      'u := "b" | ...',
      "T := ... | u",
      "item := letter",
      'item += &"b"',
    ),
  })
  .map(({ rules, overrides, heir }) => {
    const cases = RULES.map((name, index) => rules[index].map((piece, at) => [`${name}_c${at}`, piece] as const));
    const written = RULES.map(
      (name, index) => `${name} = ${rules[index].map(({ text }, at) => `${text} -- c${at}\n  | `).join("")}"a"`,
    );
    const [base, changes] = [
      `Top = "<" S | "[" T | "{" u\n${written.join("\n")}${HELPERS}`,
      overrides.filter(Boolean).join("\n"),
    ];
    const text = heir ? `Base {\n${base}}\nG <: Base {\n${heir}\n${changes}\n}` : `G {\n${base}${changes}\n}`;
    return { text, cases: new Map(cases.flat()) };
  });

const WORDS = ["a", "b", "c", "1", "é", "É", "Aé", "ǅ", "😀", "😎", "𝐚", "\ue000", "_", "%", ",", " ", "\n"];

/** Texts made by walking the grammar, with a slip now and then. */
export function textsFor({ rules }: Peg, seed: number, count: number): string[] {
  const random = new Random(seed);
  const below = (bound: number): number => random.below(bound);
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  const alphabet = new Alphabet();
  alphabet.admit(WORDS.join(""));
  let fuel = 0;

  function walk(expression: Expression): string {
    if (fuel-- < 0) return "";
    if (below(60) === 0) return pick(WORDS);
    switch (expression.kind) {
      case "text":
        return expression.text;
      case "pattern": {
        const pattern = new RegExp(`^${alphabet.narrow(expression.pattern).source}`);
        return pick(WORDS.filter((word) => pattern.test(word))) ?? "";
      }
      case "sequence":
        return expression.items.map(walk).join("");
      case "choice":
        return walk(pick(expression.items));
      case "repeat": {
        const length = { "?": below(2), "*": below(4), "+": 1 + below(3) }[expression.operator];
        return Array.from({ length }, () => walk(expression.body)).join("");
      }
      case "apply":
        return walk(rules[expression.rule].body);
      case "spaces":
        return below(5) === 0 ? walk(rules[SPACES].body) : "";
      default:
        return "";
    }
  }

  return Array.from({ length: count }, () => {
    fuel = 150;
    return walk(rules[START].body);
  });
}
