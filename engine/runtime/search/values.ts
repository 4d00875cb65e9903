/** The values of a clause's slots, with matching and computing done by interpretation. Neither recurses. */

import { type Expression, type Pattern, partsOf, type Slot, subexpressions } from "../../compile/expression.ts";
import { builtin } from "../../core/builtins.ts";
import { remembered } from "../../support/memo.ts";
import { abstractOver, apply } from "../../terms/substitution.ts";
import { NONE, type TermId, type Terms } from "../../terms/terms.ts";

/** Some expressions' parts, children first. Each names its operands, and the results, by their positions. */
interface Recipe {
  readonly parts: readonly { readonly part: Expression; readonly operands: readonly number[] }[];
  readonly results: readonly number[];
}

function recipeFor(roots: readonly Expression[]): Recipe {
  const parts = subexpressions(roots);
  const positions = new Map(parts.map((part, at) => [part, at]));
  const find = (some: readonly Expression[]): number[] => some.map((part) => positions.get(part) as number);
  return { parts: parts.map((part) => ({ part, operands: find(partsOf(part)) })), results: find(roots) };
}

export class Values {
  /** NONE where a slot is unbound. */
  readonly slots: Int32Array;
  private readonly recipes = new Map<readonly Expression[], Recipe>();

  constructor(
    private readonly terms: Terms,
    slotCount: number,
  ) {
    this.slots = new Int32Array(slotCount);
  }

  private unify(slot: Slot, term: TermId): boolean {
    this.slots[slot] ||= term;
    return this.slots[slot] === term;
  }

  /** Binds the slots that are unbound, and compares the rest. */
  match(root: Pattern, value: TermId): boolean {
    if (root.kind === "slot") return this.unify(root.slot, value);
    const { terms } = this;
    const pending: [Pattern, TermId][] = [[root, value]];
    for (const [pattern, term] of pending) {
      if (pattern.kind === "slot") {
        if (!this.unify(pattern.slot, term)) return false;
      } else if (pattern.kind === "constant") {
        if (pattern.term !== term) return false;
      } else {
        if (pattern.symbol !== terms.symbol(term)) return false;
        for (const [at, part] of pattern.parts.entries()) pending.push([part, terms.field(term, at)]);
      }
    }
    return true;
  }

  /** Undefined if any of them is. */
  compute(roots: readonly Expression[]): TermId[] | undefined {
    const recipe = remembered(this.recipes, roots, recipeFor);
    const made: TermId[] = [];
    for (const { part, operands } of recipe.parts) {
      const term = this.make(
        part,
        operands.map((at) => made[at]),
      );
      if (term === NONE) return undefined;
      made.push(term);
    }
    return recipe.results.map((at) => made[at]);
  }

  private make(part: Expression, [first = NONE, second = NONE, third = NONE]: readonly TermId[]): TermId {
    const { terms } = this;
    switch (part.kind) {
      case "slot":
        return this.slots[part.slot];
      case "constant":
        return part.term;
      case "node":
        return terms.make(part.symbol, first, second, third);
      case "apply":
        return apply(terms, first, second);
      case "builtin":
        return builtin(part.name).compute(terms, first, second, third);
      case "abstraction":
        return abstractOver(terms, first, part.indices);
      case "strict":
        return first;
    }
  }
}
