/** Type checking of patterns. */
import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import type { SkelPattern, SkelVariable } from "./core.ts";
import type { PatternTree } from "./tree.ts";
import { bounded, type Type, type TypeArguments, type Types, tupleOf, UNIT, type Variant } from "./types.ts";

export function requireType(found: Type, wanted: Type | undefined, at: Span): void {
  if (wanted && found.text !== wanted.text) refuse(`this has type ${found.text}, but ${wanted.text} is expected`, at);
}

/** The type that a parameter's annotations give it. */
export function annotatedType(tree: PatternTree, types: Types, variables: TypeArguments): Type {
  if (tree.kind === "typed") return types.resolve(tree.type, variables);
  if (tree.kind !== "tuple") return refuse("a parameter needs a type", tree.at, "Write it as (x: t).");
  return bounded(tupleOf(tree.items.map((item) => annotatedType(item, types, variables))), tree.at);
}

/** The constructor of `type` with this name. Only one that takes `()` may go without an argument. */
export function variantOf(name: Name, hasArgument: boolean, type: Type, types: Types): Variant {
  const owner = types.ownerOf(name).name.text;
  const variant = types.variantsOf(type).get(name.text);
  if (!variant) return refuse(`${name.text} is a constructor of ${owner}, but ${type.text} is expected`, name.at);
  if (!hasArgument && variant.argument.text !== UNIT.text) {
    refuse(`${name.text} needs an argument of type ${variant.argument.text}`, name.at);
  }
  return variant;
}

export interface PatternScope {
  readonly types: Types;
  readonly typeArguments: TypeArguments;
  /** Receives the variables that the pattern binds. */
  readonly bound: SkelVariable[];
}

export function checkPattern(tree: PatternTree, type: Type, scope: PatternScope): SkelPattern {
  switch (tree.kind) {
    case "wildcard":
      return { kind: "wildcard", type };
    case "variable": {
      if (scope.bound.some(({ name }) => name === tree.name.text)) {
        refuse(`${tree.name.text} occurs twice in this pattern`, tree.at, "A pattern binds each variable once.");
      }
      const variable = { name: tree.name.text, type };
      scope.bound.push(variable);
      return { kind: "variable", type, variable };
    }
    case "construct": {
      const variant = variantOf(tree.name, tree.argument !== undefined, type, scope.types);
      const argument = checkPattern(tree.argument ?? { kind: "wildcard", at: tree.at }, variant.argument, scope);
      return { kind: "construct", type, variant, argument };
    }
    case "tuple": {
      if (type.kind !== "tuple" || type.items.length !== tree.items.length) {
        const shape = tree.items.length === 0 ? "()" : `a tuple of ${tree.items.length}`;
        return refuse(`this pattern is ${shape}, but the value has type ${type.text}`, tree.at);
      }
      return { kind: "tuple", type, items: tree.items.map((item, at) => checkPattern(item, type.items[at], scope)) };
    }
    case "typed":
      requireType(scope.types.resolve(tree.type, scope.typeArguments), type, tree.at);
      return checkPattern(tree.pattern, type, scope);
  }
}
