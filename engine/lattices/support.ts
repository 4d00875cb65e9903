/** How much of each abstract fact of a result the rules derive, going up from the initial state. */
import type { Fact } from "../evaluation.ts";
import { components } from "../graphs.ts";
import type { Additions } from "../reference/equations.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import { settleVetoes } from "./closure.ts";
import { type Cell, complete, discover, fire } from "./graph.ts";
import { schemasOf } from "./schemas.ts";
import type { Setting } from "./setting.ts";
import { rowOf } from "./transfer.ts";

export interface Shortfall {
  readonly fact: Fact;
  /** The part of it that is derived, if any is. */
  readonly derived?: Fact;
}

const successorsOf = ({ consumers }: Cell): Cell[] =>
  consumers.flatMap(({ schema, conclusions }) => (schema.findsVetoes ? [] : conclusions));

/**
 * Raises each cell from its initial value until the rules add nothing. Widening may have put any value on a cycle, so
 * there a cell that is reached at all is granted what is claimed for it.
 */
function ascend(setting: Setting, cells: readonly Cell[], claimed: ReadonlyMap<Cell, TermId>): void {
  const { lattice } = setting;
  const derivedFor = (cell: Cell): TermId => {
    let value = cell.value;
    for (const instance of cell.producers) {
      if (instance.stale) instance.results = fire(instance, setting);
      instance.stale = false;
      for (const [at, row] of instance.results?.entries() ?? []) {
        if (instance.conclusions[at] === cell) value = lattice.join(value, row);
      }
    }
    return value;
  };
  const widened = (cell: Cell, value: TermId): TermId => {
    const granted = lattice.join(cell.value, claimed.get(cell) ?? NONE) || value;
    return lattice.widen(lattice.top(granted), granted, lattice.join(granted, value));
  };
  for (const component of components(cells, successorsOf)) {
    const inside = new Set(component);
    const isCycle = successorsOf(component[0]).some((next) => inside.has(next));
    // A `not` on a cycle may have held of the smaller values that came first.
    const isVetoed = component.some(({ producers }) => producers.some(({ vetoes }) => vetoes.length > 0));
    const isGranted = isCycle && (lattice.integers.widens || isVetoed);
    const pending = new Set(component);
    for (const cell of pending) {
      pending.delete(cell);
      const derived = derivedFor(cell);
      const value = derived !== NONE && isGranted ? widened(cell, derived) : derived;
      if (value === cell.value) continue;
      cell.value = value;
      for (const instance of cell.consumers) instance.stale = true;
      for (const next of successorsOf(cell)) if (inside.has(next)) pending.add(next);
    }
  }
}

/** `strays` is how many firings to spend on facts that the result lacks. Left out, it is taken to lack none. */
export function shortfalls(
  setting: Setting,
  initial: readonly Fact[],
  result: Additions,
  strays?: number,
): Shortfall[] {
  const { program, terms, lattice, respell } = setting;
  const schemas = program.rules.flatMap((rule) => schemasOf(rule, setting));
  const given = [...result.facts, ...initial];
  const graph = complete(discover(setting, { schemas, given, merges: result.merges, budget: strays }));
  const rows = given.map(({ args }, at) => respell(rowOf(terms, args.map(lattice.lift)), graph.homes[at].shape));
  const valuesOf = (from: number, to: number): Map<Cell, TermId> => {
    const values = new Map<Cell, TermId>();
    for (let at = from; at < to; at++) {
      values.set(graph.homes[at], lattice.join(values.get(graph.homes[at]) ?? NONE, rows[at]));
    }
    return values;
  };
  const [claimed, starting] = [valuesOf(0, result.facts.length), valuesOf(result.facts.length, given.length)];
  const cells = graph.cells.filter(({ predicate }) => program.predicates.has(predicate));
  for (const cell of cells) cell.value = claimed.get(cell) ?? NONE;
  settleVetoes(graph, setting);
  for (const cell of cells) cell.value = starting.get(cell) ?? NONE;
  ascend(setting, cells, claimed);
  return result.facts.flatMap((fact, at): Shortfall[] => {
    const { value } = graph.homes[at];
    if (value === NONE) return [{ fact }];
    return lattice.join(value, rows[at]) === value ? [] : [{ fact, derived: { ...fact, args: terms.args(value) } }];
  });
}
