/** Rules and queries applied to abstract facts that stay as they are. */

import type { Query, Rule } from "../core/program.ts";
import type { Substitution } from "../evaluation/run.ts";
import type { Additions } from "../reference/equations.ts";
import type { AbstractContext } from "./context.ts";
import { atOnce, discover, fire, type Graph, premiseRows } from "./graph.ts";
import { systemOf } from "./schemas.ts";

/** Decides each `not` by the cells' present values. */
export function settleVetoes({ instances }: Graph, context: AbstractContext): void {
  for (const instance of instances.filter(({ schema }) => schema.findsVetoes)) {
    const [veto] = instance.conclusions;
    veto.value = fire(instance, context)?.[0] ?? veto.value;
  }
}

/** For each query, the ways in which it may hold of the facts. */
export function matchesOfEach(
  context: AbstractContext,
  { facts, merges }: Additions,
  queries: readonly Query[],
): Substitution[][] {
  const asked = queries.map(
    (query, at): Rule => ({ ...query, name: `query ${at}`, existentials: [], conclusions: [] }),
  );
  const system = systemOf(asked, context, true);
  const graph = atOnce(discover(context, { system, given: facts, merges }));
  for (const cell of graph.cells) cell.value = cell.given;
  settleVetoes(graph, context);
  const found = new Map(asked.map((rule): [Rule, Substitution[]] => [rule, []]));
  for (const instance of graph.instances) {
    const rows = instance.schema.findsVetoes ? undefined : premiseRows(instance);
    const substitution = rows && instance.schema.transfer.substitution(instance.shapes, rows);
    if (substitution) found.get(instance.schema.rule)?.push(substitution);
  }
  return [...found.values()];
}
