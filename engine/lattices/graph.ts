/** The ground instances of the rules between shapes: a system of inequations, with one unknown for each shape. */

import type { Atom } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import type { Fact, RunOptions, State } from "../evaluation/run.ts";
import { equatableSortOf, type Merge } from "../reference/equations.ts";
import { MEGABYTE } from "../support/budget.ts";
import { LimitReached } from "../support/limits.ts";
import { folder, mapChildren } from "../terms/fold.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { AbstractContext } from "./context.ts";
import { appended } from "./lists.ts";
import { equalPredicate, givenPredicate, type Schema, type System } from "./schemas.ts";
import { rowOf } from "./transfer.ts";

/** The one fact of a shape. Its `shape`, `given` and `value` are rows. */
export interface Cell {
  readonly index: number;
  readonly predicate: string;
  readonly shape: TermId;
  /** The join of the initial facts. */
  given: TermId;
  /** NONE while no such fact holds. */
  value: TermId;
  producers: Instance[];
  consumers: Instance[];
}

export interface Instance {
  readonly schema: Schema;
  /** Of the rule's variables. */
  readonly shapes: readonly TermId[];
  readonly premises: readonly Cell[];
  readonly vetoes: readonly Cell[];
  readonly conclusions: readonly Cell[];
  /** A row for each conclusion, when it last could fire. */
  results: readonly TermId[] | undefined;
  /** Whether a premise has changed since `results` was computed. */
  stale: boolean;
}

export interface Graph {
  readonly cells: readonly Cell[];
  readonly instances: readonly Instance[];
  /** The cell of each given fact. */
  readonly homes: readonly Cell[];
  /** The run on shapes, which knows their classes. */
  readonly shapes: State;
  /** Whether it has every instance that the search was after. */
  readonly complete: boolean;
}

export interface Discovery {
  readonly system: System;
  readonly given: readonly Fact[];
  /** Equalities to start from, as a state spells them. */
  readonly merges?: readonly Merge[];
  /** More shapes to start from, which need not hold. */
  readonly known?: readonly Fact[];
  /** How many firings to spend on finding new shapes. Left out, instances may only use those above as premises. */
  readonly budget?: number;
}

/** Work that pauses now and then, so that whoever drives it can keep time. */
export type Pausing<Result> = Generator<void, Result>;

