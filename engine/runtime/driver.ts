/** The compiled evaluator's driver: load the initial state, then run each stratum until it has nothing to do. */

import { Catalog } from "../compile/catalog.ts";
import type { Clause } from "../compile/clause.ts";
import { lowerEquation, lowerRule } from "../compile/lower.ts";
import { estimateByShape, estimateBySourceOrder } from "../compile/plan.ts";
import { choosePackings } from "../compile/riders.ts";
import { closedEquations } from "../core/merging.ts";
import type { Program, Rule } from "../core/program.ts";
import { hasLinearPredicates } from "../core/rules.ts";
import { stratify } from "../core/strata.ts";
import {
  type Fact,
  type Optimisations,
  type Outcome,
  READING_FACTS,
  type Run,
  type RunOptions,
} from "../evaluation/run.ts";
import { during, MEGABYTE, tick } from "../support/budget.ts";
import { type Cutoff, JobCutOff, LimitReached } from "../support/limits.ts";
import { NONE, type Terms } from "../terms/terms.ts";
import { FinalState } from "./final-state.ts";
import { Machine } from "./machine.ts";
import { Stratum, type StratumOptions } from "./stratum.ts";

const ALL_ON: Optimisations = { sets: true, planner: true, indexes: true, hoisting: true, reclaiming: true };
const NO_LIMIT = Number.POSITIVE_INFINITY;

class CompiledRun implements Run {
  private readonly program: Program;
  private readonly options: RunOptions;
  private readonly machine: Machine;
  private readonly stratumOptions: StratumOptions;
  private readonly equations: readonly Clause[];
  /** By account. */
  private readonly clauses: Clause[] = [];
  private readonly accounts: ReadonlyMap<Rule, number>;
  /** Those still to run, the next one last. */
  private readonly strata: Rule[][];
  private readonly memoryLimit: number;
  private stratum?: Stratum;
  private outcome?: Outcome;

  constructor(program: Program, terms: Terms, options: RunOptions) {
    const { sets, planner, indexes, hoisting, reclaiming } = { ...ALL_ON, ...options.optimisations };
    const catalog = new Catalog(program, terms, sets ? choosePackings(program) : new Map());
    const { hasEqualities } = catalog;
    const { observe } = options;
    this.program = program;
    this.options = options;
    // The initial state's equalities are settled before any rule asks what is absent.
    this.strata = (catalog.rewritesRows ? [[], ...stratify(program)] : stratify(program)).toReversed();
    this.accounts = new Map(program.rules.map((rule, account) => [rule, account]));
    this.equations = program.equations.flatMap((each) => (each.variables.size > 0 ? lowerEquation(catalog, each) : []));
    this.memoryLimit = terms.meter.used + (options.maxMemoryMegabytes ?? NO_LIMIT) * MEGABYTE;
    this.machine = new Machine(catalog, options.seed);
    this.machine.budget = options.maxSteps ?? NO_LIMIT;
    this.machine.deadline = this.machine.now + (options.timeoutSeconds ?? NO_LIMIT) * 1000;
    this.machine.observe = (account, values) => {
      const names = [...this.clauses[account].variables.keys()];
      observe?.({ rule: program.rules[account], substitution: new Map(names.map((name, at) => [name, values[at]])) });
    };
    this.stratumOptions = {
      indexes,
      hoisting,
      hasEqualities,
      estimate: planner ? estimateByShape : estimateBySourceOrder,
      reclaiming: reclaiming && hasLinearPredicates(program) && !hasEqualities && !observe,
      observed: observe !== undefined,
      seeded: options.seed !== undefined,
      profiled: options.profile ?? false,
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
    const { instantiator } = catalog;
    for (const equation of closedEquations(this.program)) {
      const [left, right] = [instantiator.term(equation.left), instantiator.term(equation.right)];
      if (left !== NONE && right !== NONE) classes.equate(left, right);
    }
    const add = (fact?: Fact): void => fact && database.add(catalog.predicate(fact.predicate), fact.args);
    for (const atom of this.program.facts) add(instantiator.fact(atom));
    for (const fact of this.options.facts ?? []) {
      tick();
      add(fact);
    }
    database.tidy();
  }

  private enter(rules: readonly Rule[]): void {
    const { catalog, database } = this.machine;
    const clauses = rules.map((rule) => {
      const account = this.accounts.get(rule) as number;
      const { clause, token } = lowerRule(catalog, rule, account);
      this.clauses[account] = clause;
      if (token) {
        database.catchUp();
        database.add(token, []);
      }
      return clause;
    });
    this.stratum?.close();
    this.stratum = new Stratum(this.machine, [...this.equations, ...clauses], this.stratumOptions);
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
        const rules = this.strata.pop();
        if (!rules) break;
        this.enter(rules);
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
    const { machine, program } = this;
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
      state: new FinalState(machine, this.equations, this.stratumOptions),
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

/** Nothing is loaded or fired until the run is advanced. */
export function start(program: Program, terms: Terms, options: RunOptions = {}): Run {
  return new CompiledRun(program, terms, options);
}
