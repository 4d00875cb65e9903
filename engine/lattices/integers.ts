import type { Operation } from "../core/builtins.ts";
import { refuse } from "../core/diagnostics.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Comparison, Domain } from "./domain.ts";

/** A domain's operations on stored terms. NONE is the empty set. */
export class Integers {
  readonly top: TermId;
  /** Whether top is the only value. */
  readonly isOnePoint: boolean;
  /** Whether a loop may end with more than it reaches. */
  readonly widens: boolean;
  private readonly values = new Map<TermId, unknown>();
  private readonly byText = new Map<string, TermId>();

  constructor(
    private readonly domain: Domain,
    private readonly terms: Terms,
  ) {
    this.top = this.store(domain.top);
    this.isOnePoint = domain.onePoint ?? false;
    this.widens = domain.widen !== undefined;
  }

  /** The domain's value for a concrete integer, or its own spelling of an abstract one. */
  lift(integer: TermId): TermId {
    return this.store(this.read(integer));
  }

  join(left: TermId, right: TermId): TermId {
    return this.store(this.domain.join(this.read(left), this.read(right)));
  }

  meet(left: TermId, right: TermId): TermId {
    return this.store(this.domain.meet(this.read(left), this.read(right)));
  }

  widen(previous: TermId, next: TermId): TermId {
    return this.domain.widen ? this.store(this.domain.widen(this.read(previous), this.read(next))) : next;
  }

  forward(operation: Operation, args: readonly TermId[]): TermId {
    return this.store(this.domain.forward(operation, this.readAll(args)));
  }

  backward(operation: Operation, result: TermId, args: readonly TermId[]): readonly TermId[] | undefined {
    if (!this.domain.backward) return args;
    return this.domain.backward(operation, this.read(result), this.readAll(args))?.map((arg) => this.store(arg));
  }

  compare(comparison: Comparison, left: TermId, right: TermId): readonly TermId[] | undefined {
    if (!this.domain.compare) return [left, right];
    return this.domain.compare(comparison, this.read(left), this.read(right))?.map((side) => this.store(side));
  }

  range(low: TermId, high: TermId): TermId {
    return this.domain.range ? this.store(this.domain.range(this.read(low), this.read(high))) : this.top;
  }

  private store(value: unknown): TermId {
    if (value === undefined) return NONE;
    const text = this.domain.print(value);
    let term = this.byText.get(text);
    if (term === undefined) {
      term = this.terms.abstract(text);
      this.byText.set(text, term);
      this.values.set(term, value);
    }
    return term;
  }

  private readAll(integers: readonly TermId[]): unknown[] {
    return integers.map((integer) => this.read(integer));
  }

  private read(integer: TermId): unknown {
    const known = this.values.get(integer);
    if (known !== undefined) return known;
    const view = this.terms.view(integer);
    if (view.kind !== "abstract") return this.domain.of(this.terms.intValue(integer));
    return this.domain.parse(view.text) ?? refuse(`~${JSON.stringify(view.text)} is no value of this program's domain`);
  }
}
