/** Skel's types. A polymorphic declaration stands for its instances, so no type has a variable in it. */

import { formatPlace, refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Report } from "../../engine/core/report.ts";
import { tick } from "../../engine/support/budget.ts";
import { remembered } from "../../engine/support/memo.ts";
import { didYouMean } from "../../engine/support/spelling.ts";
import { counted } from "../../engine/support/wording.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import { recovering } from "./recovery.ts";
import type { FileTree, PatternTree, TypeDeclaration, TypeTree } from "./tree.ts";

/** Two types are the same exactly when their texts are. */
export type Type = { readonly text: string } & (
  | { readonly kind: "named"; readonly declaration: TypeDeclaration; readonly args: readonly Type[] }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  | { readonly kind: "arrow"; readonly from: Type; readonly to: Type }
);

export type TypeOf<Kind extends Type["kind"]> = Type & { readonly kind: Kind };

/** What each type variable in scope stands for. */
export type TypeArguments = ReadonlyMap<string, Type>;

export interface Variant {
  readonly name: Name;
  readonly argument: Type;
}

const LONGEST_TYPE = 1000;
const MOST_ALIASES = 200;

export const ENDLESS_INSTANCES = "Polymorphism is translated instance by instance, so recursion must keep its types.";

export function tupleOf(items: readonly Type[]): Type {
  return { kind: "tuple", items, text: `(${items.map(({ text }) => text).join(", ")})` };
}

export const UNIT = tupleOf([]);

export function arrowOf(from: Type, to: Type): TypeOf<"arrow"> {
  return { kind: "arrow", from, to, text: `${from.kind === "arrow" ? `(${from.text})` : from.text} -> ${to.text}` };
}

export function instanceText({ text }: Name, args: readonly Type[]): string {
  return args.length === 0 ? text : `${text}<${args.map((arg) => arg.text).join(", ")}>`;
}

export function namedType(declaration: TypeDeclaration, args: readonly Type[]): TypeOf<"named"> {
  return { kind: "named", declaration, args, text: instanceText(declaration.name, args) };
}

/** Tuples are flattened everywhere: a value is as many terms as its type has columns. */
export function columnsOf(type: Type): TypeOf<"named" | "arrow">[] {
  return type.kind === "tuple" ? type.items.flatMap(columnsOf) : [type];
}

export function isUnspecified(type: Type): boolean {
  return type.kind === "named" && !type.declaration.variants;
}

export function bounded(type: Type, at: Span): Type {
  if (type.text.length <= LONGEST_TYPE) return type;
  return refuse(`this type grows to more than ${LONGEST_TYPE} characters`, at, ENDLESS_INSTANCES);
}

export function requireType(found: Type, wanted: Type | undefined, at: Span): void {
  if (wanted && found.text !== wanted.text) refuse(`this has type ${found.text}, but ${wanted.text} is expected`, at);
}

export function bindTypes(name: Name, parameters: readonly Name[], args: readonly Type[]): TypeArguments {
  if (args.length !== parameters.length) {
    const advice = parameters.length > 0 ? `Write ${name.text}<${parameters.map(() => "…").join(", ")}>.` : undefined;
    refuse(`${name.text} takes ${counted(parameters.length, "type argument")}, not ${args.length}`, name.at, advice);
  }
  return new Map(parameters.map(({ text }, index) => [text, args[index]]));
}

/** Types about which nothing is known, at which to check a polymorphic declaration once and for all. */
export function opaqueTypes(parameters: readonly Name[]): Type[] {
  return parameters.map(({ text, at }) =>
    namedType({ kind: "type", name: { text: `'${text}`, at }, typeParameters: [] }, []),
  );
}

export function declareOnce<Item extends { name: Name }>(table: Map<string, Item>, item: Item, report: Report): void {
  const { text, at } = item.name;
  const earlier = table.get(text);
  if (earlier)
    report.error(`${text} is already declared, at ${formatPlace(earlier.name.at)}`, at, "Rename one of them.");
  else table.set(text, item);
}

export function refuseUnknown(what: string, { text, at }: Name, known: Iterable<string>): never {
  return refuse(`the ${what} ${text} is not declared`, at, didYouMean(text, known));
}

export class Types {
  readonly declarations = new Map<string, TypeDeclaration>();
  private readonly constructors = new Map<string, { name: Name; owner: TypeDeclaration }>();
  private readonly programTypes = new Set<TypeDeclaration>();
  private readonly instances = new Map<string, ReadonlyMap<string, Variant>>();
  private readonly aliases = new Map<string, Type>();

