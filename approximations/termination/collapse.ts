/** What a program's truncations and equations make irrelevant to a closed term's class. */
import type { Program, Sort, Term } from "../../engine/program.ts";
import { allSubterms } from "../../engine/rules.ts";
import { sameSort } from "../../engine/sorts.ts";
import type { Layer } from "./shapes.ts";
import { CONS } from "./universe.ts";

/** A term's outermost constructor, taking a list one cell at a time. */
export function layerOf(term: Term): Layer | undefined {
  if (term.kind === "construct") return { head: term.name, args: term.args };
  if (term.kind !== "list" || term.items.length === 0) return undefined;
  const [first, ...items] = term.items;
  return { head: CONS, args: [first, items.length === 0 && term.tail ? term.tail : { ...term, items }] };
}

export function literalOf(program: Program, term: Term): bigint | undefined {
  if (term.kind === "int") return term.value;
  const definition = term.kind === "defined" ? program.definitions.get(term.name) : undefined;
  return definition && literalOf(program, definition.value);
}

/** `all` when the sort is truncated to depth 0. */
export function truncationOf(program: Program, sort: Sort): "all" | "deep" | undefined {
  const truncations = program.truncations.filter((truncation) => sameSort(truncation.sort, sort));
  if (truncations.length === 0) return undefined;
  return truncations.some(({ depth }) => literalOf(program, depth) === 0n) ? "all" : "deep";
}

const nameOf = (term: Term): string | undefined =>
  term.kind === "variable" && term.args.length === 0 ? term.name : undefined;

/** Whether an equation such as `A :: L1 = A :: L2` says that this argument never matters. */
export function isForgotten(program: Program, sort: Sort, head: string, position: number): boolean {
  return program.equations.some((equation) => {
    const [left, right] = [equation.left, equation.right].map(layerOf);
    if (!sameSort(equation.sort, sort) || left?.head !== head || right?.head !== head) return false;
    const names = allSubterms([...left.args, ...right.args]).map(nameOf);
    const uses = (term: Term): number => (nameOf(term) ? names.filter((name) => name === nameOf(term)).length : 0);
    const isShared = (at: number): boolean =>
      nameOf(left.args[at]) === nameOf(right.args[at]) && uses(left.args[at]) === 2;
    const isFree = (at: number): boolean => uses(left.args[at]) === 1 && uses(right.args[at]) === 1;
    return isFree(position) && left.args.every((_, at) => isShared(at) || isFree(at));
  });
}
