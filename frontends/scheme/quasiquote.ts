/** Templates become calls of cons and append, around quotations of the parts that are constant. */
import { refuse } from "../../engine/diagnostics.ts";
import type { Exp } from "./core.ts";
import type { Datum, List } from "./datum.ts";
import type { Expander, Form } from "./expander.ts";
import { headOf, partsOf } from "./shapes.ts";

const LEVEL_CHANGES: ReadonlyMap<string | undefined, number> = new Map([
  ["quasiquote", 1],
  ["unquote", -1],
  ["unquote-splicing", -1],
]);

/** The keyword and the operand of `,x`, `,@x` or a nested template. */
function markOf(datum: Datum): [keyword: string, operand: Datum] | undefined {
  const keyword = headOf(datum) ?? "";
  const marked = datum.kind === "list" && datum.items.length === 2 && !datum.tail && LEVEL_CHANGES.has(keyword);
  return marked ? [keyword, datum.items[1]] : undefined;
}

/** `(a . ,b)` reads as `(a unquote b)`: this puts the dot back. */
function withMarkedTail(list: List): List {
  const tail: List = { kind: "list", items: list.items.slice(-2), at: list.at };
  return list.items.length > 2 && !list.tail && markOf(tail) ? { ...list, items: list.items.slice(0, -2), tail } : list;
}

function listTemplate(expander: Expander, { items, tail, at }: List, level: number): Exp | undefined {
  const { core, literals } = expander;
  const spliced = items.map((item) => (level === 1 && headOf(item) === "unquote-splicing" ? markOf(item) : undefined));
  const parts = items.map((item, index) => {
    const mark = spliced[index];
    return mark ? expander.expression(mark[1]) : template(expander, item, level);
  });
  const end = tail && template(expander, tail, level);
  if (end === undefined && parts.every((part) => part === undefined)) return undefined;
  const last = end ?? (tail ? literals.quote(tail) : core.literal(at, "null"));
  return items.reduceRight((rest, item, index) => {
    const part = parts[index] ?? literals.quote(item);
    return spliced[index] ? expander.callSupport(item.at, "%append", [part, rest]) : core.list(at, [part], rest);
  }, last);
}

function compoundTemplate(expander: Expander, datum: List, level: number): Exp | undefined {
  const mark = markOf(datum);
  if (!mark) return listTemplate(expander, withMarkedTail(datum), level);
  const [keyword, operand] = mark;
  const inner = level + (LEVEL_CHANGES.get(keyword) ?? 0);
  if (inner > 0) return listTemplate(expander, datum, inner);
  return keyword === "unquote" ? expander.expression(operand) : refuse(",@ must stand among a list's items", datum.at);
}

/** Gives nothing for a constant. `level` counts the templates around it, less the unquotes. */
function template(expander: Expander, datum: Datum, level: number): Exp | undefined {
  if (datum.kind !== "list" && datum.kind !== "vector") return undefined;
  expander.descend(datum.at);
  if (datum.kind === "list") return expander.ascend(compoundTemplate(expander, datum, level));
  const items = listTemplate(expander, { ...datum, kind: "list" }, level);
  return expander.ascend(items && expander.callSupport(datum.at, "list->vector", [items]));
}

export const quasiquote: Form = (expander, form) => {
  const [datum] = partsOf(form, "TEMPLATE", 1, 1);
  return template(expander, datum, 1) ?? expander.literals.quote(datum, form.at);
};
