/** The `val`s of a file, and the instances of them that are in use. */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import { type Global, returning, type Skeleton, type SkelTerm, temporary } from "./core.ts";
import type { Tree, ValDeclaration } from "./tree.ts";
import { arrowOf, bindTypes, ENDLESS_INSTANCES, instanceText, type Type, type Types } from "./types.ts";

const MOST_INSTANCES = 1000;

/** How many arguments a function takes before it does any work. */
function arityOf({ parameters, body }: ValDeclaration): number {
  const lambdas = (tree: Tree): number => (tree.kind === "lambda" ? 1 + lambdas(tree.body) : 0);
  if (!body) return Number.POSITIVE_INFINITY;
  return parameters.length > 0 ? parameters.length : Math.max(1, lambdas(body));
}

function curried(callee: Global): SkelTerm {
  const { text: hint, at } = callee.declaration.name;
  const formals = callee.parameters.map((type) => temporary("x", type, at));
  const call: Skeleton = { kind: "call", callee, args: formals.map(([, term]) => term), type: callee.result, at };
  const from = (position: number): SkelTerm => {
    const [pattern] = formals[position];
    const body = position + 1 < formals.length ? returning(from(position + 1)) : call;
    return { kind: "lambda", pattern, body, type: arrowOf(pattern.type, body.type), hint, at };
  };
  return from(0);
}

export class Globals {
  /** It grows as definitions are checked. */
  readonly instances = new Map<string, Global>();
  private readonly values = new Map<Global, SkelTerm>();

  constructor(
    readonly types: Types,
    readonly declarations: ReadonlyMap<string, ValDeclaration>,
  ) {}

  instance(declaration: ValDeclaration, typeArguments: readonly Type[], use: Name): Global {
    return remembered(this.instances, instanceText(declaration.name, typeArguments), () => {
      if (this.instances.size >= this.declarations.size + MOST_INSTANCES) {
        refuse(`the polymorphic terms have more than ${MOST_INSTANCES} instances`, use.at, ENDLESS_INSTANCES);
      }
      const variables = bindTypes(use, declaration.typeParameters, typeArguments);
      const parameters = declaration.parameters.map((pattern) => this.types.annotated(pattern, variables));
      const arity = arityOf(declaration);
      let result = this.types.resolve(declaration.result, variables);
      for (; parameters.length < arity && result.kind === "arrow"; result = result.to) parameters.push(result.from);
      return { declaration, typeArguments, parameters, result };
    });
  }

  /** A function that is passed around is the lambda that calls it. */
  asTerm(global: Global, at: Span): SkelTerm {
    if (global.parameters.length === 0) return { kind: "constant", global, type: global.result, at };
    return remembered(this.values, global, () => curried(global));
  }
}