export function atOnce<Result>(task: Pausing<Result>): Result {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

export const ON_SHAPES: RunOptions = { optimisations: { reclaiming: false, sets: false } };
const SLICE_MILLISECONDS = 20;
export const PAUSE_EVERY = 1024;
/** What an instance and its share of the cells take on the JavaScript heap. */
export const INSTANCE_BYTES = 700;

function predicatesOf(facts: readonly Fact[]): Set<string> {
  return new Set(facts.map(({ predicate }) => predicate));
}

/** Gives a test of an instance's `distinctions`, under the equalities of a finished run on shapes. */
function distinguisher(
  { terms, constants }: AbstractContext,
  shapes: State,
): (schema: Schema, values: readonly TermId[]) => boolean {
  let classes: ReadonlyMap<TermId, TermId> | undefined;
  const smallest = folder<TermId>(terms, (term, smallestOf) => {
    const spelling = mapChildren(terms, term, smallestOf);
    classes ??= new Map(shapes.spellings());
    return classes.get(spelling) ?? spelling;
  });
  return ({ distinctions, transfer }, values) =>
    distinctions.every(({ left, right }) => {
      const substitution = new Map(transfer.variables.map((name, at) => [name, values[at]]));
      const sides = [left, right].map((side) => constants.term(side, substitution));
      return !sides.includes(NONE) && smallest(sides[0]) !== smallest(sides[1]);
    });
}

function* runOnShapes(context: AbstractContext, search: Discovery): Pausing<Pick<Graph, "shapes" | "complete">> {
  const { program, terms, lattice } = context;
  const { system, given, merges, known = [], budget } = search;
  const equated = new Set(context.equated.map(sortText));
  const { limit, used } = terms.meter;
  const facts = given.flatMap(({ predicate, args }, number): Fact[] => {
    const shapes = args.map(lattice.shape);
    return [
      { predicate, args: shapes },
      { predicate: givenPredicate(predicate), args: [terms.int(number), ...shapes] },
    ];
  });
  const equalities = (merges ?? []).flatMap((sides): Fact[] => {
    const sort = equatableSortOf(program, terms, sides[0]);
    return sort && equated.has(sortText(sort))
      ? [{ predicate: equalPredicate(sort), args: sides.map(lattice.shape) }]
      : [];
  });
  const recording = {
    predicates: [...predicatesOf(given)],
    merges: merges !== undefined,
    derives: budget !== undefined,
  };
  const run = system.recorder(recording).start({
    ...ON_SHAPES,
    facts: facts.concat(known, equalities),
    maxSteps: budget,
    maxMemoryMegabytes: (limit - used) / MEGABYTE,
  });
  for (; ; yield) {
    const outcome = run.advance(SLICE_MILLISECONDS);
    terms.meter.limit = limit;
    if (outcome?.limit && outcome.limit !== "steps") throw outcome.cutoff ?? new LimitReached(outcome.limit);
    if (outcome) return { shapes: outcome.state, complete: outcome.status !== "limit" };
  }
}

export function* discover(context: AbstractContext, search: Discovery): Pausing<Graph> {
  const { terms, lattice, respell } = context;
  const found = yield* runOnShapes(context, search);
  const cells: Cell[] = [];
  const instances: Instance[] = [];
  const tables = new Map<string, Map<TermId, Cell>>();
  const cellOf = (predicate: string, args: readonly TermId[]): Cell => {
    const table = tables.get(predicate) ?? new Map<TermId, Cell>();
    const shape = rowOf(terms, args);
    let cell = table.get(shape);
    if (!cell) {
      cell = { index: cells.length, predicate, shape, given: NONE, value: NONE, producers: [], consumers: [] };
      tables.set(predicate, table.set(shape, cell));
      cells.push(cell);
    }
    return cell;
  };

  const homes = new Array<Cell>(search.given.length);
  for (const predicate of predicatesOf(search.given)) {
    for (const [number, ...shapes] of found.shapes.rows(givenPredicate(predicate))) {
      const cell = cellOf(predicate, shapes);
      const at = Number(terms.intValue(number));
      const row = rowOf(terms, search.given[at].args.map(lattice.lift));
      homes[at] = cell;
      cell.given = lattice.join(cell.given, respell(row, cell.shape));
    }
  }
  const areDistinct = distinguisher(context, found.shapes);
  for (const schema of search.system.schemas) {
    for (const record of found.shapes.rows(schema.record.name)) {
      if (!areDistinct(schema, record)) continue;
      let column = 0;
      const take = (count: number): TermId[] => {
        column += count;
        return record.slice(column - count, column);
      };
      const takeCells = (atoms: readonly Atom[]): Cell[] =>
        atoms.map(({ predicate, args }) => cellOf(predicate, take(args.length)));
      const instance: Instance = {
        schema,
        shapes: take(schema.transfer.variables.length),
        premises: takeCells(schema.premises),
        vetoes: takeCells(schema.vetoes),
        conclusions: takeCells(schema.conclusions),
        results: undefined,
        stale: true,
      };
      for (const cell of inputsOf(instance)) cell.consumers = appended(cell.consumers, instance);
      for (const cell of instance.conclusions) cell.producers = appended(cell.producers, instance);
      terms.meter.charge(INSTANCE_BYTES);
      if (instances.push(instance) % PAUSE_EVERY === 0) yield;
    }
  }
  return { cells, instances, homes, ...found };
}

export function inputsOf({ premises, vetoes }: Instance): readonly Cell[] {
  return vetoes.length === 0 ? premises : [...premises, ...vetoes];
}

/** The premises' present values, if they all hold and no `not` forbids the instance. */
export function premiseRows({ premises, vetoes }: Instance): TermId[] | undefined {
  const rows = premises.map(({ value }) => value);
  return rows.includes(NONE) || vetoes.some(({ value }) => value !== NONE) ? undefined : rows;
}

/** What the instance concludes from its premises' present values. */
export function fire(instance: Instance, { equated, respell }: AbstractContext): TermId[] | undefined {
  const rows = premiseRows(instance);
  const results = rows && instance.schema.transfer.apply(instance.shapes, rows);
  return equated.length > 0 ? results?.map((row, at) => respell(row, instance.conclusions[at].shape)) : results;
}
