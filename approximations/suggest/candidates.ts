/** What each fresh name could be named after, by the method of Simmons and Pfenning's sections 5.1 and 6. */

import type { Program, Rule, Sort, Term } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { declared } from "../../engine/core/sorts.ts";
import { allSubterms, atomsIn, hasVariables, termsOf, variable, variablesIn } from "../../engine/core/traversals.ts";
import { grouped } from "../../engine/support/groups.ts";
import { BinderNames, binderUseOf, isNamed, isVariable } from "./binders.ts";
import { Origin, Origins } from "./origins.ts";

export interface Namesake {
  readonly term: Term;
  readonly sort: Sort;
  /** Further arguments, to go before the term. */
  readonly labels: readonly Term[];
  /** Whether it is a piece of the analysed program, which no rule has rebuilt. */
  readonly isGiven: boolean;
  /** Whether a conclusion has it beside the name, as `eval(E1, D1)` does. */
  readonly isServed: boolean;
}

export interface FreshName {
  readonly rule: Rule;
  readonly name: string;
  readonly sort: string;
  /** Whether it is substituted into a binder, and so stands for a variable of the object language. */
  readonly isVariable: boolean;
  /** Best first. */
  readonly candidates: readonly Namesake[];
}

/** The other arguments of the facts that the name is put in. A gap serves the fact to its right before the other. */
function servedBy(program: Program, rule: Rule, name: string): Term[] {
  const atoms = atomsIn(rule.conclusions).filter(({ args }) => args.some((arg) => isVariable(arg, name)));
  const endsAtGap = ({ predicate, args }: (typeof atoms)[number]): number =>
    Number(!!program.predicates.get(predicate)?.destinations && isVariable(args[args.length - 1], name));
  return atoms.sort((one, other) => endsAtGap(one) - endsAtGap(other)).flatMap(({ args }) => args);
}

function sortOf(program: Program, rule: Rule, term: Term): Sort | undefined {
  if (term.kind === "construct") return declared(program.constructors.get(term.name)?.sort ?? "");
  if (term.kind !== "variable") return undefined;
  const applied = (sort?: Sort): Sort | undefined => (sort?.kind === "arrow" ? sort.to : undefined);
  return term.args.reduce(applied, rule.variables.get(term.name));
}

/** Data is computed, and says nothing of where in the program a name was made. */
function isData({ kind }: Sort): boolean {
  if (kind === "int" || kind === "list" || kind === "map") return true;
  kind satisfies "declared" | "arrow" | "string" | "label";
  return false;
}

function candidatesFor(program: Program, rule: Rule, name: string, origins: Origins, binders: BinderNames): Namesake[] {
  const originOf = origins.within(rule);
  const matched = allSubterms(rule.premises.flatMap(termsOf));
  const uses = (other: string): number => matched.filter((term) => isVariable(term, other)).length;
  const isBounded = (term: Term): boolean => originOf(term) < Origin.made;
  const best = (terms: Term[]): Term[] => terms.filter(isBounded).sort((one, other) => originOf(one) - originOf(other));

  // A variable that two premises share says most about where the rule fires.
  const variables = [...variablesIn(matched)].sort((one, other) => uses(other) - uses(one)).map(variable);
  const served = servedBy(program, rule, name).filter(
    (term) => hasVariables(term) && !rule.existentials.some((existential) => isVariable(term, existential)),
  );
  const ranked = binderUseOf(rule, name)
    ? binders.namesOf(rule, name)
    : [
        ...best(served.filter(({ kind }) => kind === "variable")),
        ...variables.filter((term) => sortOf(program, rule, term)?.kind === "label"),
        ...rule.existentials.flatMap((other) => binders.namesOf(rule, other)),
        ...best(served),
        ...best(variables),
      ];
  return ranked.flatMap((term) => {
    const sort = sortOf(program, rule, term);
    if (!sort || isData(sort) || ![...variablesIn([term])].every(isNamed)) return [];
    const labels = binders.labelsNeededWith(rule, term);
    return [{ term, sort, labels, isGiven: originOf(term) === Origin.given, isServed: served.includes(term) }];
  });
}

export function freshNames(program: Program): FreshName[] {
  const binders = new BinderNames(program);
  const survey = (origins: Origins): FreshName[] =>
    program.rules.flatMap((rule) =>
      effectsOf(rule).fresh.map((name) => {
        const sort = rule.variables.get(name);
        return {
          rule,
          name,
          sort: sort?.kind === "declared" ? sort.name : "",
          isVariable: binderUseOf(rule, name) !== undefined,
          candidates: candidatesFor(program, rule, name, origins, binders),
        };
      }),
    );
  const first = survey(new Origins(program, (rule, name) => (binderUseOf(rule, name) ? Origin.given : Origin.made)));

  // A name with nothing of the program at hand may take after a destination that has: a cell after its initialiser's.
  const byRule = grouped(first, ({ rule }) => rule);
  const settledOrigin = (rule: Rule, name: string): number => {
    const found = byRule.get(rule)?.find((fresh) => fresh.name === name);
    if (!found || found.candidates.length === 0) return Origin.made;
    return found.isVariable ? Origin.given : Origin.rebuilt;
  };
  const second = survey(new Origins(program, settledOrigin));
  return first.map((fresh, at) => (fresh.candidates.length > 0 ? fresh : second[at]));
}
