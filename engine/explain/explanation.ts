/** The answer to "why?" about a run that is over, as data. */

import type { Query } from "../core/program.ts";
import { linearPredicates } from "../core/rules.ts";
import { atomsIn } from "../core/traversals.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { Fact } from "../evaluation/run.ts";
import type { Finished } from "../report/finished.ts";
import { factCount, firstOf } from "../report/shown.ts";
import { unless } from "../support/unless.ts";
import { sortRows } from "../terms/order.ts";
import { type Absence, Absences, type Consumption, progressOf, type RuleAttempt } from "./absence.ts";
import { type Bounds, type Derivation, derivationOf } from "./derivation.ts";
import type { History } from "./history.ts";
import { nearestMisses } from "./misses.ts";
import { TooManyFacts } from "./probe.ts";

/** `attempts` are missing where there were too many facts to search. */
export type Explanation =
  | { readonly kind: "holds"; readonly asked: Fact; readonly derivation: Derivation; readonly isOneOfMany: boolean }
  | { readonly kind: "consumed"; readonly consumed: Consumption; readonly derivation: Derivation }
  | ({ readonly kind: "absent"; readonly query: Query } & Partial<Absence>)
  | { readonly kind: "ended"; readonly left: Leftovers; readonly attempts?: readonly RuleAttempt[] };

export interface Leftovers {
  readonly count: number;
  readonly some: readonly Fact[];
}

const MATCHES_CONSIDERED = 1000;
const LEFT_OF_EACH_PREDICATE = 4;

function matchingFacts({ program, outcome: { state } }: Finished, query: Query): Fact[] {
  const [atom] = atomsIn(query.premises);
  const instantiator = new Instantiator(program, state.terms);
  const rows = state.matches(query, MATCHES_CONSIDERED).flatMap((match) => {
    const fact = instantiator.fact(atom, match);
    return fact ? [[...fact.args]] : [];
  });
  return sortRows(state.terms, rows).map((args) => ({ predicate: atom.predicate, args }));
}

/**
 * `readings` are the ways of reading one question. The history is asked for only after they have been matched, which
 * builds their terms and so tells the classes of those.
 */
export function explainFact(
  finished: Finished,
  historyOf: () => History,
  readings: readonly Query[],
  bounds?: Bounds,
): Explanation {
  const facts = readings.flatMap((query) => matchingFacts(finished, query));
  const history = historyOf();
  const [asked] = facts;
  if (asked) {
    const isOneOfMany = facts.some((fact) => !history.identity.same(fact, asked));
    return { kind: "holds", asked, isOneOfMany, derivation: derivationOf(history, history.joined(asked), bounds) };
  }
  const absences = new Absences(history);
  const progress = ({ consumed, attempts: [best] }: Absence): number =>
    consumed ? Number.MAX_SAFE_INTEGER : best ? progressOf(best) : -1;
  const all = unless(TooManyFacts, () => readings.map((query) => ({ query, ...absences.of(query) })));
  if (!all) return { kind: "absent", query: readings[0] };
  const [absence] = all.sort((one, other) => progress(other) - progress(one));
  const { consumed } = absence;
  return consumed
    ? { kind: "consumed", consumed, derivation: derivationOf(history, consumed, bounds, consumed.step) }
    : { kind: "absent", ...absence };
}

/** Why no rule applies to the linear facts that are left. */
export function explainEnding(finished: Finished): Explanation {
  const { state } = finished.outcome;
  const linear = linearPredicates(finished.program);
  const some = linear.flatMap((predicate) =>
    Array.from(firstOf(state.rows(predicate), LEFT_OF_EACH_PREDICATE), (args) => ({ predicate, args: [...args] })),
  );
  return { kind: "ended", left: { count: factCount(state, linear), some }, attempts: nearestMisses(finished) };
}
