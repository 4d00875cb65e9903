/** Pairs a rule with its base's, up to the names of variables and the order of premises and conclusions. */
import type { Conclusion, Equality, Premise, Proposition, Rule } from "../../engine/core/program.ts";
import { readings, sameReading } from "./likeness.ts";

/** How an approximate rule differs from the base rule of its name. */
export interface Counterpart {
  readonly base: Rule;
  /** The base's premise for each of the approximate rule's. */
  readonly origins: ReadonlyMap<Premise, Premise>;
  /** The conclusions that the base lacks. */
  readonly added: ReadonlySet<Conclusion>;
}

/** All that the rule concludes beyond its base, other than atoms. */
export function addedEqualities({ added }: Counterpart): Equality[] {
  return [...added].filter((conclusion) => conclusion.kind !== "atom");
}

/** The clause of Definition 4 that no renaming satisfies. */
export type BrokenClause =
  | { readonly clause: "existentials" }
  | { readonly clause: "undecided" }
  | { readonly clause: "premises"; readonly part: Premise }
  | { readonly clause: "conclusions"; readonly part: Conclusion };

/** A one-to-one pairing of the approximate rule's variables with the base's. */
interface Renaming {
  readonly forth: ReadonlyMap<string, string>;
  readonly back: ReadonlyMap<string, string>;
}

/** Many premises of one shape can be paired in factorially many ways. */
export const RENAMING_LIMIT = 1000;

const NO_RENAMING: Renaming = { forth: new Map(), back: new Map() };

/** A part that needs a partner in the other rule, and each pair (approximate, base) that might give it one. */
interface Unpaired {
  readonly mismatch: BrokenClause;
  readonly pairs: readonly (readonly [Proposition, Proposition])[];
}

/** Each way to extend the renaming so that the two parts are the same. */
function extensions(
  own: Proposition,
  base: Proposition,
  renaming: Renaming,
  fits: (own: string, base: string) => boolean,
): Renaming[] {
  return readings(own).flatMap((reading) => {
    const [forth, back] = [new Map(renaming.forth), new Map(renaming.back)];
    const alike = (left: string, right: string): boolean => {
      if (forth.has(left) || back.has(right)) return forth.get(left) === right;
      forth.set(left, right);
      back.set(right, left);
      return fits(left, right);
    };
    return sameReading(reading, base, alike) ? [{ forth, back }] : [];
  });
}

function changes({ forth }: Renaming): number {
  return [...forth].filter(([own, base]) => own !== base).length;
}

export function sameUpToRenaming(own: Proposition, base: Proposition): boolean {
  return extensions(own, base, NO_RENAMING, () => true).length > 0;
}

/** A derived rule holds its base's very premises and conclusions, so there is nothing to search for. */
export function inheritedCounterpart(rule: Rule, base: Rule): Counterpart | undefined {
  const [premises, added] = [new Set(base.premises), new Set(rule.conclusions)];
  const inherits =
    rule.existentials.join() === base.existentials.join() &&
    rule.premises.every((premise) => premises.has(premise)) &&
    base.conclusions.every((conclusion) => added.has(conclusion));
  if (!inherits) return undefined;
  for (const conclusion of base.conclusions) added.delete(conclusion);
  return { base, origins: new Map(rule.premises.map((premise) => [premise, premise])), added };
}

/** Extends `start` to meet every goal, or else gives the goal at which the best attempt failed. */
function search(
  goals: readonly Unpaired[],
  start: Renaming,
  extend: (pair: readonly [Proposition, Proposition], renaming: Renaming) => Renaming[],
): Renaming | BrokenClause {
  let tries = 0;
  let closest: { readonly left: number; readonly mismatch: BrokenClause } | undefined;
  const solve = (open: readonly Unpaired[], renaming: Renaming): Renaming | undefined => {
    if (open.length === 0) return renaming;
    if (++tries > RENAMING_LIMIT) return undefined;
    // The goal with the fewest ways forward goes first, which keeps the search short.
    const { goal, ways } = open
      .map((goal) => ({ goal, ways: goal.pairs.flatMap((pair) => extend(pair, renaming)) }))
      .reduce((best, next) => (next.ways.length < best.ways.length ? next : best));
    if (open.length < (closest?.left ?? Infinity)) closest = { left: open.length, mismatch: goal.mismatch };
    const rest = open.filter((other) => other !== goal);
    // A goal that is met as things stand needs no other way tried.
    const settled = ways.find(({ forth }) => forth.size === renaming.forth.size);
    for (const way of settled ? [settled] : ways.toSorted((first, second) => changes(first) - changes(second))) {
      const solved = solve(rest, way);
      if (solved) return solved;
    }
    return undefined;
  };
  return solve(goals, start) ?? (closest && tries <= RENAMING_LIMIT ? closest.mismatch : { clause: "undecided" });
}

/** `plain` gives the form in which a part is compared. */
export function findCounterpart(
  rule: Rule,
  base: Rule,
  plain: { readonly own: (part: Proposition) => Proposition; readonly base: (part: Proposition) => Proposition },
): Counterpart | BrokenClause {
  if (rule.existentials.length !== base.existentials.length) return { clause: "existentials" };
  const fits = (own: string, other: string): boolean =>
    rule.existentials.includes(own) === base.existentials.includes(other);
  const extend = ([own, other]: readonly [Proposition, Proposition], renaming: Renaming): Renaming[] =>
    extensions(plain.own(own), plain.base(other), renaming, fits);
  const premises = rule.premises.map((part): Unpaired => {
    return { mismatch: { clause: "premises", part }, pairs: base.premises.map((other) => [part, other]) };
  });
  const conclusions = base.conclusions.map((part): Unpaired => {
    return { mismatch: { clause: "conclusions", part }, pairs: rule.conclusions.map((own) => [own, part]) };
  });

  const renaming = search([...premises, ...conclusions], NO_RENAMING, extend);
  if ("clause" in renaming) {
    // Where premises and conclusions each fit but not together, it is a conclusion that has gone wrong.
    const ofPremises = renaming.clause === "undecided" ? renaming : search(premises, NO_RENAMING, extend);
    const blamed = "clause" in ofPremises ? ofPremises : search(conclusions, ofPremises, extend);
    return "clause" in blamed ? blamed : renaming;
  }

  const same = (own: Proposition, other: Proposition): boolean =>
    extend([own, other], renaming).some(({ forth }) => forth.size === renaming.forth.size);
  const origins = rule.premises.flatMap((own) =>
    base.premises.filter((other) => same(own, other)).map((other) => [own, other] as const),
  );
  const added = rule.conclusions.filter((own) => !base.conclusions.some((other) => same(own, other)));
  return { base, origins: new Map(origins), added: new Set(added) };
}
