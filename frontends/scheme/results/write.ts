/** Values as `write` and `display` print them. */
import { postorder } from "../../../engine/support/graphs.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import { isNumeral } from "../atoms.ts";
import { CHARACTER_NAMES, STRING_ESCAPES } from "../datum.ts";
import { CONSTANTS, valueParts } from "./anatomy.ts";
import type { ObjectHeap } from "./objects.ts";

/** Shared structure can make a small heap print for ever. */
const MOST_CHARACTERS = 10_000_000;

const ESCAPED = new Map([...STRING_ESCAPES].map(([letter, character]) => [character, `\\${letter}`]));
const NAMED_CODES = new Map([...CHARACTER_NAMES].reverse().map(([name, code]) => [code, name]));

function stringLiteral(text: string): string {
  const escaped = (character: string): string =>
    ESCAPED.get(character) ?? `\\x${character.charCodeAt(0).toString(16)};`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escaped)}"`;
}

/** In bars, if it would otherwise be read as something else. */
function symbolLiteral(name: string): string {
  const needsBars = /^\.?$|^[#']|[\s()[\]";`,|]/.test(name) || isNumeral(name);
  return needsBars ? `|${name.replace(/[|\\]/g, "\\$&")}|` : name;
}

function characterLiteral(code: number): string {
  const character = String.fromCodePoint(code);
  return `#\\${NAMED_CODES.get(code) ?? (/\p{Cc}/u.test(character) ? `x${code.toString(16)}` : character)}`;
}

/** Anything but a pair or a vector. */
export function simpleText(heap: ObjectHeap, value: TermId, style: "plain" | "literal"): string {
  const [kind, payload] = valueParts(heap.terms, value);
  switch (kind) {
    case "number":
      return String(heap.terms.numeric(payload));
    case "character": {
      const code = Number(heap.terms.numeric(payload));
      return style === "literal" ? characterLiteral(code) : String.fromCodePoint(code);
    }
    case "string":
      return style === "literal" ? stringLiteral(heap.text(payload)) : heap.text(payload);
    case "symbol":
      return style === "literal" ? symbolLiteral(heap.text(payload)) : heap.text(payload);
    default:
      return CONSTANTS.get(kind)?.text ?? `#<${kind}>`;
  }
}

/** The values that are met again inside themselves: those that are reached before they are finished. */
function cycleHeads(heap: ObjectHeap, root: TermId): Set<TermId> {
  const heads = new Set<TermId>();
  const finished = new Set<TermId>();
  for (const value of postorder([root], (parent) => heap.children(parent))) {
    for (const child of heap.children(value)) if (!finished.has(child)) heads.add(child);
    finished.add(value);
  }
  return heads;
}

/** The text and the values that make up a pair or a vector, in order. */
function piecesOf(heap: ObjectHeap, value: TermId, heads: ReadonlySet<TermId>): (string | TermId)[] {
  const spaced = (items: readonly TermId[]): (string | TermId)[] => items.flatMap((item) => [" ", item]).slice(1);
  if (heap.kindOf(value) === "vector") return ["#(", ...spaced(heap.children(value)), ")"];
  const items: TermId[] = [];
  let tail = value;
  do {
    const [car, cdr] = heap.children(tail);
    items.push(car);
    tail = cdr;
  } while (heap.kindOf(tail) === "pair" && !heads.has(tail));
  return ["(", ...spaced(items), ...(heap.kindOf(tail) === "null" ? [] : [" . ", tail]), ")"];
}

/** A cycle is written with datum labels, as `#0=(1 . #0#)`. */
export function written(heap: ObjectHeap, root: TermId, most = MOST_CHARACTERS): string {
  const heads = cycleHeads(heap, root);
  const numbers = new Map<TermId, number>();
  const waiting: (string | TermId)[] = [root];
  let text = "";
  for (let next = waiting.pop(); next !== undefined && text.length <= most; next = waiting.pop()) {
    if (typeof next === "string") text += next;
    else if (numbers.has(next)) text += `#${numbers.get(next)}#`;
    else if (!["pair", "vector"].includes(heap.kindOf(next))) text += simpleText(heap, next, "literal");
    else {
      if (heads.has(next)) text += `#${numbers.set(next, numbers.size).size - 1}=`;
      for (const part of piecesOf(heap, next, heads).reverse()) waiting.push(part);
    }
  }
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
