/** Why a run was cut off, and where its work went. */
import type { Limit, RuleProfile } from "../evaluation.ts";
import type { Finished } from "./finished.ts";
import { growthOf } from "./growth.ts";
import { aligned, counted, grouped } from "./wording.ts";

const BUSIEST_SHOWN = 5;

const CAUSES: Readonly<Record<Limit, string>> = {
  steps: "reached the step limit (--max-steps)",
  time: "reached the time limit (--timeout)",
  memory: "reached the memory limit (--max-memory)",
  interrupt: "interrupted",
};

/** The busiest first. There is a column of times if they were measured. */
export function profileTable(rules: readonly RuleProfile[], most = rules.length): string[] {
  const timed = rules.some(({ milliseconds }) => milliseconds !== undefined);
  const rows = rules
    .toSorted((left, right) => right.firings - left.firings || right.newFacts - left.newFacts)
    .slice(0, most)
    .map(({ rule, firings, newFacts, milliseconds = 0 }) => [
      rule.name,
      grouped(firings),
      grouped(newFacts),
      milliseconds.toFixed(1),
    ]);
  const table = [["rule", "firings", "new facts", "time (ms)"], ...rows];
  return aligned(timed ? table : table.map((row) => row.slice(0, -1)), [1, 2, 3]);
}

export function limitReport({ program, outcome }: Finished): string[] {
  if (!outcome.limit) return [];
  const facts = [...program.predicates.keys()].reduce((sum, name) => sum + outcome.state.count(name), 0);
  const busy = outcome.rules.filter(({ firings }) => firings > 0);
  return [
    `Cut off after ${counted(outcome.steps, "step")}, with ${counted(facts, "fact")}: ${CAUSES[outcome.limit]}.`,
    "The run is unfinished, and at most a part of its state is shown.",
    ...(busy.length === 0 ? [] : ["The busiest rules:", ...profileTable(busy, BUSIEST_SHOWN)]),
    ...growthOf(program, outcome.state.terms, busy),
  ];
}
