/** Rules and queries applied to abstract facts that stay as they are. */
import type { Substitution } from "../evaluation.ts";
import type { Query, Rule } from "../program.ts";
import type { Additions } from "../reference/equations.ts";
import { complete, discover, fire, type Graph, premiseRows } from "./graph.ts";
import { schemasOf } from "./schemas.ts";
import type { Setting } from "./setting.ts";

/** Decides each `not` by the cells' present values. */
export function settleVetoes({ instances }: Graph, setting: Setting): void {
  for (const instance of instances.filter(({ schema }) => schema.findsVetoes)) {
    const [veto] = instance.conclusions;
    veto.value = fire(instance, setting)?.[0] ?? veto.value;
  }
}

/** The ways in which the query may hold of the facts. */
export function matchesOf(setting: Setting, { facts, merges }: Additions, query: Query): Substitution[] {
  const asked: Rule = { ...query, name: "a query", existentials: [], conclusions: [] };
  const graph = complete(discover(setting, { schemas: schemasOf(asked, setting, true), given: facts, merges }));
  for (const cell of graph.cells) cell.value = cell.given;
  settleVetoes(graph, setting);
  return graph.instances.flatMap((instance) => {
    const rows = instance.schema.findsVetoes ? undefined : premiseRows(instance);
    const substitution = rows && instance.schema.transfer.substitution(instance.shapes, rows);
    return substitution ? [substitution] : [];
  });
}
