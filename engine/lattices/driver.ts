/**
 * A run over abstract integers. The compiled evaluator finds the rules' instances between shapes, ignoring arithmetic,
 * and the solver then finds each shape's values.
 */

import type { Program, Rule } from "../core/program.ts";
import type { Fact, Outcome, RuleProfile, Run, RunOptions } from "../evaluation/run.ts";
import type { Executable } from "../runtime/driver.ts";
import { MEGABYTE } from "../support/budget.ts";
import { tally } from "../support/groups.ts";
import { JobCutOff, LimitReached } from "../support/limits.ts";
import { once } from "../support/memo.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { type AbstractContext, contextOf } from "./context.ts";
import type { Domain } from "./domain.ts";
import {
  type Cell,
  type Discovery,
  discover,
  type Graph,
  INSTANCE_BYTES,
  type Instance,
  ON_SHAPES,
  type Pausing,
} from "./graph.ts";
import { Lattice } from "./lattice.ts";
import { type System, systemOf } from "./schemas.ts";
import { factsOf, firingPresenter, type Solution, solutionOf, stateOf } from "./solution.ts";
import { Solver } from "./solver.ts";

/** Firings spent on finding shapes before the guards are asked which of them can hold. */
const BUDGET = { least: 2_000, perTerm: 50, perFact: 4 };

/** Withdrawing the facts that only hold each other up may set others going, so it is done this often at most. */
const MOST_ROUNDS = 8;

interface Effort {
  firings: number;
  milliseconds: number;
}

class AbstractRun implements Run {
  steps = 0;
  private readonly given: readonly Fact[];
  private readonly efforts: ReadonlyMap<Rule, Effort>;
  private readonly task: Pausing<void>;
  private readonly deadline: number;
  private readonly memoryLimit: number;
  private graph?: Graph;
  private solution?: Solution;
  private outcome?: Outcome;

  constructor(
    private readonly context: AbstractContext,
    private readonly system: () => System,
    private readonly options: RunOptions,
  ) {
    const { program, constants } = context;
    this.given = [...program.facts.flatMap((atom) => constants.fact(atom) ?? []), ...(options.facts ?? [])];
    this.efforts = new Map(program.rules.map((rule) => [rule, { firings: 0, milliseconds: 0 }]));
    this.deadline = performance.now() + 1000 * (options.timeoutSeconds ?? Number.POSITIVE_INFINITY);
    this.memoryLimit = context.terms.meter.used + MEGABYTE * (options.maxMemoryMegabytes ?? Number.POSITIVE_INFINITY);
    this.task = this.saturate();
  }

  get factCount(): number {
    return this.solution?.cells.size ?? this.graph?.cells.length ?? this.given.length;
  }

  advance(milliseconds: number): Outcome | undefined {
    const pause = performance.now() + milliseconds;
    const { meter } = this.context.terms;
    meter.limit = this.memoryLimit;
    try {
      while (!this.outcome) {
        if (this.task.next().done) return this.stop();
        if (performance.now() >= this.deadline) return this.stop(new LimitReached("time"));
        if (performance.now() >= pause) return undefined;
      }
    } catch (error) {
      if (error instanceof LimitReached && !(error instanceof JobCutOff)) return this.stop(error);
      throw error;
    } finally {
      meter.limit = Number.POSITIVE_INFINITY;
    }
    return this.outcome;
  }

  interrupt(): Outcome {
    return this.outcome ?? this.stop(new LimitReached("interrupt"));
  }

