/** When two pieces of program say the same, up to the names of bound variables and eta. */

import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Atom, Choice, Negation, Proposition, Term } from "../../engine/core/program.ts";
import { mapSubterms, subterms, termsOf, variable } from "../../engine/core/traversals.ts";

/** Whether a variable of one side may stand for a variable of the other. It may record that it does. */
export type Alike = (left: string, right: string) => boolean;

export const identical: Alike = (left, right) => left === right;

/** `\x. E(x)` becomes `E`, throughout. */
function contract(term: Term): Term {
  const name = variableUpToEta(term);
  return name === undefined ? mapSubterms(term, contract) : variable(name);
}

/** All that tells a term from another of its kind and sort, but for its subterms and a variable's name. */
function headOf(term: Term): unknown {
  switch (term.kind) {
    case "construct":
    case "builtin":
    case "defined":
      return term.name;
    case "bound":
      return term.index;
    case "list":
      return term.items.length;
    case "name":
      return term.serial;
    case "int":
    case "string":
      return term.value;
    case "abstract":
      return term.text;
    case "infinity":
      return term.negative;
    case "label": {
      const { file, line, column, endLine, endColumn, ordinal } = term.label;
      return [line, column, endLine, endColumn, ordinal, file].join();
    }
    default:
      term.kind satisfies "variable" | "lambda" | "map";
      return undefined;
  }
}

function sameContracted(left: readonly Term[], right: readonly Term[], alike: Alike): boolean {
  const same = (first: Term, second: Term): boolean =>
    first.kind === second.kind &&
    headOf(first) === headOf(second) &&
    (first.kind !== "variable" || second.kind !== "variable" || alike(first.name, second.name)) &&
    sameContracted(subterms(first), subterms(second), alike);
  return left.length === right.length && left.every((term, index) => same(term, right[index]));
}

export function sameTerms(left: readonly Term[], right: readonly Term[], alike: Alike): boolean {
  return sameContracted(left.map(contract), right.map(contract), alike);
}

/** All that tells a proposition from another, but for its terms. */
function formOf(part: Proposition): string {
  if (part.kind === "atom") return `atom ${part.predicate}`;
  if (part.kind === "not") return `not ${part.atom.predicate}`;
  return part.kind === "guard" ? `guard ${part.relation}` : (part.kind satisfies "choice" | "equality");
}

const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** The proposition, and the same with its sides exchanged if it has two. */
export function readings(part: Proposition): Proposition[] {
  if (part.kind === "equality") return [part, { ...part, left: part.right, right: part.left }];
  if (part.kind !== "guard") return [part satisfies Atom | Negation | Choice];
  if (part.relation === "in" || part.relation === "notin") return [part];
  return [part, { ...part, relation: MIRRORED[part.relation], left: part.right, right: part.left }];
}

export function sameReading(left: Proposition, right: Proposition, alike: Alike): boolean {
  return formOf(left) === formOf(right) && sameTerms(termsOf(left), termsOf(right), alike);
}

export function sameProposition(left: Proposition, right: Proposition, alike: Alike): boolean {
  return readings(left).some((reading) => sameReading(reading, right, alike));
}
