/** Which sorts a program's equalities touch. The rest is plain hash-consing. */
import { tally } from "../support/groups.ts";
import { isRigid, strictVariables } from "./modes.ts";
import type { Equality, Equation, Names, Premise, Program, Sort, Term, Truncation } from "./program.ts";
import { effectsOf } from "./rules.ts";
import { canHold, declared, sortText } from "./sorts.ts";
import { allSubterms, type Inert, isClosed, occurrencesIn, subterms, termsOf } from "./traversals.ts";

type Merging = Pick<Program, "constructors" | "rules" | "equations" | "truncations">;

/** All that can merge terms. */
export function equalitiesOf(program: Merging): (Equality | Truncation)[] {
  return [...program.rules.flatMap((rule) => effectsOf(rule).merges), ...program.equations, ...program.truncations];
}

/** The texts of the sorts whose classes can have several spellings. */
export function equatedSorts(program: Merging): Set<string> {
  return new Set(equalitiesOf(program).map(({ sort }) => sortText(sort)));
}

/** Gives a test for "two different terms of this sort can be equal", directly or by congruence. */
export function canMerge(program: Merging): (sort: Sort) => boolean {
  const equated = equatedSorts(program);
  return canHold(program, (sort) => equated.has(sortText(sort)));
}

function size(term: Term): number {
  const weight = (part: Term): number => {
    if (part.kind === "list") return part.items.length + (part.tail ? 0 : 1);
    part.kind satisfies "defined" | "builtin" | Inert["kind"];
    return part.kind === "variable" ? 0 : 1;
  };
  return allSubterms([term]).reduce((total, part) => total + weight(part), 0);
}

/** Whether a built instance of `from` builds `to`. It must be closed or no bigger, lest terms grow for ever. */
function builds(from: Term, to: Term): boolean {
  const [had, made] = [from, to].map((side) => tally(occurrencesIn([side])));
  const matched = strictVariables([from]);
  const isCovered = ([name, uses]: [string, number]): boolean => matched.has(name) && uses <= (had.get(name) ?? 0);
  return made.size === 0 || (isRigid(from) && size(to) <= size(from) && [...made].every(isCovered));
}

/** The directions in which an equation with variables builds terms. */
export function buildingDirections(equation: Equation): (readonly [from: Term, to: Term])[] {
  const ways = ({ left, right }: Equation): (readonly [Term, Term])[] => [
    [left, right],
    [right, left],
  ];
  const written = ways(equation.erasedFrom ?? equation);
  return ways(equation).filter((way, at) => builds(...way) || builds(...written[at]));
}

/** For each way in which an equation with variables applies, the sides that must have been built. */
export function sidesAwaited(equation: Equation): (readonly Term[])[] {
  const directions = buildingDirections(equation);
  return directions.length > 0 ? directions.map(([from]) => [from]) : [[equation.left, equation.right]];
}

/** The sort of a term of a kind that can have other spellings. */
function spelledSortOf({ constructors, definitions }: Names, term: Term): Sort | undefined {
  if (term.kind === "construct") return declared(constructors.get(term.name)?.sort ?? "");
  if (term.kind === "defined") return term.args.length === 0 ? definitions.get(term.name)?.sort : undefined;
  if (term.kind === "list" || term.kind === "name") return term.sort;
  term.kind satisfies "builtin" | Inert["kind"];
  return undefined;
}

/** Gives `t = t` for each outermost part of a term that is closed and can merge. */
function closedParts(program: Program): (term: Term) => Equation[] {
  const mergeable = canMerge(program);
  const isValue = (term: Term): boolean =>
    isClosed(term) && allSubterms([term]).every(({ kind }) => kind !== "builtin");
  const within = (term: Term): Equation[] => {
    const sort = spelledSortOf(program, term);
    if (!sort || !isValue(term)) return subterms(term).flatMap(within);
    return mergeable(sort) ? [{ kind: "equality", sort, left: term, right: term, variables: new Map() }] : [];
  };
  return within;
}

/**
 * `t = t` for each closed term written in a premise. Equations with variables and `truncate` apply only to built terms,
 * and this builds the ones that a rule asks about.
 */
function premiseEquations(program: Program, isChosen = (_: Premise): boolean => true): Equation[] {
  if (program.truncations.length === 0 && program.equations.every(({ variables }) => variables.size === 0)) return [];
  const partsOf = closedParts(program);
  return program.rules.flatMap(({ premises }) => premises.filter(isChosen).flatMap(termsOf).flatMap(partsOf));
}

/**
 * What those premises build, as equations that can stand in for them. Only terms of equated sorts have spellings, and an
 * equation between others would give their sort a first equality.
 */
export function spellingsBuilt(program: Program, isChosen?: (premise: Premise) => boolean): Equation[] {
  const pending = premiseEquations(program, isChosen);
  if (pending.length === 0) return [];
  const equated = equatedSorts(program);
  const partsOf = closedParts(program);
  const unfolded = new Set<string>();
  const inside = (term: Term): readonly Term[] => {
    const definition = term.kind === "defined" && program.definitions.get(term.name);
    if (!definition) return subterms(term);
    return unfolded.size < unfolded.add(definition.name).size ? [definition.value] : [];
  };
  const isApplied = (term: Term): boolean => term.kind === "defined" && term.args.length > 0;
  const found: Equation[] = [];
  for (const equation of pending) {
    const { sort, left } = equation;
    const isOpaque = (sort.kind === "declared" || sort.kind === "list") && allSubterms([left]).some(isApplied);
    if (equated.has(sortText(sort)) || isOpaque) found.push(equation);
    else for (const part of inside(left).flatMap(partsOf)) pending.push(part);
  }
  return found;
}

/** The equalities that hold before any rule fires. */
export function closedEquations(program: Program): Equation[] {
  return [...program.equations.filter(({ variables }) => variables.size === 0), ...premiseEquations(program)];
}
