/**
 * Finds the columns worth storing as sets. A rider is a variable that goes from one premise to the conclusions
 * untouched, so a rule can move its values as a set, 32 to a word.
 */

import { canMerge } from "../core/merging.ts";
import type { Atom, Program, Rule } from "../core/program.ts";
import { firesForEver, hasLinearPredicates } from "../core/rules.ts";
import { atomsIn, occurrencesIn, predicatesIn, termsOf, variablesIn } from "../core/traversals.ts";
import { components } from "../support/graphs.ts";
import { append, tally } from "../support/groups.ts";
import { type Packing, rewritesRows } from "./catalog.ts";

interface Place {
  readonly predicate: string;
  readonly column: number;
}

export interface Ride {
  readonly variable: string;
  readonly from: Place;
  readonly to: readonly Place[];
}

/** For each variable, the places where it is a whole argument. */
function placesIn(atoms: readonly Atom[]): Map<string, Place[]> {
  const places = new Map<string, Place[]>();
  for (const { predicate, args } of atoms) {
    for (const [column, arg] of args.entries()) {
      if (arg.kind === "variable" && arg.args.length === 0) append(places, arg.name, { predicate, column });
    }
  }
  return places;
}

/** The variables that are a whole argument of one premise, and occur elsewhere only as conclusions' whole arguments. */
export function ridesOf(rule: Rule): Ride[] {
  const occurrences = tally(occurrencesIn([...rule.premises, ...rule.conclusions].flatMap(termsOf)));
  const [sources, targets] = [placesIn(atomsIn(rule.premises)), placesIn(atomsIn(rule.conclusions))];
  return [...rule.variables.keys()].flatMap((variable) => {
    const [from, to] = [sources.get(variable) ?? [], targets.get(variable) ?? []];
    return from.length === 1 && occurrences.get(variable) === 1 + to.length ? [{ variable, from: from[0], to }] : [];
  });
}

export function isPackedRide({ from, to }: Ride, packingOf: (predicate: string) => Packing | undefined): boolean {
  const universe = packingOf(from.predicate)?.universe;
  return [from, ...to].every(({ predicate, column }) => {
    const packing = packingOf(predicate);
    return packing?.column === column && packing.universe === universe;
  });
}

/** The places whose value a rule compares with another premise's. Looking those up goes one value at a time. */
function joinPlaces(rule: Rule): Place[] {
  const atoms = atomsIn(rule.premises);
  const users = tally(atoms.flatMap(({ args }) => [...variablesIn(args)]));
  return atoms.flatMap(({ predicate, args }) =>
    args.flatMap((arg, column) =>
      [...variablesIn([arg])].some((name) => users.get(name) !== 1) ? [{ predicate, column }] : [],
    ),
  );
}

function isJoin({ premises }: Rule): boolean {
  return atomsIn(premises).length > 1;
}

/** For each predicate, the column with the most rides to spare over its joins. Rides through a join count most. */
function bestColumns(program: Program, isEligible: (place: Place) => boolean): Map<string, number> {
  const scores = new Map([...program.predicates.values()].map(({ name, args }) => [name, args.map(() => 0)]));
  const candidates = new Map<string, Set<number>>();
  const score = ({ predicate, column }: Place, points: number): void => {
    const row = scores.get(predicate);
    if (row) row[column] += points;
  };
  for (const rule of program.rules) {
    for (const place of joinPlaces(rule)) score(place, -4);
    const points = isJoin(rule) ? 4 : 1;
    for (const { from, to } of ridesOf(rule).filter((ride) => ride.to.length > 0)) {
      if (![from, ...to].every(isEligible)) continue;
      for (const place of [from, ...to]) {
        score(place, points);
        candidates.set(place.predicate, (candidates.get(place.predicate) ?? new Set<number>()).add(place.column));
      }
    }
  }
  return new Map(
    [...candidates].map(([predicate, columns]) => {
      const points = scores.get(predicate) ?? [];
      return [predicate, [...columns].sort((left, right) => points[right] - points[left] || right - left)[0]];
    }),
  );
}

export function choosePackings(program: Program): Map<string, Packing> {
  if (hasLinearPredicates(program) || program.rules.some((rule) => firesForEver(program, rule))) return new Map();
  const isRewritten = rewritesRows(program) ? canMerge(program) : () => false;
  const isEligible = ({ predicate, column }: Place): boolean => {
    const sort = program.predicates.get(predicate)?.args[column];
    return sort !== undefined && !isRewritten(sort);
  };
  const columns = bestColumns(program, isEligible);

  const partners = new Map<string, string[]>();
  const worthwhile = new Set<string>();
  for (const rule of program.rules) {
    // Without a join, each value is moved once, and packing it would cost as much.
    const isWorthwhile = isJoin(rule);
    for (const { from, to } of ridesOf(rule)) {
      if ([from, ...to].some(({ predicate, column }) => columns.get(predicate) !== column)) continue;
      for (const { predicate } of to) {
        append(partners, from.predicate, predicate);
        append(partners, predicate, from.predicate);
        if (isWorthwhile) worthwhile.add(predicate);
      }
    }
  }
  const universes = components(worthwhile, (name) => partners.get(name) ?? []);
  const packings = new Map<string, Packing>();
  for (const [universe, group] of universes.entries()) {
    for (const name of group) packings.set(name, { column: columns.get(name) ?? 0, universe });
  }
  for (const [at, { predicate, column }] of readOffs(program, packings).filter(isEligible).entries()) {
    if (!packings.has(predicate)) packings.set(predicate, { column, universe: universes.length + at });
  }
  return packings;
}

/** The columns of final results that are filled from the members of a set. They are as dense as it is. */
function readOffs(program: Program, packings: ReadonlyMap<string, Packing>): Place[] {
  const read = new Set(program.rules.flatMap((rule) => predicatesIn(rule.premises)));
  return program.rules.flatMap((rule) => {
    const members = variablesIn(
      atomsIn(rule.premises).flatMap(({ predicate, args }) => args[packings.get(predicate)?.column ?? -1] ?? []),
    );
    return atomsIn(rule.conclusions).flatMap(({ predicate, args }) => {
      const column = args.findLastIndex((arg) => [...variablesIn([arg])].some((name) => members.has(name)));
      return column < 0 || read.has(predicate) ? [] : [{ predicate, column }];
    });
  });
}
