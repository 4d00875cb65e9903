/**
 * Sorts, and the terms of a program's own text. Those are shallow, since the parser bounds their nesting, so passes may
 * recurse on them. Deep data (an object program, a final state) lives in the term store.
 */

/** A term in the store. Equal ids are equal terms, up to renaming of bound variables. */
export type TermId = number;

/** No term: an unused child, or an undefined result. This file imports nothing, so that the bundler inlines it. */
export const NONE: TermId = 0;

export type Sort =
  | { readonly kind: "declared"; readonly name: string }
  | { readonly kind: "int" | "string" | "label" }
  | { readonly kind: "list"; readonly element: Sort }
  | { readonly kind: "map"; readonly key: Sort; readonly value: Sort }
  | { readonly kind: "arrow"; readonly from: Sort; readonly to: Sort };

/** A place in an object program. The end is exclusive. */
export interface Label {
  /** Empty for the analysed program. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** Tells apart labels that share a span; the first is 0. */
  readonly ordinal: number;
}

/** Terms are beta-normal and eta-long, except that a rule's variable may stand for a function unapplied. */
export type Term =
  | { readonly kind: "variable"; readonly name: string; readonly args: readonly Term[] }
  /** A de Bruijn index. */
  | { readonly kind: "bound"; readonly index: number; readonly args: readonly Term[] }
  /** `hint` is the name the user gave the parameter, and `sort` is the parameter's. */
  | { readonly kind: "lambda"; readonly hint: string; readonly sort: Sort; readonly body: Term }
  | { readonly kind: "construct"; readonly name: string; readonly args: readonly Term[] }
  /** `items` consed onto `tail`, or onto `[]`. Here and below, `sort` is the whole term's. */
  | { readonly kind: "list"; readonly sort: Sort; readonly items: readonly Term[]; readonly tail?: Term }
  | { readonly kind: "map"; readonly sort: Sort; readonly entries: readonly (readonly [Term, Term])[] }
  /** One of `builtins.ts`. Its arguments, like a map's, mention no variable bound outside them. */
  | { readonly kind: "builtin"; readonly name: string; readonly sort: Sort; readonly args: readonly Term[] }
  /** A `def` or a `param`, applied to `args` if it is a function. */
  | { readonly kind: "defined"; readonly name: string; readonly args: readonly Term[] }
  /** A fresh name that a run made earlier, written `#7`. */
  | { readonly kind: "name"; readonly sort: Sort; readonly serial: number }
  | { readonly kind: "int"; readonly value: bigint }
  /** A value of the program's domain, as the domain prints it, written `~"[0, 9]"`. */
  | { readonly kind: "abstract"; readonly text: string }
  /** `Inf` or `-Inf`: only ever a domain's argument, or a param used as one. */
  | { readonly kind: "infinity"; readonly negative: boolean }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "label"; readonly label: Label };
