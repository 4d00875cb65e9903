/** Sorts with holes in them, and the unification that fills the holes. */
import type { Sort } from "../core/program.ts";

interface Hole {
  readonly kind: "hole";
  solution?: Inferred;
}

export type Inferred =
  | Hole
  | Exclude<Sort, { kind: "list" | "map" | "arrow" }>
  | { readonly kind: "list"; readonly element: Inferred }
  | { readonly kind: "map"; readonly key: Inferred; readonly value: Inferred }
  | { readonly kind: "arrow"; readonly from: Inferred; readonly to: Inferred };

/** The sort of something already reported as wrong. It agrees with every sort, so that errors do not cascade. */
export const FAULTY: Sort = { kind: "declared", name: "?" };

/** A chain of definitions can double a sort's size at each link. */
export const SORT_SIZE_LIMIT = 200;

export function hole(): Inferred {
  return { kind: "hole" };
}

export function arrows(parameters: readonly Inferred[], result: Inferred): Inferred {
  return parameters.reduceRight<Inferred>((to, from) => ({ kind: "arrow", from, to }), result);
}

/** Looks through solved holes, and shortens the way for next time. */
export function shallow(sort: Inferred): Inferred {
  let end = sort;
  while (end.kind === "hole" && end.solution) end = end.solution;
  for (let link = sort; link.kind === "hole" && link.solution; ) {
    const next: Inferred = link.solution;
    link.solution = end;
    link = next;
  }
  return end;
}

export function partsOf(sort: Sort): readonly Sort[];
export function partsOf(sort: Inferred): readonly Inferred[];
export function partsOf(sort: Inferred): readonly Inferred[] {
  if (sort.kind === "list") return [sort.element];
  if (sort.kind === "map") return [sort.key, sort.value];
  if (sort.kind === "arrow") return [sort.from, sort.to];
  sort.kind satisfies "hole" | "declared" | "int" | "string" | "label";
  return [];
}

/** Every part of a sort, or undefined if they are too many. */
function allParts(sort: Inferred): Inferred[] | undefined {
  const parts = [shallow(sort)];
  for (const part of parts) if (parts.push(...partsOf(part).map(shallow)) > SORT_SIZE_LIMIT) return undefined;
  return parts;
}

export function isTooLarge(sort: Inferred): boolean {
  return allParts(sort) === undefined;
}

export function unify(first: Inferred, second: Inferred): boolean {
  const [left, right] = [shallow(first), shallow(second)];
  if (left === right) return true;
  if (left.kind === "hole") {
    if (allParts(right)?.includes(left) !== false) return false;
    left.solution = right;
    return true;
  }
  if (right.kind === "hole") return unify(right, left);
  if (left === FAULTY || right === FAULTY) {
    for (const part of [...partsOf(left), ...partsOf(right)]) unify(part, FAULTY);
    return true;
  }
  if (left.kind === "declared") return right.kind === "declared" && left.name === right.name;
  const others = partsOf(right);
  return left.kind === right.kind && partsOf(left).every((part, index) => unify(part, others[index]));
}

function filled(inferred: Inferred): Sort {
  const sort = shallow(inferred);
  switch (sort.kind) {
    case "hole":
      return { kind: "declared", name: "_" };
    case "list":
      return { kind: "list", element: filled(sort.element) };
    case "map":
      return { kind: "map", key: filled(sort.key), value: filled(sort.value) };
    case "arrow":
      return { kind: "arrow", from: filled(sort.from), to: filled(sort.to) };
    default:
      sort.kind satisfies "declared" | "int" | "string" | "label";
      return sort;
  }
}

/** What is known of a sort so far, for a message: holes show as `_`. */
export function knownSoFar(sort: Inferred): Sort {
  return isTooLarge(sort) ? FAULTY : filled(sort);
}

/** The finished sort; or undefined, once only, if inference left it open. */
export function solution(inferred: Inferred): Sort | undefined {
  const sort = shallow(inferred);
  if (sort.kind === "declared") return sort;
  const parts = allParts(sort);
  const holes = parts?.filter(({ kind }) => kind === "hole");
  if (holes?.length === 0) return parts?.includes(FAULTY) ? FAULTY : filled(sort);
  for (const open of holes ?? []) unify(open, FAULTY);
  return undefined;
}
