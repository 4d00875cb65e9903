/** The rules of a semantics beside those of its approximation, with what differs marked. */

import { type Spec, semanticsOf } from "../api/spec.ts";
import type { Program, Proposition, Rule } from "../engine/core/program.ts";
import { printProposition } from "../engine/syntax/print.ts";
import { assumptionsOf, type Figure, figureOf } from "../engine/syntax/typeset.ts";

/** `persistent` is an atom that is linear in the base. `only` is a part that the other rule lacks. */
export type Marking = "none" | "persistent" | "only";

export interface MarkedFigure extends Figure {
  /** For each premise, and then for each conclusion. */
  readonly differences: readonly Marking[];
}

export interface RulePair {
  readonly base?: MarkedFigure;
  readonly approximation?: MarkedFigure;
}

export interface PairedRules {
  readonly base: string;
  /** Missing where the spec approximates nothing. */
  readonly approximation?: string;
  readonly pairs: readonly RulePair[];
  readonly assumptions: { readonly base: readonly string[]; readonly approximation: readonly string[] };
}

export function pairedRules(spec: Spec): PairedRules {
  const base = semanticsOf(spec);
  const keyOf = (part: Proposition): string => printProposition(part, spec.program);

  function marked(rule: Rule, program: Program, other: Rule | undefined): MarkedFigure {
    const isNewlyPersistent = (part: Proposition): boolean =>
      program !== base.program && part.kind === "atom" && !base.program.predicates.get(part.predicate)?.persistent;
    const compare = (parts: readonly Proposition[], others: readonly Proposition[] = parts): Marking[] => {
      const unmatched = others.map(keyOf);
      return parts.map((part) => {
        const at = unmatched.indexOf(keyOf(part));
        if (at < 0) return "only";
        unmatched.splice(at, 1);
        return other && isNewlyPersistent(part) ? "persistent" : "none";
      });
    };
    const differences = [...compare(rule.premises, other?.premises), ...compare(rule.conclusions, other?.conclusions)];
    return { ...figureOf(rule, program), differences };
  }

  const byName = ({ rules }: Program): Map<string, Rule> => new Map(rules.map((rule) => [rule.name, rule]));
  const originals = byName(base.program);
  const derived = spec.base ? byName(spec.program) : new Map<string, Rule>();
  const pairs = Array.from(new Set([...originals.keys(), ...derived.keys()]), (name) => {
    const [original, approximate] = [originals.get(name), derived.get(name)];
    return {
      base: original && marked(original, base.program, approximate),
      approximation: approximate && marked(approximate, spec.program, original),
    };
  });
  const assumptions = { base: assumptionsOf(base.program), approximation: assumptionsOf(spec.program) };
  return { base: base.path, approximation: spec.base && spec.path, pairs, assumptions };
}
