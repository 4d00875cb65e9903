/** The rules that came nearest to firing on what a linear run was left with. */
import type { Fact, State } from "../../evaluation.ts";
import type { Atom, Rule } from "../../program.ts";
import { allSubterms, atomsIn, isLinear, isRigid, termsOf } from "../../rules.ts";
import type { Finished } from "../finished.ts";
import { Identity } from "./history.ts";
import { databaseOver, type Miss, predicatesRead, probe } from "./probe.ts";

function* factsRead(state: State, rules: readonly Rule[]): Iterable<Fact> {
  for (const predicate of predicatesRead(rules.flatMap(({ premises }) => premises))) {
    for (const args of state.rows(predicate)) yield { predicate, args: [...args] };
  }
}

/** The first premise usually says what a rule is for. After that, the more structure was matched the nearer. */
function byNearness(one: Miss, other: Miss): number {
  const leads = ({ rule, held }: Miss): number => Number(held.includes(rule.premises[0]));
  const structure = ({ held }: Miss): number => held.length + allSubterms(held.flatMap(termsOf)).filter(isRigid).length;
  const left = ({ rule, held }: Miss): number => rule.premises.length - held.length;
  return leads(other) - leads(one) || structure(other) - structure(one) || left(one) - left(other);
}

/** One for each rule that can take some linear fact of the final state, nearest first. */
export function nearestMisses(finished: Finished): Miss[] {
  const { program, outcome } = finished;
  const seedsOf = (rule: Rule): Atom[] =>
    atomsIn(rule.premises).filter((atom) => isLinear(program, atom) && outcome.state.count(atom.predicate) > 0);
  const rules = program.rules.filter((rule) => seedsOf(rule).length > 0);
  const database = databaseOver(new Identity(finished), program, factsRead(outcome.state, rules));
  const nearest = (rule: Rule): Miss[] => {
    for (const seed of seedsOf(rule)) {
      const miss = probe(database, rule, [seed, ...rule.premises.filter((premise) => premise !== seed)]);
      if (miss.held.includes(seed)) return [miss];
    }
    return [];
  };
  return rules.flatMap(nearest).sort(byNearness);
}
