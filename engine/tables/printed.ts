/** The inverse of `printTerm`: from a printed term, led by its sort, to a stored one. */

import type { Program, Sort } from "../core/program.ts";
import { sameSort, sortText } from "../core/sorts.ts";
import { tick } from "../support/budget.ts";
import { pairsOf } from "../support/groups.ts";
import { complete, gather, type Task, type Work } from "../support/tasks.ts";
import { attemptPlain, giveUp, PlainReader } from "../syntax/plain.ts";
import { isApplication, subtreesOf, type TermTree } from "../syntax/tree.ts";
import { mapOf } from "../terms/maps.ts";
import { apply } from "../terms/substitution.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { integerOf } from "./integers.ts";

/** The lambdas around a term, by their parameters. The level of each is its place in the map. */
type Lambdas = Map<string, { readonly level: number; readonly sort: Sort }>;

function read(text: string, whole: Sort, program: Program, terms: Terms): TermId {
  const { root, abbreviations } = new PlainReader({ file: "cell", text }, 0, true, integerOf).abbreviated();
  /** By name and sort. NONE while it is being read, which catches one that mentions itself. */
  const expansions = new Map<string, TermId>();

  /** An abbreviation of an open term is applied to the bound variables that it needs. */
  function* expand(name: string, args: readonly TermTree[], sort: Sort, lambdas: Lambdas): Task {
    const binders = args.map((arg) => (isApplication(arg) && lambdas.get(arg.name.text)) || giveUp());
    const closed = binders.reduceRight((to: Sort, binder): Sort => ({ kind: "arrow", from: binder.sort, to }), sort);
    const key = `${name}: ${sortText(closed)}`;
    if (!expansions.has(key)) {
      expansions.set(key, NONE);
      expansions.set(key, yield term(abbreviations.get(name) ?? giveUp(), closed, new Map()));
    }
    const indices = binders.map(({ level }) => terms.bound(lambdas.size - 1 - level));
    return indices.reduce((fn, index) => apply(terms, fn, index), expansions.get(key) || giveUp());
  }

  function application(name: string, args: readonly TermTree[], sort: Sort, lambdas: Lambdas): Work {
    if (abbreviations.has(name)) return expand(name, args, sort, lambdas);
    const applied = (sorts: readonly Sort[], make: (ids: TermId[]) => TermId): Task =>
      sorts.length === args.length ? gather(args, (arg, at) => term(arg, sorts[at], lambdas), make) : giveUp();
    const binder = lambdas.get(name);
    if (binder) {
      const sorts: Sort[] = [];
      let result = binder.sort;
      for (; result.kind === "arrow"; result = result.to) sorts.push(result.from);
      if (!sameSort(result, sort)) giveUp();
      return applied(sorts, (ids) => terms.bound(lambdas.size - 1 - binder.level, ids));
    }
    const made = program.constructors.get(name);
    if (sort.kind !== "declared" || sort.name !== made?.sort) giveUp();
    return applied(made.args, (ids) => terms.construct(name, ids));
  }

  function* lambda(name: string, body: TermTree, sort: Sort, lambdas: Lambdas): Task {
    if (sort.kind !== "arrow" || lambdas.has(name) || !/^\p{Ll}/u.test(name)) giveUp();
    const inside = yield term(body, sort.to, lambdas.set(name, { level: lambdas.size, sort: sort.from }));
    lambdas.delete(name);
    return terms.lambda(inside);
  }

  function term(tree: TermTree, sort: Sort, lambdas: Lambdas): Work {
    tick();
    switch (tree.kind) {
      case "variable":
      case "symbol":
        return application(tree.name.text, tree.args, sort, lambdas);
      case "lambda":
        return lambda(tree.parameter.text, tree.body, sort, lambdas);
      case "list":
        if (sort.kind !== tree.kind) giveUp();
        return gather(
          subtreesOf(tree),
          (part) => term(part, part === tree.tail ? sort : sort.element, lambdas),
          (ids) => (tree.tail ? terms.list(sort, ids.slice(0, -1), ids.at(-1)) : terms.list(sort, ids)),
        );
      case "map":
        if (sort.kind !== tree.kind) giveUp();
        return gather(
          subtreesOf(tree),
          (part, at) => term(part, at % 2 === 0 ? sort.key : sort.value, lambdas),
          (ids) => (ids.some((id) => terms.loose[id] > 0) ? giveUp() : mapOf(terms, pairsOf(ids))),
        );
      case "int":
        return sort.kind === tree.kind ? terms.int(tree.value) : giveUp();
      case "string":
        return sort.kind === tree.kind ? terms.string(tree.value) : giveUp();
      case "label":
        return sort.kind === tree.kind ? terms.label(tree.label) : giveUp();
      case "name":
        return sort.kind === "declared" ? terms.name(sort, tree.serial) : giveUp();
      default:
        tree.kind satisfies "operation" | "ascription" | "abstract";
        return giveUp();
    }
  }

  return complete(term(root, whole, new Map()));
}

/** NONE if the text is not a term of that sort, written as the printer writes it. */
export function readPrinted(text: string, sort: Sort, program: Program, terms: Terms): TermId {
  return attemptPlain(() => read(text, sort, program, terms)) ?? NONE;
}
