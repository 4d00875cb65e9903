/** Rules and queries applied once to abstract facts that stay as they are. */
import type { Fact, Substitution } from "../evaluation.ts";
import type { Program, Query, Rule } from "../program.ts";
import { complete, discover, fire, type Instance, premiseRows } from "./graph.ts";
import type { Lattice } from "./lattice.ts";
import { type Schema, schemasOf } from "./schemas.ts";
import { type Setting, settingOf } from "./setting.ts";

function instancesOver(setting: Setting, schemas: readonly Schema[], given: readonly Fact[]): Instance[] {
  const { cells, instances } = complete(discover(setting, { schemas, given }));
  for (const cell of cells) cell.value = cell.given;
  for (const instance of instances.filter(({ schema }) => schema.findsVetoes)) {
    const [veto] = instance.conclusions;
    veto.value = fire(instance, setting)?.[0] ?? veto.value;
  }
  return instances.filter(({ schema }) => !schema.findsVetoes);
}

export interface Escape {
  readonly rule: Rule;
  readonly fact: Fact;
}

/** The conclusions that the facts lead to in one step and do not contain. A post-fixpoint has none. */
export function escapes(program: Program, lattice: Lattice, facts: Iterable<Fact>): Escape[] {
  const setting = settingOf(program, lattice);
  const schemas = program.rules.flatMap((rule) => schemasOf(rule, setting));
  return instancesOver(setting, schemas, [...facts]).flatMap((instance) =>
    (fire(instance, setting) ?? []).flatMap((row, at) => {
      const { predicate, value } = instance.conclusions[at];
      if (lattice.join(value, row) === value) return [];
      return [{ rule: instance.schema.rule, fact: { predicate, args: lattice.terms.args(row) } }];
    }),
  );
}

/** The ways in which the query may hold of the facts. */
export function matchesOf(setting: Setting, facts: readonly Fact[], query: Query): Substitution[] {
  const asked: Rule = { ...query, name: "a query", existentials: [], conclusions: [] };
  // Only the rules can tell which terms are equal.
  const context = setting.merges ? setting.program.rules.flatMap((rule) => schemasOf(rule, setting)) : [];
  return instancesOver(setting, [...context, ...schemasOf(asked, setting, true)], facts).flatMap((instance) => {
    const rows = instance.schema.rule === asked ? premiseRows(instance) : undefined;
    const substitution = rows && instance.schema.transfer.substitution(instance.shapes, rows);
    return substitution ? [substitution] : [];
  });
}
