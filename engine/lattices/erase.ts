/** Erasing a term's integers leaves its *shape*. Facts of one shape are joined. */

import { isArithmetic } from "../core/builtins.ts";
import { spellingsBuilt } from "../core/merging.ts";
import type { Equation, Guard, Premise, Program, Proposition, Query, Rule, Sort, Term } from "../core/program.ts";
import { canHold, INT } from "../core/sorts.ts";
import { allSubterms, type Inert, mapSubterms, mapTerms, variable } from "../core/traversals.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import { rewriter } from "../terms/fold.ts";
import { ABSTRACT, LARGE_INT, SMALL_INT } from "../terms/symbols.ts";
import { type TermId, Terms } from "../terms/terms.ts";

/** The abstract value that stands for every integer in a shape. */
export const ANY = "any";

const BLANK: Term = { kind: "abstract", text: ANY };

/** Whether the stored term is an integer, concrete or abstract. */
export function isInteger(terms: Terms, term: TermId): boolean {
  const symbol = terms.symbol(term);
  return symbol === ABSTRACT || symbol === SMALL_INT || symbol === LARGE_INT;
}

/** Gives a memoised function from a stored term to its shape. */
export function shaper(terms: Terms): (term: TermId) => TermId {
  const blank = terms.abstract(ANY);
  return rewriter(terms, (term) => (isInteger(terms, term) ? blank : undefined));
}

export function holdsIntegers(program: Pick<Program, "constructors">): (sort: Sort) => boolean {
  return canHold(program, ({ kind }) => kind === "int");
}

function eraseTerm(term: Term): Term {
  if (term.kind === "int" || term.kind === "abstract" || isArithmetic(term)) return BLANK;
  term.kind satisfies "defined" | "builtin" | Inert["kind"];
  return mapSubterms(term, eraseTerm);
}

export function erased<Part extends Proposition>(part: Part): Part {
  return mapTerms(part, eraseTerm);
}

/** Gives a function that erases the integers in a rule's or a query's premises, and the guards that read them. */
export function premiseEraser(program: Program): <Asking extends Query>(query: Asking) => Asking {
  const holds = holdsIntegers(program);
  const mayHoldInteger = (term: Term, { variables }: Query): boolean =>
    allSubterms([term]).some((part) => {
      if (part.kind === "variable") return holds(variables.get(part.name) ?? INT);
      if (part.kind === "defined") return holds(program.definitions.get(part.name)?.sort ?? INT);
      part.kind satisfies "builtin" | Inert["kind"];
      return part.kind === "int" || part.kind === "abstract";
    });
  const isDecidedByShapes = ({ relation, sort, left, right }: Guard, query: Query): boolean => {
    if (relation !== "!=") return relation === "=" || relation === "in" || relation === "notin";
    return !holds(sort) || !mayHoldInteger(left, query) || !mayHoldInteger(right, query);
  };
  const erase = (premise: Premise, query: Query): Premise[] => {
    switch (premise.kind) {
      case "atom":
      case "not":
        return [erased(premise)];
      case "choice":
        return [{ kind: "guard", relation: "=", sort: INT, left: variable(premise.variable), right: BLANK }];
      case "guard":
        return isDecidedByShapes(premise, query) ? [erased(premise)] : [];
    }
  };
  return (query) => ({ ...query, premises: query.premises.flatMap((premise) => erase(premise, query)) });
}

/** A run on shapes may leave a `!=` out, and must still build the terms that it mentions. */
export function equationsOverShapes(program: Program): Equation[] {
  const isInequality = (premise: Premise): boolean => premise.kind === "guard" && premise.relation === "!=";
  return [...program.equations, ...spellingsBuilt(program, isInequality)];
}

/** An ordinary program over shapes, with the same rules in the same order. */
export function eraseIntegers(program: Program): Program {
  const erasePremises = premiseEraser(program);
  const eraseRule = (rule: Rule): Rule => ({ ...erasePremises(rule), conclusions: rule.conclusions.map(erased) });
  // A depth is an integer of the program's own, often a param, which has to survive.
  const constants = new Instantiator(program, new Terms());
  const literal = (depth: Term): Term => ({ kind: "int", value: constants.terms.intValue(constants.term(depth)) });
  return {
    ...program,
    abstraction: undefined,
    definitions: new Map(
      [...program.definitions].map(([name, def]) => [name, { ...def, value: eraseTerm(def.value) }]),
    ),
    rules: program.rules.map(eraseRule),
    facts: program.facts.map(erased),
    equations: equationsOverShapes(program).map((equation) => ({ ...erased(equation), erasedFrom: equation })),
    truncations: program.truncations.map((truncation) => ({ ...truncation, depth: literal(truncation.depth) })),
    expectations: program.expectations.map(erasePremises),
  };
}
