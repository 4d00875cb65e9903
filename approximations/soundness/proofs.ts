/** An `expect no` on an analysis reads as a proof about every run, so it is held to the law of soundness too. */

import { canMerge, equatedSorts } from "../../engine/core/merging.ts";
import { boundVariables } from "../../engine/core/modes.ts";
import type {
  Atom,
  Constructor,
  Expectation,
  Premise,
  Program,
  Query,
  Rule,
  Sort,
  Term,
} from "../../engine/core/program.ts";
import { buildsTerms, effectsOf } from "../../engine/core/rules.ts";
import { sortText } from "../../engine/core/sorts.ts";
import {
  allSubterms,
  atomsIn,
  type Inert,
  occurrencesIn,
  predicatesIn,
  subterms,
  termsOf,
} from "../../engine/core/traversals.ts";
import { groupedByEach, tally } from "../../engine/support/groups.ts";
import { printProposition } from "../../engine/syntax/print.ts";
import { contrastOf } from "./contrast.ts";
import { type Doubt, Exactness } from "./exactness.ts";
import { negativeTestOf } from "./negatives.ts";

export interface UnprovenPremise {
  readonly expectation: Expectation;
  readonly premise: Premise;
  readonly reason: string;
}

/** The constructor that the term builds, beyond what its parts and the definitions do. */
function constructorOf(term: Term): string | undefined {
  term.kind satisfies Inert["kind"] | "builtin" | "defined";
  return term.kind === "construct" ? term.name : undefined;
}

/** Those that a run's facts can hold, with the ones that the approximation's own rules read off it. */
function constructorsInFacts(program: Program, semantics: Program): Constructor[] {
  const atoms = [...program.facts, ...program.rules.flatMap(({ conclusions }) => atomsIn(conclusions))];
  const builders = program.rules.flatMap(({ premises }) => premises.filter(buildsTerms));
  const values = Array.from(program.definitions.values(), ({ value }) => value);
  // An inherited rule's Skolem term is a fresh name in a run, but what an added rule defines is there as written.
  const inherited = new Set(semantics.rules.map(({ name }) => name));
  const added = program.rules.filter(({ name }) => !inherited.has(name));
  const defined = added.flatMap((rule) => [...effectsOf(rule).definitions.values()]);
  const terms = allSubterms([...[...atoms, ...builders].flatMap(termsOf), ...values, ...defined]);
  const built = new Set(terms.map(constructorOf));
  return [...program.constructors.values()].filter(
    ({ name, sort }) => semantics.constructors.has(name) || !semantics.sorts.has(sort) || built.has(name),
  );
}

/** Gives the doubts about a query's negative premises. It knows more ways to be sure than `Exactness.doubtsOf`. */
function doubter(program: Program, exactness: Exactness): (query: Query) => Doubt {
  const mergeable = canMerge(program);
  const equated = equatedSorts(program);
  const isAlone = (side: Term, sort: Sort): boolean =>
    (side.kind === "construct" || side.kind === "list") && subterms(side).length === 0 && !equated.has(sortText(sort));
  return (query) => {
    const bound = boundVariables(query.premises);
    const whyEqual = exactness.whyEqualIn(query);
    const whyPresent = ({ predicate, args }: Atom): string | undefined => {
      const uses = tally(occurrencesIn(args));
      const isAnything = (arg: Term): boolean =>
        arg.kind === "variable" && !bound.has(arg.name) && uses.get(arg.name) === 1;
      const columns = program.predicates.get(predicate)?.args.filter((_, at) => !isAnything(args[at]));
      return exactness.whyMoreFacts(predicate, columns);
    };
    return (premise) => {
      const test = negativeTestOf(premise);
      if (!test) return undefined;
      if (test.of === "absence") return whyPresent(test.atom);
      test.of satisfies "difference";
      const sides = termsOf(premise);
      // Terms that differ in their abstract integers alone are taken to differ wherever they can.
      return whyEqual(test.sort, sides, !mergeable(test.sort) || sides.some((side) => isAlone(side, test.sort)));
    };
  };
}

/** Merging is taken for concluding one more predicate, which any premise may read. */
const MERGES = "the equalities";

/** The predicates of which the premise must find every fact, if it is to hold wherever it does in a run. */
function needsOf(premise: Premise): string[] {
  if (premise.kind === "atom") return [premise.predicate];
  premise.kind satisfies "not" | "guard" | "choice";
  return [];
}

/** Why each predicate may lack a fact that it has in a run, if it rests on a premise that is in doubt. */
function shortfalls(program: Program, semantics: Program, doubtsOf: (query: Query) => Doubt): Map<string, string> {
  // The rules of a concrete semantics have been held to the law already, so it lacks no fact and no equality.
  const isLawful = !semantics.abstraction;
  const lawful = new Set(isLawful ? semantics.rules.map(({ name }) => name) : []);
  const reasons = new Map<string, string>();
  const blame = (rule: Rule, reason: string): void => {
    const atoms = predicatesIn(rule.conclusions);
    for (const made of effectsOf(rule).merges.length > 0 ? [...atoms, MERGES] : atoms) {
      const isSound = isLawful && (made === MERGES || semantics.predicates.has(made));
      if (!isSound && !reasons.has(made)) reasons.set(made, reason);
    }
  };
  const consumers = groupedByEach(program.rules, ({ premises }) => premises.flatMap(needsOf));
  for (const rule of program.rules) {
    const doubt = lawful.has(rule.name) ? undefined : doubtsOf(rule);
    const premise = doubt && rule.premises.find(doubt);
    if (!premise) continue;
    blame(rule, `the premise ${printProposition(premise, program)} of the rule ${rule.name}, and ${doubt(premise)}`);
  }
  for (const [short, reason] of reasons) for (const rule of consumers.get(short) ?? []) blame(rule, reason);
  return reasons;
}

/** The premises of each `expect no` that may hold in a run, and yet fail on the analysis's result. */
export function unprovenPremises(program: Program, semantics: Program): UnprovenPremise[] {
  const proofs = program.expectations.filter(({ negated }) => negated);
  if (proofs.length === 0) return [];
  const contrast = contrastOf(program, { ...semantics, abstraction: undefined });
  const doubtsOf = doubter(program, new Exactness(contrast, constructorsInFacts(program, semantics)));
  const short = shortfalls(program, semantics, doubtsOf);
  return proofs.flatMap((expectation) => {
    const doubt = doubtsOf(expectation);
    return expectation.premises.flatMap((premise) => {
      const read = needsOf(premise).find((predicate) => short.has(predicate)) ?? MERGES;
      const reason = short.has(read) ? `${read} may fall short, through ${short.get(read)}` : doubt(premise);
      return reason ? [{ expectation, premise, reason }] : [];
    });
  });
}
