/** A state that was computed elsewhere, taken at its word. */

import { equatedSorts } from "../core/merging.ts";
import type { Program } from "../core/program.ts";
import { factsIn, type State } from "../evaluation/run.ts";
import { Database, type Setting } from "./database.ts";
import type { Additions } from "./equations.ts";

export function snapshotOf(program: Program, state: State): Additions {
  return { facts: [...factsIn(state, program.predicates.keys())], merges: [...state.spellings()] };
}

/** Closed under congruence. The program's equations are not applied. */
export function databaseOf(setting: Setting, { facts, merges }: Additions): Database {
  const database = new Database(setting);
  if (merges.length > 0 || equatedSorts(setting.program).size > 0) {
    for (const { args } of facts) for (const arg of args) database.classes.build(arg);
  }
  for (const [left, right] of merges) database.classes.merge(left, right);
  for (const fact of facts) database.add(fact);
  return database;
}
