/** Matching one pattern against one term, under binders and modulo equality. It recurses on the pattern alone. */
import type { Substitution } from "../evaluation.ts";
import type { Guard, Term } from "../program.ts";
import { isRigid, mapSubterms, patternArguments, variable } from "../rules.ts";
import { INT } from "../sorts.ts";
import { abstractOver } from "../terms/substitution.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Congruence } from "./congruence.ts";

/** Patterns in which every variable is strict, and the guards that say what was taken out of them. */
export interface Skeleton {
  readonly patterns: readonly Term[];
  readonly guards: readonly Guard[];
}

const LITERALS = ["int", "abstract", "string", "label", "name"];

/** Turns `p(X + 1)` into `p(V), V = X + 1`, for a new V. Matching reads no sorts, so those made here are arbitrary. */
export function skeleton(terms: readonly Term[], newVariable: () => string): Skeleton {
  const guards: Guard[] = [];
  const strip = (term: Term, binders: number): Term => {
    if (isRigid(term)) return mapSubterms(term, (part) => strip(part, binders + (term.kind === "lambda" ? 1 : 0)));
    if (LITERALS.includes(term.kind) || (term.kind === "variable" && patternArguments(term.args))) return term;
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

export interface Surroundings {
  readonly terms: Terms;
  readonly classes: Congruence;
  evaluate(term: Term): TermId;
}

/** Each substitution that makes a skeleton's patterns equal to the terms. Its values are canonical. */
export function matchPatterns(within: Surroundings, patterns: readonly Term[], ids: readonly TermId[]): Substitution[] {
  const { terms, classes } = within;

  const all = (parts: readonly Term[], against: readonly TermId[], start: Substitution): Substitution[] =>
    parts.reduce((found, part, at) => found.flatMap((sofar) => one(part, against[at], sofar)), [start]);

  const one = (pattern: Term, term: TermId, sofar: Substitution): Substitution[] => {
    if (pattern.kind === "variable") {
      const abstracted = abstractOver(terms, term, patternArguments(pattern.args) ?? []);
      if (abstracted === NONE) return [];
      const value = classes.canonical(abstracted);
      return (sofar.get(pattern.name) ?? value) === value ? [new Map(sofar).set(pattern.name, value)] : [];
    }
    if (!isRigid(pattern)) return within.evaluate(pattern) === classes.canonical(term) ? [sofar] : [];
    if (pattern.kind === "list") return list(pattern, term, sofar);
    return classes.spellings(term).flatMap((spelling) => {
      const view = terms.view(spelling);
      if (pattern.kind === "lambda" && view.kind === "lambda") return one(pattern.body, view.body, sofar);
      if (pattern.kind === "construct" && view.kind === "construct" && pattern.name === view.name) {
        return all(pattern.args, view.args, sofar);
      }
      const isSameBound = pattern.kind === "bound" && view.kind === "bound" && pattern.index === view.index;
      return isSameBound ? all(pattern.args, view.args, sofar) : [];
    });
  };

  const list = ({ items, tail }: Term & { kind: "list" }, term: TermId, start: Substitution): Substitution[] => {
    const views = (rest: TermId) => classes.spellings(rest).map((spelling) => terms.view(spelling));
    let partial = [{ rest: term, sofar: start }];
    for (const item of items) {
      partial = partial.flatMap(({ rest, sofar }) =>
        views(rest).flatMap((view) =>
          view.kind === "cons" ? one(item, view.head, sofar).map((next) => ({ rest: view.tail, sofar: next })) : [],
        ),
      );
    }
    if (tail) return partial.flatMap(({ rest, sofar }) => one(tail, rest, sofar));
    return partial.filter(({ rest }) => views(rest).some(({ kind }) => kind === "nil")).map(({ sofar }) => sofar);
  };

  return all(patterns, ids, new Map());
}
