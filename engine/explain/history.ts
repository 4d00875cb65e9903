/** What a run did, kept so that any fact can be traced to where it came from. */

import type { Span } from "../core/diagnostics.ts";
import { closedEquations } from "../core/merging.ts";
import { isLinear } from "../core/rules.ts";
import { atomsIn } from "../core/traversals.ts";
import type { Fact, Firing } from "../evaluation/run.ts";
import { shaper } from "../lattices/erase.ts";
import { Congruence } from "../reference/congruence.ts";
import { type Setting, settingOf } from "../reference/database.ts";
import { conclusionsOf } from "../reference/firing.ts";
import { Buckets } from "../reference/tables.ts";
import type { Finished } from "../report/finished.ts";
import { tick } from "../support/budget.ts";
import type { TermId } from "../terms/terms.ts";
import { type Journal, StepIndex } from "./journal.ts";

/** Later than every step. */
export const AT_THE_END = Number.POSITIVE_INFINITY;

/** A fact, as it was spelt when a step made or consumed it. Step 0 is the initial state. */
export interface Event extends Fact {
  readonly step: number;
  /** Where an initial fact is written, if it is in the spec. */
  readonly at?: Span;
}

/** An equality that a step concluded, or that a closed equation states. */
export interface Assertion {
  readonly left: TermId;
  readonly right: TermId;
  readonly step: number;
  readonly at?: Span;
}

/** The classes of a final state, and what identifies one of its facts. */
export class Identity {
  readonly setting: Setting;
  readonly classes: Congruence;
  /** Erases abstract integers, since facts that differ only there are one. */
  readonly shape: (term: TermId) => TermId;

  constructor({ program, outcome: { state } }: Finished) {
    this.setting = settingOf(program, state.terms);
    this.shape = program.abstraction ? shaper(state.terms) : (term) => term;
    this.classes = new Congruence(state.terms);
    for (const [spelling, smallest] of state.spellings())
      this.classes.merge(this.shape(spelling), this.shape(smallest));
  }

  key(fact: Fact): TermId[] {
    tick();
    return fact.args.map((arg) => this.classes.canonical(this.shape(arg)));
  }

  same(one: Fact, other: Fact): boolean {
    const key = this.key(other);
    return one.predicate === other.predicate && this.key(one).every((term, at) => term === key[at]);
  }
}

export class History {
  readonly identity: Identity;
  readonly assertions: Assertion[] = [];
  /** How many facts of each predicate were made, counting repeats. */
  readonly counts = new Map<string, number>();
  private readonly initial: readonly Event[];
  private readonly given = new Buckets<Event>();
  /** The steps that made or consumed a fact. */
  private readonly index: StepIndex;

  /** `facts` are the initial facts beyond the program's own. */
  constructor(
    readonly finished: Finished,
    readonly journal: Journal,
    facts: readonly Fact[],
  ) {
    const { program } = finished;
    this.identity = new Identity(finished);
    this.index = new StepIndex(journal.steps);
    const { setting } = this.identity;
    const { instantiator } = setting;
    const written = program.facts.flatMap((atom) => {
      const fact = instantiator.fact(atom);
      return fact ? { ...fact, at: atom.at } : [];
    });
    const count = ({ predicate }: Fact): unknown => this.counts.set(predicate, (this.counts.get(predicate) ?? 0) + 1);
    this.initial = [...written, ...facts].map((fact) => ({ ...fact, step: 0 }));
    this.initial.forEach(count);
    for (const event of this.initial) this.given.add(this.identity.key(event), event);
    for (const { left, right, at } of closedEquations(program)) {
      this.assertions.push({ left: instantiator.term(left), right: instantiator.term(right), step: 0, at });
    }
    for (let step = 1; step <= journal.steps; step++) {
      const firing = journal.firing(step);
      const { facts: made = [], merges = [] } = conclusionsOf(setting, firing) ?? {};
      made.forEach(count);
      for (const fact of [...made, ...this.consumedBy(firing)]) this.index.add(this.identity.key(fact), step);
      for (const [left, right] of merges) this.assertions.push({ left, right, step, at: firing.rule.at });
    }
  }

  /** The times that a fact equal to this one was made before a step, oldest first. */
  *makings(fact: Fact, before: number): Iterable<Event> {
    yield* this.among(this.given.get(this.identity.key(fact)), fact, 0);
    for (const step of this.stepsAt(fact, before).reverse()) yield* this.among(this.madeAt(step), fact, step);
  }

  /** The making of a linear fact's newest copy before a step, once `taken` more have been consumed. */
  newestCopy(fact: Fact, before: number, taken: number): Event | undefined {
    let owed = taken;
    for (const step of this.stepsAt(fact, before)) {
      const made = this.among(this.madeAt(step), fact, step);
      if (made.length > owed) return made[owed];
      owed += this.among(this.consumedBy(this.journal.firing(step)), fact, step).length - made.length;
    }
    return this.among(this.given.get(this.identity.key(fact)), fact, 0)[owed];
  }

  lastConsumption(fact: Fact): Event | undefined {
    for (const step of this.stepsAt(fact, AT_THE_END)) {
      const [event] = this.among(this.consumedBy(this.journal.firing(step)), fact, step);
      if (event) return event;
    }
    return undefined;
  }

  /** Every copy that there has been of a linear predicate's facts. */
  *copies(predicate: string): Iterable<Fact> {
    yield* this.initial.filter((fact) => fact.predicate === predicate);
    for (let step = 1; step <= this.journal.steps; step++) {
      yield* this.madeAt(step).filter((fact) => fact.predicate === predicate);
    }
  }

  /** The fact with the abstract integers that the run ended with. */
  joined(fact: Fact): Fact {
    const { program, outcome } = this.finished;
    for (const args of program.abstraction ? outcome.state.rows(fact.predicate) : []) {
      if (this.identity.same({ ...fact, args }, fact)) return { predicate: fact.predicate, args: [...args] };
    }
    return fact;
  }

  private consumedBy({ rule, substitution }: Firing): Fact[] {
    const { program, instantiator } = this.identity.setting;
    return atomsIn(rule.premises).flatMap(
      (atom) => (isLinear(program, atom) && instantiator.fact(atom, substitution)) || [],
    );
  }

  private madeAt(step: number): readonly Fact[] {
    return conclusionsOf(this.identity.setting, this.journal.firing(step))?.facts ?? [];
  }

  private stepsAt(fact: Fact, before: number): number[] {
    return this.index.before(this.identity.key(fact), before);
  }

  private among(facts: readonly Fact[], wanted: Fact, step: number): Event[] {
    return facts.flatMap((fact) => (this.identity.same(fact, wanted) ? { ...fact, step } : []));
  }
}
