/** The premises that hold because something is absent or unequal. A new kind does not compile until it is placed here. */
import type { Atom, Comparator, Guard, Premise, Sort } from "../../engine/core/program.ts";

export type NegativeTest =
  { readonly of: "absence"; readonly atom: Atom } | { readonly of: "difference"; readonly sort: Sort };

const CAN_BE_FALSIFIED: Readonly<Record<Comparator, boolean>> = {
  "!=": true,
  notin: true,
  "=": false,
  in: false,
  "<": false,
  "<=": false,
  ">": false,
  ">=": false,
};

/** What more facts or more equalities could falsify in the premise, if anything. */
export function negativeTestOf(premise: Premise): NegativeTest | undefined {
  if (premise.kind === "atom" || premise.kind === "choice") return undefined;
  if (premise.kind === "not") return { of: "absence", atom: premise.atom };
  // Between abstract integers, a guard holds wherever it can.
  const { relation, sort } = premise satisfies Guard;
  return CAN_BE_FALSIFIED[relation] && sort.kind !== "int" ? { of: "difference", sort } : undefined;
}
