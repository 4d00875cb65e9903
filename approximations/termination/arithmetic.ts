/** Integers are finitely many if their distance from zero is bounded. */
import type { Premise, Term } from "../../engine/core/program.ts";
import { variablesIn } from "../../engine/core/traversals.ts";
import type { Flow, Growth } from "./flows.ts";
import { variableOf } from "./terms.ts";
import type { World } from "./world.ts";

/** These give nothing further from zero than their arguments are. */
const SHRINKING = new Set(["/", "quot", "rem", "negate", "abs", "min", "max"]);

/** For each variable, a term that a guard keeps it below, and one that a guard keeps it above. */
export interface Guarded {
  readonly ceilings: ReadonlyMap<string, Term>;
  readonly floors: ReadonlyMap<string, Term>;
}

export function guardedCounters(premises: readonly Premise[]): Guarded {
  const [ceilings, floors] = [new Map<string, Term>(), new Map<string, Term>()];
  const note = (limits: Map<string, Term>, counter: Term, limit: Term): void => {
    const name = variableOf(counter);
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

interface Counting {
  readonly world: World;
  readonly guarded: Guarded;
  readonly growth: Growth;
  readonly read: (argument: Term) => Flow;
}

/** For `N + 1`, the B of a guard `N < B`; for `N - 1`, that of `N > B`. */
function limitOf(operator: string, [counter, step]: readonly Term[], { world, guarded }: Counting): Term | undefined {
  if (operator !== "+" && operator !== "-") return undefined;
  const size = world.literalOf(step);
  if (size === undefined) return undefined;
  const isRising = (operator === "+") === size > 0n;
  return (isRising ? guarded.ceilings : guarded.floors).get(variableOf(counter) ?? "");
}

export function arithmetic(operator: string, args: readonly Term[], counting: Counting): Flow {
  const { world, growth, read } = counting;
  const parts = args.map(read);
  if (operator === "mod") return parts[1];
  if (SHRINKING.has(operator)) return world.flow(...parts);
  const limit = limitOf(operator, args, counting);
  if (!limit) return world.flow(world.grow(growth, parts));
  return world.flow(parts[0], world.grow(growth, [read(limit)]));
}
