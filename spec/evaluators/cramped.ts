// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach private fields, and keep their types
/** Runs in a store whose every size is as small as it can be, so that a few steps grow its arrays and collect its terms. */
import { ok } from "node:assert/strict";
import type { Program } from "../../engine/core/program.ts";
import type { Outcome, Run, RunOptions } from "../../engine/evaluation/run.ts";
import { Machine } from "../../engine/runtime/machine.ts";
import { PackedTable } from "../../engine/runtime/packed-table.ts";
import type { Entries } from "../../engine/runtime/row-index.ts";
import { Stratum } from "../../engine/runtime/stratum.ts";
import { start } from "../../engine/start.ts";
import { sizes } from "../../engine/terms/sizes.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { checkClasses } from "./invariants/classes.ts";
import { checkIndexes } from "./invariants/indexes.ts";
import { checkTables } from "./invariants/tables.ts";
import { checkTerms } from "./invariants/terms.ts";

type Sizes = Partial<typeof sizes>;

export const SMALLEST: Sizes = {
  rows: 2,
  terms: 2,
  directKeys: 4,
  smallHeap: Number.NEGATIVE_INFINITY,
  smallBody: 2,
  forks: 0,
};

/** Changes the sizes until the function that it gives is called. */
export function resize(changes: Sizes): () => void {
  const before = { ...sizes };
  Object.assign(sizes, changes);
  return () => void Object.assign(sizes, before);
}

export function resized<Result>(changes: Sizes, work: () => Result): Result {
  const restore = resize(changes);
  try {
    return work();
  } finally {
    restore();
  }
}

export function cramped<Result>(work: () => Result): Result {
  return resized(SMALLEST, work);
}

function partsOf(run: Run): { machine: Machine; entries: readonly Entries[] } {
  const [machine, stratum] = [Reflect.get(run, "machine"), Reflect.get(run, "stratum")];
  ok(machine instanceof Machine);
  return { machine, entries: stratum instanceof Stratum ? stratum["entries"] : [] };
}

function checkStore(run: Run, isOver: boolean): void {
  const { machine, entries } = partsOf(run);
  checkTerms(machine.terms);
  checkClasses(machine);
  checkTables(machine);
  if (!isOver)
    checkIndexes(
      machine,
      entries.flatMap(({ indexes }) => indexes),
    );
}

/** Each array of a run, as `Class.field`. */
function arraysOf(run: Run): [name: string, array: unknown][] {
  const { machine, entries } = partsOf(run);
  const { terms, agenda, classes, database } = machine;
  const owners: object[] = [
    ...[terms, agenda, classes, classes["uses"] ?? {}],
    ...[...database.tables, ...database.universes.filter(Boolean)],
    ...database.tables.flatMap((table) => (table instanceof PackedTable ? [table.sets] : [])),
    ...entries.flatMap((each) => [each, ...each.indexes]),
  ];
  return owners.flatMap((owner) =>
    Object.entries(owner).map(([field, array]): [string, unknown] => [`${owner.constructor.name}.${field}`, array]),
  );
}

/** A check reads the whole store, so each comes this many times as far into the run as the last. */
const CHECK_SPACING = 1.25;

export interface Audit {
  readonly outcome: Outcome;
  /** The name of each array that grew, and `collection` if terms were freed. */
  readonly events: ReadonlySet<string>;
}

/** A cramped run, whose invariants are checked as it goes. */
export function audited(program: Program, options: RunOptions): Audit {
  return cramped(() => {
    const events = new Set<string>();
    const terms = new Terms();
    const { meter } = terms;
    const grown = new WeakSet<Int32Array>();
    const allocate = meter.allocate.bind(meter);
    meter.allocate = (length, replaced) => {
      const array = allocate(length, replaced);
      if (replaced) grown.add(array);
      return array;
    };
    const reclaim = terms.reclaim.bind(terms);
    terms.reclaim = () => {
      const { live } = terms;
      const visited = reclaim();
      if (terms.live < live) events.add("collection");
      return visited;
    };
    const run = start(program, terms, options);
    for (let step = 0, checkAt = 0; ; step++) {
      const outcome = run.advance(Number.NEGATIVE_INFINITY);
      if (!outcome && step < checkAt) continue;
      checkAt = step * CHECK_SPACING;
      checkStore(run, outcome !== undefined);
      for (const [name, array] of arraysOf(run)) if (array instanceof Int32Array && grown.has(array)) events.add(name);
      if (outcome) return { outcome, events };
    }
  });
}
