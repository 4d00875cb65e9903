/** A linear run as a graph of its firings, with an edge for each fact that one made and another used. */

import { atomsIn } from "../core/traversals.ts";
import type { Fact } from "../evaluation/run.ts";
import { conclusionsOf } from "../reference/firing.ts";
import type { Finished } from "../report/finished.ts";
import type { Diagram, DiagramEdge, DiagramNode } from "../report/graphs/diagram.ts";
import { isOutput } from "../report/shown.ts";
import { remembered } from "../support/memo.ts";
import { Identity } from "./history.ts";
import type { Journal } from "./journal.ts";
import { Shorthand } from "./shorthand.ts";

const START = 0;

/** Node N is step N. `initial` is the whole initial state, and `most` keeps the first steps only. */
export function causalGraph(
  finished: Finished,
  journal: Journal,
  initial: readonly Fact[],
  most = journal.steps,
): Diagram {
  const { program, outcome } = finished;
  const identity = new Identity(finished);
  const shorthand = new Shorthand(finished);
  const isPersistent = ({ predicate }: Fact): boolean => program.predicates.get(predicate)?.persistent === true;
  const keyOf = (fact: Fact): string => `${fact.predicate} ${identity.key(fact)}`;
  /** The steps that made the copies of each fact in the state, oldest first. */
  const makers = new Map<string, { readonly fact: Fact; readonly steps: number[] }>();
  const make = (fact: Fact, step: number): void => {
    const { steps } = remembered(makers, keyOf(fact), () => ({ fact, steps: [] }));
    if (steps.length === 0 || !isPersistent(fact)) steps.push(step);
  };

  const nodes: DiagramNode[] = [{ text: "start" }];
  const edges: DiagramEdge[] = [];
  const steps = Math.min(most, journal.steps);
  for (const fact of initial) make(fact, START);
  for (let step = 1; step <= steps; step++) {
    const firing = journal.firing(step);
    nodes.push({ text: `${step} ${firing.rule.name}` });
    for (const atom of atomsIn(firing.rule.premises)) {
      const fact = identity.setting.instantiator.fact(atom, firing.substitution);
      if (!fact) continue;
      const dashed = isPersistent(fact);
      const made = makers.get(keyOf(fact))?.steps;
      const from = (dashed ? made?.[0] : made?.pop()) ?? START;
      edges.push({ from, to: step, text: shorthand.fact(fact), dashed });
    }
    for (const fact of conclusionsOf(identity.setting, firing)?.facts ?? []) make(fact, step);
  }

  const end = nodes.push({ text: steps < journal.steps || outcome.limit ? "cut off" : "end" }) - 1;
  for (const { fact, steps: left } of makers.values()) {
    const dashed = isPersistent(fact);
    if (dashed && !isOutput(program, fact.predicate)) continue;
    for (const from of left) edges.push({ from, to: end, text: shorthand.fact(fact), dashed });
  }
  return { title: "Causal graph of the run", nodes, edges };
}
