/** Unknown integers, with what one instance of a rule asks of them. Each is a leaf that can stand in a stored term. */

import type { Fact } from "../../engine/evaluation/run.ts";
import { isInteger } from "../../engine/lattices/erase.ts";
import { tick } from "../../engine/support/budget.ts";
import { append } from "../../engine/support/groups.ts";
import { childrenOf } from "../../engine/terms/fold.ts";
import { NONE, type TermId, type Terms } from "../../engine/terms/terms.ts";

export type Unknown = TermId;

export type Constraint =
  /** The first operand is the built-in's result on the others. */
  | { readonly kind: "computes"; readonly name: string; readonly operands: readonly Unknown[] }
  | { readonly kind: "<" | "<="; readonly operands: readonly Unknown[] }
  /** The operands come in pairs, of which at least one must differ. */
  | { readonly kind: "differs"; readonly operands: readonly Unknown[] };

/** The outermost places where two terms differ and do not have one constructor. */
export function differences(terms: Terms, left: TermId, right: TermId): [TermId, TermId][] {
  const found: [TermId, TermId][] = [];
  const seen = new Set<string>();
  const pending = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [one, other] = pair;
    if (one === other) continue;
    if (terms.isLeaf(one) || terms.symbol(one) !== terms.symbol(other)) found.push([one, other]);
    else if (seen.size < seen.add(`${one} ${other}`).size) {
      const others = childrenOf(terms, other);
      for (const [at, child] of childrenOf(terms, one).entries()) pending.push([child, others[at]]);
    }
  }
  return found;
}

/** The integers in which two facts of one predicate differ, each beside the other's. */
export function differingIntegers(terms: Terms, left: Fact, right: Fact): [TermId, TermId][] {
  const pairs = left.args.flatMap((arg, column) => differences(terms, arg, right.args[column]));
  return pairs.filter((pair) => pair.every((leaf) => isInteger(terms, leaf)));
}

export class Unknowns {
  readonly constraints: Constraint[] = [];
  private readonly parents = new Map<Unknown, Unknown>();
  private readonly values = new Map<Unknown, TermId[]>();

  constructor(private readonly terms: Terms) {}

  /** No domain prints a value like this one. */
  fresh(): Unknown {
    const unknown = this.terms.abstract(`\0${this.parents.size}`);
    this.parents.set(unknown, unknown);
    return unknown;
  }

  has(term: TermId): boolean {
    return this.parents.has(term);
  }

  /** One of each set that must be equal. */
  all(): Unknown[] {
    return [...this.parents].flatMap(([unknown, parent]) => (unknown === parent ? [unknown] : []));
  }

  /** The same for all the unknowns that must be equal. */
  find(unknown: Unknown): Unknown {
    let at = unknown;
    while (this.parents.get(at) !== at) at = this.parents.get(at) ?? NONE;
    this.parents.set(unknown, at);
    return at;
  }

  /** The abstract or concrete integers that each include this leaf, which may be one of them itself. */
  valuesOf(leaf: TermId): readonly TermId[] {
    return this.has(leaf) ? (this.values.get(this.find(leaf)) ?? []) : [leaf];
  }

  /** An unknown stands for itself, and a new one for some member of any other integer. */
  of(leaf: TermId): Unknown {
    if (this.has(leaf)) return this.find(leaf);
    const unknown = this.fresh();
    append(this.values, unknown, leaf);
    return unknown;
  }

  equate(left: TermId, right: TermId): void {
    const [one, other] = [this.of(left), this.of(right)];
    if (one === other) return;
    this.values.set(one, [...new Set([...this.valuesOf(one), ...this.valuesOf(other)])]);
    this.parents.set(other, one);
  }

  /** The term with an unknown at each place where it has an integer, even in a part that it shares. */
  open(term: TermId, hasIntegers: (term: TermId) => boolean): TermId {
    const { terms } = this;
    const opened: TermId[] = [];
    const pending = [term];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      tick();
      if (next < 0) {
        const [first, second = NONE, third = NONE] = opened.splice(-childrenOf(terms, -next).length);
        opened.push(terms.make(terms.symbol(-next), first, second, third));
      } else if (isInteger(terms, next)) opened.push(this.of(next));
      else if (hasIntegers(next)) pending.push(-next, ...childrenOf(terms, next).reverse());
      else opened.push(next);
    }
    return opened[0];
  }
}
