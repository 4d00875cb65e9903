/** The typing rules of Rébiscoul's Fig. 2.3. The type wanted is passed down, so that an error points at its cause. */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import { tick } from "../../engine/support/budget.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import {
  type Case,
  type Global,
  returning,
  type Skeleton,
  type SkelPattern,
  type SkelTerm,
  type SkelVariable,
  temporary,
} from "./core.ts";
import type { Globals } from "./globals.ts";
import type { PatternTree, Tree, TreeOf, TypeTree } from "./tree.ts";
import {
  arrowOf,
  bindTypes,
  bounded,
  isUnspecified,
  namedType,
  refuseUnknown,
  requireType,
  type Type,
  type TypeArguments,
  tupleOf,
} from "./types.ts";

/** What `use` makes of the skeleton's value, which a `let` names first unless it is a term already. */
function withValue(bound: Skeleton, hint: string, at: Span, use: (value: SkelTerm) => Skeleton): Skeleton {
  if (bound.kind === "return") return use(bound.term);
  const [pattern, value] = temporary(hint, bound.type, at);
  const body = use(value);
  return { kind: "let", pattern, bound, body, type: body.type, at };
}

export class Typing {
  /** Innermost last. */
  private readonly locals: SkelVariable[] = [];

  constructor(
    private readonly globals: Globals,
    private readonly typeArguments: TypeArguments,
    /** The `val` being checked. A call from outside has none, and may use the names of the importing spec. */
    private readonly owner?: string,
  ) {}

  skeleton(tree: Tree, wanted?: Type): Skeleton {
    tick();
    const { at } = tree;
    switch (tree.kind) {
      case "apply": {
        const call = this.application(tree);
        requireType(call.type, wanted, at);
        return call;
      }
      case "let": {
        const annotation = tree.pattern.kind === "typed" ? this.type(tree.pattern.type) : undefined;
        const bound = this.skeleton(tree.bound, annotation);
        const rest = this.under(tree.pattern, bound.type, tree.body, wanted);
        return { kind: "let", bound, ...rest, type: rest.body.type, at };
      }
      case "branch": {
        let type = wanted;
        const branches = tree.branches.map((branch) => {
          const checked = this.skeleton(branch, type);
          type = checked.type;
          return checked;
        });
        if (!type) return refuse("nothing tells the type of this empty branch", at, "Write (branch end: t).");
        return { kind: "branch", branches, type, at };
      }
      case "match":
        return withValue(this.skeleton(tree.subject), "v", at, (subject) => this.match(tree, subject, wanted));
      case "typed":
        return this.skeleton(tree.tree, this.annotation(tree, wanted));
      default:
        return returning(this.term(tree, wanted));
    }
  }

  term(tree: Tree, wanted?: Type): SkelTerm {
    tick();
    const term = this.infer(tree, wanted);
    requireType(term.type, wanted, tree.at);
    return term;
  }

  /** Checks `body` with the variables of a pattern that matches values of `type`. */
  under(tree: PatternTree, type: Type, body: Tree, wanted?: Type): Case {
    const outer = this.locals.length;
    const checked = { pattern: this.pattern(tree, type, outer), body: this.skeleton(body, wanted) };
    this.locals.length = outer;
    return checked;
  }

  /** Adds its variables to the locals, of which there were `outer` before the whole pattern. */
  private pattern(tree: PatternTree, type: Type, outer: number): SkelPattern {
    const { at } = tree;
    switch (tree.kind) {
      case "wildcard":
        return { kind: "wildcard", type };
      case "variable": {
        const variable = { name: tree.name.text, type };
        if (this.locals.slice(outer).some(({ name }) => name === variable.name)) {
          refuse(`${variable.name} occurs twice in this pattern`, at, "A pattern binds each variable once.");
        }
        this.locals.push(variable);
        return { kind: "variable", type, variable };
      }
      case "construct": {
        const variant = this.globals.types.variantOf(type, tree.name, tree.argument !== undefined);
        const argument = this.pattern(tree.argument ?? { kind: "wildcard", at }, variant.argument, outer);
        return { kind: "construct", type, variant, argument };
      }
      case "tuple":
        if (type.kind !== "tuple" || type.items.length !== tree.items.length) {
          const shape = tree.items.length === 0 ? "()" : `a tuple of ${tree.items.length}`;
          return refuse(`this pattern is ${shape}, but the value has type ${type.text}`, at);
        }
        return { kind: "tuple", type, items: tree.items.map((item, n) => this.pattern(item, type.items[n], outer)) };
      case "typed":
        return this.pattern(tree.pattern, this.annotation(tree, type), outer);
    }
  }

