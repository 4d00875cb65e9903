/** Why a fact holds: the firings that led to it, as data. */

import type { Span } from "../core/diagnostics.ts";
import type { Choice, Guard, Negation, Rule } from "../core/program.ts";
import type { Fact, Substitution } from "../evaluation/run.ts";
import { firstOf } from "../report/shown.ts";
import { remembered } from "../support/memo.ts";
import { type Equal, equalitiesBetween } from "./equalities.ts";
import { AT_THE_END, type History } from "./history.ts";

/** One firing. Those that share it share this object. */
export interface Inference {
  readonly rule: Rule;
  readonly step: number;
  readonly substitution: Substitution;
  /** One for each premise. Missing where the derivation was cut short. */
  grounds?: readonly Ground[];
}

export interface Derivation {
  readonly kind: "fact";
  /** As it was spelt when it was made. */
  readonly fact: Fact;
  /** Missing for an initial fact. */
  readonly inference?: Inference;
  /** Where an initial fact is written, if it is in the spec. */
  readonly at?: Span;
  /** What makes `fact` equal to the one that was wanted. */
  readonly equalities: readonly (Equal & { readonly inference?: Inference })[];
}

/** A guard, a `not` or a `choose`, which held under the inference's substitution. */
export interface SideCondition {
  readonly kind: "condition";
  readonly premise: Guard | Negation | Choice;
}

export type Ground = Derivation | SideCondition;

/** The firings nearest to the fact are the ones kept. */
export interface Bounds {
  readonly depth: number;
  readonly firings: number;
}

export const SHORT: Bounds = { depth: 30, firings: 60 };

const SPELLINGS_TRIED = 20;

class Tracer {
  readonly inferences = new Map<number, { readonly inference: Inference; readonly depth: number }>();

  constructor(private readonly history: History) {}

  /** `taken` counts the copies of a linear fact that the same firing has already consumed. */
  derivation(wanted: Fact, before: number, depth: number, taken = 0): Derivation {
    const { history } = this;
    const { abstraction, predicates } = history.finished.program;
    const events = predicates.get(wanted.predicate)?.persistent
      ? firstOf(history.makings(wanted, before), SPELLINGS_TRIED)
      : [history.newestCopy(wanted, before, taken)];
    const respellings = Array.from(events, (event = { ...wanted, step: 0 }) => {
      const pairs = wanted.args.map((arg, at) => [arg, event.args[at]] as const);
      return { event, equalities: abstraction ? [] : equalitiesBetween(history, pairs, before) };
    });
    // The oldest spelling may have become equal to the wanted one only later on.
    const traced = respellings.find(({ equalities }) => equalities.every(({ by }) => by !== "equalities"));
    const { event, equalities } = traced ?? respellings[0] ?? { event: { ...wanted, step: 0 }, equalities: [] };
    return {
      kind: "fact",
      fact: abstraction ? wanted : event,
      at: event.at,
      inference: this.inference(event.step, depth),
      equalities: equalities.map((equal) => ({ ...equal, inference: this.inference(equal.step, depth + 1) })),
    };
  }

  grounds({ rule, step, substitution }: Inference, depth: number): Ground[] {
    const { identity } = this.history;
    const { instantiator } = identity.setting;
    const taken: Fact[] = [];
    return rule.premises.flatMap((premise): Ground[] => {
      if (premise.kind !== "atom") return [{ kind: "condition", premise }];
      const fact = instantiator.fact(premise, substitution);
      if (!fact) throw new Error(`rule ${rule.name} fired with an undefined premise`);
      const copies = taken.filter((other) => identity.same(other, fact)).length;
      taken.push(fact);
      return [this.derivation(fact, step, depth, copies)];
    });
  }

  private inference(step: number, depth: number): Inference | undefined {
    if (step === 0) return undefined;
    const firstUse = () => ({ inference: { ...this.history.journal.firing(step), step }, depth });
    return remembered(this.inferences, step, firstUse).inference;
  }
}

/** The fact must have held just before that step. */
export function derivationOf(history: History, fact: Fact, bounds = SHORT, before = AT_THE_END): Derivation {
  const tracer = new Tracer(history);
  const root = tracer.derivation(fact, before, 1);
  let expanded = 0;
  for (const { inference, depth } of tracer.inferences.values()) {
    if (depth <= bounds.depth && expanded++ < bounds.firings) inference.grounds = tracer.grounds(inference, depth + 1);
  }
  return root;
}
