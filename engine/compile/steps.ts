/** A join is a list of steps. Each may fail, or go on once for each of its matches. */
import type { Scan, Test } from "./clause.ts";
import type { Expression, Pattern, Slot } from "./expression.ts";

export interface ScanStep extends Scan {
  /** The slots of its arguments that earlier steps bound. */
  readonly known: ReadonlySet<Slot>;
}

export type Step =
  | ScanStep
  | Test
  | { readonly kind: "match"; readonly value: Expression; readonly mergeable: boolean; readonly pattern: Pattern }
  | {
      readonly kind: "each";
      readonly source: "keys" | "spellings" | "choices";
      readonly of: readonly Expression[];
      readonly pattern: Pattern;
    }
  | { readonly kind: "absent"; readonly needs: readonly Slot[]; readonly steps: readonly Step[] };

/** What a step computes before it is taken, and what it then matches. A `not` does both inside its own steps. */
export function operandsOf(step: Step): {
  readonly inputs: readonly Expression[];
  readonly patterns: readonly Pattern[];
} {
  switch (step.kind) {
    case "scan":
      return { inputs: [], patterns: step.args };
    case "test":
      return { inputs: [step.left, step.right], patterns: [] };
    case "match":
      return { inputs: [step.value], patterns: [step.pattern] };
    case "each":
      return { inputs: step.of, patterns: [step.pattern] };
    case "absent":
      return { inputs: [], patterns: [] };
  }
}

/** Everything that a step reads or binds. */
export function expressionsOf(step: Step): readonly Expression[] {
  const { inputs, patterns } = operandsOf(step);
  return step.kind === "absent" ? step.steps.flatMap(expressionsOf) : [...inputs, ...patterns];
}

/** Whether the scan asks for one persistent fact, which its table finds without an index. */
export function asksForOneFact({ relation, args, known }: ScanStep): boolean {
  return (
    !relation.linear && args.every((arg) => arg.kind === "constant" || (arg.kind === "slot" && known.has(arg.slot)))
  );
}
