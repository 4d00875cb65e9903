import type { Located, Name } from "../../engine/syntax/tree.ts";

export type TypeTree = Located &
  (
    | { readonly kind: "named"; readonly name: Name; readonly args: readonly TypeTree[] }
    | { readonly kind: "tuple"; readonly items: readonly TypeTree[] }
    | { readonly kind: "arrow"; readonly from: TypeTree; readonly to: TypeTree }
  );

export type PatternTree = Located &
  (
    | { readonly kind: "wildcard" }
    | { readonly kind: "variable"; readonly name: Name }
    | { readonly kind: "construct"; readonly name: Name; readonly argument?: PatternTree }
    | { readonly kind: "tuple"; readonly items: readonly PatternTree[] }
    | { readonly kind: "typed"; readonly pattern: PatternTree; readonly type: TypeTree }
  );

export interface CaseTree {
  readonly pattern: PatternTree;
  readonly body: Tree;
}

export type Tree = Located &
  (
    | { readonly kind: "variable"; readonly name: Name; readonly types: readonly TypeTree[] }
    | { readonly kind: "construct"; readonly name: Name; readonly types: readonly TypeTree[]; readonly argument?: Tree }
    | { readonly kind: "literal"; readonly value: bigint | string }
    | { readonly kind: "tuple"; readonly items: readonly Tree[] }
    | { readonly kind: "lambda"; readonly parameter: PatternTree; readonly body: Tree }
    | { readonly kind: "typed"; readonly tree: Tree; readonly type: TypeTree }
    | { readonly kind: "apply"; readonly head: Tree; readonly args: readonly Tree[] }
    | { readonly kind: "let"; readonly pattern: PatternTree; readonly bound: Tree; readonly body: Tree }
    | { readonly kind: "branch"; readonly branches: readonly Tree[] }
    | { readonly kind: "match"; readonly subject: Tree; readonly cases: readonly CaseTree[] }
  );

export type TreeOf<Kind extends Tree["kind"]> = Tree & { readonly kind: Kind };

/** An unspecified type has neither variants nor an alias. */
export interface TypeDeclaration {
  readonly kind: "type";
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly variants?: readonly { readonly name: Name; readonly argument?: TypeTree }[];
  readonly alias?: TypeTree;
}

/** `val name parameters: result = body`. An unspecified term has no body. */
export interface ValDeclaration {
  readonly kind: "val";
  readonly name: Name;
  readonly typeParameters: readonly Name[];
  readonly parameters: readonly PatternTree[];
  readonly result: TypeTree;
  readonly body?: Tree;
}

export interface FileTree {
  readonly declarations: readonly (TypeDeclaration | ValDeclaration)[];
  /** From the comment `(* program types: expr, stmt *)`. */
  readonly programTypes: readonly Name[];
}
