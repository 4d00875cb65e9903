/** All that is known of each function that rules may compute with. No pass keeps a list of its own. */

import { pulse } from "../support/budget.ts";
import { LimitReached } from "../support/limits.ts";
import { NONE, type Term, type TermId } from "./term.ts";
import type { Inert } from "./traversals.ts";

/** What a built-in may ask of the term store. */
export interface Store {
  numeric(integer: TermId): number | bigint;
  int(value: number | bigint): TermId;
  lookUp(map: TermId, key: TermId): TermId;
  extend(map: TermId, key: TermId, value: TermId): TermId;
  restrict(map: TermId, keys: TermId): TermId;
}

/** `map` is map(key, value) and `keys` is list(key), for any key and value sorts. */
export type BuiltinSort = "int" | "key" | "value" | "map" | "keys";

export interface Builtin {
  readonly args: readonly BuiltinSort[];
  readonly result: BuiltinSort;
  /** As `f(X, Y)`, between its operands as tightly as `+` or as `*`, as `-X`, or as `M[K]` and `M[K := V]`. */
  readonly written: "call" | "sum" | "product" | "prefix" | "index";
  /** If it can be undefined though its arguments are not, the reason. */
  readonly fails?: "divides by zero" | "looks up a key that its map lacks";
  /**
   * Over abstract integers, an `operation` is the domain's to answer. An `entry` is read out of a map, and a guard on
   * it narrows that map. What is `structural` never looks at an integer, and is computed as it is.
   */
  readonly abstractly: "operation" | "entry" | "structural";
  /** If it gives an integer that is no further from zero than some of its arguments are, their positions. */
  readonly boundedBy?: readonly number[];
  /** If it gives its first argument, changed by the others, how. With neither this nor a bound, it may give anything. */
  readonly changes?: "adds" | "subtracts" | "adds an entry" | "drops entries";
  /** Whether it gives one result whatever the order and grouping of its operands. */
  readonly isOrderless?: boolean;
  /** NONE where it is undefined. */
  readonly compute: (terms: Store, first: TermId, second: TermId, third: TermId) => TermId;
}

type Laws = Pick<Builtin, "boundedBy" | "changes" | "isOrderless">;
type OnNumbers = (left: number, right: number) => number;
type OnBigInts = (left: bigint, right: bigint) => bigint;

/** One multiplication of larger integers would outlast any timeout. */
const MOST_BITS = 2 ** 24;
const TOO_LARGE = "an integer outgrew the limit on one integer, 2^24 bits (about 5 million digits)";
/** From here on, one operation is too slow to count as a mere tick. */
const SLOW = 1n << 4096n;

function isSlow(integer: number | bigint): boolean {
  return integer > SLOW || -integer > SLOW;
}

/** Gives the integer back, or throws LimitReached if it is too large to compute with. */
function withinSize(integer: bigint): bigint {
  if (!isSlow(integer)) return integer;
  if (BigInt.asIntN(MOST_BITS, integer) !== integer) throw new LimitReached("size", TOO_LARGE);
  pulse();
  return integer;
}

function binary(written: Builtin["written"], small: OnNumbers, large: OnBigInts, laws: Laws = {}): Builtin {
  const compute = (terms: Store, first: TermId, second: TermId): TermId => {
    const left = terms.numeric(first);
    const right = second === NONE ? 0 : terms.numeric(second);
    if (typeof left === "number" && typeof right === "number") {
      const result = small(left, right);
      if (Number.isSafeInteger(result)) return terms.int(result);
    }
    if (isSlow(left)) pulse();
    return terms.int(withinSize(large(BigInt(left), BigInt(right))));
  };
  return { args: ["int", "int"], result: "int", written, abstractly: "operation", ...laws, compute };
}

function unary(...row: Parameters<typeof binary>): Builtin {
  const { compute, ...rest } = binary(...row);
  return { ...rest, args: ["int"], compute: (terms, first) => compute(terms, first, NONE, NONE) };
}

function division(...row: Parameters<typeof binary>): Builtin {
  const total = binary(...row);
  const compute = (terms: Store, first: TermId, second: TermId): TermId =>
    terms.numeric(second) === 0 ? NONE : total.compute(terms, first, second, NONE);
  return { ...total, fails: "divides by zero", compute };
}

function floorModulo(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}

export function floorDivide(left: bigint, right: bigint): bigint {
  return (left - floorModulo(left, right)) / right;
}

// biome-ignore format: a table
export const OPERATIONS = {
  "+":    binary("sum", (a, b) => a + b, (a, b) => a + b, { changes: "adds", isOrderless: true }),
  "-":    binary("sum", (a, b) => a - b, (a, b) => a - b, { changes: "subtracts" }),
  "*":    binary("product", (a, b) => a * b, (a, b) => a * b, { isOrderless: true }),
  "/":    division("product", (a, b) => Math.floor(a / b), floorDivide, { boundedBy: [0, 1] }),
  mod:    division("product", (a, b) => ((a % b) + b) % b, floorModulo, { boundedBy: [1] }),
  quot:   division("call", (a, b) => Math.trunc(a / b), (a, b) => a / b, { boundedBy: [0, 1] }),
  rem:    division("call", (a, b) => a % b, (a, b) => a % b, { boundedBy: [0, 1] }),
  min:    binary("call", Math.min, (a, b) => (a - b < 0n ? a : b), { boundedBy: [0, 1], isOrderless: true }),
  max:    binary("call", Math.max, (a, b) => (a - b > 0n ? a : b), { boundedBy: [0, 1], isOrderless: true }),
  negate: unary("prefix", (a) => -a, (a) => -a, { boundedBy: [0] }),
  abs:    unary("call", Math.abs, (a) => (a < 0n ? -a : a), { boundedBy: [0] }),
};

/** What every `Domain` answers. `negate` and `abs` take one argument. `/` floors, and `quot` rounds towards zero. */
export type Operation = keyof typeof OPERATIONS;

// biome-ignore format: a table
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ...Object.entries(OPERATIONS),
  ["lookup", { args: ["map", "key"], result: "value", written: "index", abstractly: "entry",
    fails: "looks up a key that its map lacks", compute: (terms, map, key) => terms.lookUp(map, key) }],
  ["extend", { args: ["map", "key", "value"], result: "map", written: "index", abstractly: "structural",
    changes: "adds an entry", compute: (terms, map, key, value) => terms.extend(map, key, value) }],
  ["restrict", { args: ["map", "keys"], result: "map", written: "call", abstractly: "structural",
    changes: "drops entries", compute: (terms, map, keys) => terms.restrict(map, keys) }],
]);

export function builtin(name: string): Builtin {
  const found = BUILTINS.get(name);
  if (!found) throw new Error(`no builtin is called ${name}`);
  return found;
}

export type Computation = Term & { readonly kind: "builtin" };

/** Whether the term computes an integer from integers. */
export function isArithmetic(term: Term): term is Computation & { readonly name: Operation } {
  return term.kind === "builtin" && builtin(term.name).abstractly === "operation";
}

/** Whether the term can be undefined though its arguments are not. */
export function isPartial(term: Term): boolean {
  if (term.kind !== "builtin") {
    term.kind satisfies "defined" | Inert["kind"];
    return false;
  }
  const [{ fails }, divisor] = [builtin(term.name), term.args[1]];
  return fails === "divides by zero" ? divisor.kind !== "int" || divisor.value === 0n : fails !== undefined;
}
