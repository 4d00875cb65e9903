/** An equality between shapes may join terms whose integers differ. Those integers can be anything, so they are top. */
import { equalitiesOf } from "../core/merging.ts";
import type { Equality, Equation, Program, Truncation } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import type { Instantiator } from "../evaluation/instantiate.ts";
import { mapChildren, rewriter } from "../terms/fold.ts";
import { APPLY, FIRST_CONSTRUCTOR } from "../terms/symbols.ts";
import type { TermId } from "../terms/terms.ts";
import { holdsIntegers } from "./erase.ts";
import type { Lattice } from "./lattice.ts";

type Rewrite = (term: TermId) => TermId;

/** For each sort, under how many of its constructors the members of a class still agree. */
function depthsOf(program: Program, constants: Instantiator): Map<string, number> {
  const holds = holdsIntegers(program);
  const depthOf = (equality: Equality | Equation | Truncation): number => {
    if ("depth" in equality) return Number(constants.terms.intValue(constants.term(equality.depth)));
    const isClosed = "variables" in equality && equality.variables.size === 0;
    const changesNothing =
      isClosed && (equality.spellsShapes || constants.term(equality.left) === constants.term(equality.right));
    return changesNothing ? Number.POSITIVE_INFINITY : 0;
  };
  const depths = new Map<string, number>();
  for (const equality of equalitiesOf(program).filter(({ sort }) => holds(sort))) {
    const [sort, depth] = [sortText(equality.sort), depthOf(equality)];
    if (depth < (depths.get(sort) ?? Number.POSITIVE_INFINITY)) depths.set(sort, depth);
  }
  return depths;
}

/** Gives a memoised function that puts top for each integer which another member of a class may not share. */
export function blurrer(program: Program, lattice: Lattice, constants: Instantiator): Rewrite {
  const { terms } = lattice;
  const depths = depthsOf(program, constants);
  const sortOf = (term: TermId): string => {
    if (terms.symbol(term) < FIRST_CONSTRUCTOR) return "";
    const { name, listSort } = terms.describe(terms.symbol(term));
    return listSort ? sortText(listSort) : (program.constructors.get(name)?.sort ?? "");
  };
  // A bound variable's application may be of the truncated sort too.
  const below = (sort: string): Rewrite =>
    rewriter(terms, (term) => (sortOf(term) === sort || terms.symbol(term) === APPLY ? lattice.top(term) : undefined));
  const cut = (sort: string, depth: number): Rewrite => {
    const inner = depth === 1 ? below(sort) : cut(sort, depth - 1);
    return rewriter(terms, (term) => (sortOf(term) === sort ? mapChildren(terms, term, inner) : undefined));
  };
  const steps = [...depths].filter(([, depth]) => depth > 0).map(([sort, depth]) => cut(sort, depth));
  if (steps.length < depths.size) {
    steps.push(rewriter(terms, (term) => (depths.get(sortOf(term)) === 0 ? lattice.top(term) : undefined)));
  }
  return (term) => steps.reduce((blurred, step) => step(blurred), term);
}
