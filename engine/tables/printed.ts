/** The inverse of `printTerm`: from a printed term, led by its sort, to a stored one. */
import type { Program, Sort } from "../core/program.ts";
import { sameSort, sortText } from "../core/sorts.ts";
import { mapOf } from "../terms/maps.ts";
import { apply } from "../terms/substitution.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { integerOf } from "./integers.ts";
import { NOT_PRINTED, type Printed, parsePrinted, type Recursion, unwind } from "./printed-tree.ts";

interface Scope {
  readonly binders: Map<string, { readonly level: number; readonly sort: Sort }>;
  depth: number;
}

const LABEL = /^@(?:(".*"):)?(\d+):(\d+)-(\d+):(\d+)(?:'(\d+))?$/s;

const emptyScope = (): Scope => ({ binders: new Map(), depth: 0 });

function fail(): never {
  throw NOT_PRINTED;
}

function unquote(literal: string): string {
  try {
    return JSON.parse(literal);
  } catch {
    return fail();
  }
}

function literal(text: string, sort: Sort, terms: Terms): TermId {
  if (sort.kind === "int" && /^-?\d+$/.test(text)) return terms.int(integerOf(text));
  if (sort.kind === "string" && text.startsWith('"')) return terms.string(unquote(text));
  if (sort.kind === "declared" && /^#\d{1,9}$/.test(text)) return terms.name(sort, Number(text.slice(1)));
  const [, file = '""', ...numbers] = (sort.kind === "label" && LABEL.exec(text)) || fail();
  const [line, column, endLine, endColumn, ordinal] = numbers.map((digits) => Number(digits ?? 0));
  return terms.label({ file: unquote(file), line, column, endLine, endColumn, ordinal });
}

function read(text: string, sort: Sort, program: Program, terms: Terms): TermId {
  const { root, abbreviations } = parsePrinted(text);
  /** By name and sort. NONE while it is being read, which catches one that mentions itself. */
  const expansions = new Map<string, TermId>();

  function* each(parts: readonly Printed[], sortAt: (at: number) => Sort, scope: Scope): Recursion<TermId, TermId[]> {
    const ids = parts.map(() => NONE);
    for (let at = 0; at < parts.length; at++) ids[at] = yield term(parts[at], sortAt(at), scope);
    return ids;
  }

  /** An abbreviation of an open term is applied to the bound variables that it needs. */
  function* expand(name: string, parts: readonly Printed[], sort: Sort, scope: Scope): Recursion<TermId> {
    const binders = parts.map((part) => (part.kind === "word" && scope.binders.get(part.text)) || fail());
    const whole = binders.reduceRight((to: Sort, binder): Sort => ({ kind: "arrow", from: binder.sort, to }), sort);
    const key = `${name}: ${sortText(whole)}`;
    if (!expansions.has(key)) {
      expansions.set(key, NONE);
      expansions.set(key, yield term(abbreviations.get(name) ?? fail(), whole, emptyScope()));
    }
    const indices = binders.map(({ level }) => terms.bound(scope.depth - 1 - level));
    return indices.reduce((fn, index) => apply(terms, fn, index), expansions.get(key) || fail());
  }

  function* word(name: string, parts: readonly Printed[], sort: Sort, scope: Scope): Recursion<TermId> {
    if (abbreviations.has(name)) return yield expand(name, parts, sort, scope);
    const binder = scope.binders.get(name);
    if (binder) {
      const sorts: Sort[] = [];
      let result = binder.sort;
      for (; result.kind === "arrow"; result = result.to) sorts.push(result.from);
      if (sorts.length !== parts.length || !sameSort(result, sort)) fail();
      return terms.bound(scope.depth - 1 - binder.level, yield* each(parts, (at) => sorts[at], scope));
    }
    const made = program.constructors.get(name);
    if (!made) return parts.length === 0 ? literal(name, sort, terms) : fail();
    if (sort.kind !== "declared" || sort.name !== made.sort || made.args.length !== parts.length) fail();
    return terms.construct(name, yield* each(parts, (at) => made.args[at], scope));
  }

  function term(tree: Printed, sort: Sort, scope: Scope): Recursion<TermId> {
    return tree.kind === "word" ? word(tree.text, tree.parts, sort, scope) : compound(tree, sort, scope);
  }

  function* compound(tree: Printed, sort: Sort, scope: Scope): Recursion<TermId> {
    if (tree.kind === "lambda") {
      if (sort.kind !== "arrow" || scope.binders.has(tree.binder) || !/^\p{Ll}/u.test(tree.binder)) fail();
      scope.binders.set(tree.binder, { level: scope.depth++, sort: sort.from });
      const body = yield term(tree.body, sort.to, scope);
      scope.binders.delete(tree.binder);
      scope.depth--;
      return terms.lambda(body);
    }
    if (tree.kind === "map") {
      if (sort.kind !== "map" || tree.parts.length % 2 === 1) fail();
      const ids = yield* each(tree.parts, (at) => (at % 2 === 0 ? sort.key : sort.value), scope);
      if (ids.some((id) => terms.loose[id] > 0)) fail();
      return mapOf(
        terms,
        ids.flatMap((id, at) => (at % 2 === 0 ? [[id, ids[at + 1]] as const] : [])),
      );
    }
    if (sort.kind !== "list") fail();
    const tail = tree.kind === "cons" ? tree.parts.length - 1 : undefined;
    const ids = yield* each(tree.parts, (at) => (at === tail ? sort : sort.element), scope);
    return terms.list(sort, ids.slice(0, tail), tail === undefined ? undefined : ids[tail]);
  }

  return unwind(term(root, sort, emptyScope()));
}

/** NONE if the text is not a term of that sort, written as the printer writes it. */
export function readPrinted(text: string, sort: Sort, program: Program, terms: Terms): TermId {
  try {
    return read(text, sort, program, terms);
  } catch (error) {
    if (error === NOT_PRINTED) return NONE;
    throw error;
  }
}
