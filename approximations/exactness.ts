/**
 * Which of a base's `not` and `!=` premises an approximation cannot change the truth of.
 *
 * Theorem 1 maps each concrete term to one of the approximation's, replacing fresh names by Skolem terms. A positive
 * premise survives any such map; a negative one only where the map confuses nothing and the approximation has no more
 * facts. So we find the *exact* predicates, which have just the base's facts, and the sorts that can be confused.
 * An exact predicate is concluded without fresh names, so its facts hold only the base's constructors: a Skolem term
 * headed by a new constructor may be confused with another Skolem term, but never with one of those.
 */
import type { Span } from "../engine/diagnostics.ts";
import type { Equality, Premise, Program, Rule, Sort, Term } from "../engine/program.ts";
import {
  atomsIn,
  boundVariables,
  effectsOf,
  isLinear,
  strictVariables,
  termsOf,
  variablesIn,
} from "../engine/rules.ts";
import { canHold, INT, sameSort, sortText } from "../engine/sorts.ts";
import type { Comparison } from "./comparison.ts";
import type { Counterpart } from "./counterparts.ts";

/** Something that can make two of the base's terms of one sort equal. */
export interface Confusion {
  readonly sort: Sort;
  /** What does it, as the subject of a sentence. */
  readonly cause: string;
  /** Whether it confuses fresh names with each other only. */
  readonly namesOnly: boolean;
  readonly at?: Span;
}

export interface Unsound {
  readonly rule: Rule;
  readonly premise: Premise;
  readonly reason: string;
}

/** The equalities by which an approximation defines what are fresh names in its base. */
export function skolemConfusions({ counterparts, base }: Comparison): Confusion[] {
  const isNew = (term: Term): boolean => term.kind === "construct" && !base.constructors.has(term.name);
  return [...counterparts].flatMap(([rule, { added }]) => {
    const { merges } = effectsOf(rule);
    const definitions = [...added].filter(
      (part): part is Equality => part.kind === "equality" && !merges.includes(part),
    );
    return definitions.map(({ sort, left, right, at }) => {
      return { sort, cause: `a Skolem term of the rule ${rule.name}`, namesOnly: isNew(left) || isNew(right), at };
    });
  });
}

function declaredConfusions({ approximation, base, equations }: Comparison): Confusion[] {
  const by = (cause: string, { sort, at }: { sort: Sort; at?: Span }): Confusion => ({
    sort,
    cause,
    namesOnly: false,
    at,
  });
  // The base's own equations with variables and truncations reach further too, since more terms are built.
  const open = approximation.equations.filter(({ variables }) => variables.size > 0);
  return [
    ...[...equations.added, ...open].map((equation) => by("an equation", equation)),
    ...approximation.truncations.map((truncation) => by("truncate", truncation)),
    ...(approximation.abstraction && !base.abstraction ? [by("abstract int", { sort: INT })] : []),
  ];
}

/** Gives the first of the confusions that can reach inside a term of some sort. */
export function reaching(base: Program, confusions: readonly Confusion[]): (sort: Sort) => Confusion | undefined {
  const holders = new Map<string, (sort: Sort) => boolean>();
  const holds = (sort: Sort, inner: Sort): boolean => {
    const test = holders.get(sortText(inner)) ?? canHold(base, (other) => sameSort(other, inner));
    holders.set(sortText(inner), test);
    return test(sort);
  };
  return (sort) => confusions.find((confusion) => holds(sort, confusion.sort));
}

function describe({ cause, sort }: Confusion): string {
  return `${cause} can make more terms of sort ${sortText(sort)} equal`;
}

class Exactness {
  private readonly comparison: Comparison;
  /** Why each predicate that is not exact can have more facts. */
  private readonly inexact = new Map<string, string>();
  private readonly blurs: Confusion[];
  /** What can confuse any two terms of a sort. */
  private readonly blurring: (sort: Sort) => Confusion | undefined;
  /** What can confuse two fresh names in it. */
  private readonly naming: (sort: Sort) => Confusion | undefined;

