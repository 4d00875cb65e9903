/** What the termination check asks about a rule's terms. */

import { patternArguments } from "../../engine/core/modes.ts";
import type { Program, Term } from "../../engine/core/program.ts";
import { subterms } from "../../engine/core/traversals.ts";

interface Dependence {
  readonly hasVariables: boolean;
  /** How many of the binders around it the term reaches past. */
  readonly loose: number;
}

/** Each layer of a term asks, which would take time quadratic in its depth. */
const dependences = new WeakMap<Term, Dependence>();

function dependenceOf(term: Term): Dependence {
  const known = dependences.get(term);
  if (known) return known;
  const parts = subterms(term).map(dependenceOf);
  const within = parts.reduce((most, { loose }) => Math.max(most, loose), term.kind === "bound" ? term.index + 1 : 0);
  const dependence = {
    hasVariables: term.kind === "variable" || parts.some(({ hasVariables }) => hasVariables),
    loose: Math.max(0, within - Number(term.kind === "lambda")),
  };
  if (parts.length > 0) dependences.set(term, dependence);
  return dependence;
}

export const hasVariables = (term: Term): boolean => dependenceOf(term).hasVariables;

/** Whether it mentions a variable that a lambda around it binds. */
export const isOpen = (term: Term): boolean => dependenceOf(term).loose > 0;

/** Whether it is the same term at every firing. */
export const isFixed = (term: Term): boolean => !hasVariables(term) && !isOpen(term);

/** The variable that the term is, up to eta. */
export function variableOf(term: Term): string | undefined {
  let binders = 0;
  let body = term;
  for (; body.kind === "lambda"; body = body.body) binders++;
  if (body.kind !== "variable" || body.args.length !== binders) return undefined;
  return patternArguments(body.args)?.every((index, at) => index === binders - 1 - at) ? body.name : undefined;
}

/** Gives the value of an integer that is written out, there or in a definition. */
export function literalReader({ definitions }: Program): (term: Term) => bigint | undefined {
  const values = new Map<string, bigint | undefined>();
  const literalOf = (term: Term): bigint | undefined => {
    if (term.kind === "int") return term.value;
    return term.kind === "defined" ? values.get(term.name) : undefined;
  };
  for (const { name, value } of definitions.values()) values.set(name, literalOf(value));
  return literalOf;
}