  private infer(tree: Tree, wanted?: Type): SkelTerm {
    const { at } = tree;
    switch (tree.kind) {
      case "variable":
        return this.variable(tree, wanted);
      case "construct":
        return this.construct(tree, wanted);
      case "literal":
        if (wanted && isUnspecified(wanted)) return { kind: "literal", value: tree.value, type: wanted, at };
        return refuse("a literal can stand only where a value of an unspecified type is expected", at);
      case "tuple": {
        const parts = wanted?.kind === "tuple" && wanted.items.length === tree.items.length ? wanted.items : [];
        const items = tree.items.map((item, index) => this.term(item, parts[index]));
        return { kind: "tuple", items, type: bounded(tupleOf(items.map(({ type }) => type)), at), at };
      }
      case "lambda": {
        const from = this.globals.types.annotated(tree.parameter, this.typeArguments);
        const checked = this.under(tree.parameter, from, tree.body, wanted?.kind === "arrow" ? wanted.to : undefined);
        return { kind: "lambda", ...checked, type: arrowOf(from, checked.body.type), hint: this.owner ?? "call", at };
      }
      case "typed":
        return this.term(tree.tree, this.annotation(tree, wanted));
      default:
        return refuse("a term is expected here, and this computes", at, "Name its result first: let x = … in.");
    }
  }

  private variable(tree: TreeOf<"variable">, wanted?: Type): SkelTerm {
    const { globals, owner } = this;
    const { name, at } = tree;
    const global = this.global(tree);
    if (global) return globals.asTerm(global, at);
    const variable = this.local(name);
    if (variable && tree.types.length > 0) refuse(`${name.text} takes no type arguments`, at);
    if (variable) return { kind: "variable", variable, type: variable.type, at };
    if (!owner && wanted && isUnspecified(wanted)) return { kind: "foreign", name: name.text, type: wanted, at };
    return refuseUnknown("term", name, [...this.locals.map((local) => local.name), ...globals.declarations.keys()]);
  }

  /** A polymorphic constructor may leave its type arguments to the type wanted. */
  private construct({ name, types: given, argument, at }: TreeOf<"construct">, wanted?: Type): SkelTerm {
    const { types } = this.globals;
    const owner = types.ownerOf(name);
    const isTold = given.length === 0 && wanted?.kind === "named" && wanted.declaration === owner;
    const args = isTold ? wanted.args : given.map((tree) => this.type(tree));
    bindTypes(name, owner.typeParameters, args);
    const type = namedType(owner, args);
    requireType(type, wanted, at);
    const variant = types.variantOf(type, name, argument !== undefined);
    const checked = this.term(argument ?? { kind: "tuple", items: [], at }, variant.argument);
    return { kind: "construct", variant, argument: checked, type, at };
  }

  /** A top-level function that gets all its arguments is called at once. Otherwise `f a b` is `let g = f a in g b`. */
  private application({ head, args, at }: TreeOf<"apply">): Skeleton {
    const callee = head.kind === "variable" ? this.global(head) : undefined;
    const direct = callee && callee.parameters.length <= args.length ? callee.parameters : [];
    const taken = direct.map((type, index) => this.term(args[index], type));
    let result: Skeleton =
      callee && direct.length > 0
        ? { kind: "call", callee, args: taken, type: callee.result, at }
        : returning(this.term(head));
    for (const argument of args.slice(direct.length)) {
      const { type } = result;
      if (type.kind !== "arrow") {
        const before = { ...at, end: argument.at.start };
        refuse(`this has type ${type.text}, which is no function, but an argument follows it`, before);
      }
      const last = this.term(argument, type.from);
      result = withValue(result, "f", at, (f) => ({ kind: "call", callee: type, args: [f, last], type: type.to, at }));
    }
    return result;
  }

  private match({ cases: [first, ...others], at }: TreeOf<"match">, subject: SkelTerm, wanted?: Type): Skeleton {
    const checked = this.under(first.pattern, subject.type, first.body, wanted);
    const { type } = checked.body;
    const cases = [checked, ...others.map(({ pattern, body }) => this.under(pattern, subject.type, body, type))];
    return { kind: "match", subject, cases, type, at };
  }

  private local({ text }: Name): SkelVariable | undefined {
    return this.locals.findLast(({ name }) => name === text);
  }

  private global({ name, types }: TreeOf<"variable">): Global | undefined {
    const declaration = this.local(name) ? undefined : this.globals.declarations.get(name.text);
    const typeArguments = types.map((tree) => this.type(tree));
    return declaration && this.globals.instance(declaration, typeArguments, name);
  }

  private annotation({ type, at }: { type: TypeTree; at: Span }, wanted?: Type): Type {
    const annotation = this.type(type);
    requireType(annotation, wanted, at);
    return annotation;
  }

  private type(tree: TypeTree): Type {
    return this.globals.types.resolve(tree, this.typeArguments);
  }
}
