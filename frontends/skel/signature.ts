/** The sorts, constructors and predicates of a translation, and the names that they get. */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { ConstructorTree, Declaration, SortTree } from "../../engine/syntax/tree.ts";
import type { Global } from "./core.ts";
import { lowercased, Namespace } from "./names.ts";
import type { SkelSemantics } from "./semantics.ts";
import {
  columnsOf,
  ENDLESS_INSTANCES,
  isUnspecified,
  namedType,
  type Type,
  type TypeOf,
  type Types,
  type Variant,
} from "./types.ts";

const MOST_INSTANCES = 5000;

/** The predicates through which a function is called. */
export interface Protocol {
  readonly name: string;
  readonly request: string;
  readonly result: string;
}

interface SortEntry {
  readonly type?: Type;
  readonly at: Span;
  readonly constructors: ConstructorTree[];
}

function spelling(type: Type): string {
  if (type.kind === "arrow") return `${spelling(type.from)}_to_${spelling(type.to)}`;
  if (type.kind === "tuple") return type.items.map(spelling).join("_") || "unit";
  return instanceName(type.declaration.name.text, type.args);
}

function instanceName(name: string, args: readonly Type[]): string {
  return [lowercased(name), ...args.map(spelling)].join("_");
}

export function isBuiltIn(type: Type): boolean {
  return isUnspecified(type) && (type.text === "int" || type.text === "string");
}

function sortTree(text: string, at: Span): SortTree {
  return { kind: "named", name: { text, at }, args: [], at };
}

export class SkelSignature {
  readonly types: Types;
  /** The names that are taken at first are built in, or belong to `ssos/skel/control.lla` or to a call. */
  readonly terms = new Namespace(["top", "caller"]);
  private readonly sortNames = new Namespace(["int", "string", "label", "list", "map", "dest", "frame"]);
  private readonly predicateNames = new Namespace(["frame", "step", "calling", "returned"]);
  private readonly functionNames = new Namespace([]);
  private readonly sorts = new Map<string, SortEntry>();
  private readonly predicates: Declaration[] = [];
  private readonly constants = new Map<Global, string>();
  private readonly protocols = new Map<Global | string, Protocol>();
  /** Sorts whose constructors or predicates are still to be declared. */
  private readonly pending: (() => void)[] = [];

  /** Declares what the file names before anything is made up, so that the file's names are the ones kept. */
  constructor(readonly semantics: SkelSemantics) {
    const { source, types, globals } = semantics;
    const at = { source, start: 0, end: 0 };
    this.types = types;
    for (const declaration of types.declarations.values()) {
      if (!declaration.alias && declaration.typeParameters.length === 0) this.sortsOf(namedType(declaration, []), at);
    }
    this.settle();
    for (const global of globals.keys()) if (global.parameters.length > 0) this.protocol(global, at);
    this.sorts.set("frame", { at, constructors: [] });
    for (const [global, definition] of globals) if (!definition) this.predicateOf(global);
  }

  /** One for each column of the type. */
  sortsOf(type: Type, at: Span): string[] {
    return columnsOf(type).map((column) => this.sortOf(column, at));
  }

  constructorOf(type: Type, { name }: Variant): string {
    return this.terms.of(`${type.text} ${name.text}`, instanceName(name.text, type.kind === "named" ? type.args : []));
  }

  /** A value of a program type `t` is `t_at(Label, Form)`. */
  pointOf(type: Type): string {
    return this.terms.of(`${type.text} at`, `${spelling(type)}_at`);
  }

  nameOf({ declaration, typeArguments }: Global): string {
    return instanceName(declaration.name.text, typeArguments);
  }

  /** A function's request, or the persistent predicate that holds a constant's value. */
  predicateOf(global: Global): string {
    const { at } = global.declaration.name;
    if (global.parameters.length > 0) return this.protocol(global, at).request;
    return remembered(this.constants, global, () => {
      const name = this.predicateNames.fresh(this.nameOf(global));
      this.predicate(name, this.sortsOf(global.result, at), at, true);
      return name;
    });
  }

  /** All the function values of one type share a protocol, whose request starts with the value. */
  protocol(callee: Global | TypeOf<"arrow">, use: Span): Protocol {
    return remembered(this.protocols, "kind" in callee ? callee.text : callee, () => {
      const [wish, parameters, type, at] =
        "kind" in callee
          ? [this.sortOf(callee, use), [callee, callee.from], callee.to, use]
          : [this.nameOf(callee), callee.parameters, callee.result, callee.declaration.name.at];
      const name = this.functionNames.fresh(wish);
      const [request, result] = [`call_${name}`, `return_${name}`].map((text) => this.predicateNames.fresh(text));
      this.predicate(request, [...parameters.flatMap((parameter) => this.sortsOf(parameter, at)), "dest"], at);
      this.predicate(result, [...this.sortsOf(type, at), "dest"], at);
      return { name, request, result };
    });
  }

  addConstructor(sort: string, text: string, args: readonly string[], at: Span): void {
    this.sorts.get(sort)?.constructors.push({ name: { text, at }, args: args.map((arg) => sortTree(arg, at)), at });
  }

  predicate(text: string, args: readonly string[], at: Span, persistent = false): void {
    const sorts = args.map((arg) => sortTree(arg, at));
    this.predicates.push({ kind: "pred", name: { text, at }, persistent, ordered: false, args: sorts, at });
  }

  /** The sorts that the user has to fill, each with the type that it stands for. */
  unspecifiedSorts(): [string, Type, Span][] {
    return [...this.sorts].flatMap(([sort, { type, at }]) => (type && isUnspecified(type) ? [[sort, type, at]] : []));
  }

  declarations(): Declaration[] {
    this.settle();
    const sorts = Array.from(this.sorts, ([text, { constructors, at }]): Declaration => {
      return { kind: "sort", name: { text, at }, extension: text === "frame", constructors, at };
    });
    return [...sorts, ...this.predicates];
  }

  private sortOf(type: TypeOf<"named" | "arrow">, use: Span): string {
    if (isBuiltIn(type)) return type.text;
    const sort = this.sortNames.of(type.text, spelling(type));
    if (this.sorts.has(sort)) return sort;
    const at = type.kind === "named" ? type.declaration.name.at : use;
    if (this.sorts.size > 2 * this.types.declarations.size + MOST_INSTANCES) {
      refuse(`the types have more than ${MOST_INSTANCES} instances`, at, ENDLESS_INSTANCES);
    }
    this.sorts.set(sort, { type, at, constructors: [] });
    this.pending.push(() => (type.kind === "arrow" ? this.protocol(type, at) : this.addVariants(type, sort, at)));
    return sort;
  }

  private addVariants(type: Type, sort: string, at: Span): void {
    let owner = sort;
    if (this.types.isProgramType(type)) {
      owner = this.sortNames.fresh(`${sort}_form`);
      this.sorts.set(owner, { at, constructors: [] });
      this.addConstructor(sort, this.pointOf(type), ["label", owner], at);
    }
    for (const variant of this.types.variantsOf(type).values()) {
      const place = variant.name.at;
      this.addConstructor(owner, this.constructorOf(type, variant), this.sortsOf(variant.argument, place), place);
    }
  }

  private settle(): void {
    for (const declare of this.pending) declare();
    this.pending.length = 0;
  }
}
