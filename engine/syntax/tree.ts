/** A `.lla` file as it was written: names are unresolved and nothing has a sort yet. */

import type { Diagnostic, Source, Span } from "../core/diagnostics.ts";
import type { Comparator } from "../core/program.ts";
import type { Literal } from "../core/traversals.ts";

/** No term or sort in a tree is deeper than this, so passes may recurse on them. Lists are flat. */
export const NESTING_LIMIT = 500;

export interface Located {
  readonly at: Span;
}

/** An identifier, or the value of a string. */
export interface Name extends Located {
  readonly text: string;
}

export type SortTree = Located &
  (
    | { readonly kind: "named"; readonly name: Name; readonly args: readonly SortTree[] }
    | { readonly kind: "arrow"; readonly from: SortTree; readonly to: SortTree }
  );

export type TermTree = Located &
  /** `X`, `_`, `E(Y)`: a name that starts with a capital or `_`. `Inf` is one of these. */
  (
    | { readonly kind: "variable"; readonly name: Name; readonly args: readonly TermTree[] }
    /** Any other name: a constructor, a definition, a lambda's parameter or a named builtin. */
    | { readonly kind: "symbol"; readonly name: Name; readonly args: readonly TermTree[] }
    /** `\x. body` or `\x: sort. body`. The parameter may be any name, `X` and `_` included. */
    | { readonly kind: "lambda"; readonly parameter: Name; readonly sort?: SortTree; readonly body: TermTree }
    /** `[a, b]` has no tail; `a :: b :: T` has two items and a tail. */
    | { readonly kind: "list"; readonly items: readonly TermTree[]; readonly tail?: TermTree }
    | { readonly kind: "map"; readonly entries: readonly (readonly [TermTree, TermTree])[] }
    /** A built-in that is not written as a call. `-X` is `negate`, `M[K]` is `lookup`, and `M[K := V]` is `extend`. */
    | { readonly kind: "operation"; readonly operator: string; readonly args: readonly TermTree[] }
    /** `(term : sort)`, for the rare term whose sort nothing else tells. */
    | { readonly kind: "ascription"; readonly term: TermTree; readonly sort: SortTree }
    | { readonly kind: "name"; readonly serial: number }
    /** `-3` is a literal. */
    | Exclude<Literal, { kind: "name" | "infinity" }>
  );

export type TermTreeOf<Kind extends TermTree["kind"]> = TermTree & { readonly kind: Kind };

/** A name, with its arguments if it has any. */
export type ApplicationTree = TermTreeOf<"variable" | "symbol">;

export function isApplication(tree?: TermTree): tree is ApplicationTree {
  return tree?.kind === "variable" || tree?.kind === "symbol";
}

export function subtreesOf(tree: TermTree): readonly TermTree[] {
  if (tree.kind === "variable" || tree.kind === "symbol" || tree.kind === "operation") return tree.args;
  if (tree.kind === "list") return tree.tail ? [...tree.items, tree.tail] : tree.items;
  if (tree.kind === "map") return tree.entries.flat();
  if (tree.kind === "lambda") return [tree.body];
  if (tree.kind === "ascription") return [tree.term];
  tree.kind satisfies "name" | "int" | "abstract" | "string" | "label";
  return [];
}

export interface AtomTree extends Located {
  readonly kind: "atom";
  /** Written with `!`. */
  readonly persistent: boolean;
  readonly predicate: Name;
  readonly args: readonly TermTree[];
}

/** A guard; or, with `=` among conclusions, an equality. */
export interface RelationTree extends Located {
  readonly kind: "relation";
  readonly relation: Comparator;
  readonly left: TermTree;
  readonly right: TermTree;
}

export interface NegationTree extends Located {
  readonly kind: "not";
  readonly atom: AtomTree;
}

export interface ChoiceTree extends Located {
  readonly kind: "choice";
  readonly variable: Name;
  readonly range?: readonly [TermTree, TermTree];
}

/** A premise, a conclusion or an initial fact. The checker says which kinds may stand where. */
export type PropositionTree = AtomTree | RelationTree | NegationTree | ChoiceTree;

/** `exists X, Y. conclusions` */
export interface RightSide {
  readonly existentials: readonly Name[];
  readonly conclusions: readonly PropositionTree[];
}

export interface ConstructorTree extends Located {
  readonly name: Name;
  readonly args: readonly SortTree[];
}

export interface GrammarTree extends Located {
  readonly kind: "grammar";
  /** A path; or Ohm text between triple quotes, whose span is that of the text alone. */
  readonly ohm: Name;
  readonly inline: boolean;
  readonly extensions: readonly Name[];
}

interface ClauseHead extends Located {
  readonly kind: "parse";
  readonly rule: Name;
  readonly parts: readonly Name[];
}

/** `parse Case(Parts) = term.` */
export interface TermClauseTree extends ClauseHead {
  readonly term: TermTree;
}

/** `parse Case(Parts) -o facts.` */
export interface FactsClauseTree extends ClauseHead {
  readonly facts: readonly MadeFactTree[];
}

export type ParseTree = TermClauseTree | FactsClauseTree;

/** `each(Xs, p(Xs))` makes a fact for each item of a repeated part. */
export type MadeFactTree =
  AtomTree | (Located & { readonly kind: "each"; readonly part: Name; readonly facts: readonly MadeFactTree[] });

export type Declaration =
  | GrammarTree
  | ParseTree
  | (Located &
      (
        | { readonly kind: "format"; readonly version: number }
        | { readonly kind: "import" | "approximate"; readonly path: Name }
        /** `def id = …` or `def none: list(int) = []`. */
        | { readonly kind: "param" | "def"; readonly name: Name; readonly sort?: SortTree; readonly value: TermTree }
        | {
            readonly kind: "sort";
            readonly name: Name;
            /** Written with `+=`. */
            readonly extension: boolean;
            readonly constructors: readonly ConstructorTree[];
          }
        | {
            readonly kind: "pred";
            readonly name: Name;
            readonly persistent: boolean;
            readonly ordered: boolean;
            readonly args: readonly SortTree[];
          }
        | ({ readonly kind: "rule"; readonly name: Name; readonly premises: readonly PropositionTree[] } & RightSide)
        | { readonly kind: "facts"; readonly facts: readonly PropositionTree[] }
        | { readonly kind: "equation"; readonly left: TermTree; readonly right: TermTree }
        | { readonly kind: "input"; readonly predicates: readonly Name[] }
        | {
            readonly kind: "output";
            readonly outputs: readonly { readonly predicate: Name; readonly heading?: string }[];
          }
        | { readonly kind: "expect"; readonly negated: boolean; readonly premises: readonly PropositionTree[] }
        | {
            readonly kind: "skolem";
            readonly rule: Name;
            readonly bindings: readonly { readonly variable: Name; readonly value: TermTree }[];
          }
        | { readonly kind: "truncate"; readonly sort: SortTree; readonly depth: TermTree }
        | { readonly kind: "drop"; readonly rule: Name; readonly premises: readonly PropositionTree[] }
        | ({ readonly kind: "also"; readonly rule: Name } & RightSide)
        | {
            readonly kind: "abstract";
            readonly sort: SortTree;
            readonly domain: Name;
            readonly args: readonly TermTree[];
          }
      ));

export type DeclarationOf<Kind extends Declaration["kind"]> = Declaration & { readonly kind: Kind };

export interface SpecTree {
  readonly source: Source;
  /** Those that could be read, even if they lack their full stops. */
  readonly declarations: readonly Declaration[];
  readonly errors: readonly Diagnostic[];
}
