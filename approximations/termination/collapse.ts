/** What a program's truncations and equations make irrelevant to a closed term's class. */

import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Equation, Program, Sort, Term } from "../../engine/core/program.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { tally } from "../../engine/support/groups.ts";
import { CONS, constructorKey } from "./flows.ts";

/** Gives the value of an integer that is written out, there or in a definition. */
export function literalReader({ definitions }: Program): (term: Term) => bigint | undefined {
  const values = new Map<string, bigint | undefined>();
  const literalOf = (term: Term): bigint | undefined => {
    if (term.kind === "int") return term.value;
    return term.kind === "defined" ? values.get(term.name) : undefined;
  };
  for (const { name, value } of definitions.values()) values.set(name, literalOf(value));
  return literalOf;
}

/** A constructor applied to variables alone. */
function genericCase(term: Term): { readonly head: string; readonly names: readonly string[] } | undefined {
  const isCell = term.kind === "list" && term.items.length === 1 && term.tail;
  const args = isCell ? [term.items[0], isCell] : term.kind === "construct" ? term.args : undefined;
  const names = args?.map(variableUpToEta);
  if (!names?.every((name) => name !== undefined)) return undefined;
  return { head: term.kind === "construct" ? term.name : CONS, names };
}

/** The arguments that an equation such as `A :: L1 = A :: L2` says never matter. */
function forgottenBy(
  equation: Equation,
): { readonly head: string; readonly positions: ReadonlySet<number> } | undefined {
  const [left, right] = [equation.left, equation.right].map(genericCase);
  if (!left || left.head !== right?.head) return undefined;
  const uses = tally([...left.names, ...right.names]);
  const positions = new Set<number>();
  for (const [at, name] of left.names.entries()) {
    const other = right.names[at];
    if (uses.get(name) === 1 && uses.get(other) === 1) positions.add(at);
    else if (name !== other || uses.get(name) !== 2) return undefined;
  }
  return { head: left.head, positions };
}

export class Collapse {
  private readonly truncations = new Map<string, "all" | "deep">();
  private readonly forgotten = new Map<string, ReadonlySet<number>>();

  constructor(program: Program) {
    const literalOf = literalReader(program);
    for (const { sort, depth } of program.truncations) {
      const isAll = literalOf(depth) === 0n || this.truncationOf(sort) === "all";
      this.truncations.set(sortText(sort), isAll ? "all" : "deep");
    }
    // Two equations do not add up: each merges only built terms, and those in between may never be built.
    for (const equation of program.equations) {
      const { head, positions } = forgottenBy(equation) ?? {};
      if (head === undefined || !positions) continue;
      const key = constructorKey(equation.sort, head);
      if (positions.size > (this.forgotten.get(key)?.size ?? 0)) this.forgotten.set(key, positions);
    }
  }

  /** `all` when the sort is truncated to depth 0. */
  truncationOf(sort: Sort): "all" | "deep" | undefined {
    return this.truncations.get(sortText(sort));
  }

  isForgotten(sort: Sort, head: string, position: number): boolean {
    return this.forgotten.get(constructorKey(sort, head))?.has(position) ?? false;
  }
}
