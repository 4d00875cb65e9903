/** What a program's truncations and equations make irrelevant to a closed term's class. */

import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Equation, Program, Term } from "../../engine/core/program.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { tally } from "../../engine/support/groups.ts";
import type { LiteralReader } from "./counters.ts";
import { CONS, constructorKey } from "./flows.ts";

/** A constructor applied to variables alone. */
function genericCase(term: Term): { readonly head: string; readonly names: readonly string[] } | undefined {
  const isCell = term.kind === "list" && term.items.length === 1 && term.tail;
  const args = isCell ? [term.items[0], isCell] : term.kind === "construct" ? term.args : undefined;
  const names = args?.map(variableUpToEta);
  if (!names?.every((name) => name !== undefined)) return undefined;
  return { head: term.kind === "construct" ? term.name : CONS, names };
}

/** The constructor, and the arguments of it, that an equation such as `A :: L1 = A :: L2` says never matter. */
function forgottenBy(equation: Equation): [key: string, positions: number[]] | undefined {
  const [left, right] = [equation.left, equation.right].map(genericCase);
  if (!left || left.head !== right?.head) return undefined;
  const uses = tally([...left.names, ...right.names]);
  const positions: number[] = [];
  for (const [at, name] of left.names.entries()) {
    const other = right.names[at];
    if (uses.get(name) === 1 && uses.get(other) === 1) positions.push(at);
    else if (name !== other || uses.get(name) !== 2) return undefined;
  }
  return [constructorKey(equation.sort, left.head), positions];
}

export interface Collapse {
  /** By a sort's text. It is `all` when the sort is truncated to depth 0. */
  readonly truncations: ReadonlyMap<string, "all" | "deep">;
  /** By `constructorKey`. */
  readonly forgotten: ReadonlyMap<string, readonly number[]>;
}

export function collapseOf(program: Program, literalOf: LiteralReader): Collapse {
  const truncations = new Map<string, "all" | "deep">();
  for (const { sort, depth } of program.truncations) {
    if (truncations.get(sortText(sort)) !== "all")
      truncations.set(sortText(sort), literalOf(depth) === 0n ? "all" : "deep");
  }
  // Two equations do not add up: each merges only built terms, and those in between may never be built.
  const forgotten = new Map<string, readonly number[]>();
  for (const [key, positions] of program.equations.map(forgottenBy).filter((found) => found !== undefined)) {
    if (positions.length > (forgotten.get(key)?.length ?? 0)) forgotten.set(key, positions);
  }
  return { truncations, forgotten };
}
