/** `def`s and `param`s. They may be written in any order, and may form chains far too long to recurse along. */

import { InputError, orRefusal } from "../core/diagnostics.ts";
import type { Definition, Program, Term } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { postorder } from "../support/graphs.ts";
import { parseTerm } from "../syntax/parse.ts";
import { type DeclarationOf, type Name, subtreesOf, type TermTree } from "../syntax/tree.ts";
import type { Builder } from "./building.ts";
import { hole, type Inferred, knownSoFar, shallow } from "./inference.ts";
import type { Wanted } from "./mismatches.ts";
import { type Context, type Deferred, Scope } from "./scope.ts";
import { checkSort, reportDuplicate } from "./signature.ts";
import { TermChecker } from "./terms.ts";

export interface Pending {
  readonly tree: DeclarationOf<"def" | "param">;
  readonly sort: Inferred;
  /** What `--set` gave. */
  readonly setting?: { readonly text: string; readonly parsed: TermTree | InputError };
}

function settingOf(name: string, text: string): Pending["setting"] {
  return { text, parsed: orRefusal(() => parseTerm({ file: `--set ${name}`, text })) };
}

export function declareDefinitions(
  trees: readonly DeclarationOf<"def" | "param">[],
  program: Program,
  params: ReadonlyMap<string, string>,
  report: Report,
): Map<string, Pending> {
  const declared = new Map<string, Pending>();
  for (const tree of trees) {
    const { text } = tree.name;
    const earlier = declared.get(text)?.tree ?? program.definitions.get(text) ?? program.constructors.get(text);
    const sort = tree.sort ? checkSort(tree.sort, program.sorts, report) : hole();
    report.symbols?.declare("terms", tree.name, { kind: tree.kind, whole: tree.at, sort: () => knownSoFar(sort) });
    const given = tree.kind === "param" ? params.get(text) : undefined;
    if (earlier) reportDuplicate("the name", tree.name, earlier, report);
    else declared.set(text, { tree, sort, setting: given === undefined ? undefined : settingOf(text, given) });
  }
  return declared;
}

/** The names in a term that no lambda of its own binds. */
function mentions(tree: TermTree, bound: readonly string[] = [], into: Name[] = []): Name[] {
  if (tree.kind === "symbol" && !bound.includes(tree.name.text)) into.push(tree.name);
  const inside = tree.kind === "lambda" ? [...bound, tree.parameter.text] : bound;
  for (const part of subtreesOf(tree)) mentions(part, inside, into);
  return into;
}

/** Each definition after those it mentions, and otherwise as written. */
function inDependencyOrder(declared: ReadonlyMap<string, Pending>, report: Report): Pending[] {
  const path: string[] = [];
  const onPath = new Map<string, number>();
  return postorder(declared.values(), function* ({ tree, setting }) {
    onPath.set(tree.name.text, path.push(tree.name.text));
    const names = mentions(tree.value);
    if (setting && !(setting.parsed instanceof InputError)) mentions(setting.parsed, [], names);
    for (const { text, at } of names) {
      const [next, after] = [declared.get(text), onPath.get(text)];
      if (after !== undefined) {
        const between = path.slice(after, after + 5).join(", ") + (path.length > after + 5 ? ", …" : "");
        const message = `${text} is defined in terms of itself${between && `, through ${between}`}`;
        report.error(message, at, "A def is only an abbreviation.");
      } else if (next) yield next;
    }
    onPath.delete(path.pop() as string);
  });
}

/** A term that may also be `Inf` or `-Inf`, as a param or a domain's argument may. */
export function checkBound(tree: TermTree, wanted: Wanted, scope: Scope): Builder {
  const negative = tree.kind === "operation" && tree.operator === "negate";
  const bare = negative ? tree.args[0] : tree;
  const terms = new TermChecker(scope);
  if (bare.kind !== "variable" || bare.name.text !== "Inf" || bare.args.length > 0) return terms.check(tree, wanted);
  terms.check({ kind: "int", value: 0n, at: tree.at }, wanted);
  return () => ({ kind: "infinity", negative });
}

function checkSetting({ tree, sort, setting }: Pending, scope: Scope): Builder | undefined {
  if (!setting) return undefined;
  const { text, parsed } = setting;
  // A shell strips the quotes from --set name="text".
  if (shallow(sort).kind === "string" && (parsed instanceof InputError || parsed.kind !== "string")) {
    return (): Term => ({ kind: "string", value: text });
  }
  if (!(parsed instanceof InputError)) return checkBound(parsed, { sort, by: `the param ${tree.name.text}` }, scope);
  scope.context.report.add(parsed.diagnostics);
  return undefined;
}

export function checkDefinitions(declared: ReadonlyMap<string, Pending>, context: Context): Deferred<Definition>[] {
  return inDependencyOrder(declared, context.report).map((definition) => {
    const { tree, sort } = definition;
    const name = tree.name.text;
    const param = tree.kind === "param";
    const scope = new Scope(context, { kind: "closed", what: `a ${tree.kind}` });
    const wanted = { sort, by: name };
    const written = param ? checkBound(tree.value, wanted, scope) : new TermChecker(scope).check(tree.value, wanted);
    const value = checkSetting(definition, scope) ?? written;
    return () => ({ name, sort: scope.sortOf(sort, name, tree.name.at), value: value(0), param, at: tree.at });
  });
}

/** Reports each `--set` that names no param of the finished program. */
export function checkSettingNames(program: Program, params: ReadonlyMap<string, string>, report: Report): void {
  const known = (): string[] => [...program.definitions.values()].filter(({ param }) => param).map(({ name }) => name);
  for (const text of params.keys()) {
    const found = program.definitions.get(text);
    if (found?.param) continue;
    const advice = found
      ? `${text} is a def: declare it with param to make it settable.`
      : known().length > 0
        ? `Its params are ${known().join(", ")}.`
        : "It declares no params.";
    report.unknown(`--set ${text}: the spec has no param ${text}`, { text }, known, advice);
  }
}
