/** The compiled evaluator's driver: load the initial state, then run each stratum until it has nothing to do. */

import type { Clause } from "../compile/clause.ts";
import { type Compiled, type CompiledStratum, compile } from "../compile/compile.ts";
import { compileOptionsOf } from "../compile/options.ts";
import { closedEquations } from "../core/merging.ts";
import type { Program } from "../core/program.ts";
import { hasLinearPredicates } from "../core/rules.ts";
import { type Fact, type Outcome, READING_FACTS, type Run, type RunOptions } from "../evaluation/run.ts";
import { during, MEGABYTE, tick } from "../support/budget.ts";
import { type Cutoff, JobCutOff, LimitReached } from "../support/limits.ts";
import { remembered } from "../support/memo.ts";
import { NONE, type Terms } from "../terms/terms.ts";
import { FinalState } from "./final-state.ts";
import { Machine } from "./machine.ts";
import { Stratum } from "./stratum.ts";

const NO_LIMIT = Number.POSITIVE_INFINITY;

class CompiledRun implements Run {
  private readonly machine: Machine;
  /** By account, those of the strata entered so far. */
  private readonly clauses: Clause[] = [];
  private readonly memoryLimit: number;
  private entered = 0;
  private stratum?: Stratum;
  private outcome?: Outcome;

  constructor(
    private readonly compiled: Compiled,
    private readonly options: RunOptions,
  ) {
    const { catalog } = compiled;
    this.memoryLimit = catalog.terms.meter.used + (options.maxMemoryMegabytes ?? NO_LIMIT) * MEGABYTE;
    this.machine = new Machine(catalog, options.seed);
    this.machine.database.open(compiled.relations);
    this.machine.budget = options.maxSteps ?? NO_LIMIT;
    this.machine.deadline = this.machine.now + (options.timeoutSeconds ?? NO_LIMIT) * 1000;
    this.machine.observe = (account, values) => {
      const names = [...this.clauses[account].variables.keys()];
      const substitution = new Map(names.map((name, at) => [name, values[at]]));
      options.observe?.({ rule: catalog.program.rules[account], substitution });
    };
  }

  get steps(): number {
    return this.outcome?.steps ?? this.machine.steps;
  }

  get factCount(): number {
    return this.machine.database.factCount;
  }

  private load(): void {
    const { catalog, database, classes } = this.machine;
    const { instantiator, program } = catalog;
    for (const equation of closedEquations(program)) {
      const [left, right] = [instantiator.term(equation.left), instantiator.term(equation.right)];
      if (left !== NONE && right !== NONE) classes.equate(left, right);
    }
    const add = (fact?: Fact): void => fact && database.add(catalog.predicate(fact.predicate), fact.args);
    for (const atom of program.facts) add(instantiator.fact(atom));
    for (const fact of this.options.facts ?? []) {
      tick();
      add(fact);
    }
    database.tidy();
  }

  private enter(next: CompiledStratum): void {
    for (const clause of next.clauses) if (clause.account !== undefined) this.clauses[clause.account] = clause;
    this.stratum?.close();
    this.stratum = new Stratum(this.machine, next, this.compiled.options);
    this.stratum.open();
  }

  advance(milliseconds: number): Outcome | undefined {
    if (this.outcome) return this.outcome;
    const { meter } = this.machine;
    const pauseAt = performance.now() + milliseconds;
    let cutoff: Cutoff | undefined;
    meter.limit = this.memoryLimit;
    try {
      if (!this.stratum) during(READING_FACTS, () => this.load());
      for (;;) {
        if (this.stratum && !this.stratum.work(pauseAt)) return undefined;
        if (this.entered === this.compiled.strata.length) break;
        this.enter(this.compiled.strata[this.entered++]());
      }
    } catch (error) {
      if (!(error instanceof LimitReached) || error instanceof JobCutOff) throw error;
      cutoff = error;
    } finally {
      meter.limit = NO_LIMIT;
    }
    return this.conclude(cutoff);
  }

  interrupt(): Outcome {
    return this.outcome ?? this.conclude({ limit: "interrupt" });
  }

  private conclude(cutoff?: Cutoff): Outcome {
    const { machine } = this;
    const { program } = machine.catalog;
    machine.isSealed = false;
    machine.deadline = machine.meter.limit = NO_LIMIT;
    machine.database.tidy();
    this.stratum?.close();
    machine.terms.pin();
    const finished = hasLinearPredicates(program) ? "quiescent" : "saturated";
    this.outcome = {
      status: cutoff ? "limit" : finished,
      limit: cutoff?.limit,
      cutoff,
      steps: machine.steps,
      state: new FinalState(machine, this.compiled),
      rules: program.rules.map((rule, account) => ({
        rule,
        firings: machine.firings[account],
        newFacts: machine.newFacts[account],
        milliseconds: this.options.profile ? machine.milliseconds[account] : undefined,
      })),
    };
    return this.outcome;
  }
}

/** A program that is ready for any number of runs over one term store. */
export interface Executable {
  /** Nothing is loaded or fired until the run is advanced. */
  start(options: RunOptions): Run;
  /** The code that a run with these options uses. It is made once for all such runs. */
  compiled(options: RunOptions): Compiled;
}

/** For a program over concrete terms. */
export function concreteExecutable(program: Program, terms: Terms): Executable {
  const variants = new Map<string, Compiled>();
  const compiled = (options: RunOptions): Compiled => {
    const wanted = compileOptionsOf(options);
    return remembered(variants, JSON.stringify(wanted), () => compile(program, terms, wanted));
  };
  return { compiled, start: (options) => new CompiledRun(compiled(options), options) };
}
