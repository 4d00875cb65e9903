/** The functions that rules may compute with. Each gives NONE where it is undefined. */
import { pulse } from "../budget.ts";
import { LimitReached } from "../limits.ts";
import { extend, lookUp, restrict } from "./maps.ts";
import { NONE, type TermId, type Terms } from "./terms.ts";

/** `map` is map(key, value) and `keys` is list(key), for any key and value sorts. */
export type BuiltinSort = "int" | "key" | "value" | "map" | "keys";

export interface Builtin {
  readonly args: readonly BuiltinSort[];
  readonly result: BuiltinSort;
  /** Whether it is written `name(args)`, rather than with a syntax of its own. */
  readonly named: boolean;
  readonly compute: (terms: Terms, first: TermId, second: TermId, third: TermId) => TermId;
}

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

function arithmetic(arity: 1 | 2, named: boolean, small: OnNumbers, large: OnBigInts): Builtin {
  const compute = (terms: Terms, first: TermId, second: TermId): TermId => {
    const left = terms.numeric(first);
    const right = arity === 2 ? terms.numeric(second) : 0;
    if (typeof left === "number" && typeof right === "number") {
      const result = small(left, right);
      if (Number.isSafeInteger(result)) return terms.int(result);
    }
    if (isSlow(left)) pulse();
    return terms.int(withinSize(large(BigInt(left), BigInt(right))));
  };
  return { args: arity === 2 ? ["int", "int"] : ["int"], result: "int", named, compute };
}

function division(named: boolean, small: OnNumbers, large: OnBigInts): Builtin {
  const total = arithmetic(2, named, small, large);
  const compute = (terms: Terms, first: TermId, second: TermId): TermId =>
    terms.numeric(second) === 0 ? NONE : total.compute(terms, first, second, NONE);
  return { ...total, compute };
}

function floorModulo(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}

export function floorDivide(left: bigint, right: bigint): bigint {
  return (left - floorModulo(left, right)) / right;
}

// biome-ignore format: a table
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["+", arithmetic(2, false, (a, b) => a + b, (a, b) => a + b)],
  ["-", arithmetic(2, false, (a, b) => a - b, (a, b) => a - b)],
  ["*", arithmetic(2, false, (a, b) => a * b, (a, b) => a * b)],
  ["/", division(false, (a, b) => Math.floor(a / b), floorDivide)],
  ["mod", division(false, (a, b) => ((a % b) + b) % b, floorModulo)],
  ["negate", arithmetic(1, false, (a) => -a, (a) => -a)],
  ["quot", division(true, (a, b) => Math.trunc(a / b), (a, b) => a / b)],
  ["rem", division(true, (a, b) => a % b, (a, b) => a % b)],
  ["min", arithmetic(2, true, Math.min, (a, b) => (a - b < 0n ? a : b))],
  ["max", arithmetic(2, true, Math.max, (a, b) => (a - b > 0n ? a : b))],
  ["abs", arithmetic(1, true, Math.abs, (a) => (a < 0n ? -a : a))],
  ["lookup", { args: ["map", "key"], result: "value", named: false, compute: lookUp }],
  ["extend", { args: ["map", "key", "value"], result: "map", named: false, compute: extend }],
  ["restrict", {
    args: ["map", "keys"], result: "map", named: true,
    compute: (terms, map, keys) => restrict(terms, map, terms.items(keys)),
  }],
]);

export function builtin(name: string): Builtin {
  const found = BUILTINS.get(name);
  if (!found) throw new Error(`no builtin is called ${name}`);
  return found;
}
