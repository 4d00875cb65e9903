/** Stored terms as text, without recursion. */

import type { Label } from "../core/program.ts";
import { pulse } from "../support/budget.ts";
import { childrenOf, folder, treeSizer } from "./fold.ts";
import { sortedEntries } from "./order.ts";
import { APPLY, ENTRY, MAP, REST } from "./symbols.ts";
import type { TermId, Terms } from "./terms.ts";

export interface PrintOptions {
  /** Cut the text off with `…` after about this many characters. */
  readonly maxLength?: number;
  /** Write abstract integers as `~"[0, 9]"`, which reads back, rather than as `[0, 9]`. */
  readonly literal?: boolean;
  readonly showLabel?: (label: Label) => string;
  /** Names to print in place of proper subterms. An open one's name is applied to its loose variables. */
  readonly abbreviations?: ReadonlyMap<TermId, string>;
}

/** `line:column-line:column` */
export function labelSpan({ line, column, endLine, endColumn }: Label): string {
  return `${line}:${column}-${endLine}:${endColumn}`;
}

export function labelLiteral(label: Label): string {
  const file = label.file === "" ? "" : `${JSON.stringify(label.file)}:`;
  return `@${file}${labelSpan(label)}${label.ordinal === 0 ? "" : `'${label.ordinal}`}`;
}

function binderName(terms: Terms, level: number): string {
  let name = "xyz"[level] ?? `x${level}`;
  while (terms.isConstructorName(name)) name += "'";
  return name;
}

/** Text, or a term under so many binders. */
type Piece = string | readonly [term: TermId, binders: number];

function separated(pieces: readonly Piece[], separator: (position: number) => string): Piece[] {
  return pieces.flatMap((piece, position) => (position === 0 ? [piece] : [separator(position), piece]));
}

const HUGE = 1n << 65_536n;

/** Even the first digits of a huge integer take seconds to find, so a brief text gives its size instead. */
function integerText(value: bigint, maxLength = Number.POSITIVE_INFINITY): string {
  if (value < HUGE && -value < HUGE) return String(value);
  pulse();
  if (maxLength >= PLAIN_LENGTH) return String(value);
  return `${value < 0n ? "-" : ""}<about 10^${Math.round(value.toString(16).length * Math.log10(16))}>`;
}

function piecesOf(terms: Terms, term: TermId, binders: number, options: PrintOptions): Piece[] {
  const under = (parts: readonly TermId[]): Piece[] => parts.map((part) => [part, binders]);
  const applied = (head: string, args: readonly TermId[]): Piece[] =>
    args.length === 0 ? [head] : [`${head}(`, ...separated(under(args), () => ", "), ")"];
  const view = terms.view(term);
  switch (view.kind) {
    case "int":
      return [integerText(view.value, options.maxLength)];
    case "abstract":
      return [options.literal ? `~${JSON.stringify(view.text)}` : view.text];
    case "string":
      return [JSON.stringify(view.value)];
    case "label":
      return [(options.showLabel ?? labelLiteral)(view.label)];
    case "name":
      return [`#${view.serial}`];
    case "bound":
      return applied(binderName(terms, binders - 1 - view.index), view.args);
    case "lambda":
      return [`\\${binderName(terms, binders)}. `, [view.body, binders + 1]];
    case "construct":
      return applied(view.name, view.args);
    case "nil":
      return ["[]"];
    case "map": {
      const parts = under(sortedEntries(terms, view.entries).flat());
      return ["{", ...separated(parts, (position) => (position % 2 === 1 ? ": " : ", ")), "}"];
    }
    case "cons": {
      const items = [view.head];
      let tail = view.tail;
      let rest = terms.view(tail);
      for (; rest.kind === "cons" && !options.abbreviations?.has(tail); rest = terms.view(tail)) {
        if (items.length > (options.maxLength ?? Number.POSITIVE_INFINITY))
          return ["[", ...separated(under(items), () => ", ")];
        items.push(rest.head);
        tail = rest.tail;
      }
      if (rest.kind === "nil") return ["[", ...separated(under(items), () => ", "), "]"];
      const needsBrackets = (item: TermId): boolean => ["cons", "lambda"].includes(terms.view(item).kind);
      const heads = items.flatMap((item): Piece[] =>
        needsBrackets(item) ? ["(", [item, binders], ") :: "] : [[item, binders], " :: "],
      );
      return [...heads, [tail, binders]];
    }
  }
}

