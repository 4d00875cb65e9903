/** Matching one pattern against one term, under binders and modulo equality. It recurses on the pattern alone. */

import { isRigid, patternArguments } from "../core/modes.ts";
import type { Guard, Term } from "../core/program.ts";
import { INT } from "../core/sorts.ts";
import { type Compound, isLiteral, type Literal, mapSubterms, variable, variablesIn } from "../core/traversals.ts";
import { abstractOver } from "../terms/substitution.ts";
import { NONE, type TermId, type Terms, type TermView } from "../terms/terms.ts";
import type { Congruence } from "./congruence.ts";

/** Patterns in which every variable is strict, and the guards that say what was taken out of them. */
export interface Skeleton {
  readonly patterns: readonly Term[];
  readonly guards: readonly Guard[];
}

/** Turns `p(X + 1)` into `p(V), V = X + 1`, for a new V. Matching reads no sorts, so those made here are arbitrary. */
export function skeleton(terms: readonly Term[], newVariable: () => string): Skeleton {
  const guards: Guard[] = [];
  const strip = (term: Term, binders: number): Term => {
    if (isRigid(term)) return mapSubterms(term, (part) => strip(part, binders + (term.kind === "lambda" ? 1 : 0)));
    if (isLiteral(term) || (term.kind === "variable" && patternArguments(term.args))) return term;
    const name = newVariable();
    const args = Array.from(
      { length: binders },
      (_, at): Term => ({ kind: "bound", index: binders - 1 - at, args: [] }),
    );
    const right = args.reduce((body): Term => ({ kind: "lambda", hint: "x", sort: INT, body }), term);
    guards.push({ kind: "guard", relation: "=", sort: INT, left: variable(name), right });
    return { kind: "variable", name, args };
  };
  return { patterns: terms.map((term) => strip(term, 0)), guards };
}

export interface MatchContext {
  readonly terms: Terms;
  readonly classes: Congruence;
  evaluate(term: Term): TermId;
}

/** The canonical values of some patterns' variables, in order of first occurrence. */
export type Values = readonly TermId[];

/** Gives a function from terms to each way in which a skeleton's patterns can be made equal to them. */
export function patternMatcher(within: MatchContext, patterns: readonly Term[]): (ids: readonly TermId[]) => Values[] {
  const { terms, classes } = within;
  const names = [...variablesIn(patterns)];
  const views = (term: TermId): TermView[] => classes.spellings(term).map((spelling) => terms.view(spelling));

  const all = (parts: readonly Term[], against: readonly TermId[], sofar: Values, found: Values[]): Values[] => {
    let ways = [sofar];
    for (let at = 0; at < parts.length; at++) {
      const longer: Values[] = [];
      for (const way of ways) one(parts[at], against[at], way, longer);
      ways = longer;
    }
    for (const way of ways) found.push(way);
    return found;
  };

  const one = (pattern: Term, term: TermId, sofar: Values, found: Values[]): void => {
    if (pattern.kind === "variable") {
      const isWhole = pattern.args.length === 0 && terms.loose[term] === 0;
      const abstracted = isWhole ? term : abstractOver(terms, term, patternArguments(pattern.args) ?? []);
      const value = abstracted && classes.canonical(abstracted);
      const earlier = sofar[names.indexOf(pattern.name)];
      if (value !== NONE && (earlier ?? value) === value) found.push(earlier ? sofar : [...sofar, value]);
    } else if (pattern.kind === "list") list(pattern, term, sofar, found);
    else if (pattern.kind === "lambda" || pattern.kind === "construct" || pattern.kind === "bound") {
      for (const view of views(term)) rigid(pattern, view, sofar, found);
    } else {
      pattern.kind satisfies "map" | "builtin" | "defined" | Literal["kind"];
      if (within.evaluate(pattern) === classes.canonical(term)) found.push(sofar);
    }
  };

  const rigid = (pattern: Compound, view: TermView, sofar: Values, found: Values[]): void => {
    if (pattern.kind === "lambda" && view.kind === "lambda") one(pattern.body, view.body, sofar, found);
    else if (
      (pattern.kind === "construct" && view.kind === "construct" && pattern.name === view.name) ||
      (pattern.kind === "bound" && view.kind === "bound" && pattern.index === view.index)
    ) {
      all(pattern.args, view.args, sofar, found);
    }
  };

  const list = ({ items, tail }: Term & { kind: "list" }, term: TermId, start: Values, found: Values[]): void => {
    let ways = [{ rest: term, sofar: start }];
    for (const item of items) {
      ways = ways.flatMap(({ rest, sofar }) =>
        views(rest)
          .filter((view) => view.kind === "cons")
          .flatMap((cell) => all([item], [cell.head], sofar, []).map((next) => ({ rest: cell.tail, sofar: next }))),
      );
    }
    for (const { rest, sofar } of ways) {
      if (tail) one(tail, rest, sofar, found);
      else if (views(rest).some(({ kind }) => kind === "nil")) found.push(sofar);
    }
  };

  return (ids) => all(patterns, ids, [], []);
}
