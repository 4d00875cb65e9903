/**
 * The law of soundness, for all that the language adds to the paper's:
 *
 * > Whatever the base concludes because something is absent, unequal or undefined must still be concluded when the
 * > approximation makes more facts, more things equal or more things defined.
 *
 * This file finds where an approximation breaks it. `weaken.ts` mends what can be mended, and the rest is refused.
 * The *semantics* is the spec at the bottom of a stack of approximations, whose runs the analysis speaks of.
 */

import { mapSorts } from "../../engine/check/occurrences.ts";
import { builtin, isPartial } from "../../engine/core/builtins.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import { closedEquations, equalitiesOf, equatedSorts, spellingsBuilt } from "../../engine/core/merging.ts";
import type {
  Comparator,
  Conclusion,
  Equation,
  Premise,
  Program,
  Rule,
  Sort,
  Term,
  Truncation,
} from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { INT, sortsWithin, sortText } from "../../engine/core/sorts.ts";
import { allSubterms, atomsRead, type Inert, predicatesIn, termsOf } from "../../engine/core/traversals.ts";
import { Instantiator, integerValue } from "../../engine/evaluation/instantiate.ts";
import { components, reachable } from "../../engine/support/graphs.ts";
import { append, groupedByEach } from "../../engine/support/groups.ts";
import { childrenOf } from "../../engine/terms/fold.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { type Confusion, Reach, skolemConfusions } from "./confusions.ts";
import type { Contrast } from "./contrast.ts";
import { Exactness } from "./exactness.ts";
import { identical, sameProposition, sameTerms } from "./likeness.ts";

export const ZERO: Term = { kind: "int", value: 0n };

/** The rules that were added to the semantics, and conclude nothing that it reads. They only read results. */
export function readersOf({ rules }: Program, semantics: Program): Set<Rule> {
  const inherited = new Set(semantics.rules.map(({ name }) => name));
  const producers = groupedByEach(rules, ({ conclusions }) => predicatesIn(conclusions));
  const feeding = reachable<Rule | string>(
    rules.filter((rule) => inherited.has(rule.name) || effectsOf(rule).merges.length > 0),
    (next) => (typeof next === "string" ? (producers.get(next) ?? []) : predicatesIn(atomsRead(next.premises))),
  );
  return new Set(rules.filter((rule) => !feeding.has(rule)));
}

export interface UnsoundPremise {
  readonly rule: Rule;
  readonly premise: Premise;
  readonly reason: string;
}

/** The `not`s and `!=`s that are kept from the base, and may fail where they hold in a run. A reader keeps its own. */
export function unsoundPremises(contrast: Contrast, semantics: Program): UnsoundPremise[] {
  const exactness = new Exactness(contrast, [...contrast.base.constructors.values()]);
  const readers = readersOf(contrast.approximation, semantics);
  const held = [...contrast.counterparts.keys()].filter((rule) => !readers.has(rule));
  return held.flatMap((rule) => {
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
function recursionGroups({ constructors }: Program, truncations: readonly Truncation[]): Map<string, number> {
  const roots = truncations.map(({ sort }) => sort);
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
  const groups = recursionGroups(semantics, counting);
  const equated = equatedSorts(semantics);
  const added = equalitiesOf(approximation).filter(({ sort }) => !equated.has(sortText(sort)));
  const interruptions = new Map(added.toReversed().map((equality) => [groups.get(sortText(equality.sort)), equality]));
  const bySort = new Map(counting.map((truncation) => [sortText(truncation.sort), truncation]));
  return [...bySort].flatMap(([sort, truncation]) => {
    const interruption = interruptions.get(groups.get(sort));
    return interruption ? [{ truncation, inner: interruption.sort, at: interruption.at }] : [];
  });
}

/** Whether the term can be undefined though its parts are not, and the premises hold. */
function canFail(term: Term, premises: readonly Premise[]): boolean {
  if (term.kind !== "builtin") {
    term.kind satisfies Inert["kind"] | "defined";
    return false;
  }
  const [first, second] = term.args;
  const isGuarded = (relation: Comparator, right: Term): boolean => {
    const wanted: Premise = { kind: "guard", relation, sort: INT, left: second, right };
    return premises.some((premise) => sameProposition(premise, wanted, identical));
  };
  switch (builtin(term.name).fails) {
    case undefined:
      return false;
    case "looks up a key that its map lacks":
      return !isGuarded("in", first);
    case "divides by zero":
      return isPartial(term) && !(isGuarded("!=", ZERO) || isGuarded(">", ZERO) || isGuarded("<", ZERO));
  }
}

/** An undefined term stops a firing, so an added conclusion that can be undefined acts as an added premise. */
export function partialConclusions({ counterparts }: Contrast): { rule: Rule; conclusion: Conclusion }[] {
  return [...counterparts].flatMap(([rule, { added }]) => {
    const kept = [...rule.premises, ...rule.conclusions.filter((part) => !added.has(part))];
    const keptTerms = allSubterms(kept.flatMap(termsOf)).filter(isPartial);
    const isRisky = (term: Term): boolean =>
      canFail(term, rule.premises) && !keptTerms.some((other) => sameTerms([term], [other], identical));
    const risky = [...added].filter((conclusion) => allSubterms(termsOf(conclusion)).some(isRisky));
    return risky.map((conclusion) => ({ rule, conclusion }));
  });
}

/** The maps whose keys a Skolem term can identify. The checker itself refuses the other ways of doing so. */
export function confusedKeys(contrast: Contrast): { map: Sort; at?: Span; confusion: Confusion }[] {
  const skolems = new Reach(contrast.base.constructors.values(), skolemConfusions(contrast));
  return mapSorts(contrast.base).flatMap(({ item: map, at }) => {
    const confusion = skolems.of(map.key);
    return confusion ? [{ map, at, confusion }] : [];
  });
}

/**
 * A closed term in a premise is built from the start, and patterns can match it. This gives `t = t` for each term that
 * the base's premises build, and that the approximation does not build at its start.
 */
export function lostTerms(approximation: Program, base: Program): Equation[] {
  const wanted = spellingsBuilt(base);
  if (wanted.length === 0) return [];
  const terms = new Terms();
  const [own, theirs] = [approximation, base].map((program) => new Instantiator(program, terms));
  const starting = [...closedEquations(approximation), ...approximation.facts].flatMap(termsOf);
  const built = reachable(
    starting.map((term) => own.term(term)),
    (term) => childrenOf(terms, term),
  );
  return wanted.filter(({ left }) => built.size < built.add(theirs.term(left)).size);
}
