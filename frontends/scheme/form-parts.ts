/** Takes forms apart, and refuses those of the wrong shape. */
import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Datum, Identifier, List } from "./datum.ts";

export function malformed(what: string, at: Span, usage: string): never {
  return refuse(`this ${what} is malformed`, at, `Write ${usage}.`);
}

/** The name at the head of a list. */
export function headOf(datum: Datum | undefined): string | undefined {
  const head = datum?.kind === "list" ? datum.items.at(0) : undefined;
  return head?.kind === "symbol" ? head.name : undefined;
}

/** The items of a proper list with that many of them. */
export function itemsOf(datum: Datum, what: string, usage: string, least = 0, most = Infinity): readonly Datum[] {
  if (datum.kind !== "list" || datum.tail) malformed(what, datum.at, usage);
  return datum.items.length >= least && datum.items.length <= most ? datum.items : malformed(what, datum.at, usage);
}

/** What follows the keyword. */
export function partsOf(form: List, usage: string, least = 0, most = Infinity): readonly Datum[] {
  const keyword = headOf(form) ?? "form";
  return itemsOf(form, keyword, `(${keyword} ${usage})`, least + 1, most + 1).slice(1);
}

export function identifier(datum: Datum): Identifier {
  return datum.kind === "symbol" ? datum : refuse("expected the name of a variable", datum.at);
}

export function requireDistinct(names: readonly Identifier[]): void {
  const seen = new Set<string>();
  for (const { name, at } of names) {
    if (seen.has(name)) refuse(`${name} is bound twice here`, at);
    seen.add(name);
  }
}

export interface Formals {
  readonly required: readonly Identifier[];
  readonly rest?: Identifier;
}

export function formalsOf(datum: Datum): Formals {
  if (datum.kind !== "list") return { required: [], rest: identifier(datum) };
  return { required: datum.items.map(identifier), rest: datum.tail && identifier(datum.tail) };
}

export interface Binding {
  readonly name: Identifier;
  readonly init: Datum;
  /** Only in `do`. */
  readonly step?: Datum;
}

export function bindingsOf(datum: Datum, stepped = false): Binding[] {
  const usage = stepped ? "(NAME INIT STEP)" : "(NAME VALUE)";
  return itemsOf(datum, "list of bindings", `(${usage} …)`).map((binding) => {
    const [name, init, step] = itemsOf(binding, "binding", usage, 2, stepped ? 3 : 2);
    return { name: identifier(name), init, step };
  });
}

/** `(define name value)`, or `(define (name . formals) . body)`. */
export type Define = { readonly kind: "definition"; readonly name: Identifier; readonly at: Span } & (
  | { readonly value?: Datum }
  | { readonly formals: Formals; readonly body: readonly Datum[] }
);

export function definitionOf(form: List): Define {
  const usage = "NAME VALUE) or (define (NAME PARAMETER …) BODY …";
  const [target, ...body] = partsOf(form, usage, 1);
  const { at } = form;
  if (target.kind !== "list") {
    return { kind: "definition", name: identifier(target), at, value: partsOf(form, usage, 1, 2).at(1) };
  }
  const [name, ...items] = target.items;
  if (!name || body.length === 0) malformed("define", at, `(define ${usage})`);
  return { kind: "definition", name: identifier(name), at, formals: formalsOf({ ...target, items }), body };
}
