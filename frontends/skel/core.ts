/** Skel after type checking: names are resolved, sugar is gone, and nothing is polymorphic. */

import type { Span } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { ValDeclaration } from "./tree.ts";
import type { Type, TypeOf, Variant } from "./types.ts";

/** Each binding is its own object, so nothing is ever shadowed. */
export interface Variable {
  readonly name: string;
  readonly type: Type;
}

/** An instance of a `val`. It is a constant if it has no parameters, and unspecified if its declaration has no body. */
export interface Global {
  readonly declaration: ValDeclaration;
  readonly typeArguments: readonly Type[];
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export type Pattern =
  | { readonly kind: "wildcard"; readonly type: Type }
  | { readonly kind: "variable"; readonly type: Type; readonly variable: Variable }
  | { readonly kind: "construct"; readonly type: Type; readonly variant: Variant; readonly argument: Pattern }
  | { readonly kind: "tuple"; readonly type: Type; readonly items: readonly Pattern[] };

export interface Case {
  readonly pattern: Pattern;
  readonly body: Skeleton;
}

interface Typed {
  readonly type: Type;
  readonly at: Span;
}

export interface Lambda extends Case, Typed {
  readonly kind: "lambda";
  readonly type: TypeOf<"arrow">;
  /** What to call its closures. */
  readonly hint: string;
}

export type Term =
  | Lambda
  | (Typed &
      (
        | { readonly kind: "variable"; readonly variable: Variable }
        | { readonly kind: "constant"; readonly global: Global }
        | { readonly kind: "construct"; readonly variant: Variant; readonly argument: Term }
        | { readonly kind: "tuple"; readonly items: readonly Term[] }
        | { readonly kind: "literal"; readonly value: bigint | string }
        /** In a call from outside: a constructor or a `def` of the importing spec. */
        | { readonly kind: "foreign"; readonly name: string }
      ));

export type Skeleton = Typed &
  (
    | { readonly kind: "return"; readonly term: Term }
    /** The callee is a top-level function, or the type of the function value that comes first in `args`. */
    | { readonly kind: "call"; readonly callee: Global | TypeOf<"arrow">; readonly args: readonly Term[] }
    | ({ readonly kind: "let"; readonly bound: Skeleton } & Case)
    | { readonly kind: "branch"; readonly branches: readonly Skeleton[] }
    | { readonly kind: "match"; readonly subject: Term; readonly cases: readonly Case[] }
  );

export type SkeletonOf<Kind extends Skeleton["kind"]> = Skeleton & { readonly kind: Kind };

export type Definition =
  | { readonly kind: "constant"; readonly term: Term }
  /** The pattern is the tuple of its parameters. */
  | ({ readonly kind: "function" } & Case);

export function returning(term: Term): Skeleton {
  return { kind: "return", term, type: term.type, at: term.at };
}

/** A new variable, as a pattern and as a term. */
export function temporary(name: string, type: Type, at: Span): [Pattern, Term] {
  const variable = { name, type };
  return [
    { kind: "variable", type, variable },
    { kind: "variable", type, variable, at },
  ];
}

function boundBy(pattern: Pattern): Variable[] {
  if (pattern.kind === "variable") return [pattern.variable];
  if (pattern.kind === "construct") return boundBy(pattern.argument);
  return pattern.kind === "tuple" ? pattern.items.flatMap(boundBy) : [];
}

export type Node = Term | Skeleton | Case;

export function partsOf(node: Node): readonly Node[] {
  if (!("kind" in node)) return [node.body];
  switch (node.kind) {
    case "lambda":
      return [node.body];
    case "construct":
      return [node.argument];
    case "tuple":
      return node.items;
    case "return":
      return [node.term];
    case "call":
      return node.args;
    case "let":
      return [node.bound, node.body];
    case "branch":
      return node.branches;
    case "match":
      return [node.subject, ...node.cases];
    default:
      node.kind satisfies "variable" | "constant" | "literal" | "foreign";
      return [];
  }
}

const knownFree = new WeakMap<Node, readonly Variable[]>();

/** In the order of their first use. */
export function freeIn(node: Node): readonly Variable[] {
  return remembered(knownFree, node, () => {
    const used = new Set("variable" in node ? [node.variable] : partsOf(node).flatMap(freeIn));
    for (const variable of "pattern" in node ? boundBy(node.pattern) : []) used.delete(variable);
    return [...used];
  });
}

/** The `val`s that a node mentions, those inside its lambdas included. */
export function globalsIn(node: Node): Global[] {
  const own = "global" in node ? [node.global] : "callee" in node && "parameters" in node.callee ? [node.callee] : [];
  return [...own, ...partsOf(node).flatMap(globalsIn)];
}
