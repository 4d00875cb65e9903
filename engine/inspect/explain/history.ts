/** What a run did, kept so that any fact can be traced to where it came from. */
import type { Span } from "../../diagnostics.ts";
import type { Fact, Firing } from "../../evaluation.ts";
import { shaper } from "../../lattices/erase.ts";
import type { Rule } from "../../program.ts";
import { Congruence } from "../../reference/congruence.ts";
import { type Setting, settingOf } from "../../reference/database.ts";
import { conclusionsOf } from "../../reference/firing.ts";
import { Buckets } from "../../reference/tables.ts";
import { atomsIn, isLinear } from "../../rules.ts";
import { NONE, type TermId } from "../../terms/terms.ts";
import type { Finished } from "../finished.ts";

/** The firings of a run, packed, since there may be millions. Steps count from 1. */
export class Journal {
  private readonly rules: Rule[] = [];
  private readonly starts: number[] = [];
  private readonly values: TermId[] = [];

  /** To be given to a run as its `observe`. */
  readonly observe = ({ rule, substitution }: Firing): void => {
    this.rules.push(rule);
    this.starts.push(this.values.length);
    for (const name of rule.variables.keys()) this.values.push(substitution.get(name) ?? NONE);
  };

  get steps(): number {
    return this.rules.length;
  }

  firing(step: number): Firing {
    const rule = this.rules[step - 1];
    const substitution = new Map<string, TermId>();
    let at = this.starts[step - 1];
    for (const name of rule.variables.keys())
      if (this.values[at++] !== NONE) substitution.set(name, this.values[at - 1]);
    return { rule, substitution };
  }
}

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
    return fact.args.map((arg) => this.classes.canonical(this.shape(arg)));
  }

  same(one: Fact, other: Fact): boolean {
    const key = this.key(other);
    return one.predicate === other.predicate && this.key(one).every((term, at) => term === key[at]);
  }
}

export class History {
  readonly finished: Finished;
  readonly journal: Journal;
  readonly identity: Identity;
  readonly assertions: Assertion[] = [];
  /** Every copy of a linear fact that there has been. */
  readonly linear: Event[] = [];
  private readonly given = new Buckets<Event>();
  private readonly makers = new Buckets<number>();
  private readonly takers = new Buckets<number>();

  /** `facts` are the initial facts beyond the program's own. */
  constructor(finished: Finished, journal: Journal, facts: readonly Fact[]) {
    const { program } = finished;
    this.finished = finished;
    this.journal = journal;
    this.identity = new Identity(finished);
    const { instantiator } = this.identity.setting;
    const note = (fact: Fact, step: number): void => {
      if (program.predicates.get(fact.predicate)?.persistent === false) this.linear.push({ ...fact, step });
    };
    const written = program.facts.flatMap((atom) => {
      const fact = instantiator.fact(atom);
      return fact ? { ...fact, at: atom.at } : [];
    });
    for (const fact of [...written, ...facts]) {
      this.given.add(this.identity.key(fact), { ...fact, step: 0 });
      note(fact, 0);
    }
    for (const { variables, left, right, at } of program.equations) {
      if (variables.size === 0)
        this.assertions.push({ left: instantiator.term(left), right: instantiator.term(right), step: 0, at });
    }
    for (let step = 1; step <= journal.steps; step++) {
      const firing = journal.firing(step);
      const { facts: made = [], merges = [] } = conclusionsOf(this.identity.setting, firing) ?? {};
      for (const fact of made) {
        this.file(this.makers, fact, step);
        note(fact, step);
      }
      for (const fact of this.consumedBy(firing)) this.file(this.takers, fact, step);
      for (const [left, right] of merges) this.assertions.push({ left, right, step, at: firing.rule.at });
    }
  }

  /** The times that a fact equal to this one was made, oldest first. */
  *makings(fact: Fact): Iterable<Event> {
    for (const event of this.given.get(this.identity.key(fact))) if (this.identity.same(event, fact)) yield event;
    yield* this.events(this.makers, fact, (firing) => conclusionsOf(this.identity.setting, firing)?.facts ?? []);
  }

  consumptions(fact: Fact): Event[] {
    return [...this.events(this.takers, fact, (firing) => this.consumedBy(firing))];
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

  private file(steps: Buckets<number>, fact: Fact, step: number): void {
    const key = this.identity.key(fact);
    if (steps.get(key).at(-1) !== step) steps.add(key, step);
  }

  private *events(steps: Buckets<number>, wanted: Fact, factsOf: (firing: Firing) => readonly Fact[]): Iterable<Event> {
    for (const step of steps.get(this.identity.key(wanted))) {
      for (const fact of factsOf(this.journal.firing(step)))
        if (this.identity.same(fact, wanted)) yield { ...fact, step };
    }
  }
}
