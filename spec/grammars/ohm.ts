/** Ohm's own matcher, as an oracle. Its trees are read directly, as its semantics refuses an overridden `ListOf`. */
import * as ohm from "ohm-js";

export interface Tree {
  /** A rule's, or `_iter` or `_terminal`. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  readonly parts: readonly Tree[];
}

interface OhmNode {
  readonly ctorName: string;
  readonly matchLength: number;
  readonly children?: readonly OhmNode[];
  /** From the start of the nearest rule. */
  readonly childOffsets: readonly number[];
}

/** An iteration lies over its own items, where Ohm gives it its whole group's text. */
function treeOf(
  { ctorName: name, matchLength, children = [], childOffsets }: OhmNode,
  start: number,
  rule: number,
): Tree {
  const base = name === "_iter" ? rule : start;
  const parts = children.map((child, index) => treeOf(child, base + childOffsets[index], base));
  if (name !== "_iter" || parts.length === 0) return { name, start, end: start + matchLength, parts };
  const solid = parts.filter((part) => part.start < part.end);
  return { name, start: (solid[0] ?? parts[0]).start, end: (solid.at(-1) ?? parts[0]).end, parts };
}

/** Ohm's tree for a text, or what stopped it: no match, or a repetition with this operator that matched nothing. */
export function ohmMatcherOf(grammar: string): (text: string, rule?: string) => Tree | "no match" | "*" | "?" {
  const reference = Object.values(ohm.grammars(grammar)).at(-1) as ohm.Grammar;
  return (text, rule) => {
    try {
      const { _cst, _cstOffset } = reference.match(text, rule) as unknown as { _cst?: OhmNode; _cstOffset: number };
      return _cst ? treeOf(_cst, _cstOffset, 0) : "no match";
    } catch (error) {
      const operator = /is not allowed inside '(.)'/.exec((error as Error).message)?.[1];
      if (operator === undefined) throw error;
      return operator === "?" ? "?" : "*";
    }
  };
}
