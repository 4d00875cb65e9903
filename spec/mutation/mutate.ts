/** Small slips in a valid file. Most keep its syntax, so that they reach what lies behind the parser. */
import type { Tape } from "../generators/tape.ts";

/** The donor is another file in the same language. */
type Mutation = (text: string, tape: Tape, donor: string) => string;

interface Piece {
  readonly start: number;
  readonly text: string;
}

const TOKEN = /"(?:[^"\\\n]|\\.)*"|[\p{L}_][\p{L}\p{N}_']*|\d+|-o|[<>=!+:-]=|->|--|::|\.\.|\S/gu;
const COMMENT = /^\s*(?:%|;|\/\/|\(\*).*/gm;
const KINDS = [/^"./, /^[\p{Lu}_]/u, /^\p{L}/u, /^\d/, /^(?:[<>=!]=|[<>=])$/, /^[-+*/?]$/, /^/];

const INTEGERS = ["0", "1", "-1", "2", "31", "2147483648", "9007199254740993", "1".repeat(40), "1.5", "1/2", "Inf"];
const STRINGS = ['""', '" "', '"😀"', '"\\n"', '"\\u{110000}"', '"\\ud800"', '"__proto__"', '"."', '"a b"'];
const NAMES = ["_", "constructor", "__proto__", "toString", "é", "[]", "{}", "()", "any", "end", "int", "list"];
const BYTES = [..."\0\t\n\r \"'\\,;.()[]{}<>!#@%|~&*", "\xff\xfe", "\xef\xbb\xbf", "\xe9", "\xf0\x9f\x98\x80"];

function piecesOf(text: string, pattern: RegExp): Piece[] {
  const code = text.replace(COMMENT, (comment) => " ".repeat(comment.length));
  const pieces = Array.from(code.matchAll(pattern), (match) => ({ start: match.index, text: match[0] }));
  return pieces.length > 0 ? pieces : [{ start: 0, text: "" }];
}

const tokensOf = (text: string): Piece[] => piecesOf(text, TOKEN);
/** A line with the indented ones that continue it: a declaration, a definition or a row. */
const paragraphsOf = (text: string): Piece[] => piecesOf(text, /^\S.*\n(?:[ \t]+\S.*\n)*/gm);
const linesOf = (text: string): Piece[] => piecesOf(text, /^.*\S.*\n/gm);
const kindOf = ({ text }: Piece): number => KINDS.findIndex((kind) => kind.test(text));

/** Each word, and each pair of brackets with what it encloses and the name that touches it. */
function phrasesOf(text: string): Piece[] {
  const tokens = tokensOf(text);
  const phrases = tokens.filter((token) => /^["\w]/.test(token.text) && text[token.start + token.text.length] !== "(");
  const open: number[] = [];
  for (const [index, { start, text: token }] of tokens.entries()) {
    const named = index > 0 && /\w/.test(text[start - 1]);
    if ("([{".includes(token)) open.push(named ? tokens[index - 1].start : start);
    const from = ")]}".includes(token) ? open.pop() : undefined;
    if (from !== undefined) phrases.push({ start: from, text: text.slice(from, start + 1) });
  }
  return phrases.length > 0 ? phrases : tokens;
}

const replaced = (text: string, { start, text: old }: Piece, by: string): string =>
  text.slice(0, start) + by + text.slice(start + old.length);

/** Replaces one of the pieces by what `change` makes of it. */
function changing(
  cut: (text: string) => Piece[],
  change: (piece: Piece, tape: Tape, others: Piece[], donor: string) => string,
): Mutation {
  return (text, tape, donor) => {
    const pieces = cut(text);
    const piece = tape.pick(pieces);
    return replaced(text, piece, change(piece, tape, pieces, donor));
  };
}

/** What is near is likely to be in scope, and of the right sort. */
function nearby(piece: Piece, tape: Tape, others: readonly Piece[]): string {
  const distance = ({ start }: Piece): number => Math.abs(start - piece.start);
  const different = others.filter(({ text }) => text !== piece.text).sort((a, b) => distance(a) - distance(b));
  return (tape.pick(different.slice(0, tape.pick([3, 8, 1000]))) ?? piece).text;
}

const matching = (pattern: RegExp) => (text: string) => piecesOf(text, pattern);
const ITEMS = matching(/, *!?\w+(?:\((?:[^()]|\([^()]*\))*\))?/g);

const MUTATIONS: readonly Mutation[] = [
  changing(paragraphsOf, () => ""),
  changing(paragraphsOf, ({ text }) => text + text),
  changing(paragraphsOf, ({ text }, tape, _, donor) => text + tape.pick(paragraphsOf(donor)).text),
  changing(linesOf, () => ""),
  changing(linesOf, nearby),
  (text, tape) => {
    const moved = tape.pick(paragraphsOf(text));
    const rest = replaced(text, moved, "");
    return tape.oneIn(2) ? moved.text + rest : rest + moved.text;
  },
  changing(tokensOf, (token, tape, others) => {
    const alike = others.filter((other) => kindOf(other) === kindOf(token));
    return nearby(token, tape, alike);
  }),
  changing(matching(/\b[A-Z]\w*/g), nearby),
  changing(matching(/\b\d+/g), (_, tape) => tape.pick(INTEGERS)),
  changing(matching(/"[^"\n]*"/g), (_, tape) => tape.pick(STRINGS)),
  changing(tokensOf, (_, tape, __, donor) => tape.pick(["", tape.pick(tokensOf(donor)).text])),
  changing(phrasesOf, nearby),
  changing(phrasesOf, (_, tape) => tape.pick(tape.pick([INTEGERS, STRINGS, NAMES]))),
  changing(phrasesOf, ({ text }, tape) => tape.pick(["", `(${text})`, `${text} ${text}`, `${text}*`, `${text} + 1`])),
  changing(ITEMS, ({ text }, tape) => tape.pick(["", text + text, text.replace(/, */, ", not ")])),
  (text, tape) => {
    const word = tape.pick(piecesOf(text, /\b[a-z]\w*/gi)).text;
    return text.replace(new RegExp(`\\b${word}\\b`, "g"), tape.pick([...NAMES, tape.pick(tokensOf(text)).text]));
  },
  (text, tape) => {
    const name = tape.pick(piecesOf(text, /(?<=pred !?)\w+/g)).text;
    return text.replace(new RegExp(`!?\\b${name}\\b`, "g"), (old) => (old === name ? `!${name}` : name));
  },
];

/** Cuts, adds or overwrites bytes, with no regard for the encoding. */
function damaged(bytes: Buffer, tape: Tape): Buffer {
  const at = tape.below(bytes.length + 1);
  const added = Buffer.from(tape.pick(["", tape.pick(BYTES)]), "latin1");
  return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + tape.pick([0, 1, 7, bytes.length]))]);
}

export function mutant(original: string, donor: string, tape: Tape): Buffer {
  if (tape.oneIn(10)) return damaged(Buffer.from(original), tape);
  let text = original;
  for (let slips = tape.pick([1, 1, 1, 1, 2, 3]); slips > 0; slips--) {
    const before = text;
    // A mutation that finds nothing to change gives way to another.
    for (let tries = 0; tries < 4 && text === before; tries++) text = tape.pick(MUTATIONS)(text, tape, donor);
  }
  return Buffer.from(text);
}
