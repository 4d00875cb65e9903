import { reachable } from "../support/graphs.ts";
import { append, grouped } from "../support/groups.ts";
import type { Program, Sort } from "./program.ts";

export const INT: Sort = { kind: "int" };

export function declared(name: string): Sort {
  return { kind: "declared", name };
}

/** As the user writes it. Two sorts are the same exactly when their texts are. */
export function sortText(sort: Sort): string {
  switch (sort.kind) {
    case "declared":
      return sort.name;
    case "list":
      return `list(${sortText(sort.element)})`;
    case "map":
      return `map(${sortText(sort.key)}, ${sortText(sort.value)})`;
    case "arrow":
      return `${sort.from.kind === "arrow" ? `(${sortText(sort.from)})` : sortText(sort.from)} -> ${sortText(sort.to)}`;
    default:
      return sort.kind satisfies "int" | "string" | "label";
  }
}

export function sameSort(left: Sort, right: Sort): boolean {
  return sortText(left) === sortText(right);
}

/** The sorts that a built-in sort's terms hold directly. */
function parts(sort: Sort): Sort[] {
  if (sort.kind === "list") return [sort.element];
  if (sort.kind === "map") return [sort.key, sort.value];
  // `\f. f(A)` holds whatever its parameter is applied to.
  if (sort.kind === "arrow") return [sort.to, ...parameterSorts(sort.from)];
  sort.kind satisfies "declared" | "int" | "string" | "label";
  return [];
}

export function parameterSorts(sort: Sort | undefined): Sort[] {
  return sort?.kind === "arrow" ? [sort.from, ...parameterSorts(sort.to)] : [];
}

/** The sort, and those that it is made of, down to the declared ones. */
export function sortsWithin(sort: Sort): Sort[] {
  return [sort, ...parts(sort).flatMap(sortsWithin)];
}

/** Gives a test for "a term of this sort is, or can hold, a term of a sort that is `wanted`". */
export function canHold(
  program: Pick<Program, "constructors">,
  wanted: (sort: Sort) => boolean,
): (sort: Sort) => boolean {
  const direct: string[] = [];
  const holdersOf = new Map<string, string[]>();
  for (const { sort, args } of program.constructors.values()) {
    for (const part of args.flatMap(sortsWithin)) {
      if (wanted(part)) direct.push(sort);
      else if (part.kind === "declared") append(holdersOf, part.name, sort);
    }
  }
  const holders = reachable(direct, (name) => holdersOf.get(name) ?? []);
  const holds = (sort: Sort): boolean =>
    wanted(sort) || (sort.kind === "declared" ? holders.has(sort.name) : parts(sort).some(holds));
  return holds;
}

/** By its text, each sort whose terms are or lie within those of some item's sort, with the first such item. */
export function sortsHeld<Item>(
  program: Pick<Program, "constructors">,
  items: readonly Item[],
  sortOf: (item: Item) => Sort,
): Map<string, Item> {
  const constructors = grouped(program.constructors.values(), ({ sort }) => sort);
  const held = new Map<string, Item>();
  for (const item of items) {
    reachable([sortOf(item)], (sort) => {
      if (held.has(sortText(sort))) return [];
      held.set(sortText(sort), item);
      return sort.kind === "declared" ? (constructors.get(sort.name) ?? []).flatMap(({ args }) => args) : parts(sort);
    });
  }
  return held;
}
