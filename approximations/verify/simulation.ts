/** Sound: Theorem 1, executed. Follows one run of the base, and finds each thing that it makes in the result. */
import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import type { Rule } from "../../engine/core/program.ts";
import type { Fact, Firing, State, Substitution } from "../../engine/evaluation/run.ts";
import { Database, type Setting } from "../../engine/reference/database.ts";
import type { Additions, Merge } from "../../engine/reference/equations.ts";
import { type Conclusions, conclusionsOf, effectsOfRule } from "../../engine/reference/firing.ts";
import { matches } from "../../engine/reference/matcher.ts";
import { briefFact, briefTerm } from "../../engine/report/values.ts";
import { LimitReached } from "../../engine/support/limits.ts";
import { withCommas } from "../../engine/support/wording.ts";
import { childrenOf, folder, mapChildren } from "../../engine/terms/fold.ts";
import { mapEntries, mapOf } from "../../engine/terms/maps.ts";
import { MAP, NAME } from "../../engine/terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../../engine/terms/terms.ts";
import { type Claim, counterexample } from "./claim.ts";
import { type RenamedRule, renamedRules } from "./renamings.ts";

/** Each term's image is remembered in a Map, which has a limit of its own. A run that makes more is cut off. */
const MOST_NEW_TERMS = 4_000_000;

/** Gives a memoised function that replaces names. A map's form depends on its keys, so one may be made anew. */
function renamer(terms: Terms, replacements: ReadonlyMap<TermId, TermId>): (term: TermId) => TermId {
  const rekeyed = new Set<TermId>();
  return folder<TermId>(terms, (term, imageOf) => {
    if (terms.symbol(term) === NAME) return replacements.get(term) ?? term;
    if (terms.symbol(term) !== MAP) return mapChildren(terms, term, imageOf);
    const [entry, ...sides] = childrenOf(terms, term);
    const key = terms.field(entry, 0);
    if (imageOf(key) === key && !sides.some((side) => rekeyed.has(side))) return mapChildren(terms, term, imageOf);
    rekeyed.add(term);
    const entries = mapEntries(terms, term).map(([from, to]) => [imageOf(from), imageOf(to)] as const);
    return mapOf(terms, entries);
  });
}

export class Simulation {
  /** The first thing that the run made and the result does not generalise. */
  failure?: Diagnostic;
  /** The images of the facts that the run has made, and of what `also` adds to them. */
  readonly images: Database;
  private steps = 0;
  private readonly mostTerms: number;
  private readonly counterparts: ReadonlyMap<string, RenamedRule>;
  /** Lemma 1's τ, from fresh names to Skolem terms. */
  private readonly skolemTerms = new Map<TermId, TermId>();
  /** τ on whole terms. */
  private readonly imageOf: (term: TermId) => TermId;

  constructor(
    private readonly claim: Claim,
    private readonly base: Setting,
    initial: Additions,
    private readonly seed: number,
  ) {
    this.mostTerms = base.terms.live + MOST_NEW_TERMS;
    this.counterparts = renamedRules(claim.setting.program, base.program);
    this.images = new Database(claim.setting, claim.lattice ? undefined : claim.database.classes);
    this.imageOf = renamer(base.terms, this.skolemTerms);
    this.compare(initial);
  }

  /** Lemma 1: the rule's counterpart fires under τ∘σ, and its Skolem terms stand for the new names. */
  step({ rule, substitution }: Firing): void {
    if (this.failure) return;
    this.base.pulse();
    if (this.base.terms.live > this.mostTerms) throw new LimitReached("memory");
    this.steps++;
    const counterpart = this.counterparts.get(rule.name);
    const abstract = counterpart && this.fire(counterpart, substitution);
    for (const name of effectsOfRule(rule).fresh) {
      const skolemTerm = abstract?.substitution.get(counterpart?.renaming.get(name) ?? name);
      if (skolemTerm) this.skolemTerms.set(substitution.get(name) ?? NONE, skolemTerm);
    }
    const concrete = conclusionsOf(this.base, { rule, substitution });
    if (concrete) this.compare(concrete, rule);
    for (const fact of abstract?.facts ?? []) this.images.add(fact);
  }

  /** Definition 5's second condition, for the equalities that equations have added along the way. */
  finish(state: State): void {
    if (!this.failure) this.compare({ facts: [], merges: [...state.spellings()] });
  }

  private fire({ rule, renaming, premiseVariables }: RenamedRule, concrete: Substitution): Conclusions | undefined {
    const given = new Map<string, TermId>();
    for (const [name, value] of concrete) {
      const renamed = renaming.get(name) ?? "";
      if (premiseVariables.has(renamed)) given.set(renamed, this.imageOf(value));
    }
    // A rule written by hand may have premises, and so variables, that the base's lacks.
    const isPartial = given.size < premiseVariables.size && !this.claim.lattice;
    const [match] = isPartial ? matches(this.claim.database, rule.premises, { given, limit: 1 }) : [];
    return conclusionsOf(this.claim.setting, { rule, substitution: match?.substitution ?? given });
  }

  private compare({ facts, merges }: Additions, rule?: Rule): void {
    const { claim, base } = this;
    for (const fact of facts) {
      const image: Fact = { predicate: fact.predicate, args: fact.args.map(this.imageOf) };
      if (claim.covers(image)) this.images.add(image);
      else this.fail(briefFact(base.program, base.terms, fact), `${claim.showFact(image)}: ${claim.lack(image)}`, rule);
    }
    for (const [left, right] of merges) {
      const image: Merge = [this.imageOf(left), this.imageOf(right)];
      if (claim.equates(image)) continue;
      const made = `${briefTerm(base.terms, left)} = ${briefTerm(base.terms, right)}`;
      this.fail(made, `${claim.showMerge(image)}: the result lacks it`, rule);
    }
  }

  private fail(made: string, reading: string, rule?: Rule): void {
    const when = rule ? `at step ${withCommas(this.steps)}, rule ${rule.name} makes` : "a state has";
    const message = `in the run with seed ${this.seed}, ${when} ${made}`;
    this.failure ??= counterexample(message, rule?.at, `The analysis reads that as ${reading}.`);
  }
}
