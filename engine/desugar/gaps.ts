/** The destinations of ordered facts. Each fact lies between two gaps, and shares one with each neighbour. */

import type { Predicate, Program, Sort } from "../core/program.ts";
import { allSubterms, propositionsOf, termsOf } from "../core/traversals.ts";
import type { Fact } from "../evaluation/run.ts";
import type { Terms } from "../terms/terms.ts";

/** Primed, so as to be no sort of the user's. It marks the added arguments in a printed program too. */
export const GAP = { kind: "declared", name: "gap'" } as const satisfies Sort;

export function endsInGaps({ args }: Predicate): boolean {
  return args.length >= 2 && args.slice(-2).every((sort) => sort.kind === "declared" && sort.name === GAP.name);
}

/** The sorts of the arguments that a parse clause or an input file supplies. */
export function declaredSorts(predicate: Predicate): readonly Sort[] {
  return endsInGaps(predicate) ? predicate.args.slice(0, -2) : predicate.args;
}

/** The first serial that no fresh name written in the program has. */
export function unusedSerial(program: Program): number {
  const values = Array.from(program.definitions.values(), ({ value }) => value);
  const written = allSubterms([...propositionsOf(program)].flatMap(termsOf).concat(values));
  return written.reduce((unused, term) => (term.kind === "name" ? Math.max(unused, term.serial + 1) : unused), 1);
}

function* continueRow(program: Program, terms: Terms, facts: Iterable<Fact>): Iterable<Fact> {
  const hasGaps = ({ predicate }: Pick<Fact, "predicate">): boolean =>
    !!program.predicates.get(predicate)?.destinations;
  const end = program.facts.findLast(hasGaps)?.args.at(-1);
  let serial = unusedSerial(program);
  let left = terms.name(GAP, end?.kind === "name" ? end.serial : serial++);
  for (const fact of facts) {
    if (hasGaps(fact)) {
      const right = terms.name(GAP, serial++);
      yield { predicate: fact.predicate, args: [...fact.args, left, right] };
      left = right;
    } else yield fact;
  }
}

/** Places the ordered facts of an object program or of input files to the right of the spec's own. */
export function withGaps(program: Program, terms: Terms, facts: Iterable<Fact>): Iterable<Fact> {
  return program.sorts.has(GAP.name) ? continueRow(program, terms, facts) : facts;
}
