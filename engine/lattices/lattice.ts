import { childrenOf, folder, rewriter } from "../terms/fold.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Domain } from "./domain.ts";
import { isInteger, shaper } from "./erase.ts";
import { Integers } from "./integers.ts";
import { zip } from "./zip.ts";

/** A domain, extended through constructors, lists, maps and binders to the terms of each shape. NONE is bottom. */
export class Lattice {
  readonly integers: Integers;
  /** The term with its integers erased. */
  readonly shape: (term: TermId) => TermId;
  /** The smallest abstract term that stands for the term. */
  readonly lift: (term: TermId) => TermId;
  /** The largest abstract term of the same shape. */
  readonly top: (term: TermId) => TermId;
  /** Whether an abstract term stands for just one concrete term. */
  readonly isExact: (term: TermId) => boolean;

  constructor(
    domain: Domain,
    readonly terms: Terms,
  ) {
    const integers = new Integers(domain, terms);
    this.integers = integers;
    this.shape = shaper(terms);
    this.lift = rewriter(terms, (term) => (isInteger(terms, term) ? integers.lift(term) : undefined));
    this.top = rewriter(terms, (term) => (isInteger(terms, term) ? integers.top : undefined));
    this.isExact = folder<boolean>(terms, (term, isExact) =>
      isInteger(terms, term) ? !integers.compare("!=", term, term) : childrenOf(terms, term).every(isExact),
    );
  }

  /** Whether `outer` stands for all that `inner` does. Either may be concrete. */
  includes(outer: TermId, inner: TermId): boolean {
    const lifted = this.lift(outer);
    return this.shape(outer) === this.shape(inner) && this.join(lifted, this.lift(inner)) === lifted;
  }

  join(left: TermId, right: TermId): TermId {
    if (left === NONE || right === NONE || left === right) return left || right;
    return zip(this.terms, [left, right], ([one, other]) => {
      if (one === other) return one;
      return isInteger(this.terms, one) ? this.integers.join(one, other) : undefined;
    });
  }

  /** Where equalities have given the two different constructors, `left` stays as it is. */
  meet(left: TermId, right: TermId): TermId {
    if (left === right) return left;
    return zip(this.terms, [left, right], ([one, other]) => {
      if (one === other) return one;
      if (isInteger(this.terms, one) && isInteger(this.terms, other)) return this.integers.meet(one, other);
      return this.areAlike(one, other) ? undefined : one;
    });
  }

  /** `next` covers `previous`. An integer that still has the value it had in `first` may grow once without widening. */
  widen(first: TermId, previous: TermId, next: TermId): TermId {
    return zip(this.terms, [first, previous, next], ([was, is, becomes]) => {
      if (is === was || is === becomes) return becomes;
      return isInteger(this.terms, is) ? this.integers.widen(is, becomes) : undefined;
    });
  }

  /**
   * Respells a term as another member of its class, whose shape is given. It keeps the integers that lie under the
   * same constructors in both.
   */
  respell(term: TermId, shape: TermId): TermId {
    const { terms } = this;
    return zip(terms, [shape, term], ([wanted, actual]) => {
      if (isInteger(terms, wanted) && isInteger(terms, actual)) return actual;
      return this.areAlike(wanted, actual) && wanted !== actual ? undefined : this.top(wanted);
    });
  }

  private areAlike(one: TermId, other: TermId): boolean {
    return this.terms.symbol(one) === this.terms.symbol(other) && !this.terms.isLeaf(one);
  }
}
