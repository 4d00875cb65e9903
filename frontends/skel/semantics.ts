/** From the text of a Skel file to a checked skeletal semantics. */

import { refuse, type Source } from "../../engine/core/diagnostics.ts";
import { Report } from "../../engine/core/report.ts";
import { type Global, type SkeletonOf, temporary, type ValBody } from "./core.ts";
import { Globals } from "./globals.ts";
import { parseCall, parseFile } from "./parse.ts";
import { recovering } from "./recovery.ts";
import type { PatternTree, Tree, ValDeclaration } from "./tree.ts";
import { arrowOf, bindTypes, declareOnce, opaqueTypes, requireType, Types, tupleOf } from "./types.ts";
import { Typing } from "./typing.ts";

export interface SkelSemantics {
  readonly source: Source;
  readonly types: Types;
  /** Every instance in use, with its definition if it is specified. */
  readonly globals: ReadonlyMap<Global, ValBody | undefined>;
  readonly call?: SkeletonOf<"call" | "return">;
}

function define(global: Global, tree: Tree, globals: Globals): ValBody {
  const { declaration, parameters, result } = global;
  const { name, typeParameters } = declaration;
  const typeArguments = bindTypes(name, typeParameters, global.typeArguments);
  const typing = new Typing(globals, typeArguments, name.text);
  if (parameters.length === 0) return { kind: "constant", term: typing.term(tree, result) };

  const items: PatternTree[] = [...declaration.parameters];
  let body = tree;
  for (; items.length < parameters.length && body.kind === "lambda"; body = body.body) {
    const { parameter } = body;
    requireType(globals.types.annotated(parameter, typeArguments), parameters[items.length], parameter.at);
    items.push(parameter);
  }
  if (items.length > 0) {
    const pattern = { kind: "tuple", items, at: name.at } as const;
    return { kind: "function", ...typing.under(pattern, tupleOf(parameters), body, result) };
  }
  // `val g: a -> b = f` passes its argument on.
  const [pattern, argument] = temporary("x", parameters[0], tree.at);
  const callee = arrowOf(parameters[0], result);
  const args = [typing.term(tree, callee), argument];
  return { kind: "function", pattern, body: { kind: "call", callee, args, type: result, at: tree.at } };
}

/** Checks each `val` once, whether or not it has an instance, and before any error can be blamed on its users. */
function checkDeclarations(types: Types, declarations: ReadonlyMap<string, ValDeclaration>, report: Report): void {
  const globals = new Globals(types, declarations);
  const generic = [...declarations.values()].flatMap(
    (val) => recovering(report, () => globals.instance(val, opaqueTypes(val.typeParameters), val.name)) ?? [],
  );
  report.throwErrors();
  for (const global of generic) {
    const { body } = global.declaration;
    if (body) recovering(report, () => define(global, body, globals));
  }
  report.throwErrors();
}

function checkCall(source: Source, globals: Globals): SkelSemantics["call"] {
  const call = new Typing(globals, new Map()).skeleton(parseCall(source));
  if (call.kind === "call" || call.kind === "return") return call;
  return refuse("a call is one function with its arguments", call.at, "Give anything longer a name, with val.");
}

/** Throws InputError with the first error of each faulty declaration. */
export function readSemantics(source: Source, callText?: Source): SkelSemantics {
  const report = new Report();
  const file = parseFile(source, report);
  report.throwErrors();
  const types = new Types(file, report);
  const declarations = new Map<string, ValDeclaration>();
  for (const val of file.declarations) if (val.kind === "val") declareOnce(declarations, val, report);
  report.throwErrors();
  checkDeclarations(types, declarations, report);

  const used = new Globals(types, declarations);
  for (const val of declarations.values()) if (val.typeParameters.length === 0) used.instance(val, [], val.name);
  const call = callText && checkCall(callText, used);
  const globals = new Map<Global, ValBody | undefined>();
  for (const global of used.instances.values()) {
    const { body } = global.declaration;
    globals.set(global, body && define(global, body, used));
  }
  return { source, types, globals, call };
}
