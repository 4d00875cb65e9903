/** A counter takes finitely many values if a guard keeps it from passing a limit. */
import { builtin, type Computation } from "../../engine/core/builtins.ts";
import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Premise, Term } from "../../engine/core/program.ts";
import { type Inert, variablesIn } from "../../engine/core/traversals.ts";
import type { ProgramFlows } from "./program-flows.ts";

/** For each variable, a term that a guard keeps it below, and one that a guard keeps it above. */
export interface Guarded {
  readonly ceilings: ReadonlyMap<string, Term>;
  readonly floors: ReadonlyMap<string, Term>;
}

export function guardedCounters(premises: readonly Premise[]): Guarded {
  const [ceilings, floors] = [new Map<string, Term>(), new Map<string, Term>()];
  const note = (limits: Map<string, Term>, counter: Term, limit: Term): void => {
    const name = variableUpToEta(counter);
    limit.kind satisfies Inert["kind"] | "builtin" | "defined";
    if (name === undefined || limits.has(name) || limit.kind === "builtin") return;
    if (!variablesIn([limit]).has(name)) limits.set(name, limit);
  };
  for (const guard of premises) {
    if (guard.kind !== "guard" || !["<", "<=", ">", ">="].includes(guard.relation)) continue;
    const [lower, higher] = guard.relation.startsWith("<") ? [guard.left, guard.right] : [guard.right, guard.left];
    note(ceilings, lower, higher);
    note(floors, higher, lower);
  }
  return { ceilings, floors };
}

/** For `N + 1`, the B of a guard `N < B`; for `N - 1`, that of `N > B`. */
export function limitOf(
  { name, args: [counter, step] }: Computation,
  guarded: Guarded,
  shared: ProgramFlows,
): Term | undefined {
  const { changes } = builtin(name);
  if (changes !== "adds" && changes !== "subtracts") return undefined;
  const size = shared.literalOf(step);
  if (size === undefined) return undefined;
  const isRising = (changes === "adds") === size > 0n;
  return (isRising ? guarded.ceilings : guarded.floors).get(variableUpToEta(counter) ?? "");
}
