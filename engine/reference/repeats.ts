import type { Rule, Term } from "../core/program.ts";
import { termsOf, variablesIn } from "../core/traversals.ts";
import type { Substitution } from "../evaluation/run.ts";
import { reachable } from "../support/graphs.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import { effectsOfRule } from "./firing.ts";
import { Buckets } from "./tables.ts";

/** One conclusion: the premises' variables that decide it, and the values that they have had. */
interface Memory {
  readonly names: readonly string[];
  readonly seen: Buckets<readonly TermId[]>;
}

/** Tells, without computing them, that a firing's conclusions are each the same as some earlier firing's. */
export class Repeats {
  private readonly memories: readonly Memory[];
  private isEmpty = true;

  constructor(rule: Rule) {
    const { definitions, atoms, merges } = effectsOfRule(rule);
    this.memories = [...atoms, ...merges].map((conclusion) => {
      const usesOf = (name: string): Set<string> =>
        variablesIn(definitions.has(name) ? [definitions.get(name) as Term] : []);
      const reached = reachable(variablesIn(termsOf(conclusion)), usesOf);
      return { names: [...reached].filter((name) => !rule.existentials.includes(name)), seen: new Buckets() };
    });
  }

  has(substitution: Substitution): boolean {
    return !this.isEmpty && this.memories.every((memory) => recalls(memory, keyOf(memory, substitution)));
  }

  add(substitution: Substitution): void {
    this.isEmpty = false;
    for (const memory of this.memories) {
      const key = keyOf(memory, substitution);
      if (!recalls(memory, key)) memory.seen.add(key, key);
    }
  }
}

function keyOf({ names }: Memory, substitution: Substitution): TermId[] {
  return names.map((name) => substitution.get(name) ?? NONE);
}

function recalls({ seen }: Memory, key: readonly TermId[]): boolean {
  return seen.get(key).some((other) => other.every((value, at) => value === key[at]));
}
