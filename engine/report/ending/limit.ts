/** Why a run was cut off, and where its work went. */

import { RUNNING, type RuleProfile } from "../../evaluation/run.ts";
import { causeOf, cutoffText } from "../../support/limits.ts";
import { aligned, counted, withCommas } from "../../support/wording.ts";
import type { Finished } from "../finished.ts";
import { factCount } from "../shown.ts";
import { growthOf } from "./growth.ts";

const BUSIEST_SHOWN = 5;

/** The busiest first. There is a column of times if they were measured. */
export function profileTable(rules: readonly RuleProfile[], most = rules.length): string[] {
  const timed = rules.some(({ milliseconds }) => milliseconds !== undefined);
  const rows = rules
    .toSorted((left, right) => right.firings - left.firings || right.newFacts - left.newFacts)
    .slice(0, most)
    .map(({ rule, firings, newFacts, milliseconds = 0 }) => [
      rule.name,
      withCommas(firings),
      withCommas(newFacts),
      milliseconds.toFixed(1),
    ]);
  const table = [["rule", "firings", "new facts", "time (ms)"], ...rows];
  return aligned(timed ? table : table.map((row) => row.slice(0, -1)), [1, 2, 3]);
}

export function limitReport({ program, outcome }: Finished): string[] {
  const { limit, hadEnded } = outcome;
  if (!limit) return [];
  const cutoff = outcome.cutoff ?? { limit };
  const facts = factCount(outcome.state, program.predicates.keys());
  const extent = `after ${counted(outcome.steps, "step")}, with ${counted(facts, "fact")}`;
  if (hadEnded) {
    return [cutoffText(cutoff), `The run had ended, ${extent}. There is no verdict, and at most a part is shown.`];
  }
  const busy = outcome.rules.filter(({ firings }) => firings > 0);
  const { phase = RUNNING } = cutoff;
  return [
    `Cut off ${extent}${phase === RUNNING ? "" : `, while ${phase}`}: ${causeOf(cutoff)}.`,
    "The run is unfinished, and at most a part of its state is shown.",
    ...(busy.length === 0 ? [] : ["The busiest rules:", ...profileTable(busy, BUSIEST_SHOWN)]),
    ...growthOf(program, outcome.state.terms, busy),
  ];
}
