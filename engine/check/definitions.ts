/** `def`s and `param`s. They may be written in any order, and may form chains far too long to recurse along. */
import { InputError, type Source } from "../core/diagnostics.ts";
import type { Definition, Program, Term } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { parseTerm } from "../syntax/parse.ts";
import type { DeclarationOf, Name, TermTree } from "../syntax/tree.ts";
import type { Builder } from "./building.ts";
import { hole, type Inferred, knownSoFar, shallow } from "./inference.ts";
import type { Wanted } from "./mismatches.ts";
import { type Context, type Deferred, Scope } from "./scope.ts";
import { checkSort, reportDuplicate } from "./signature.ts";
import { TermChecker } from "./terms.ts";

export interface Pending {
  readonly tree: DeclarationOf<"def" | "param">;
  readonly sort: Inferred;
  /** The text given by `--set`. */
  readonly setting?: string;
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
    if (earlier) reportDuplicate("the name", tree.name, earlier, report);
    else declared.set(text, { tree, sort, setting: tree.kind === "param" ? params.get(text) : undefined });
  }
  return declared;
}

/** The names in a term that no lambda of its own binds. */
function mentions(tree: TermTree, bound: readonly string[] = [], into: Name[] = []): Name[] {
  const visit = (parts: readonly (TermTree | undefined)[]): void => {
    for (const part of parts) if (part) mentions(part, bound, into);
  };
  if (tree.kind === "symbol" && !bound.includes(tree.name.text)) into.push(tree.name);
  if ("args" in tree) visit(tree.args);
  else if (tree.kind === "lambda") mentions(tree.body, [...bound, tree.parameter.text], into);
  else if (tree.kind === "list") visit([...tree.items, tree.tail]);
  else if (tree.kind === "map") visit(tree.entries.flat());
  else if (tree.kind === "ascription") visit([tree.term]);
  return into;
}

function settingSource({ tree, setting = "" }: Pending): Source {
  return { file: `--set ${tree.name.text}`, text: setting };
}

function parseSetting(definition: Pending): TermTree | InputError | undefined {
  try {
    return definition.setting === undefined ? undefined : parseTerm(settingSource(definition));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Each definition after those it mentions, and otherwise as written. */
function inDependencyOrder(declared: ReadonlyMap<string, Pending>, report: Report): Pending[] {
  const placed = new Set<Pending>();
  const path: { definition: Pending; waiting: Name[] }[] = [];
  const onPath = new Map<Pending, number>();
  const enter = (definition: Pending): void => {
    const setting = parseSetting(definition);
    const waiting = mentions(definition.tree.value);
    if (setting && !(setting instanceof InputError)) mentions(setting, [], waiting);
    onPath.set(definition, path.push({ definition, waiting: waiting.reverse() }) - 1);
  };
  for (const root of declared.values()) {
    if (!placed.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const name = top.waiting.pop();
      if (!name) {
        placed.add(top.definition);
        path.pop();
        continue;
      }
      const next = declared.get(name.text);
      if (!next || placed.has(next)) continue;
      const start = onPath.get(next);
      if (start === undefined) enter(next);
      else {
        const between = path.slice(start + 1, start + 6).map(({ definition }) => definition.tree.name.text);
        const through =
          between.length > 0 ? `, through ${between.join(", ")}${path.length > start + 6 ? ", …" : ""}` : "";
        report.error(`${name.text} is defined in terms of itself${through}`, name.at, "A def is only an abbreviation.");
      }
    }
  }
  return [...placed];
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

function checkSetting(definition: Pending, scope: Scope): Builder | undefined {
  const { tree, sort, setting } = definition;
  const parsed = parseSetting(definition);
  if (parsed === undefined || setting === undefined) return undefined;
  // A shell strips the quotes from --set name="text".
  if (shallow(sort).kind === "string" && (parsed instanceof InputError || parsed.kind !== "string")) {
    return (): Term => ({ kind: "string", value: setting });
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
