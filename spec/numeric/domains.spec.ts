import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { builtin, OPERATIONS, type Operation } from "../../engine/core/builtins.ts";
import type { Domain } from "../../engine/lattices/domain.ts";
import { any } from "../../engine/lattices/domains/any.ts";
import { intervals } from "../../engine/lattices/domains/intervals.ts";
import { parity } from "../../engine/lattices/domains/parity.ts";
import { signs } from "../../engine/lattices/domains/signs.ts";
import { NONE, Terms } from "../../engine/terms/terms.ts";
import { covers } from "./support.ts";

const terms = new Terms();
const operations = Object.keys(OPERATIONS) as Operation[];
const OPTIONS = { seed: 3, numRuns: 2000 };

function concrete(operation: Operation, x: bigint, y: bigint): bigint | undefined {
  const result = builtin(operation).compute(terms, terms.int(x), terms.int(y), NONE);
  return result === NONE ? undefined : terms.intValue(result);
}

const DOMAINS: [string, Domain][] = [
  ["signs", signs],
  ["parity", parity],
  ["any", any],
  ["intervals", intervals()],
  ["intervals(-4, 6)", intervals(-4n, 6n)],
  ["intervals(2, Inf)", intervals(2n)],
  ["intervals(1, 0)", intervals(1n, 0n)],
];

describe.each(DOMAINS)("%s", (_name, domain) => {
  const has = (value: unknown, integer: bigint): boolean => value !== undefined && covers(domain.print(value), integer);
  const integer = fc.oneof({ weight: 9, arbitrary: fc.bigInt(-9n, 9n) }, { weight: 1, arbitrary: fc.bigInt() });
  /** An integer, and a value that was made to contain it. */
  const member = fc.tuple(integer, fc.array(integer, { maxLength: 2 }), fc.boolean()).map(([first, others, widens]) => {
    const least = domain.of(first);
    const joined = others.reduce((value, other) => domain.join(value, domain.of(other)), least);
    return { integer: first, value: (widens && domain.widen?.(least, joined)) || joined };
  });

  it("joins, meets and reads back", () => {
    const property = fc.property(member, member, (x, y) => {
      const joined = domain.join(x.value, y.value);
      expect([has(joined, x.integer), has(joined, y.integer)]).toEqual([true, true]);
      expect(has(domain.meet(x.value, y.value), x.integer)).toBe(has(y.value, x.integer));
      expect(domain.parse(domain.print(x.value))).toEqual(x.value);
    });
    fc.assert(property, { ...OPTIONS, numRuns: 300 });
  });

  it("covers each operation, forwards and backwards", () => {
    const property = fc.property(fc.constantFrom(...operations), member, member, member, (operation, x, y, other) => {
      const result = concrete(operation, x.integer, y.integer);
      if (result === undefined) return true;
      const members = [x, y].slice(0, builtin(operation).args.length);
      const args = members.map(({ value }) => value);
      const keepsMembers = (wanted: unknown): boolean => {
        const narrowed = domain.backward ? domain.backward(operation, wanted, args) : args;
        return members.every((each, at) => has(narrowed?.[at], each.integer));
      };
      const results = [domain.of(result), domain.join(domain.of(result), other.value)];
      return has(domain.forward(operation, args), result) && results.every(keepsMembers);
    });
    fc.assert(property, OPTIONS);
  });

  it("covers each comparison, and each range", () => {
    const property = fc.property(member, member, ({ integer: x, value: left }, { integer: y, value: right }) => {
      const truths = [
        ["!=", x !== y],
        ["<", x < y],
        ["<=", x <= y],
      ] as const;
      const areKept = truths.every(([comparison, holds]) => {
        const sides = domain.compare ? domain.compare(comparison, left, right) : [left, right];
        return !holds || (has(sides?.[0], x) && has(sides?.[1], y));
      });
      const range = domain.range ? domain.range(left, right) : domain.top;
      return areKept && (x > y || [x, (x + y) / 2n, y].every((inside) => has(range, inside)));
    });
    fc.assert(property, { ...OPTIONS, numRuns: 500 });
  });

  it("comes to rest on a chain that rises for ever", () => {
    const seen = new Set<string>();
    let value = domain.of(0n);
    for (let next = 1n; next < 500n; next++) {
      const joined = domain.join(value, domain.of(next % 2n === 0n ? next : -next));
      value = domain.widen?.(value, joined) ?? joined;
      seen.add(domain.print(value));
    }
    expect(seen.size).toBeLessThan(12);
    expect(value).toEqual(domain.top);
  });
});

function compute(domain: Domain, operation: Operation, ...args: string[]): string {
  const result = domain.forward(operation, args.map(domain.parse));
  return result === undefined ? "bot" : domain.print(result);
}

it("multiplies signs by the published table", () => {
  const all = ["-", "0-", "0", "0+", "+", "top"];
  expect(all.map((x) => all.map((y) => compute(signs, "*", x, y)).join(" "))).toEqual([
    "+ 0+ 0 0- - top",
    "0+ 0+ 0 0- 0- top",
    "0 0 0 0 0 0",
    "0- 0- 0 0+ 0+ top",
    "- 0- 0 0+ + top",
    "top top 0 top top top",
  ]);
});

it("gives the smallest interval around every result, except for remainders", () => {
  const span = fc.tuple(fc.integer({ min: -7, max: 7 }), fc.nat(5));
  const membersOf = ([low, extra]: number[]): bigint[] =>
    Array.from({ length: extra + 1 }, (_, at) => BigInt(low + at));
  const around = (all: bigint[]): string =>
    all.length === 0 ? "bot" : `[${Math.min(...all.map(Number))}, ${Math.max(...all.map(Number))}]`;
  const exact = operations.filter((operation) => operation !== "mod" && operation !== "rem");
  const property = fc.property(
    fc.constantFrom(...exact),
    span.map(membersOf),
    span.map(membersOf),
    (operation, xs, ys) => {
      const results = xs.flatMap((x) => ys.flatMap((y) => concrete(operation, x, y) ?? []));
      return compute(intervals(), operation, around(xs), around(ys)) === around(results);
    },
  );
  fc.assert(property, OPTIONS);
});

it.each([
  [-5n, 5n, "[3, 4]", "[5, Inf]"],
  [-5n, 5n, "[-4, 1]", "[-Inf, 2]"],
  [-5n, 5n, "[-9, -9]", "[-18, -18]"],
  [-5n, 5n, "[1, 2]", "[2, 4]"],
  [1n, 0n, "[7, 7]", "[14, 14]"],
  [1n, 0n, "[1, 2]", "[-Inf, Inf]"],
])("with m = %s and n = %s, doubles %s to %s", (m, n, value, doubled) => {
  expect(compute(intervals(m, n), "+", value, value)).toBe(doubled);
});
