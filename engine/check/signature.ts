/** The declared sorts, constructors and predicates. Declarations may come in any order. */

import { formatPlace, type Span } from "../core/diagnostics.ts";
import type { Constructor, Predicate, Program, Sort, SortDeclaration } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { declared } from "../core/sorts.ts";
import type { Declaration, DeclarationOf, Name, SortTree } from "../syntax/tree.ts";
import { FAULTY, type Inferred } from "./inference.ts";

/** The names that a term may mention. A checked Program is one. */
export interface Signature extends Pick<Program, "sorts" | "constructors" | "predicates"> {
  readonly definitions: ReadonlyMap<string, { readonly sort: Inferred }>;
}

const PRIMITIVE_SORTS = ["int", "string", "label"] as const;
const SORT_FORMERS = new Map([
  ["list", "list(S)"],
  ["map", "map(K, V)"],
]);

export function declarationsOf<Kind extends Declaration["kind"]>(
  declarations: readonly Declaration[],
  ...kinds: Kind[]
): DeclarationOf<Kind>[] {
  return declarations.filter((found): found is DeclarationOf<Kind> => kinds.some((kind) => kind === found.kind));
}

export function reportDuplicate(what: string, name: Name, first: { at?: Span }, report: Report, advice?: string): void {
  const earlier = first.at ? `, at ${formatPlace(first.at)}` : "";
  report.error(`${what} ${name.text} is already declared${earlier}`, name.at, advice ?? "Rename one of them.");
}

export function checkSort(tree: SortTree, sorts: Program["sorts"], report: Report): Sort {
  if (tree.kind === "arrow") {
    return { kind: "arrow", from: checkSort(tree.from, sorts, report), to: checkSort(tree.to, sorts, report) };
  }
  const name = tree.name.text;
  const args = tree.args.map((arg) => checkSort(arg, sorts, report));
  if (name === "list" && args.length === 1) return { kind: "list", element: args[0] };
  if (name === "map" && args.length === 2) return { kind: "map", key: args[0], value: args[1] };
  const primitive = PRIMITIVE_SORTS.find((kind) => kind === name);
  if (sorts.has(name) || !(primitive || SORT_FORMERS.has(name))) report.symbols?.use("sorts", tree.name);
  if (primitive || sorts.has(name)) {
    if (args.length === 0) return primitive ? { kind: primitive } : { kind: "declared", name };
    report.error(`the sort ${name} takes no arguments`, tree.at, "Only list(S) and map(K, V) do.");
  } else if (SORT_FORMERS.has(name)) {
    report.error(`the sort ${name} has the wrong number of arguments`, tree.at, `Write ${SORT_FORMERS.get(name)}.`);
  } else {
    const known = (): string[] => [...sorts.keys(), ...PRIMITIVE_SORTS, ...SORT_FORMERS.keys()];
    report.unknown(`the sort ${name} is not declared`, tree.name, known, `Declare it: sort ${name}.`);
  }
  return FAULTY;
}

function declareSorts(trees: DeclarationOf<"sort">[], inherited: Program, report: Report): Program["sorts"] {
  const sorts = new Map<string, SortDeclaration>(inherited.sorts);
  for (const { name, at } of trees.filter(({ extension }) => !extension)) {
    const earlier = sorts.get(name.text);
    report.symbols?.declare("sorts", name, { kind: "sort", whole: at });
    if (earlier)
      reportDuplicate("the sort", name, earlier, report, `To add constructors, write sort ${name.text} += …`);
    else if (!PRIMITIVE_SORTS.some((kind) => kind === name.text)) sorts.set(name.text, { name: name.text, at });
  }
  for (const { name } of trees.filter((tree) => !sorts.has(tree.name.text))) {
    if (PRIMITIVE_SORTS.some((kind) => kind === name.text)) {
      report.error(`the sort ${name.text} is built in`, name.at, "Give yours another name.");
    } else {
      const advice = "Declare it with = in place of +=, or import the file that declares it.";
      report.unknown(`the sort ${name.text} is extended but never declared`, name, () => sorts.keys(), advice);
    }
  }
  return sorts;
}

export function declareSignature(declarations: readonly Declaration[], inherited: Program, report: Report): Program {
  const sortTrees = declarationsOf(declarations, "sort");
  const sorts = declareSorts(sortTrees, inherited, report);
  const sortsOf = (trees: readonly SortTree[]): Sort[] => trees.map((tree) => checkSort(tree, sorts, report));

  const constructors = new Map<string, Constructor>(inherited.constructors);
  for (const tree of sortTrees) {
    if (tree.extension) report.symbols?.use("sorts", tree.name);
    for (const { name, args, at } of tree.constructors) {
      report.symbols?.declare("terms", name, { kind: "constructor", whole: at, sort: () => declared(tree.name.text) });
      const earlier = constructors.get(name.text) ?? inherited.definitions.get(name.text);
      if (earlier) reportDuplicate("the name", name, earlier, report);
      else constructors.set(name.text, { name: name.text, args: sortsOf(args), sort: tree.name.text, at });
    }
  }

  const predicates = new Map<string, Predicate>(inherited.predicates);
  for (const { name, args, persistent, ordered, at } of declarationsOf(declarations, "pred")) {
    report.symbols?.declare("predicates", name, { kind: "predicate", whole: at });
    const earlier = predicates.get(name.text);
    const predicate = { name: name.text, args: sortsOf(args), persistent, at };
    if (earlier) reportDuplicate("the predicate", name, earlier, report);
    else predicates.set(name.text, ordered ? { ...predicate, ordered } : predicate);
    if (ordered && persistent) {
      report.error(`${name.text} cannot be both ordered and persistent`, name.at, "Remove the ! or the word ordered.");
    }
  }
  return { ...inherited, sorts, constructors, predicates };
}
