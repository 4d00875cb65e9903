/** Terms waiting for their sorts, which decide how far each is eta-expanded. */

import type { Sort, Term } from "../core/program.ts";
import { tick } from "../support/budget.ts";

/** Builds a term that lies under `depth` lambdas. Call it once, after inference. */
export type Builder = (depth: number) => Term;

export type Applier = (args: readonly Term[], depth: number) => Term;

export function boundAt(level: number): Applier {
  return (args, depth) => ({ kind: "bound", index: depth - level - 1, args });
}

/** The head applied to `args` and then, under a lambda each, to as many variables as `sort` still asks for. */
export function etaLong(head: Applier, args: readonly Builder[], sort: Sort, depth: number): Term {
  if (sort.kind !== "arrow") return head(buildAll(args, depth), depth);
  const parameter: Builder = (inner) => etaLong(boundAt(depth), [], sort.from, inner);
  return { kind: "lambda", hint: "x", sort: sort.from, body: etaLong(head, [...args, parameter], sort.to, depth + 1) };
}

export function buildAll(builders: readonly Builder[], depth: number): Term[] {
  tick();
  return builders.map((build) => build(depth));
}
