import type { Conclusion, Program, Term } from "../core/program.ts";
import { effectsOf } from "../core/rules.ts";
import { atomsIn } from "../core/traversals.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { Firing } from "../evaluation/run.ts";
import type { Terms } from "../terms/terms.ts";
import { briefFact, briefTerm } from "./values.ts";

/** Gives a function from each firing in turn to its line: `3 step: at(#2) -o !next(#2, #3), at(#3)`. */
export function tracer(program: Program, terms: Terms): (firing: Firing) => string {
  const instantiator = new Instantiator(program, terms);
  let step = 0;
  return ({ rule, substitution }) => {
    const side = (term: Term): string => briefTerm(terms, instantiator.term(term, substitution));
    const show = (part: Conclusion): string => {
      if (part.kind === "equality") return `${side(part.left)} = ${side(part.right)}`;
      const fact = instantiator.fact(part, substitution);
      return fact ? briefFact(program, terms, fact) : part.predicate;
    };
    const all = (parts: readonly Conclusion[]): string => parts.map(show).join(", ") || "()";
    const { atoms, merges } = effectsOf(rule);
    return `${++step} ${rule.name}: ${all(atomsIn(rule.premises))} -o ${all([...atoms, ...merges])}`;
  };
}
