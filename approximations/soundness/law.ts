/**
 * The law of soundness, for all that the language adds to the paper's:
 *
 * > Whatever the base concludes because something is absent, unequal or undefined must still be concluded when the
 * > approximation makes more facts, more things equal or more things defined.
 *
 * This file finds where an approximation breaks it. `weaken.ts` mends what can be mended, and the rest is refused.
 * The *semantics* is the spec at the bottom of a stack of approximations, whose runs the analysis speaks of.
 */
import { integerValue } from "../../engine/check/constants.ts";
import { mapSorts } from "../../engine/check/occurrences.ts";
import { isPartial } from "../../engine/core/builtins.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import { equalitiesOf, equatedSorts } from "../../engine/core/merging.ts";
import type { Conclusion, Premise, Program, Rule, Sort, Term, Truncation } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { INT, sortsWithin, sortText } from "../../engine/core/sorts.ts";
import { allSubterms, atomsIn, atomsRead, termsOf } from "../../engine/core/traversals.ts";
import { components, reachable } from "../../engine/support/graphs.ts";
import { append } from "../../engine/support/groups.ts";
import type { Comparison } from "./comparison.ts";
import { type Confusion, Reach, skolemConfusions } from "./confusions.ts";
import { Exactness } from "./exactness.ts";
import { identical, sameProposition, sameTerms } from "./likeness.ts";

/** The rules that were added to the semantics, and conclude nothing that it reads. They only read results. */
export function readersOf({ rules }: Program, semantics: Program): Set<Rule> {
  const inherited = new Set(semantics.rules.map(({ name }) => name));
  const producers = new Map<string, Rule[]>();
  for (const rule of rules) for (const { predicate } of atomsIn(rule.conclusions)) append(producers, predicate, rule);
  const feeding = reachable<Rule | string>(
    rules.filter((rule) => inherited.has(rule.name) || effectsOf(rule).merges.length > 0),
    (next) =>
      typeof next === "string"
        ? (producers.get(next) ?? [])
        : atomsRead(next.premises).map(({ predicate }) => predicate),
  );
  return new Set(rules.filter((rule) => !feeding.has(rule)));
}

export interface UnsoundPremise {
  readonly rule: Rule;
  readonly premise: Premise;
  readonly reason: string;
}

/** The `not`s and `!=`s that are kept from the base, and may fail where they hold in a run. A reader keeps its own. */
export function unsoundPremises(comparison: Comparison, semantics: Program): UnsoundPremise[] {
  const exactness = new Exactness(comparison, [...comparison.base.constructors.values()]);
  const readers = readersOf(comparison.approximation, semantics);
  return [...comparison.counterparts.keys()]
    .filter((rule) => !readers.has(rule))
    .flatMap((rule) => {
      const doubt = exactness.doubtsOf(rule);
      return rule.premises.flatMap((premise) => {
        const reason = doubt(premise);
        return reason ? [{ rule, premise, reason }] : [];
      });
    });
}

export interface InterruptedTruncation {
  readonly truncation: Truncation;
  /** It lies between two constructors of the truncated sort. */
  readonly inner: Sort;
  readonly at?: Span;
}

/** Numbers the sorts, so that two have one number exactly when each can hold the other. */
function recursionGroups({ constructors }: Program, roots: readonly Sort[]): Map<string, number> {
  const parts = new Map<string, string[]>();
  const link = (holder: string, sort: Sort): void => {
    for (const part of sortsWithin(sort)) append(parts, holder, sortText(part));
  };
  const mentioned = [...roots, ...[...constructors.values()].flatMap(({ args }) => args)];
  for (const sort of mentioned.flatMap(sortsWithin)) link(sortText(sort), sort);
  for (const { sort, args } of constructors.values()) for (const arg of args) link(sort, arg);
  const groups = components(roots.map(sortText), (sort) => parts.get(sort) ?? []);
  return new Map(groups.flatMap((group, number) => group.map((sort) => [sort, number])));
}

/** `truncate` counts no depth through a sort with equalities, so a first equality on one would make it merge less. */
export function interruptedTruncations(approximation: Program, semantics: Program): InterruptedTruncation[] {
  if (semantics.truncations.length === 0) return [];
  const isTotal = ({ depth }: Truncation): boolean => integerValue(depth, approximation) === 0n;
  const collapsed = new Set(approximation.truncations.filter(isTotal).map(({ sort }) => sortText(sort)));
  const counting = semantics.truncations.filter(({ sort }) => !collapsed.has(sortText(sort)));
  const groups = recursionGroups(
    semantics,
    counting.map(({ sort }) => sort),
  );
  const equated = equatedSorts(semantics);
  const added = equalitiesOf(approximation).filter(({ sort }) => !equated.has(sortText(sort)));
  const interruptions = new Map(added.toReversed().map((equality) => [groups.get(sortText(equality.sort)), equality]));
  return [...new Map(counting.map((truncation) => [sortText(truncation.sort), truncation]))].flatMap(
    ([sort, truncation]) => {
      const interruption = interruptions.get(groups.get(sort));
      return interruption ? [{ truncation, inner: interruption.sort, at: interruption.at }] : [];
    },
  );
}

/** Whether a premise says that the look-up's key is there, or that the divisor is not zero. */
function isGuarded(term: Term & { kind: "builtin" }, { premises }: Rule): boolean {
  const [first, second] = term.args;
  const guard = (relation: "in" | "!=" | ">" | "<", right: Term): Premise => {
    return { kind: "guard", relation, sort: INT, left: second, right };
  };
  const zero: Term = { kind: "int", value: 0n };
  const guards =
    term.name === "lookup" ? [guard("in", first)] : [guard("!=", zero), guard(">", zero), guard("<", zero)];
  return guards.some((wanted) => premises.some((premise) => sameProposition(premise, wanted, identical)));
}

/** An undefined term stops a firing, so an added conclusion that can be undefined acts as an added premise. */
export function partialConclusions({ counterparts }: Comparison): { rule: Rule; conclusion: Conclusion }[] {
  return [...counterparts].flatMap(([rule, { added }]) => {
    const kept = [...rule.premises, ...rule.conclusions.filter((part) => !added.has(part))];
    const keptTerms = allSubterms(kept.flatMap(termsOf)).filter(isPartial);
    const isRisky = (term: Term): boolean =>
      term.kind === "builtin" &&
      isPartial(term) &&
      !isGuarded(term, rule) &&
      !keptTerms.some((other) => sameTerms([term], [other], identical));
    const risky = [...added].filter((conclusion) => allSubterms(termsOf(conclusion)).some(isRisky));
    return risky.map((conclusion) => ({ rule, conclusion }));
  });
}

/** The maps whose keys a Skolem term can identify. The checker itself refuses the other ways of doing so. */
export function confusedKeys(comparison: Comparison): { map: Sort; at?: Span; confusion: Confusion }[] {
  const skolems = new Reach(comparison.base.constructors.values(), skolemConfusions(comparison));
  return mapSorts(comparison.base).flatMap(({ item: map, at }) => {
    const confusion = skolems.of(map.key);
    return confusion ? [{ map, at, confusion }] : [];
  });
}
