/** What the domain's operations make of a given result: where the rules lead out of it, and how much of it they derive. */

import type { Rule } from "../core/program.ts";
import type { Fact } from "../evaluation/run.ts";
import type { Additions } from "../reference/equations.ts";
import { components } from "../support/graphs.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import { settleVetoes } from "./closure.ts";
import type { AbstractContext } from "./context.ts";
import { atOnce, type Cell, discover, fire } from "./graph.ts";
import { systemOf } from "./schemas.ts";
import { rowOf } from "./transfer.ts";

export interface Escape {
  readonly rule: Rule;
  readonly premises: readonly Fact[];
  readonly conclusions: Additions;
}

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
function ascend(context: AbstractContext, cells: readonly Cell[], claimed: ReadonlyMap<Cell, TermId>): void {
  const { lattice } = context;
  const derivedFor = (cell: Cell): TermId => {
    let value = cell.value;
    for (const instance of cell.producers) {
      if (instance.stale) instance.results = fire(instance, context);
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

export interface Audit {
  /** The firings that lead out of the result. */
  readonly escapes: readonly Escape[];
  readonly shortfalls: readonly Shortfall[];
}

/** `strays` is how many firings to spend on facts that the result lacks. Left out, it is taken to lack none. */
export function audit(context: AbstractContext, initial: readonly Fact[], result: Additions, strays?: number): Audit {
  const { program, terms, lattice, respell } = context;
  const system = systemOf(program.rules, context);
  const given = [...result.facts, ...initial];
  const graph = atOnce(discover(context, { system, given, merges: result.merges, budget: strays }));
  const { homes } = graph;
  const rows = given.map(({ args }, at) => respell(rowOf(terms, args.map(lattice.lift)), homes[at].shape));
  const valuesOf = (from: number, to: number): Map<Cell, TermId> => {
    const values = new Map<Cell, TermId>();
    for (let at = from; at < to; at++) values.set(homes[at], lattice.join(values.get(homes[at]) ?? NONE, rows[at]));
    return values;
  };
  const [claimed, starting] = [valuesOf(0, result.facts.length), valuesOf(result.facts.length, given.length)];
  const cells = graph.cells.filter(({ predicate }) => program.predicates.has(predicate));
  const factOf = ({ predicate }: Cell, row: TermId): Fact => ({ predicate, args: terms.args(row) });

  for (const cell of cells) cell.value = claimed.get(cell) ?? NONE;
  settleVetoes(graph, context);
  const escapes: Escape[] = [];
  for (const instance of graph.instances.filter(({ schema }) => !schema.findsVetoes)) {
    const { schema, premises, conclusions } = instance;
    const results = fire(instance, context) ?? [];
    if (results.every((row, at) => lattice.join(conclusions[at].value, row) === conclusions[at].value)) continue;
    const facts = results.map((row, at) => factOf(conclusions[at], row));
    const from = premises.map((cell) => factOf(cell, cell.value));
    escapes.push({ rule: schema.rule, premises: from, conclusions: { facts, merges: [] } });
  }

  for (const cell of cells) cell.value = starting.get(cell) ?? NONE;
  ascend(context, cells, claimed);
  const shortfalls = result.facts.flatMap((fact, at): Shortfall[] => {
    const { value } = homes[at];
    if (value === NONE) return [{ fact }];
    return lattice.join(value, rows[at]) === value ? [] : [{ fact, derived: factOf(homes[at], value) }];
  });
  return { escapes, shortfalls };
}
