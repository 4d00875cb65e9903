/** A counter takes finitely many values if a guard keeps it from passing a limit. */
import { builtin, type Computation } from "../../engine/core/builtins.ts";
import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Premise, Program, Term } from "../../engine/core/program.ts";
import { type Inert, variablesIn } from "../../engine/core/traversals.ts";

/** Gives the value of an integer that is written out, there or in a definition. */
export type LiteralReader = (term: Term) => bigint | undefined;

export function literalReader({ definitions }: Program): LiteralReader {
  const values = new Map<string, bigint | undefined>();
  const literalOf: LiteralReader = (term) => {
    if (term.kind === "int") return term.value;
    return term.kind === "defined" ? values.get(term.name) : undefined;
  };
  for (const { name, value } of definitions.values()) values.set(name, literalOf(value));
  return literalOf;
}

/** Gives, for `N + 1`, the B of a guard `N < B` among the premises; and for `N - 1`, that of `N > B`. */
export function limitsIn(
  premises: readonly Premise[],
  literalOf: LiteralReader,
): (sum: Computation) => Term | undefined {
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
  return ({ name, args: [counter, step] }) => {
    const { changes } = builtin(name);
    const size = changes === "adds" || changes === "subtracts" ? literalOf(step) : undefined;
    if (size === undefined) return undefined;
    const isRising = (changes === "adds") === size > 0n;
    return (isRising ? ceilings : floors).get(variableUpToEta(counter) ?? "");
  };
}
