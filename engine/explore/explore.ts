/** Every schedule of a program, breadth first, on the reference evaluator. */

import { refuse } from "../core/diagnostics.ts";
import { boundVariables } from "../core/modes.ts";
import type { Rule } from "../core/program.ts";
import { firesForEver } from "../core/rules.ts";
import type { Fact } from "../evaluation/run.ts";
import type { Setting } from "../reference/database.ts";
import { type ProgramState, Semantics, type Step } from "../reference/semantics.ts";
import { append } from "../support/groups.ts";
import { type Cutoff, type Limit, LimitReached } from "../support/limits.ts";
import { childrenOf, folder } from "../terms/fold.ts";
import type { TermId } from "../terms/terms.ts";
import { fingerprint, graphOf, isomorphic, type StateGraph } from "./renaming.ts";

/** A state, and the last step of a shortest trace to it. */
export interface Visit {
  readonly state: ProgramState;
  readonly from?: { readonly visit: Visit; readonly step: Step };
}

export function traceTo(last: Visit): Step[] {
  const steps: Step[] = [];
  for (let { from } = last; from; { from } = from.visit) steps.push(from.step);
  return steps.reverse();
}

/** Visits to states, one for each state up to renaming. */
class Visited {
  readonly visits: Visit[] = [];
  private readonly byFingerprint = new Map<number, { readonly position: number; readonly graph: StateGraph }[]>();

  constructor(private readonly pulse: () => void) {}

  /** Gives the position of the first visit to the state. */
  add(visit: Visit, graph: StateGraph): number {
    const key = fingerprint(graph);
    const earlier = this.byFingerprint.get(key)?.find((other) => isomorphic(graph, other.graph, this.pulse));
    if (earlier) return earlier.position;
    append(this.byFingerprint, key, { position: this.visits.length, graph });
    return this.visits.push(visit) - 1;
  }
}

function refuseEndlessChoice({ name, premises }: Rule): void {
  for (const premise of premises) {
    if (premise.kind !== "choice" || premise.range) continue;
    if (boundVariables(premises.filter((other) => other !== premise)).has(premise.variable)) continue;
    const advice = `Give it a range: choose ${premise.variable} in 0 .. 9`;
    refuse(`rule ${name} chooses any integer, so its schedules cannot all be visited`, premise.at, advice);
  }
}

export class Exploration {
  readonly semantics: Semantics;
  /** The firings tried. */
  steps = 0;
  cutoff?: Cutoff;
  private readonly seen: Visited;
  private readonly ends: Visited;
  /** For each state whose firings have been tried, the positions of the states that they lead to. */
  private readonly successors: number[][] = [];
  private readonly names = new Set<TermId>();
  private readonly holdsFreshName: (term: TermId) => boolean;
  /** Whether a term that has been built can matter once no fact holds it. */
  private readonly remembersTerms: boolean;

  constructor(
    setting: Setting,
    facts: Iterable<Fact>,
    private readonly maxSteps: number,
  ) {
    const { program, terms, pulse } = setting;
    this.semantics = new Semantics(setting, facts);
    this.seen = new Visited(pulse);
    this.ends = new Visited(pulse);
    this.holdsFreshName = folder<boolean>(
      terms,
      (term, holds) => this.names.has(term) || childrenOf(terms, term).some(holds),
    );
    this.remembersTerms =
      program.truncations.length > 0 || program.equations.some(({ variables }) => variables.size > 0);
  }

  get limit(): Limit | undefined {
    return this.cutoff?.limit;
  }

  get states(): number {
    return this.seen.visits.length;
  }

  /** The quiescent states, nearest first. */
  get finals(): readonly Visit[] {
    return this.ends.visits;
  }

  /** Works for about that long, and says whether the exploration is over. */
  advance(milliseconds: number): boolean {
    const pause = performance.now() + milliseconds;
    const { visits } = this.seen;
    try {
      if (visits.length === 0) this.arrive({ state: this.semantics.initial });
      while (this.successors.length < visits.length) {
        this.semantics.setting.pulse();
        this.successors.push(this.expand(visits[this.successors.length]));
        if (performance.now() >= pause) break;
      }
    } catch (error) {
      if (!(error instanceof LimitReached && error.limit === "steps")) throw error;
      this.cutoff = error;
    }
    return this.limit !== undefined || this.successors.length === visits.length;
  }

  /** Whether some schedule comes back to a state that it has been in. */
  hasCycle(): boolean {
    const incoming = new Int32Array(this.states);
    for (const targets of this.successors) for (const target of targets) incoming[target]++;
    const peeled = [...incoming.keys()].filter((position) => incoming[position] === 0);
    for (const position of peeled) {
      for (const target of this.successors[position] ?? []) if (--incoming[target] === 0) peeled.push(target);
    }
    return peeled.length < this.states;
  }

  private expand(visit: Visit): number[] {
    const { semantics } = this;
    const { state } = visit;
    const enabled = semantics.enabled(state, this.maxSteps - this.steps + 1);
    if (enabled.length === 0) this.ends.add(visit, graphOf(semantics.database(state), this.holdsFreshName, false));
    const inevitable = enabled.find((step) => this.isInevitable(step));
    const steps = inevitable ? [inevitable] : enabled;
    for (const { rule } of steps) refuseEndlessChoice(rule);
    const arrivals = steps
      .slice(0, this.maxSteps - this.steps)
      .map((step) => ({ state: semantics.evolve(state, step), from: { visit, step } }));
    const positions = arrivals.map((next) => this.arrive(next));
    if (arrivals.length < steps.length) throw new LimitReached("steps");
    return positions;
  }

  /** A firing that only adds persistent knowledge stays enabled and disables nothing, so one order is enough. */
  private isInevitable({ rule, consumed }: Step): boolean {
    return consumed.length === 0 && !firesForEver(this.semantics.setting.program, rule);
  }

  private arrive(visit: Visit): number {
    if (visit.from) this.steps++;
    for (const name of visit.from?.step.names ?? []) this.names.add(name);
    const database = this.semantics.database(visit.state);
    return this.seen.add(visit, graphOf(database, this.holdsFreshName, this.remembersTerms));
  }
}
