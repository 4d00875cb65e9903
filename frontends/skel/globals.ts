/** The `val`s of a file, and the instances of them that are in use. */
import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import { type Global, returning, type Skeleton, type Term, temporary } from "./core.ts";
import { annotatedType } from "./patterns.ts";
import type { Tree, ValDeclaration } from "./tree.ts";
import { arrowOf, bindTypes, ENDLESS_INSTANCES, instanceText, type Type, type Types } from "./types.ts";

const MOST_INSTANCES = 1000;

/** How many arguments a function takes before it does any work. */
function arityOf({ parameters, body }: ValDeclaration): number {
  const lambdas = (tree: Tree): number => (tree.kind === "lambda" ? 1 + lambdas(tree.body) : 0);
  if (!body) return Number.POSITIVE_INFINITY;
  return parameters.length > 0 ? parameters.length : Math.max(1, lambdas(body));
}

export class Globals {
  readonly types: Types;
  readonly declarations: ReadonlyMap<string, ValDeclaration>;
  /** It grows as definitions are checked. */
  readonly instances = new Map<string, Global>();
  private readonly values = new Map<Global, Term>();

  constructor(types: Types, declarations: ReadonlyMap<string, ValDeclaration>) {
    this.types = types;
    this.declarations = declarations;
  }

  instance(declaration: ValDeclaration, typeArguments: readonly Type[], use: Name): Global {
    const key = instanceText(declaration.name, typeArguments);
    const known = this.instances.get(key);
    if (known) return known;
    if (this.instances.size >= this.declarations.size + MOST_INSTANCES) {
      refuse(`the polymorphic terms have more than ${MOST_INSTANCES} instances`, use.at, ENDLESS_INSTANCES);
    }
    const variables = bindTypes(use, declaration.typeParameters, typeArguments);
    const parameters = declaration.parameters.map((pattern) => annotatedType(pattern, this.types, variables));
    let result = this.types.resolve(declaration.result, variables);
    for (const arity = arityOf(declaration); parameters.length < arity && result.kind === "arrow"; result = result.to) {
      parameters.push(result.from);
    }
    const global = { declaration, typeArguments, parameters, result };
    this.instances.set(key, global);
    return global;
  }

  /** A function that is passed around is the lambda that calls it. */
  asTerm(global: Global, at: Span): Term {
    const { declaration, parameters, result } = global;
    if (parameters.length === 0) return { kind: "constant", global, type: result, at };
    let value = this.values.get(global);
    if (!value) {
      const { text, at: declared } = declaration.name;
      const formals = parameters.map((type) => temporary("x", type, declared));
      const args = formals.map(([, term]) => term);
      let body: Skeleton = { kind: "call", callee: global, args, type: result, at: declared };
      for (const [pattern] of formals.toReversed()) {
        value = { kind: "lambda", pattern, body, type: arrowOf(pattern.type, body.type), hint: text, at: declared };
        body = returning(value);
      }
    }
    if (!value) throw new Error("a function has no parameter");
    this.values.set(global, value);
    return value;
  }
}
