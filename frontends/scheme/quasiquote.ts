/** Templates become calls of cons and append, around quotations of the parts that are constant. */

import { refuse } from "../../engine/core/diagnostics.ts";
import type { Task } from "../../engine/support/tasks.ts";
import { NONE } from "../../engine/terms/terms.ts";
import type { Exp } from "./core.ts";
import type { Datum, List } from "./datum.ts";
import type { Expander } from "./expander.ts";
import { headOf, partsOf } from "./form-parts.ts";

/** Stands for a part with nothing unquoted in it, which is quoted whole. */
const CONSTANT = NONE;

const LEVEL_CHANGES: ReadonlyMap<string | undefined, number> = new Map([
  ["quasiquote", 1],
  ["unquote", -1],
  ["unquote-splicing", -1],
]);

/** The keyword and the operand of `,x`, `,@x` or a nested template. */
function markOf(expander: Expander, datum: Datum): [keyword: string, operand: Datum] | undefined {
  const keyword = expander.keywordOf(datum) ?? "";
  const marked = datum.kind === "list" && datum.items.length === 2 && !datum.tail && LEVEL_CHANGES.has(keyword);
  return marked ? [keyword, datum.items[1]] : undefined;
}

/** `(a . ,b)` reads as `(a unquote b)`: this puts the dot back. */
function withMarkedTail(expander: Expander, list: List): List {
  const tail: List = { kind: "list", items: list.items.slice(-2), at: list.at };
  return list.items.length > 2 && !list.tail && markOf(expander, tail)
    ? { ...list, items: list.items.slice(0, -2), tail }
    : list;
}

function* listTemplate(expander: Expander, { items, tail, at }: List, level: number): Task {
  const { core, literals } = expander;
  const spliced = items.map((item) =>
    level === 1 && headOf(item) === "unquote-splicing" ? markOf(expander, item) : undefined,
  );
  const parts: Exp[] = [];
  for (const [index, mark] of spliced.entries()) {
    parts.push(yield mark ? expander.expression(mark[1]) : template(expander, items[index], level));
  }
  const end = tail ? yield template(expander, tail, level) : CONSTANT;
  if (end === CONSTANT && parts.every((part) => part === CONSTANT)) return CONSTANT;
  const orQuoted = (part: Exp, datum: Datum): Exp => (part === CONSTANT ? literals.quote(datum) : part);
  const prepend = (rest: Exp, item: Datum, index: number): Exp => {
    if (!spliced[index]) return core.list(at, [orQuoted(parts[index], item)], rest);
    // As the last operand of append, what is spliced at the end need not be a list.
    if (index === items.length - 1 && !tail) return expander.callSupport(item.at, "list-copy", [parts[index]]);
    return expander.callSupport(item.at, "%append", [parts[index], rest]);
  };
  return items.reduceRight(prepend, tail ? orQuoted(end, tail) : core.literal(at, "null"));
}

/** `level` counts the templates around the datum, less the unquotes. */
function* template(expander: Expander, datum: Datum, level: number): Task {
  if (datum.kind === "vector") {
    const items = yield listTemplate(expander, { ...datum, kind: "list" }, level);
    return items === CONSTANT ? CONSTANT : expander.callSupport(datum.at, "list->vector", [items]);
  }
  if (datum.kind !== "list") return CONSTANT;
  const mark = markOf(expander, datum);
  if (!mark) return yield listTemplate(expander, withMarkedTail(expander, datum), level);
  const [keyword, operand] = mark;
  const inner = level + (LEVEL_CHANGES.get(keyword) ?? 0);
  if (inner > 0) return yield listTemplate(expander, datum, inner);
  if (keyword !== "unquote") refuse(",@ must stand among the items of a list", datum.at);
  return yield expander.expression(operand);
}

export function* quasiquote(expander: Expander, form: List): Task {
  const [datum] = partsOf(form, "TEMPLATE", 1, 1);
  const exp = yield template(expander, datum, 1);
  return exp === CONSTANT ? expander.literals.quote(datum, form.at) : exp;
}
