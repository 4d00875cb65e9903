/** A closed term in a premise is built from the start, and patterns can match it. Dropping the premise must not undo that. */

import { closedEquations, spellingsBuilt } from "../../engine/core/merging.ts";
import type { Equation, Program } from "../../engine/core/program.ts";
import { termsOf } from "../../engine/core/traversals.ts";
import { Instantiator } from "../../engine/evaluation/instantiate.ts";
import { reachable } from "../../engine/support/graphs.ts";
import { childrenOf } from "../../engine/terms/fold.ts";
import { Terms } from "../../engine/terms/terms.ts";

/** `t = t` for each term that the base's premises build, and that the approximation does not build at its start. */
export function lostTerms(approximation: Program, base: Program): Equation[] {
  const wanted = spellingsBuilt(base);
  if (wanted.length === 0) return [];
  const terms = new Terms();
  const [own, theirs] = [approximation, base].map((program) => new Instantiator(program, terms));
  const starting = [...closedEquations(approximation), ...approximation.facts].flatMap(termsOf);
  const built = reachable(
    starting.map((term) => own.term(term)),
    (term) => childrenOf(terms, term),
  );
  return wanted.filter(({ left }) => built.size < built.add(theirs.term(left)).size);
}
