/** The forms that only `parse` clauses have, such as `here` and `foldr`. */

import { refuse } from "../core/diagnostics.ts";
import type { Template } from "../core/grammar.ts";
import type { Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { didYouMean } from "../support/spelling.ts";
import { isApplication, type Name, type TermTree } from "../syntax/tree.ts";
import type { ClauseForm, ClauseScope } from "./templates.ts";

function partName(tree: TermTree): Name {
  if (tree.kind === "variable" && tree.args.length === 0) return tree.name;
  return refuse("one of the clause's parts should be named here", tree.at);
}

function fold(kind: "foldl" | "foldr", usage: string): ClauseForm {
  return {
    usage,
    arities: [3],
    check(scope, [part, base, step], sort) {
      if (step.kind !== "lambda" || scope.hasPart(step.parameter)) {
        refuse(`the step of ${kind} must be a function of the fold so far`, step.at, `Write \`${usage}\`.`);
      }
      const [group, inner] = scope.enter(partName(part));
      const body = inner.withLocal(step.parameter, sort).check(step.body, sort);
      return { kind, group, base: scope.check(base, sort), local: step.parameter.text, body };
    },
  };
}

function checkAll(scope: ClauseScope, [name, value]: readonly (TermTree | undefined)[], sort: Sort): Template {
  const { readings, symbols } = scope.around;
  if (!isApplication(name)) refuse("`all` takes the name of an Ohm rule", name?.at);
  const rule = name.name.text;
  const { named } = readings.shapes;
  symbols?.use(readings.shapes, name.name);
  const instances =
    named.get(rule) ?? refuse(`the grammar has no rule ${rule}`, name.at, didYouMean(rule, named.keys()));
  const shapes = instances.map((one) => ({ kind: "rule", rule: one }) as const);
  readings.collected.add(rule);
  const read = (item: Sort): number => readings.demand(shapes, item, [], name.at);
  if (sort.kind === "list" && !value) return { kind: "all", rule, sort, reading: read(sort.element) };
  if (sort.kind === "map" && value) {
    return { kind: "all", rule, sort, reading: read(sort.key), value: scope.check(value, sort.value) };
  }
  return refuse(`this \`all\` makes a ${value ? "map" : "list"}, but ${sortText(sort)} is wanted here`, name.at);
}

const LABEL: Sort = { kind: "label" };

const BY_NAME: Record<string, ClauseForm> = {
  here: { usage: "here", arities: [0], sort: LABEL, check: () => ({ kind: "here" }) },
  span: {
    usage: "span(X)",
    arities: [1, 2],
    sort: LABEL,
    check(scope, args) {
      const [part, last] = args.map((arg) => scope.position(partName(arg)));
      return { kind: "span", part, last };
    },
  },
  text: {
    usage: "text(X)",
    arities: [1],
    sort: { kind: "string" },
    check: (scope, [part]) => ({ kind: "text", part: scope.position(partName(part)) }),
  },
  bound: {
    usage: "bound(X, otherwise)",
    arities: [2],
    check(scope, [part, otherwise], sort) {
      const position = scope.position(partName(part));
      return { kind: "bound", part: position, sort: sortText(sort), otherwise: scope.check(otherwise, sort) };
    },
  },
  each: {
    usage: "each(X, term)",
    arities: [2],
    check(scope, [part, body], sort) {
      if (sort.kind !== "list") refuse(`\`each\` makes a list, but ${sortText(sort)} is wanted here`, part.at);
      const [group, inner] = scope.enter(partName(part));
      return { kind: "each", group, sort, body: inner.check(body, sort.element) };
    },
  },
  optional: {
    usage: "optional(X, term, otherwise)",
    arities: [3],
    check(scope, [part, body, otherwise], sort) {
      const [group, inner] = scope.enter(partName(part));
      return { kind: "optional", group, body: inner.check(body, sort), otherwise: scope.check(otherwise, sort) };
    },
  },
  foldl: fold("foldl", "foldl(X, first, \\left. term)"),
  foldr: fold("foldr", "foldr(X, last, \\rest. term)"),
  all: { usage: "all(rule)", arities: [1, 2], check: checkAll },
};

export const FORMS: ReadonlyMap<string, ClauseForm> = new Map(Object.entries(BY_NAME));
