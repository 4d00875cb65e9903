/** Skel after type checking: names are resolved, sugar is gone, and nothing is polymorphic. */

import type { Span } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { ValDeclaration } from "./tree.ts";
import type { Type, TypeOf, Variant } from "./types.ts";

/** Each binding is its own object, so nothing is ever shadowed. */
export interface SkelVariable {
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

export type SkelPattern =
  | { readonly kind: "wildcard"; readonly type: Type }
  | { readonly kind: "variable"; readonly type: Type; readonly variable: SkelVariable }
  | { readonly kind: "construct"; readonly type: Type; readonly variant: Variant; readonly argument: SkelPattern }
  | { readonly kind: "tuple"; readonly type: Type; readonly items: readonly SkelPattern[] };

export interface Case {
  readonly pattern: SkelPattern;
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

export type SkelTerm =
  | Lambda
  | (Typed &
      (
        | { readonly kind: "variable"; readonly variable: SkelVariable }
        | { readonly kind: "constant"; readonly global: Global }
        | { readonly kind: "construct"; readonly variant: Variant; readonly argument: SkelTerm }
        | { readonly kind: "tuple"; readonly items: readonly SkelTerm[] }
        | { readonly kind: "literal"; readonly value: bigint | string }
        /** In a call from outside: a constructor or a `def` of the importing spec. */
        | { readonly kind: "foreign"; readonly name: string }
      ));

export type Skeleton = Typed &
  (
    | { readonly kind: "return"; readonly term: SkelTerm }
    /** The callee is a top-level function, or the type of the function value that comes first in `args`. */
    | { readonly kind: "call"; readonly callee: Global | TypeOf<"arrow">; readonly args: readonly SkelTerm[] }
    | ({ readonly kind: "let"; readonly bound: Skeleton } & Case)
    | { readonly kind: "branch"; readonly branches: readonly Skeleton[] }
    | { readonly kind: "match"; readonly subject: SkelTerm; readonly cases: readonly Case[] }
  );

export type SkeletonOf<Kind extends Skeleton["kind"]> = Skeleton & { readonly kind: Kind };

export type ValBody =
  | { readonly kind: "constant"; readonly term: SkelTerm }
  /** The pattern is the tuple of its parameters. */
  | ({ readonly kind: "function" } & Case);

export function returning(term: SkelTerm): Skeleton {
  return { kind: "return", term, type: term.type, at: term.at };
}

/** A new variable, as a pattern and as a term. */
export function temporary(name: string, type: Type, at: Span): [SkelPattern, SkelTerm] {
  const variable = { name, type };
  return [
    { kind: "variable", type, variable },
    { kind: "variable", type, variable, at },
  ];
}

function boundBy(pattern: SkelPattern): SkelVariable[] {
  if (pattern.kind === "variable") return [pattern.variable];
  if (pattern.kind === "construct") return boundBy(pattern.argument);
  return pattern.kind === "tuple" ? pattern.items.flatMap(boundBy) : [];
}

export type SkelNode = SkelTerm | Skeleton | Case;

export function partsOf(node: SkelNode): readonly SkelNode[] {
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

const knownFree = new WeakMap<SkelNode, readonly SkelVariable[]>();

/** In the order of their first use. */
export function freeIn(node: SkelNode): readonly SkelVariable[] {
  return remembered(knownFree, node, () => {
    const used = new Set("variable" in node ? [node.variable] : partsOf(node).flatMap(freeIn));
    for (const variable of "pattern" in node ? boundBy(node.pattern) : []) used.delete(variable);
    return [...used];
  });
}

/** The `val`s that a node mentions, those inside its lambdas included. */
export function globalsIn(node: SkelNode): Global[] {
  const own = "global" in node ? [node.global] : "callee" in node && "parameters" in node.callee ? [node.callee] : [];
  return [...own, ...partsOf(node).flatMap(globalsIn)];
}
