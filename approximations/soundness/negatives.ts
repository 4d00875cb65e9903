/** The premises that hold because something is absent or unequal. A new kind does not compile until it is placed here. */
import type { Comparator, Premise, Sort, Term } from "../../engine/core/program.ts";

export type NegativeTest =
  | { readonly of: "absence"; readonly predicate: string; readonly args: readonly Term[] }
  | { readonly of: "difference"; readonly sort: Sort };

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
  switch (premise.kind) {
    case "atom":
    case "choice":
      return undefined;
    case "not":
      return { of: "absence", ...premise.atom };
    case "guard": {
      // Between abstract integers, a guard holds wherever it can.
      const { relation, sort } = premise;
      return CAN_BE_FALSIFIED[relation] && sort.kind !== "int" ? { of: "difference", sort } : undefined;
    }
  }
}
