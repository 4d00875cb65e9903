import type { Comparator } from "../core/program.ts";
import { lookUp } from "../terms/maps.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";

/** Whether a guard holds of two canonical terms. */
export function compares(terms: Terms, left: TermId, comparator: Comparator, right: TermId): boolean {
  switch (comparator) {
    case "=":
      return left === right;
    case "!=":
      return left !== right;
    case "in":
      return lookUp(terms, right, left) !== NONE;
    case "notin":
      return lookUp(terms, right, left) === NONE;
    case "<":
      return terms.numeric(left) < terms.numeric(right);
    case "<=":
      return terms.numeric(left) <= terms.numeric(right);
    case ">":
      return terms.numeric(left) > terms.numeric(right);
    case ">=":
      return terms.numeric(left) >= terms.numeric(right);
  }
}