/** As a tree, apart from the given abbreviations. An open term is printed as a function of its loose variables. */
export function printTree(terms: Terms, root: TermId, options: PrintOptions = {}): string {
  const { maxLength = Number.POSITIVE_INFINITY, abbreviations } = options;
  const innermost = (count: number, binders: number): string[] =>
    Array.from({ length: count }, (_, at) => binderName(terms, binders - count + at));
  const loose = terms.loose[root];
  let text = innermost(loose, loose).reduce((prefix, name) => `${prefix}\\${name}. `, "");
  const pending: Piece[] = [[root, loose]];
  for (let piece = pending.pop(); piece !== undefined && text.length <= maxLength; piece = pending.pop()) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    const [term, binders] = piece;
    const name = term === root ? undefined : abbreviations?.get(term);
    if (name === undefined) for (const next of piecesOf(terms, term, binders, options).reverse()) pending.push(next);
    else text += terms.loose[term] === 0 ? name : `${name}(${innermost(terms.loose[term], binders).join(", ")})`;
  }
  return text.length > maxLength ? `${text.slice(0, maxLength).toWellFormed()}…` : text;
}

/** Whether the node is a term in its own right, and not just a part of its parent's representation. */
export function isNameable(terms: Terms, term: TermId): boolean {
  return !terms.isLeaf(term) && ![REST, ENTRY, MAP, APPLY].includes(terms.symbol(term));
}

const WORTH_NAMING = 8;

/** The subterms that occur more than once under these roots and are not tiny, children first. */
export function sharedSubterms(terms: Terms, roots: Iterable<TermId>): TermId[] {
  const uses = new Map<TermId, number>();
  const use = (term: TermId): void => void uses.set(term, (uses.get(term) ?? 0) + 1);
  const visited: TermId[] = [];
  const visit = folder<true>(terms, (term) => {
    childrenOf(terms, term).forEach(use);
    visited.push(term);
    return true;
  });
  for (const root of roots) {
    visit(root);
    use(root);
  }
  // A shared piece of plumbing shares what it holds.
  for (const term of visited.toReversed()) {
    if (!isNameable(terms, term) && (uses.get(term) ?? 0) > 1) childrenOf(terms, term).forEach(use);
  }
  const sizeOf = treeSizer(terms);
  return visited.filter((term) => (uses.get(term) ?? 0) > 1 && isNameable(terms, term) && sizeOf(term) >= WORTH_NAMING);
}

/** A tree up to this many characters is printed as it is, whatever it repeats. */
const PLAIN_LENGTH = 10_000;

/** A large term that repeats itself is printed as `f(t2, t2) where t1 = …; t2 = …`. */
export function printTerm(terms: Terms, term: TermId, options: PrintOptions = {}): string {
  if (options.maxLength !== undefined || options.abbreviations || terms.isLeaf(term))
    return printTree(terms, term, options);
  const plain = printTree(terms, term, { ...options, maxLength: PLAIN_LENGTH });
  if (plain.length <= PLAIN_LENGTH) return plain;
  let prefix = "t";
  const shared = sharedSubterms(terms, [term]);
  while (shared.some((_, at) => terms.isConstructorName(`${prefix}${at + 1}`))) prefix += "t";
  const abbreviations = new Map(shared.map((subterm, at) => [subterm, `${prefix}${at + 1}`]));
  const print = (subterm: TermId): string => printTree(terms, subterm, { ...options, abbreviations });
  const definitions = [...abbreviations].map(([subterm, name]) => `${name} = ${print(subterm)}`);
  return shared.length === 0 ? print(term) : `${print(term)} where ${definitions.join("; ")}`;
}
