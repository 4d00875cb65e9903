/** Why a fact holds: the firings that led to it, as data. */
import type { Span } from "../../diagnostics.ts";
import type { Fact, Substitution } from "../../evaluation.ts";
import type { Atom, Premise, Rule } from "../../program.ts";
import { isLinear } from "../../rules.ts";
import { type Equal, equalitiesBetween } from "./equalities.ts";
import type { Event, History } from "./history.ts";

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
export interface Test {
  readonly kind: "test";
  readonly premise: Exclude<Premise, Atom>;
}

export type Ground = Derivation | Test;

/** The firings nearest to the fact are the ones kept. */
export interface Bounds {
  readonly depth: number;
  readonly firings: number;
}

export const SHORT: Bounds = { depth: 30, firings: 60 };

const SPELLINGS_TRIED = 20;

class Tracer {
  private readonly history: History;
  readonly inferences = new Map<number, { readonly inference: Inference; readonly depth: number }>();

  constructor(history: History) {
    this.history = history;
  }

  /** `copy` counts the equal linear facts that were consumed earlier: the oldest copy goes first. */
  derivation(wanted: Fact, before: number, depth: number, copy?: number): Derivation {
    const { history } = this;
    const isAbstract = history.finished.program.abstraction !== undefined;
    const tried: { readonly event: Event; readonly equalities: Equal[] }[] = [];
    let skipped = 0;
    for (const event of history.makings(wanted)) {
      if (event.step >= before || tried.length === (copy === undefined ? SPELLINGS_TRIED : 1)) break;
      if (skipped++ < (copy ?? 0)) continue;
      const pairs = wanted.args.map((arg, at) => [arg, event.args[at]] as const);
      const equalities = isAbstract ? [] : equalitiesBetween(history, pairs, before);
      const isTraced = equalities.every(({ by }) => by !== "equalities");
      if (isTraced) tried.length = 0;
      tried.push({ event, equalities });
      if (isTraced) break;
    }
    const [{ event, equalities } = { event: { ...wanted, step: 0 } as Event, equalities: [] }] = tried;
    return {
      kind: "fact",
      fact: isAbstract ? wanted : event,
      at: event.at,
      inference: this.inference(event.step, depth),
      equalities: equalities.map((equal) => ({ ...equal, inference: this.inference(equal.step, depth + 1) })),
    };
  }

  grounds({ rule, step, substitution }: Inference, depth: number): Ground[] {
    const { identity } = this.history;
    const { program, instantiator } = identity.setting;
    const taken: Fact[] = [];
    return rule.premises.flatMap((premise): Ground[] => {
      if (premise.kind !== "atom") return [{ kind: "test", premise }];
      const fact = instantiator.fact(premise, substitution);
      if (!fact) throw new Error(`rule ${rule.name} fired with an undefined premise`);
      if (!isLinear(program, premise)) return [this.derivation(fact, step, depth)];
      const earlier = this.history.consumptions(fact).filter((event) => event.step < step);
      const copy = earlier.length + taken.filter((other) => identity.same(other, fact)).length;
      taken.push(fact);
      return [this.derivation(fact, step, depth, copy)];
    });
  }

  private inference(step: number, depth: number): Inference | undefined {
    if (step === 0) return undefined;
    if (!this.inferences.has(step)) {
      this.inferences.set(step, { inference: { ...this.history.journal.firing(step), step }, depth });
    }
    return this.inferences.get(step)?.inference;
  }
}

/** The fact must have been made at some time. Of a linear fact's copies, this explains the newest. */
export function derive(history: History, fact: Fact, bounds: Bounds = SHORT): Derivation {
  const tracer = new Tracer(history);
  const isPersistent = history.finished.program.predicates.get(fact.predicate)?.persistent;
  const copy = isPersistent ? undefined : [...history.makings(fact)].length - 1;
  const root = tracer.derivation(fact, Number.POSITIVE_INFINITY, 1, copy);
  let expanded = 0;
  for (const { inference, depth } of tracer.inferences.values()) {
    if (depth <= bounds.depth && expanded++ < bounds.firings) inference.grounds = tracer.grounds(inference, depth + 1);
  }
  return root;
}
