/**
 * Finds the columns worth storing as sets. A rider is a variable that goes from one premise to the conclusions
 * untouched, so a rule can move its values as a set, 32 to a word.
 */
import { canMerge } from "../merging.ts";
import type { Atom, Program, Rule } from "../program.ts";
import { allSubterms, atomsIn, firesForEver, hasLinearPredicates, termsOf, variablesIn } from "../rules.ts";
import { rewritesRows } from "./schema.ts";

export interface Packing {
  readonly column: number;
  /** Columns that pass sets to each other share a universe, which numbers their terms. */
  readonly universe: number;
}

interface Place {
  readonly predicate: string;
  readonly column: number;
}

export interface Ride {
  readonly variable: string;
  readonly from: Place;
  readonly to: readonly Place[];
}

function placesOf(variable: string, atoms: readonly Atom[]): Place[] {
  return atoms.flatMap(({ predicate, args }) =>
    args.flatMap((arg, column) =>
      arg.kind === "variable" && arg.name === variable && arg.args.length === 0 ? [{ predicate, column }] : [],
    ),
  );
}

/** The variables that are a whole argument of one premise, and occur elsewhere only as conclusions' whole arguments. */
export function ridesOf(rule: Rule): Ride[] {
  const parts = allSubterms([...rule.premises, ...rule.conclusions].flatMap(termsOf));
  return [...rule.variables.keys()].flatMap((variable) => {
    const from = placesOf(variable, atomsIn(rule.premises));
    const to = placesOf(variable, atomsIn(rule.conclusions));
    const occurrences = parts.filter((part) => part.kind === "variable" && part.name === variable).length;
    return from.length === 1 && occurrences === 1 + to.length ? [{ variable, from: from[0], to }] : [];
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
  return atoms.flatMap((atom) => {
    const elsewhere = variablesIn(atoms.filter((other) => other !== atom).flatMap(termsOf));
    return atom.args.flatMap((arg, column) =>
      [...variablesIn([arg])].some((name) => elsewhere.has(name)) ? [{ predicate: atom.predicate, column }] : [],
    );
  });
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
    for (const { from, to } of ridesOf(rule).filter((ride) => ride.to.length > 0)) {
      if (![from, ...to].every(isEligible)) continue;
      for (const place of [from, ...to]) {
        score(place, atomsIn(rule.premises).length > 1 ? 4 : 1);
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

  const groups = new Map<string, Set<string>>();
  const worthwhile = new Set<string>();
  for (const rule of program.rules) {
    for (const { from, to } of ridesOf(rule)) {
      const places = [from, ...to];
      if (to.length === 0 || places.some(({ predicate, column }) => columns.get(predicate) !== column)) continue;
      const group = new Set(places.flatMap(({ predicate }) => [...(groups.get(predicate) ?? [predicate])]));
      for (const predicate of group) groups.set(predicate, group);
      if (atomsIn(rule.premises).length > 1) worthwhile.add(from.predicate);
    }
  }
  // Without a join, each value is moved once, and packing it would cost as much.
  const universes = [...new Set(groups.values())].filter((group) => [...group].some((name) => worthwhile.has(name)));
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
  const read = new Set(program.rules.flatMap((rule) => atomsIn(rule.premises).map(({ predicate }) => predicate)));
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
