/** Concrete integers drawn from abstract ones. Of a domain it asks only which integers a value includes. */

import type { Lattice } from "../../engine/lattices/lattice.ts";
import { remembered } from "../../engine/support/memo.ts";
import { ABSTRACT } from "../../engine/terms/symbols.ts";
import type { TermId } from "../../engine/terms/terms.ts";

const SMALL = [0n, 1n, -1n, 2n, -2n];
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

export interface Draw {
  readonly integers: readonly TermId[];
  /** Whether there are no others. */
  readonly isWhole: boolean;
}

export class Members {
  private readonly known = new Map<TermId, Map<TermId, boolean>>();

  constructor(private readonly lattice: Lattice) {}

  /** `value` may be a concrete integer too. */
  has(value: TermId, integer: TermId): boolean {
    if (this.lattice.terms.symbol(value) !== ABSTRACT) return value === integer;
    const answers = remembered(this.known, value, () => new Map());
    return remembered(answers, integer, () => this.lattice.integers.join(value, integer) === value);
  }

  /** The integers that a value is written with, such as the ends of an interval. Mistakes lie next to these. */
  private landmarksOf(value: TermId): bigint[] {
    const view = this.lattice.terms.view(value);
    if (view.kind === "int") return [view.value];
    return view.kind === "abstract" ? (view.text.match(/-?\d+/g) ?? []).map(BigInt) : [];
  }

  private *candidates(values: readonly TermId[], near: readonly TermId[], count: number): Iterable<bigint> {
    const own = values.flatMap((value) => this.landmarksOf(value));
    const all = [...new Set([...near, ...values].flatMap((value) => this.landmarksOf(value)))];
    yield* own;
    yield* all.flatMap(around);
    yield* SMALL;
    yield* FAR;
    yield* combined(all.slice(0, MOST_PAIRED));
    for (let step = 2n; step < BigInt(count); step++) yield* [0n, ...all].flatMap((from) => [from + step, from - step]);
  }

  /** The least and the greatest integer that the value may include, if its landmarks are such. */
  private boundsOf(value: TermId): readonly [bigint, bigint] | undefined {
    const { terms, integers } = this.lattice;
    const landmarks = this.landmarksOf(value).sort((left, right) => Number(left - right));
    if (landmarks.length === 0) return undefined;
    const [low, high] = [landmarks[0], landmarks[landmarks.length - 1]];
    const reachesBeyond = integers.compare("<", value, terms.int(low)) || integers.compare("<", terms.int(high), value);
    return terms.symbol(value) === ABSTRACT && reachesBeyond ? undefined : [low, high];
  }

  /** Up to `count` integers that all the values include, first those at their own landmarks and the ones `near`. */
  draw(values: readonly TermId[], near: readonly TermId[], count: number): Draw {
    const short = values.map((value) => this.boundsOf(value)).find((ends) => ends && ends[1] - ends[0] < count);
    const candidates = short
      ? Array.from({ length: Number(short[1] - short[0]) + 1 }, (_, at) => short[0] + BigInt(at))
      : this.candidates(values, near, count);
    const drawn = new Set<TermId>();
    for (const candidate of candidates) {
      const integer = this.lattice.terms.int(candidate);
      if (values.every((value) => this.has(value, integer)) && drawn.add(integer).size >= count) break;
    }
    return { integers: [...drawn], isWhole: short !== undefined };
  }
}