  constructor(comparison: Comparison) {
    const { approximation, base, facts, counterparts } = comparison;
    const skolems = skolemConfusions(comparison);
    this.comparison = comparison;
    this.blurs = [...declaredConfusions(comparison), ...skolems.filter(({ namesOnly }) => !namesOnly)];
    this.blurring = reaching(base, this.blurs);
    this.naming = reaching(base, skolems);

    for (const { predicate } of facts.added)
      this.spoil(predicate, `the approximation has more initial facts of ${predicate}`);
    for (const name of approximation.inputs.filter((input) => !base.inputs.includes(input))) {
      this.spoil(name, `the approximation reads more facts of ${name}`);
    }
    for (const [rule, { added }] of counterparts) {
      for (const { predicate } of atomsIn([...added]))
        this.spoil(predicate, `the rule ${rule.name} now also concludes ${predicate}`);
    }
    const exactRules = new Set(approximation.rules);
    for (let before = -1; before !== exactRules.size; ) {
      before = exactRules.size;
      for (const rule of exactRules) {
        const reason = this.whyMoreFirings(rule);
        if (!reason) continue;
        exactRules.delete(rule);
        this.spoilConclusions(rule, reason);
      }
    }
  }

  private spoil(predicate: string, reason: string): void {
    if (!this.inexact.has(predicate)) this.inexact.set(predicate, reason);
  }

  private spoilConclusions(rule: Rule, reason: string): void {
    const { atoms, merges } = effectsOf(rule);
    for (const { predicate } of atoms)
      this.spoil(predicate, `${predicate} is concluded by the rule ${rule.name}, which ${reason}`);
    for (const { sort, at } of merges) {
      this.blurs.push({ sort, cause: `an equality of the rule ${rule.name}`, namesOnly: false, at });
    }
  }

  private whyMoreFacts(predicate: string): string | undefined {
    const declared = this.comparison.base.predicates.get(predicate);
    if (!declared?.persistent) return `${predicate} is no longer consumed`;
    const blur = declared.args.map(this.blurring).find((found) => found !== undefined);
    return this.inexact.get(predicate) ?? (blur && describe(blur));
  }

  private whyMoreFirings(rule: Rule): string | undefined {
    const counterpart = this.comparison.counterparts.get(rule);
    if (!counterpart) return "the base lacks";
    const { base, origins, added } = counterpart;
    if (atomsIn(base.premises).some((atom) => isLinear(this.comparison.base, atom)))
      return "no longer consumes its premises";
    if (effectsOf(base).fresh.length > 0) return "makes fresh names in the base";
    if ([...added].some(({ kind }) => kind === "equality")) return "now equates more";
    if (new Set(origins.values()).size < base.premises.length) return "has lost a premise";
    const looser = rule.premises.some((premise) => {
      if (premise.kind === "atom") return this.whyMoreFacts(premise.predicate);
      return (
        this.whyUnsound(premise, rule, counterpart) ??
        (premise.kind !== "not" && this.blurring(premise.kind === "guard" ? premise.sort : INT))
      );
    });
    return looser ? "can now fire more often" : undefined;
  }

  /** Why the premise might hold in a run of the base, and yet fail in the approximation. */
  whyUnsound(premise: Premise, rule: Rule, { base, origins }: Counterpart): string | undefined {
    if (premise.kind === "not") {
      const locals = (part: Premise, { premises }: Rule): number => {
        const bound = boundVariables(premises);
        return [...variablesIn(termsOf(part))].filter((name) => !bound.has(name)).length;
      };
      const widened = locals(premise, rule) > locals(origins.get(premise) ?? premise, base);
      return widened ? "the premise that bound its variable is gone" : this.whyMoreFacts(premise.atom.predicate);
    }
    // Between abstract integers, != holds wherever it can, and narrows them.
    if (premise.kind !== "guard" || premise.relation !== "!=" || premise.sort.kind === "int") return undefined;
    const exactAtoms = atomsIn(rule.premises).filter(({ predicate }) => !this.whyMoreFacts(predicate));
    const nameless = strictVariables(exactAtoms.flatMap(termsOf));
    const isNameless = (side: Term): boolean => [...variablesIn([side])].every((name) => nameless.has(name));
    const confusion =
      this.blurring(premise.sort) ?? (termsOf(premise).some(isNameless) ? undefined : this.naming(premise.sort));
    return confusion && describe(confusion);
  }
}

/** The negative premises that the approximation's rules keep from the base's, and must not. */
export function unsoundPremises(comparison: Comparison): Unsound[] {
  const exactness = new Exactness(comparison);
  return [...comparison.counterparts].flatMap(([rule, counterpart]) =>
    rule.premises.flatMap((premise) => {
      const reason = exactness.whyUnsound(premise, rule, counterpart);
      return reason ? [{ rule, premise, reason }] : [];
    }),
  );
}
