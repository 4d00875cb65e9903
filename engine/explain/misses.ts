/** The rules that came nearest to firing on what a linear run was left with. */

import { isRigid } from "../core/modes.ts";
import type { Atom, Rule } from "../core/program.ts";
import { isLinear } from "../core/rules.ts";
import { allSubterms, atomsIn, termsOf } from "../core/traversals.ts";
import { factsIn } from "../evaluation/run.ts";
import type { Finished } from "../report/finished.ts";
import { factCount } from "../report/shown.ts";
import { Identity } from "./history.ts";
import { databaseOver, type Miss, MOST_SEARCHED, predicatesRead, probe } from "./probe.ts";

/** The first premise usually says what a rule is for. After that, the more structure was matched the nearer. */
function byNearness(one: Miss, other: Miss): number {
  const leads = ({ rule, held }: Miss): number => Number(held.includes(rule.premises[0]));
  const structure = ({ held }: Miss): number => held.length + allSubterms(held.flatMap(termsOf)).filter(isRigid).length;
  const left = ({ rule, held }: Miss): number => rule.premises.length - held.length;
  return leads(other) - leads(one) || structure(other) - structure(one) || left(one) - left(other);
}

/** One for each rule that can take some linear fact of the final state, nearest first. Nothing if it is too large. */
export function nearestMisses(finished: Finished, most = MOST_SEARCHED): Miss[] | undefined {
  const { program, outcome } = finished;
  const seedsOf = (rule: Rule): Atom[] =>
    atomsIn(rule.premises).filter((atom) => isLinear(program, atom) && outcome.state.count(atom.predicate) > 0);
  const rules = program.rules.filter((rule) => seedsOf(rule).length > 0);
  const read = [...predicatesRead(rules.flatMap(({ premises }) => premises))];
  if (factCount(outcome.state, read) > most) return undefined;
  const database = databaseOver(new Identity(finished), program, factsIn(outcome.state, read));
  const nearest = (rule: Rule): Miss[] => {
    for (const seed of seedsOf(rule)) {
      const miss = probe(database, rule, [seed, ...rule.premises.filter((premise) => premise !== seed)]);
      if (miss.held.includes(seed)) return [miss];
    }
    return [];
  };
  return rules.flatMap(nearest).sort(byNearness);
}
