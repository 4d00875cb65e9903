import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { builtin } from "../../engine/core/builtins.ts";
import { declared } from "../../engine/core/sorts.ts";
import { lookUp, mapEntries, mapOf, restrict } from "../../engine/terms/maps.ts";
import { compareTerms } from "../../engine/terms/order.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { abstractOver, apply } from "../../engine/terms/substitution.ts";
import { NONE, Terms } from "../../engine/terms/terms.ts";

const SEEDED = { seed: 1 };

function nest(depth: number, innermost: number, wrap: (inner: number) => number): number {
  let term = innermost;
  for (let level = 0; level < depth; level++) term = wrap(term);
  return term;
}

describe("substitution", () => {
  it("reaches a variable 300,000 deep", () => {
    const terms = new Terms();
    const successors = (of: number) => nest(300_000, of, (inner) => terms.construct("s", [inner]));
    const zero = terms.construct("z", []);
    const result = apply(terms, terms.lambda(successors(terms.bound(0))), zero);
    expect(result).toBe(successors(zero));
    expect(printTerm(terms, result)).toBe(`${"s(".repeat(300_000)}z${")".repeat(300_000)}`);
    expect(compareTerms(terms, result, terms.construct("s", [result]))).toBeGreaterThan(0);
  });

  it("visits a shared subterm once, and prints it once", () => {
    const terms = new Terms();
    const doubled = (of: number) => nest(200, of, (inner) => terms.construct("pair", [inner, inner]));
    const leaf = terms.construct("leaf", []);
    const result = apply(terms, terms.lambda(doubled(terms.bound(0))), leaf);
    expect(result).toBe(doubled(leaf));
    expect(printTerm(terms, result)).toMatch(/^pair\(t197, t197\) where t1 = pair\(pair\(pair\(leaf, leaf\)/);
  });

  it("captures no variable, and reduces what it uncovers", () => {
    const terms = new Terms();
    const constant = terms.lambda(terms.lambda(terms.bound(1)));
    expect(printTerm(terms, terms.lambda(apply(terms, constant, terms.bound(0))))).toBe("\\x. \\y. x");
    const twice = terms.lambda(terms.bound(0, [terms.bound(0, [terms.int(1)])]));
    expect(printTerm(terms, apply(terms, twice, terms.lambda(terms.construct("f", [terms.bound(0)]))))).toBe("f(f(1))");
  });

  it("abstracts over just the variables named", () => {
    const terms = new Terms();
    const body = terms.construct("pair", [terms.bound(0), terms.bound(2)]);
    expect(printTerm(terms, abstractOver(terms, body, [0, 2]))).toBe("\\x. \\y. pair(x, y)");
    expect(abstractOver(terms, body, [0, 1])).toBe(NONE);
  });
});

describe("maps", () => {
  it("are one term whatever order built them, and hold what a Map holds", () => {
    const pairs = fc.array(fc.tuple(fc.integer({ min: 0, max: 40 }), fc.nat()), { maxLength: 60 });
    const property = fc.property(pairs, (numbers) => {
      const terms = new Terms();
      const entries = numbers.map(([key, value]) => [terms.int(key), terms.int(value)] as const);
      const [map, model] = [mapOf(terms, entries), new Map(entries)];
      expect(new Map(mapEntries(terms, map))).toEqual(model);
      expect(mapOf(terms, [...model].reverse())).toBe(map);
      expect(lookUp(terms, map, terms.int(7))).toBe(model.get(terms.int(7)) ?? NONE);
      const kept = [...model].slice(0, 3);
      expect(restrict(terms, map, [terms.int(99), ...kept.map(([key]) => key)])).toBe(mapOf(terms, kept));
    });
    fc.assert(property, SEEDED);
  });
});

describe("arithmetic", () => {
  const near = (centre: bigint) => fc.bigInt(centre - 3n, centre + 3n);
  const integers = fc.oneof(near(0n), near(2n ** 31n), near(-(2n ** 31n)), near(2n ** 53n), fc.bigInt());

  it("is exact across the sizes at which integers change representation", () => {
    const property = fc.property(integers, integers, (left, right) => {
      const terms = new Terms();
      const compute = (name: string) => builtin(name).compute(terms, terms.int(left), terms.int(right), NONE);
      expect(compute("+")).toBe(terms.int(left + right));
      expect(compute("*")).toBe(terms.int(left * right));
      if (right === 0n) return void expect([compute("/"), compute("mod")]).toEqual([NONE, NONE]);
      const [quotient, remainder] = [terms.intValue(compute("/")), terms.intValue(compute("mod"))];
      expect(quotient * right + remainder).toBe(left);
      expect(right > 0n ? 0n <= remainder && remainder < right : right < remainder && remainder <= 0n).toBe(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 400 });
  });
});

describe("reclaiming", () => {
  it("keeps roots and pinned terms by id, and reuses the rest", () => {
    const terms = new Terms();
    const pinned = terms.construct("box", [terms.int(1)]);
    terms.pin();
    const name = terms.freshName(terms.sortNumber(declared("dest")));
    const kept = terms.construct("pair", [name, terms.int(2n ** 80n)]);
    for (let n = 2; n < 100; n++) terms.construct("box", [terms.int(n)]);
    const { size } = terms;
    terms.keep(kept, false);
    terms.reclaim();
    expect(terms.construct("box", [terms.int(1)])).toBe(pinned);
    expect(terms.construct("pair", [terms.name(declared("dest"), 1), terms.int(2n ** 80n)])).toBe(kept);
    expect(printTerm(terms, terms.list(declared("l"), [terms.int(50), terms.int(3)]))).toBe("[50, 3]");
    expect(terms.size).toBe(size);
  });

  it("keeps a term once or for good, as asked, even where the two share parts", () => {
    const terms = new Terms();
    const shared = terms.construct("box", [terms.freshName(terms.sortNumber(declared("dest")))]);
    const [passing, lasting] = ["left", "right"].map((name) => terms.construct(name, [shared]));
    terms.keep(passing, false);
    terms.keep(lasting, true);
    const counts = [1, 2, 3].map(() => {
      terms.reclaim();
      return terms.live;
    });
    expect(counts).toEqual([4, 3, 3]);
    expect(terms.construct("right", [terms.construct("box", [terms.name(declared("dest"), 1)])])).toBe(lasting);
  });
});
