import { canMerge, equalitiesOf } from "../core/merging.ts";
import type { Program, Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { blurrer } from "./blur.ts";
import { holdsIntegers } from "./erase.ts";
import type { Lattice } from "./lattice.ts";

/** What every stage of an abstract run needs to know about the program. */
export interface AbstractContext {
  readonly program: Program;
  readonly terms: Terms;
  readonly lattice: Lattice;
  readonly constants: Instantiator;
  readonly holdsIntegers: (sort: Sort) => boolean;
  readonly canMerge: (sort: Sort) => boolean;
  /** The sorts whose classes can have several spellings. */
  readonly equated: readonly Sort[];
  /** The value with top for each integer that an equality can change. */
  readonly blur: (value: TermId) => TermId;
  /** The blurred value, in the shape that its class is known by. */
  readonly respell: (value: TermId, shape: TermId) => TermId;
}

export function contextOf(program: Program, lattice: Lattice): AbstractContext {
  const { terms } = lattice;
  const equated = [...new Map(equalitiesOf(program).map(({ sort }) => [sortText(sort), sort])).values()];
  const constants = new Instantiator(program, terms);
  const blur = blurrer(program, lattice, constants);
  const respell = (value: TermId, shape: TermId): TermId =>
    lattice.shape(value) === shape ? blur(value) : lattice.respell(blur(value), shape);
  return {
    program,
    terms,
    lattice,
    constants,
    holdsIntegers: holdsIntegers(program),
    canMerge: canMerge(program),
    equated,
    blur,
    respell: equated.length > 0 ? respell : (value) => value,
  };
}