  /**
   * Without arithmetic there may be no end of shapes, though a guard lets only a few hold. So a search that runs out
   * of budget is solved as far as it got, and the next one sets out from the shapes that did hold.
   */
  private *saturate(): Pausing<void> {
    const { program, terms } = this.context;
    const search = { system: this.system(), given: this.given };
    const least = BUDGET.least + BUDGET.perTerm * terms.live;
    const known: Fact[] = [];
    const seen = new Map([...program.predicates.keys()].map((name) => [name, new Set<TermId>()]));
    const learn = (cells: Iterable<Cell>): boolean => {
      const before = known.length;
      for (const { predicate, shape } of cells) {
        if (!seen.get(predicate)?.has(shape)) known.push({ predicate, args: terms.args(shape) });
        seen.get(predicate)?.add(shape);
      }
      return known.length > before;
    };
    for (;;) {
      const explored = yield* this.solve({ ...search, known, budget: least + BUDGET.perFact * known.length });
      if (this.graph?.complete) return;
      learn(explored.cells);
      const closed = yield* this.solve({ ...search, known });
      if (!learn(closed.cells)) return;
    }
  }

  private *solve(search: Discovery): Pausing<Solution> {
    const graph = yield* discover(this.context, search);
    this.context.terms.meter.charge(-INSTANCE_BYTES * (this.graph?.instances.length ?? 0));
    this.graph = graph;
    this.solution = undefined;
    const solver = new Solver(this.context, graph, (instance, apply) => this.monitor(instance, apply));
    const facts = graph.cells.filter(({ predicate }) => this.context.program.predicates.has(predicate));
    for (let round = 1; ; round++) {
      yield* solver.solve();
      const solution = solutionOf(graph);
      const unfounded = facts.filter((cell) => cell.value !== NONE && !solution.cells.has(cell));
      if (unfounded.length === 0 || round === MOST_ROUNDS) {
        this.solution = solution;
        return solution;
      }
      solver.forget(unfounded);
    }
  }

  private monitor({ schema }: Instance, apply: () => boolean): void {
    const { profile, maxSteps = Number.POSITIVE_INFINITY } = this.options;
    const began = profile ? performance.now() : 0;
    const isProductive = apply();
    const effort = this.efforts.get(schema.rule);
    if (effort && profile) effort.milliseconds += performance.now() - began;
    if (!effort || !isProductive || schema.findsVetoes) return;
    if (this.steps >= maxSteps) throw new LimitReached("steps");
    this.steps++;
    effort.firings++;
  }

  private stop(cutoff?: LimitReached): Outcome {
    const limit = cutoff?.limit;
    const { context, graph, solution, options } = this;
    const { program, terms, lattice } = context;
    terms.meter.limit = Number.POSITIVE_INFINITY;
    const cells = solution?.cells ?? graph?.cells.filter(({ predicate }) => program.predicates.has(predicate));
    const facts = cells
      ? factsOf(context, cells)
      : this.given.map(({ predicate, args }) => ({ predicate, args: args.map(lattice.lift) }));
    const present = firingPresenter(context);
    for (const instance of solution?.derivations ?? []) options.observe?.(present(instance));
    const state = stateOf(context, facts, graph?.shapes);
    const status = limit ? "limit" : "saturated";
    this.outcome = { status, limit, cutoff, steps: this.steps, state, rules: this.profiles() };
    return this.outcome;
  }

  private profiles(): RuleProfile[] {
    const derivedBy = new Map<Cell, Rule>();
    for (const { schema, conclusions } of this.solution?.derivations ?? []) {
      for (const cell of conclusions) if (!cell.given && !derivedBy.has(cell)) derivedBy.set(cell, schema.rule);
    }
    const newFacts = tally(derivedBy.values());
    return Array.from(this.efforts, ([rule, { firings, milliseconds }]) => ({
      rule,
      firings,
      newFacts: newFacts.get(rule) ?? 0,
      milliseconds: this.options.profile ? milliseconds : undefined,
    }));
  }
}

/** The program's predicates are all persistent. Initial facts may have concrete integers or abstract ones. */
export function abstractExecutable(program: Program, terms: Terms, domain: Domain): Executable {
  const context = contextOf(program, new Lattice(domain, terms));
  const system = once(() => systemOf(program.rules, context));
  return {
    start: (options) => new AbstractRun(context, system, options),
    compiled: () => system().recorder({ predicates: [], merges: false, derives: true }).compiled(ON_SHAPES),
  };
}
