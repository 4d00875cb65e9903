/**
 * Saturated, over abstract integers: no firing on concrete members of the result's facts leads out of it. The reference
 * matcher pairs rules with shapes, and the rules' own arithmetic runs on integers drawn from the values. So a fault in
 * a domain's operations, or in the solver's reading of a rule, cannot hide a firing.
 */

import { boundVariables } from "../../engine/core/modes.ts";
import type { Atom, Premise, Rule } from "../../engine/core/program.ts";
import { atomsIn } from "../../engine/core/traversals.ts";
import type { Fact, Substitution } from "../../engine/evaluation/run.ts";
import type { AbstractContext } from "../../engine/lattices/context.ts";
import { conclusionsOf, effectsOfRule, holdsAll } from "../../engine/reference/firing.ts";
import { keep, type Match, matches, someMatch } from "../../engine/reference/matcher.ts";
import { rewriter } from "../../engine/terms/fold.ts";
import { NONE } from "../../engine/terms/terms.ts";
import type { Claim } from "./claim.ts";
import { newNames, type Productive } from "./firings.ts";
import { Members } from "./members.ts";
import { type Obligation, Sampler } from "./sampler.ts";
import { footprintOf, SymbolicFiring } from "./symbolic.ts";
import { differingIntegers, type Unknowns } from "./unknowns.ts";

/** How many ways to try for each group of integers: for every rule, and for one that is under suspicion. */
const TRIES = { usual: 400, thorough: 50_000 };

/** The atom that the premise wants absent, if any. Its shape alone cannot decide that. */
function deniedBy(premise: Premise): Atom[] {
  if (premise.kind === "not") return [premise.atom];
  premise.kind satisfies "atom" | "guard" | "choice";
  return [];
}

class PostFixpoint {
  private readonly sampler: Sampler;
  private hasSkipped = false;

  constructor(
    private readonly claim: Claim,
    private readonly context: AbstractContext,
    tries: number,
  ) {
    this.sampler = new Sampler(context.terms, new Members(context.lattice), tries);
  }

  /** Whether finding no firing means that there is none. */
  get isConclusive(): boolean {
    return this.sampler.wasExhaustive && !this.hasSkipped;
  }

  /** A `not` holds when no fact can match it. Each that has the right shape must have an integer that cannot. */
  private mayBeVetoed(firing: SymbolicFiring, denied: Atom, erased: Atom, shapes: Substitution): boolean {
    const { terms, lattice } = this.context;
    return matches(this.claim.database, [erased], { given: shapes }).some(({ substitution, rows: [row] }) => {
      const pairs = differingIntegers(terms, firing.fact(denied, substitution), this.claim.valueOf(row));
      return pairs.every(([own, value]) =>
        firing.unknowns.valuesOf(own).every((one) => lattice.integers.meet(one, value) !== NONE),
      );
    });
  }

  /** The integers of the conclusions that do not plainly lie in the result. */
  private obligationsOf(unknowns: Unknowns, concluded: readonly Fact[], shapes: readonly Fact[]): Obligation[] {
    const { terms, lattice } = this.context;
    return concluded
      .flatMap((fact, at) => differingIntegers(terms, fact, this.claim.valueOf(shapes[at])))
      .filter(([own, value]) => value !== lattice.integers.top && !unknowns.valuesOf(own).includes(value))
      .map(([own, value]) => ({ unknown: unknowns.of(own), value }));
  }

  /** `erased` is the rule over shapes. */
  productiveFiring(rule: Rule, erased: Rule): Productive | undefined {
    const { claim, context } = this;
    const { database } = claim;
    const footprint = footprintOf(rule, context);
    // Whether two members of one class of shapes are equal is not known. Only a rule that reads results can ask.
    const isUnknowable = (test: Premise): boolean =>
      test.kind === "guard" && test.relation === "!=" && context.canMerge(test.sort);
    if (footprint.tests.some(isUnknowable)) {
      this.hasSkipped = true;
      return undefined;
    }
    const [denied, erasedDenied] = [rule, erased].map(({ premises }) => premises.flatMap(deniedBy));
    const positive = erased.premises.filter((premise) => deniedBy(premise).length === 0);
    const bound = boundVariables(positive);
    const names = newNames(rule, context.terms);
    let found: Productive | undefined;
    const isProductive = (match: Match): boolean => {
      const substitution = new Map([...keep(match, bound).substitution, ...names]);
      const shapes = conclusionsOf(database.setting, { rule: erased, substitution });
      if (!shapes) return false;
      const facts = match.rows.map((row) => claim.valueOf(row));
      const firing = new SymbolicFiring(footprint, context, shapes.substitution, facts);
      const { unknowns } = firing;
      const concluded = effectsOfRule(rule).atoms.map((atom) => firing.fact(atom));
      if (!firing.isPossible) return false;
      const isNew = names.length > 0 || !holdsAll(database, shapes);
      const obligations = isNew ? [] : this.obligationsOf(unknowns, concluded, shapes.facts);
      if (!isNew && obligations.length === 0) return false;
      if (denied.some((atom, at) => this.mayBeVetoed(firing, atom, erasedDenied[at], substitution))) {
        this.hasSkipped = true;
        return false;
      }
      const premises = atomsIn(rule.premises).map((atom) => firing.fact(atom));
      const integers = firing.isPossible && this.sampler.find(unknowns, obligations);
      if (!integers) return false;
      const concrete = rewriter(context.terms, (term) =>
        unknowns.has(term) ? integers.get(unknowns.find(term)) : undefined,
      );
      const filled = (fact: Fact): Fact => ({ ...fact, args: fact.args.map(concrete) });
      const conclusions = { facts: concluded.map(filled), merges: shapes.merges };
      found = { rule, premises: premises.map(filled), conclusions };
      return true;
    };
    someMatch(database, positive, isProductive);
    return found;
  }
}

/**
 * For each rule, a firing that leads out of the result, if one is found. A sample can miss one, so a rule that the domain's
 * own operations take out of the result is searched harder, and is cleared only once all its members have been tried.
 */
export function escapingFirings(
  claim: Claim,
  context: AbstractContext,
  suspicions: readonly Productive[] = [],
): Productive[] {
  const usual = new PostFixpoint(claim, context, TRIES.usual);
  const suspects = new Map(suspicions.toReversed().map((firing) => [firing.rule, firing]));
  return context.program.rules.flatMap((rule, at) => {
    const erased = claim.database.setting.program.rules[at];
    const [found, suspicion] = [usual.productiveFiring(rule, erased), suspects.get(rule)];
    if (found || !suspicion) return found ?? [];
    const thorough = new PostFixpoint(claim, context, TRIES.thorough);
    const missed = thorough.productiveFiring(rule, erased);
    return missed ?? (thorough.isConclusive ? [] : { ...suspicion, isUnwitnessed: true });
  });
}
