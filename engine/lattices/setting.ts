import { canMerge, equatedSorts } from "../merging.ts";
import type { Program, Sort } from "../program.ts";
import { sortText } from "../sorts.ts";
import { Instantiator } from "../terms/instantiate.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { holdsIntegers } from "./erase.ts";
import type { Lattice } from "./lattice.ts";

/** What every stage of an abstract run needs to know about the program. */
export interface Setting {
  readonly program: Program;
  readonly terms: Terms;
  readonly lattice: Lattice;
  readonly constants: Instantiator;
  readonly holdsIntegers: (sort: Sort) => boolean;
  readonly canMerge: (sort: Sort) => boolean;
  /** Whether any two terms can merge. */
  readonly merges: boolean;
  /** An equation may change the integers in a term and keep its shape, so those under its sort are never tracked. */
  readonly isOpaque: (sort: Sort) => boolean;
  /** The value, in the shape that its class is known by. */
  readonly respell: (value: TermId, shape: TermId) => TermId;
}

export function settingOf(program: Program, lattice: Lattice): Setting {
  const { terms } = lattice;
  const merges = equatedSorts(program).size > 0;
  const opaque = equatedSorts({ ...program, truncations: [] });
  const hides = (symbol: number): boolean => {
    const { name, listSort } = terms.describe(symbol);
    return opaque.has(listSort ? sortText(listSort) : (program.constructors.get(name)?.sort ?? ""));
  };
  const respell = (value: TermId, shape: TermId): TermId =>
    opaque.size === 0 && lattice.shape(value) === shape ? value : lattice.respell(value, shape, hides);
  return {
    program,
    terms,
    lattice,
    constants: new Instantiator(program, terms),
    holdsIntegers: holdsIntegers(program),
    canMerge: canMerge(program),
    merges,
    isOpaque: (sort) => opaque.has(sortText(sort)),
    respell: merges ? respell : (value) => value,
  };
}
