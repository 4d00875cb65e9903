/**
 * What an approximation provably cannot change.
 *
 * Theorem 1 maps each concrete term to one of the approximation's, replacing fresh names by Skolem terms. A positive
 * premise survives any such map; a negative one only where the map confuses nothing and the approximation has no more
 * facts. So we find the *exact* predicates, which have just the facts that a run has, and the sorts that can be confused.
 * An exact predicate is concluded without fresh names, so its facts hold no Skolem terms: one headed by a new
 * constructor may be confused with another, but never with a term of those facts.
 *
 * A predicate that the base lacks has, in a run, the facts that the approximation's own rules would read off that run.
 */

import { builtin, isArithmetic, isPartial } from "../../engine/core/builtins.ts";
import { predicatesMadeBy } from "../../engine/core/grammar.ts";
import { boundVariables, strictVariables } from "../../engine/core/modes.ts";
import type { Constructor, Premise, Proposition, Query, Rule, Sort, Term } from "../../engine/core/program.ts";
import { effectsOf, isLinear } from "../../engine/core/rules.ts";
import { INT, sortsWithin, sortText } from "../../engine/core/sorts.ts";
import {
  atomsIn,
  atomsRead,
  hasVariables,
  type Inert,
  isKnown,
  predicatesIn,
  subterms,
  termsOf,
  variablesIn,
} from "../../engine/core/traversals.ts";
import { integerValue } from "../../engine/evaluation/instantiate.ts";
import { groupedByEach } from "../../engine/support/groups.ts";
import { declaredConfusions, describe, Reach, skolemConfusions } from "./confusions.ts";
import type { Contrast } from "./contrast.ts";
import { addedEqualities } from "./counterparts.ts";
import { alteredGrammars } from "./grammars.ts";
import { negativeTestOf } from "./negatives.ts";

/** Over abstract integers the terms of a `not` are not always worked out, and neither are an operation's operands. */
const MAY_BE_SKIPPED: Readonly<Record<Proposition["kind"], boolean>> = {
  not: true,
  atom: false,
  guard: false,
  choice: false,
  equality: false,
};

/** Says why a premise might hold in a run, and yet fail in the analysis. */
export type Doubt = (premise: Premise) => string | undefined;

/** Says why a guard's sides can be equal, where in a run they differ. `bySkolemsOnly` leaves out all other causes. */
type WhyEqual = (sort: Sort, sides: readonly Term[], bySkolemsOnly?: boolean) => string | undefined;

export class Exactness {
  /** Why each predicate that is not exact can have more facts. */
  private readonly inexact = new Map<string, string>();
  /** What can confuse any two terms of a sort. */
  private readonly blurring: Reach;
  /** Of those, the Skolem terms that reuse a term of the base. */
  private readonly reusing: Reach;
  /** What can confuse two fresh names in it. */
  private readonly naming: Reach;
  /** The rules that may be exact and are yet to be looked at, or looked at again. */
  private readonly pending: Set<Rule>;
  private readonly spoilt = new Set<Rule>();
  private readonly byPredicate: ReadonlyMap<string, readonly Rule[]>;
  private readonly bySort: ReadonlyMap<string, readonly Rule[]>;

  /** Terms are taken to be made of these `constructors`. */
  constructor(
    private readonly contrast: Contrast,
    constructors: readonly Constructor[],
  ) {
    const skolems = skolemConfusions(contrast);
    const ofAllTerms = skolems.filter(({ namesOnly }) => !namesOnly);
    this.blurring = new Reach(constructors, [...declaredConfusions(contrast), ...ofAllTerms]);
    this.reusing = new Reach(constructors, ofAllTerms);
    this.naming = new Reach(constructors, skolems);
    const { rules } = contrast.approximation;
    const compared = (rule: Rule): Sort[] => rule.premises.flatMap((premise) => this.sortsOf(premise, rule));
    this.pending = new Set(rules);
    this.byPredicate = groupedByEach(rules, ({ premises }) => predicatesIn(atomsRead(premises)));
    this.bySort = groupedByEach(rules, (rule) => compared(rule).flatMap(sortsWithin).map(sortText));
    this.spoilAdditions();
    for (const rule of this.pending) {
      this.pending.delete(rule);
      const reason = this.whyMoreFirings(rule);
      if (reason) this.spoilConclusions(rule, reason);
    }
  }