  constructor({ declarations, programTypes }: FileTree, report: Report) {
    for (const owner of declarations.filter((declaration) => declaration.kind === "type")) {
      declareOnce(this.declarations, owner, report);
      for (const { name } of owner.variants ?? []) declareOnce(this.constructors, { name, owner }, report);
    }
    for (const declaration of this.declarations.values()) recovering(report, () => this.check(declaration));
    for (const name of programTypes) recovering(report, () => this.markProgramType(name));
  }

  resolve(tree: TypeTree, variables: TypeArguments, expanding: readonly TypeDeclaration[] = []): Type {
    tick();
    const resolve = (part: TypeTree): Type => this.resolve(part, variables, expanding);
    if (tree.kind === "tuple") return bounded(tupleOf(tree.items.map(resolve)), tree.at);
    if (tree.kind === "arrow") return bounded(arrowOf(resolve(tree.from), resolve(tree.to)), tree.at);
    const variable = tree.args.length === 0 && variables.get(tree.name.text);
    if (variable) return variable;
    const declaration = this.declared(tree.name);
    const args = tree.args.map(resolve);
    const inner = bindTypes(tree.name, declaration.typeParameters, args);
    const named = bounded(namedType(declaration, args), tree.at);
    const { alias } = declaration;
    if (!alias) return named;
    if (expanding.includes(declaration)) refuse(`the alias ${tree.name.text} is defined by itself`, tree.at);
    if (expanding.length > MOST_ALIASES) refuse(`this lies under more than ${MOST_ALIASES} aliases`, tree.at);
    return remembered(this.aliases, named.text, () => this.resolve(alias, inner, [...expanding, declaration]));
  }

  /** The type that a parameter's annotations give it. */
  annotated(tree: PatternTree, variables: TypeArguments): Type {
    if (tree.kind === "typed") return this.resolve(tree.type, variables);
    if (tree.kind !== "tuple") return refuse("a parameter needs a type", tree.at, "Write it as (x: t).");
    return bounded(tupleOf(tree.items.map((item) => this.annotated(item, variables))), tree.at);
  }

  ownerOf(name: Name): TypeDeclaration {
    return this.constructors.get(name.text)?.owner ?? refuseUnknown("constructor", name, this.constructors.keys());
  }

  /** By name, in the order declared. */
  variantsOf(type: Type): ReadonlyMap<string, Variant> {
    if (type.kind !== "named") return new Map();
    const { declaration, args, text } = type;
    return remembered(this.instances, text, () => {
      const variables = bindTypes(declaration.name, declaration.typeParameters, args);
      const typeOf = (argument?: TypeTree): Type => (argument ? this.resolve(argument, variables) : UNIT);
      return new Map(
        declaration.variants?.map(({ name, argument }) => [name.text, { name, argument: typeOf(argument) }]),
      );
    });
  }

  /** The constructor of `type` with this name. Only one that takes `()` may go without an argument. */
  variantOf(type: Type, name: Name, hasArgument: boolean): Variant {
    const owner = this.ownerOf(name).name.text;
    const variant = this.variantsOf(type).get(name.text);
    if (!variant) return refuse(`${name.text} is a constructor of ${owner}, but ${type.text} is expected`, name.at);
    if (hasArgument || variant.argument.text === UNIT.text) return variant;
    return refuse(`${name.text} needs an argument of type ${variant.argument.text}`, name.at);
  }

  /** Whether the type's values are parts of the object program, each with a label for its program point. */
  isProgramType(type: Type): boolean {
    return type.kind === "named" && this.programTypes.has(type.declaration);
  }

  private declared(name: Name): TypeDeclaration {
    return this.declarations.get(name.text) ?? refuseUnknown("type", name, this.declarations.keys());
  }

  private check(declaration: TypeDeclaration): void {
    const { name, typeParameters, alias } = declaration;
    const args = opaqueTypes(typeParameters);
    if (alias) this.resolve(alias, bindTypes(name, typeParameters, args), [declaration]);
    else this.variantsOf(namedType(declaration, args));
  }

  private markProgramType(name: Name): void {
    const declaration = this.declared(name);
    if (!declaration.variants) refuse(`${name.text} has no constructors, so it cannot be a program type`, name.at);
    this.programTypes.add(declaration);
  }
}
