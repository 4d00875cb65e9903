/** An object language's syntax: an Ohm grammar, and the checked `parse` clauses that turn its trees into facts. */

import type { Span } from "./diagnostics.ts";
import type { Peg, PegRule } from "./peg.ts";
import type { Sort, Term } from "./term.ts";

export interface Grammar {
  /** Each with its dot: `.lam`. */
  readonly extensions: readonly string[];
  /** The Ohm text: a whole file, or part of a spec. */
  readonly ohm: Span;
  readonly peg: Peg;
  readonly clauses: readonly WrittenClause[];
  /** The lexical rules whose parts some clause needs. */
  readonly opened: ReadonlySet<string>;
  /** The rules that `all` names. */
  readonly collected: ReadonlySet<string>;
  readonly facts: ReadonlyMap<PegRule, readonly FactTemplate[]>;
  readonly readings: readonly Reading[];
  readonly at: Span;
}

/** A `parse` clause in its source, with the facts that it makes. */
export interface WrittenClause {
  readonly at: Span;
  readonly makes: readonly { readonly predicate: string; readonly persistent: boolean; readonly at: Span }[];
}

export function predicatesMadeBy({ clauses }: Grammar): string[] {
  return clauses.flatMap(({ makes }) => makes.map(({ predicate }) => predicate));
}

/** How a match is read where one sort is wanted. A rule in neither table is read as a token. */
export interface Reading {
  readonly sort: Sort;
  /** Of the arguments supplied, as in `Statement(rest)`. */
  readonly args: readonly Sort[];
  readonly clauses: Map<PegRule, Clause>;
  /** Rules that stand for their only part. */
  readonly transparent: Set<PegRule>;
  /** For a list sort, the reading of its items. */
  readonly element?: number;
}

/** Whether a token stands for its own text, wherever it is. */
export function isText({ kind }: Sort): boolean {
  return kind === "string" || kind === "int";
}

export interface Clause {
  readonly parameters: readonly string[];
  readonly body: Template;
}

/** The positions of parts that repeat together. The first is the one that the clause named. */
export type Group = readonly number[];

/** A clause's term. A `part` is a position in the case, and a `reading` one in the grammar's list. */
export type Template =
  | { readonly kind: "literal"; readonly term: Term }
  | Compound
  | { readonly kind: "lambda"; readonly local: string; readonly body: Template }
  | { readonly kind: "local"; readonly name: string }
  /** `\X. body`, where the identifier in that part names a term of the declared sort. */
  | { readonly kind: "binder"; readonly part: number; readonly sort: string; readonly body: Template }
  | { readonly kind: "bound"; readonly part: number; readonly sort: string; readonly otherwise: Template }
  | { readonly kind: "part"; readonly part: number; readonly reading: number; readonly args: readonly Template[] }
  | { readonly kind: "here" }
  | { readonly kind: "span"; readonly part: number; readonly last?: number }
  | { readonly kind: "text"; readonly part: number }
  | { readonly kind: "each"; readonly group: Group; readonly sort: Sort; readonly body: Template }
  | { readonly kind: "optional"; readonly group: Group; readonly body: Template; readonly otherwise: Template }
  | Fold
  | {
      readonly kind: "all";
      readonly rule: string;
      readonly reading: number;
      readonly sort: Sort;
      readonly value?: Template;
    };

export type Compound = { readonly args: readonly Template[] } & (
  | { readonly kind: "construct" | "defined" | "builtin"; readonly name: string }
  /** The last of `args` is the tail. */
  | { readonly kind: "cons"; readonly sort: Sort }
  /** `args` are keys and values in turn. */
  | { readonly kind: "map" }
);

export interface Fold {
  readonly kind: "foldl" | "foldr";
  readonly group: Group;
  readonly base: Template;
  readonly local: string;
  readonly body: Template;
}

export type FactTemplate =
  | { readonly kind: "atom"; readonly predicate: string; readonly args: readonly Template[] }
  | { readonly kind: "each"; readonly group: Group; readonly facts: readonly FactTemplate[] };