  private columnsOf(predicate: string): readonly Sort[] {
    const { base, approximation } = this.contrast;
    return (base.predicates.get(predicate) ?? approximation.predicates.get(predicate))?.args ?? [];
  }

  /** The sorts of the terms that the premise compares. */
  private sortsOf(premise: Premise, { variables }: Rule): readonly Sort[] {
    switch (premise.kind) {
      case "atom":
        return this.columnsOf(premise.predicate);
      case "not":
        return this.columnsOf(premise.atom.predicate);
      case "guard":
        return [premise.sort];
      case "choice":
        return [variables.get(premise.variable) ?? INT];
    }
  }

  private spoilAdditions(): void {
    const { approximation, base, facts, counterparts } = this.contrast;
    const spoil = (predicate: string, reason: string): void => {
      if (base.predicates.has(predicate)) this.spoil(predicate, reason);
    };
    for (const { predicate } of facts.added)
      spoil(predicate, `the approximation has more initial facts of ${predicate}`);
    for (const name of alteredGrammars(approximation, base).flatMap(predicatesMadeBy)) {
      spoil(name, `the approximation's grammar is not the base's, and may make more facts of ${name}`);
    }
    const inputs = new Set(base.inputs);
    for (const name of approximation.inputs) {
      if (!inputs.has(name)) spoil(name, `the approximation reads more facts of ${name}`);
    }
    for (const rule of approximation.rules) {
      const added = counterparts.get(rule)?.added;
      for (const predicate of predicatesIn([...(added ?? rule.conclusions)])) {
        const lacked = `${predicate} is concluded by the rule ${rule.name}, which the base lacks`;
        spoil(predicate, added ? `the rule ${rule.name} now also concludes ${predicate}` : lacked);
      }
      // Over abstract integers, terms merge wherever a rule's shapes match, before its guards and nots are asked.
      if (!added || approximation.abstraction) this.blurMerges(rule);
    }
  }

  private recheck(rules: readonly Rule[] = []): void {
    for (const rule of rules) if (!this.spoilt.has(rule)) this.pending.add(rule);
  }

  private spoil(predicate: string, reason: string): void {
    if (this.inexact.has(predicate)) return;
    this.inexact.set(predicate, reason);
    this.recheck(this.byPredicate.get(predicate));
  }

  private blurMerges(rule: Rule): void {
    for (const { sort, at } of effectsOf(rule).merges) {
      const confusion = { sort, at, cause: `an equality of the rule ${rule.name}` };
      for (const reached of this.blurring.add(confusion)) this.recheck(this.bySort.get(reached));
    }
  }

  private spoilConclusions(rule: Rule, reason: string): void {
    this.spoilt.add(rule);
    for (const predicate of predicatesIn(rule.conclusions)) {
      this.spoil(predicate, `${predicate} is concluded by the rule ${rule.name}, which ${reason}`);
    }
    this.blurMerges(rule);
  }

  /** Only the given columns are looked at, or else all. */
  whyMoreFacts(predicate: string, columns = this.columnsOf(predicate)): string | undefined {
    if (this.contrast.base.predicates.get(predicate)?.persistent === false) return `${predicate} is no longer consumed`;
    const blur = columns.map((sort) => this.blurring.of(sort)).find((found) => found !== undefined);
    return this.inexact.get(predicate) ?? describe(blur);
  }

