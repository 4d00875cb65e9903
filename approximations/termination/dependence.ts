/** The core's questions about a term, remembered: each layer of a term asks, which would be quadratic in its depth. */
import type { Term } from "../../engine/core/program.ts";
import { type Inert, subterms } from "../../engine/core/traversals.ts";
import { remembered } from "../../engine/support/memo.ts";

/** `loose` is how many of the binders around it the term reaches past. */
type Dependence = { readonly varies: boolean; readonly loose: number };

const known = new WeakMap<Term, Dependence>();

function dependenceOf(term: Term): Dependence {
  return remembered(known, term, () => {
    term.kind satisfies Inert["kind"] | "builtin" | "defined";
    const parts = subterms(term).map(dependenceOf);
    const within = parts.reduce((most, { loose }) => Math.max(most, loose), term.kind === "bound" ? term.index + 1 : 0);
    const varies = term.kind === "variable" || parts.some((part) => part.varies);
    return { varies, loose: Math.max(0, within - Number(term.kind === "lambda")) };
  });
}

export const hasVariables = (term: Term): boolean => dependenceOf(term).varies;
export const isOpen = (term: Term): boolean => dependenceOf(term).loose > 0;
export const isClosed = (term: Term): boolean => !hasVariables(term) && !isOpen(term);
