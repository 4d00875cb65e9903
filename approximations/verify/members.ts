/** Concrete integers drawn from abstract ones. Of a domain it asks only whether a value includes an integer. */
import type { Lattice } from "../../engine/lattices/lattice.ts";
import { ABSTRACT } from "../../engine/terms/symbols.ts";
import type { TermId } from "../../engine/terms/terms.ts";

const SMALL = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7].map(BigInt);
const FAR = [1_000_003n, 2n ** 64n].flatMap((far) => [far, -far]);
/** Only this many landmarks are combined in pairs. */
const MOST_PAIRED = 8;

const around = (integer: bigint): bigint[] => [integer, integer + 1n, integer - 1n];

function* combined(landmarks: readonly bigint[]): Iterable<bigint> {
  for (const left of landmarks) {
    for (const right of landmarks) {
      yield* [left - right, left + right, ...(right === 0n ? [] : [left / right, left * right])].flatMap(around);
    }
  }
}

export class Members {
  private readonly lattice: Lattice;
  private readonly known = new Map<TermId, Map<TermId, boolean>>();

  constructor(lattice: Lattice) {
    this.lattice = lattice;
  }

  /** `value` may be a concrete integer too. */
  has(value: TermId, integer: TermId): boolean {
    if (this.lattice.terms.symbol(value) !== ABSTRACT) return value === integer;
    const answers = this.known.get(value) ?? new Map<TermId, boolean>();
    const answer = answers.get(integer) ?? this.lattice.integers.join(value, integer) === value;
    this.known.set(value, answers.set(integer, answer));
    return answer;
  }

  /** The integers that a value is written with, such as the ends of an interval. Mistakes lie next to these. */
  private landmarksOf(value: TermId): bigint[] {
    const view = this.lattice.terms.view(value);
    if (view.kind === "int") return [view.value];
    return view.kind === "abstract" ? (view.text.match(/-?\d+/g) ?? []).map(BigInt) : [];
  }

  private *candidates(values: readonly TermId[], near: readonly TermId[]): Iterable<bigint> {
    const own = values.flatMap((value) => this.landmarksOf(value));
    const all = [...new Set([...near, ...values].flatMap((value) => this.landmarksOf(value)))];
    yield* own;
    yield* all.flatMap(around);
    yield* SMALL.slice(0, 5);
    yield* FAR;
    yield* combined(all.slice(0, MOST_PAIRED));
    yield* SMALL;
  }

  /** Up to `count` integers that all the values include, first those at their own landmarks and the ones `near`. */
  draw(values: readonly TermId[], near: readonly TermId[], count: number): TermId[] {
    const { terms } = this.lattice;
    const only = values.find((value) => terms.symbol(value) !== ABSTRACT || this.lattice.isExact(value));
    const drawn = new Set<TermId>();
    for (const candidate of this.candidates(values, near)) {
      const integer = terms.int(candidate);
      if (values.every((value) => this.has(value, integer))) drawn.add(integer);
      if (drawn.size >= (only === undefined ? count : 1)) break;
    }
    return [...drawn];
  }
}