  /** Whether the analysis may go on where the term has no value in a run. */
  private canBecomeDefined(term: Term, isSkipped: boolean): boolean {
    const { approximation } = this.contrast;
    if (subterms(term).some((part) => this.canBecomeDefined(part, isSkipped || isArithmetic(term)))) return true;
    if (term.kind !== "builtin") {
      term.kind satisfies Inert["kind"] | "defined";
      return false;
    }
    switch (approximation.abstraction && isPartial(term) ? builtin(term.name).fails : undefined) {
      case undefined:
        return false;
      case "looks up a key that its map lacks":
        // No approximation may confuse a map's keys.
        return isSkipped;
      case "divides by zero":
        return hasVariables(term.args[1]) || !integerValue(term.args[1], approximation);
    }
  }

  private canBecomeTrue(premise: Premise, rule: Rule): boolean {
    switch (premise.kind) {
      case "atom":
        return this.whyMoreFacts(premise.predicate) !== undefined;
      case "not":
        return false;
      case "guard":
      case "choice":
        return this.sortsOf(premise, rule).some((sort) => this.blurring.of(sort));
    }
  }

  private whyMoreFirings(rule: Rule): string | undefined {
    const counterpart = this.contrast.counterparts.get(rule);
    const base = counterpart?.base ?? rule;
    if (atomsIn(base.premises).some((atom) => isLinear(this.contrast.base, atom))) {
      return "no longer consumes its premises";
    }
    if (effectsOf(base).fresh.length > 0) return "makes fresh names in the base";
    if (counterpart) {
      if (addedEqualities(counterpart).length > 0) return "now equates more";
      if (new Set(counterpart.origins.values()).size < base.premises.length) return "has lost a premise";
    }
    const doubt = this.doubtsOf(rule);
    if (rule.premises.some((premise) => this.canBecomeTrue(premise, rule) || doubt(premise)))
      return "can now fire more often";
    const isPartly = [...rule.premises, ...rule.conclusions].some((part) =>
      termsOf(part).some((term) => this.canBecomeDefined(term, MAY_BE_SKIPPED[part.kind])),
    );
    return isPartly ? "can now fire where a term of it is undefined in a run" : undefined;
  }

  whyEqualIn({ premises }: Query): WhyEqual {
    const exactAtoms = atomsIn(premises).filter(({ predicate }) => !this.whyMoreFacts(predicate));
    const nameless = strictVariables(exactAtoms.flatMap(termsOf));
    const isNameless = (side: Term): boolean => isKnown(side, nameless);
    return (sort, sides, bySkolemsOnly) => {
      const blur = (bySkolemsOnly ? this.reusing : this.blurring).of(sort);
      return describe(blur ?? (sides.some(isNameless) ? undefined : this.naming.of(sort)));
    };
  }

  /** Whether a `not` has lost the premise that bound one of its variables, and so denies more than the base's. */
  private widenedIn(rule: Rule): (premise: Premise) => boolean {
    const counterpart = this.contrast.counterparts.get(rule);
    if (!counterpart) return () => false;
    const [own, original] = [rule, counterpart.base].map(({ premises }) => boundVariables(premises));
    const locals = (part: Premise, bound: ReadonlySet<string>): number =>
      [...variablesIn(termsOf(part))].filter((name) => !bound.has(name)).length;
    return (premise) => locals(premise, own) > locals(counterpart.origins.get(premise) ?? premise, original);
  }

  doubtsOf(rule: Rule): Doubt {
    const [isWidened, whyEqual] = [this.widenedIn(rule), this.whyEqualIn(rule)];
    return (premise) => {
      const test = negativeTestOf(premise);
      if (!test) return undefined;
      if (test.of === "difference") return whyEqual(test.sort, termsOf(premise));
      test.of satisfies "absence";
      if (isWidened(premise)) return "the premise that bound its variable is gone";
      return this.whyMoreFacts(test.atom.predicate);
    };
  }
}
