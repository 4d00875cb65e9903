/** A closed term in a premise is built from the start, and patterns can match it. Dropping the premise must not undo that. */
import { reachable } from "../../engine/graphs.ts";
import { closedEquations, closedParts, equatedSorts, premiseEquations } from "../../engine/merging.ts";
import type { Equation, Program, Term } from "../../engine/program.ts";
import { allSubterms, subterms, termsOf } from "../../engine/rules.ts";
import { sortText } from "../../engine/sorts.ts";
import { childrenOf } from "../../engine/terms/fold.ts";
import { Instantiator } from "../../engine/terms/instantiate.ts";
import { Terms } from "../../engine/terms/terms.ts";

/** Only terms of equated sorts have spellings, and stating another would give its sort a first equality. */
function spellingsBuilt(base: Program): Equation[] {
  const equated = equatedSorts(base);
  const partsOf = closedParts(base);
  const unfolded = new Set<string>();
  const inside = (term: Term): readonly Term[] => {
    const definition = term.kind === "defined" && base.definitions.get(term.name);
    if (!definition) return subterms(term);
    return unfolded.size < unfolded.add(definition.name).size ? [definition.value] : [];
  };
  const isApplied = (term: Term): boolean => term.kind === "defined" && term.args.length > 0;
  const pending = premiseEquations(base);
  const found: Equation[] = [];
  for (const equation of pending) {
    const { sort, left } = equation;
    const isOpaque = (sort.kind === "declared" || sort.kind === "list") && allSubterms([left]).some(isApplied);
    if (equated.has(sortText(sort)) || isOpaque) found.push(equation);
    else for (const part of inside(left).flatMap(partsOf)) pending.push(part);
  }
  return found;
}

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
