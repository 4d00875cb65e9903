/** Where a program's functions come from. */

import { equatedSorts } from "../../engine/core/merging.ts";
import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Program, Sort, Term } from "../../engine/core/program.ts";
import { buildsTerms } from "../../engine/core/rules.ts";
import { declared, sortText } from "../../engine/core/sorts.ts";
import { allSubterms, atomsIn, type Inert, termsOf } from "../../engine/core/traversals.ts";
import { hasVariables, isOpen } from "./dependence.ts";

export interface Functions {
  /** No rule makes a new function, so each is a binder of the input with the binders around it filled in. */
  readonly areGiven: boolean;
  /**
   * The sorts that a pattern takes apart under a binder, as `\x. s(F(x))` does. What it finds there may have been
   * substituted, and then F is a constant function that holds a part of that.
   */
  readonly opened: readonly Sort[];
}

function isNewFunction(term: Term): boolean {
  term.kind satisfies Inert["kind"] | "builtin" | "defined";
  return term.kind === "lambda" && variableUpToEta(term) === undefined && hasVariables(term);
}

export function functionsOf(program: Program): Functions {
  const { rules, equations, constructors } = program;
  const builders = rules.flatMap(({ premises, conclusions }) => [...premises.filter(buildsTerms), ...conclusions]);
  const patterns = allSubterms(rules.flatMap(({ premises }) => atomsIn(premises).flatMap(termsOf)));
  const opened = patterns.flatMap((term): Sort[] => {
    if ((term.kind !== "construct" && term.kind !== "list") || !hasVariables(term) || !isOpen(term)) return [];
    return [term.kind === "list" ? term.sort : declared(constructors.get(term.name)?.sort ?? "")];
  });
  // In a sort with equalities the pattern may find any spelling at all, whoever built it.
  const equated = equatedSorts(program);
  const areMade =
    opened.some((sort) => equated.has(sortText(sort))) ||
    allSubterms([...builders, ...equations].flatMap(termsOf)).some(isNewFunction);
  return { areGiven: !areMade, opened };
}
