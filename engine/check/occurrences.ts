/** Every term and sort that a program mentions, with the place to blame for it. */

import { formatPlace, type Span } from "../core/diagnostics.ts";
import type { Program, Sort, Term } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { allSubterms, propositionsOf, termsOf } from "../core/traversals.ts";
import { partsOf } from "./inference.ts";

export interface Placed<Item> {
  readonly item: Item;
  readonly at?: Span;
}

/** A second place, in brackets, for a message that points elsewhere. */
export function seenAt(at?: Span): string {
  return at ? ` (${formatPlace(at)})` : "";
}

/** At any depth, in propositions and definitions. */
export function* termsIn(program: Program): Generator<Placed<Term>> {
  for (const { value, at } of program.definitions.values()) for (const item of allSubterms([value])) yield { item, at };
  for (const part of propositionsOf(program))
    for (const item of allSubterms(termsOf(part))) yield { item, at: part.at };
}

/** Each sort of map once, where it is first mentioned. */
export function mapSorts(program: Program): Placed<Sort & { kind: "map" }>[] {
  const found = new Map<string, Placed<Sort & { kind: "map" }>>();
  const visit = (sort: Sort, at?: Span): void => {
    if (sort.kind === "map" && !found.has(sortText(sort))) found.set(sortText(sort), { item: sort, at });
    for (const part of partsOf(sort)) visit(part, at);
  };
  for (const { args, at } of [...program.constructors.values(), ...program.predicates.values()]) {
    for (const sort of args) visit(sort, at);
  }
  for (const { item, at } of termsIn(program)) if (item.kind === "map") visit(item.sort, at);
  return [...found.values()];
}
