/** Looks for concrete integers that meet a firing's constraints, by trying those that are drawn for each unknown. */

import { builtin } from "../../engine/core/builtins.ts";
import { Scheduler } from "../../engine/core/scheduler.ts";
import { compares } from "../../engine/evaluation/comparisons.ts";
import { tick } from "../../engine/support/budget.ts";
import { reachable } from "../../engine/support/graphs.ts";
import { groupedByEach } from "../../engine/support/groups.ts";
import { NONE, type TermId, type Terms } from "../../engine/terms/terms.ts";
import type { Members } from "./members.ts";
import type { Constraint, Unknown, Unknowns } from "./unknowns.ts";

/** An integer of a conclusion, and the value that the result has in its place. */
export interface Obligation {
  readonly unknown: Unknown;
  readonly value: TermId;
}

/** Unknowns that constraints connect, numbered from 0, so that firings which ask the same are searched once. */
interface Cluster {
  readonly values: readonly (readonly TermId[])[];
  readonly constraints: readonly Constraint[];
  /** If there are any, one of them is to be broken. */
  readonly obligations: readonly Obligation[];
}

export class Sampler {
  /** Whether every search that found nothing had tried all that there is. */
  wasExhaustive = true;
  private readonly solutions = new Map<string, readonly TermId[] | undefined>();

  /** About `tries` ways are tried for each cluster. */
  constructor(
    private readonly terms: Terms,
    private readonly members: Members,
    private readonly tries: number,
  ) {}

  /** Integers for the unknowns that meet every constraint and, unless there are none, break an obligation. */
  find(unknowns: Unknowns, obligations: readonly Obligation[]): Map<Unknown, TermId> | undefined {
    const operandsOf = ({ operands }: Constraint): Unknown[] => operands.map((operand) => unknowns.find(operand));
    const constraintsOn = groupedByEach(unknowns.constraints, operandsOf);
    const found = new Map<Unknown, TermId>();
    const solveAround = (first: Unknown, broken: readonly Obligation[]): boolean => {
      const constraints = new Set<Constraint>();
      const isNew = (constraint: Constraint): boolean => constraints.size < constraints.add(constraint).size;
      const neighbours = (unknown: Unknown): Unknown[] =>
        (constraintsOn.get(unknown) ?? []).filter(isNew).flatMap(operandsOf);
      const cluster = [...reachable([unknowns.find(first)], neighbours)];
      const numbers = new Map(cluster.map((unknown, number) => [unknown, number]));
      const numberOf = (unknown: Unknown): number => numbers.get(unknowns.find(unknown)) ?? 0;
      const solution = this.solve({
        values: cluster.map((unknown) => unknowns.valuesOf(unknown)),
        constraints: Array.from(constraints, (one) => ({ ...one, operands: one.operands.map(numberOf) })),
        obligations: broken.map(({ unknown, value }) => ({ unknown: numberOf(unknown), value })),
      });
      for (const [number, integer] of solution?.entries() ?? []) found.set(cluster[number], integer);
      return solution !== undefined;
    };
    if (obligations.length > 0 && !obligations.some((one) => solveAround(one.unknown, [one]))) return undefined;
    return unknowns.all().every((unknown) => found.has(unknown) || solveAround(unknown, [])) ? found : undefined;
  }

  private solve(cluster: Cluster): readonly TermId[] | undefined {
    const key = JSON.stringify(cluster);
    if (!this.solutions.has(key)) this.solutions.set(key, this.tryAll(cluster));
    return this.solutions.get(key);
  }

  private tryAll({ values, constraints, obligations }: Cluster): readonly TermId[] | undefined {
    const { free, steps } = planOf(values.length, constraints);
    const near = [...obligations.map(({ value }) => value), ...new Set(values.flat())];
    const singles = free.filter((unknown) => this.members.draw(values[unknown], near, 2).integers.length < 2).length;
    const width = Math.max(2, Math.round(this.tries ** (1 / Math.max(1, free.length - singles))));
    const draws = free.map((unknown) => this.members.draw(values[unknown], near, width));
    const choices = draws.map(({ integers }) => integers);
    const integers: TermId[] = values.map(() => NONE);
    const meets = ({ constraint, assigns }: Check): boolean => {
      const [first] = constraint.operands;
      if (!assigns) return this.holds(constraint, integers);
      integers[first] = this.compute(constraint, integers);
      return integers[first] !== NONE && values[first].every((value) => this.members.has(value, integers[first]));
    };
    const isBroken = ({ unknown, value }: Obligation): boolean => !this.members.has(value, integers[unknown]);
    const next = free.map(() => 0);
    let depth = 0;
    for (let tries = 0; depth >= 0 && tries < 4 * (this.tries + free.length); tries++) {
      tick();
      if (next[depth] === choices[depth].length) next[depth--] = 0;
      else {
        integers[free[depth]] = choices[depth][next[depth]++];
        if (!steps[depth].every(meets)) continue;
        if (depth + 1 < free.length) depth++;
        else if (obligations.every(isBroken)) return integers;
      }
    }
    this.wasExhaustive &&= depth < 0 && draws.every(({ isWhole }) => isWhole);
    return undefined;
  }

  private compute(constraint: Constraint, integers: readonly TermId[]): TermId {
    const [, first, second] = constraint.operands.map((operand) => integers[operand]);
    return constraint.kind === "computes" ? builtin(constraint.name).compute(this.terms, first, second, NONE) : NONE;
  }

  private holds(constraint: Constraint, integers: readonly TermId[]): boolean {
    const operands = constraint.operands.map((operand) => integers[operand]);
    switch (constraint.kind) {
      case "computes":
        return operands[0] === this.compute(constraint, integers);
      case "<":
      case "<=":
        return compares(this.terms, operands[0], constraint.kind, operands[1]);
      case "differs":
        return operands.some((integer, at) => at % 2 === 1 && integer !== operands[at - 1]);
    }
  }
}

interface Check {
  readonly constraint: Constraint;
  /** Whether it gives its first operand a value, rather than checking one. */
  readonly assigns: boolean;
}

/** The unknowns that are to be drawn, and after each of them the constraints that can then be computed or checked. */
function planOf(count: number, constraints: readonly Constraint[]): { free: number[]; steps: Check[][] } {
  const inputsOf = ({ kind, operands }: Constraint): readonly number[] => operands.slice(kind === "computes" ? 1 : 0);
  const known = new Set<number>();
  const offers = constraints.map((premise) => ({ premise, needs: inputsOf(premise) }));
  const scheduler = new Scheduler(known, offers);
  const results = new Set(constraints.flatMap(({ kind, operands }) => (kind === "computes" ? [operands[0]] : [])));
  const order = Array.from({ length: count }, (_, unknown) => unknown);
  const plan = { free: [] as number[], steps: [] as Check[][] };
  for (const unknown of order.sort((left, right) => Number(results.has(left)) - Number(results.has(right)))) {
    if (known.has(unknown)) continue;
    const steps: Check[] = [];
    scheduler.learn([unknown]);
    for (let next = scheduler.take(); next; next = scheduler.take()) {
      const [first] = next.premise.operands;
      steps.push({ constraint: next.premise, assigns: !known.has(first) });
      scheduler.learn([first]);
    }
    plan.free.push(unknown);
    plan.steps.push(steps);
  }
  return plan;
}
