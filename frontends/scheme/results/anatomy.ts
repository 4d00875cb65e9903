/** Takes apart the terms of a final state, whose sorts the rules guarantee. */

import type { Label } from "../../../engine/core/program.ts";
import { tick } from "../../../engine/support/budget.ts";
import type { TermId, Terms } from "../../../engine/terms/terms.ts";

export function nameOf(terms: Terms, term: TermId): string {
  return terms.describe(terms.symbol(term)).name;
}

export function labelOf(terms: Terms, term: TermId): Label {
  const view = terms.view(term);
  if (view.kind !== "label") throw new Error(`expected a label, but found a term of the kind ${view.kind}`);
  return view.label;
}

/** A value's kind, and its integer or its place. */
export function valueParts(terms: Terms, value: TermId): [kind: string, payload: TermId] {
  tick();
  const [kind, payload] = terms.args(value);
  return [nameOf(terms, kind), payload];
}

/** The kinds whose values are all written alike, with what a message calls each. */
export const CONSTANTS: ReadonlyMap<string, { readonly text: string; readonly phrase: string }> = new Map([
  ["false", { text: "#f", phrase: "#f" }],
  ["true", { text: "#t", phrase: "#t" }],
  ["null", { text: "()", phrase: "the empty list" }],
  ["void", { text: "#<void>", phrase: "void" }],
  ["multiple", { text: "#<multiple values>", phrase: "multiple values" }],
]);

/** `a pair`, `the empty list` */
export function kindPhrase(kind: string): string {
  return CONSTANTS.get(kind)?.phrase ?? `a ${kind}`;
}

export function countOf(terms: Terms, count: TermId): number {
  let total = 0;
  for (let left = terms.args(count); left.length > 0; left = terms.args(left[0])) total++;
  return total;
}
