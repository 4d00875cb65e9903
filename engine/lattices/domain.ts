/** What `abstract int by DOMAIN` needs to know about a lattice of integers. */
import type { Operation } from "../core/builtins.ts";

/** Equality is `meet`, and `>` is `<` read from the right. */
export type Comparison = "!=" | "<" | "<=";

/**
 * Each value stands for a non-empty set of integers, and `undefined` for the empty set. Every method must cover all
 * that the concrete operation can give, and give no less for larger arguments. Leaving out an optional one costs
 * precision only, except that a domain with infinite ascending chains needs `widen`.
 */
export interface Domain<Value = unknown> {
  readonly top: Value;
  /** Says that `top` is the only value, so that there is nothing to compute. */
  readonly onePoint?: boolean;
  of(integer: bigint): Value;
  join(left: Value, right: Value): Value;
  meet(left: Value, right: Value): Value | undefined;
  /** Covers `next`, which covers `previous`. Repeated widening must come to rest. */
  widen?(previous: Value, next: Value): Value;
  forward(operation: Operation, args: readonly Value[]): Value | undefined;
  /** The part of each argument from which the operation can give `result`. */
  backward?(operation: Operation, result: Value, args: readonly Value[]): readonly Value[] | undefined;
  /** The part of each side for which the comparison can hold. */
  compare?(comparison: Comparison, left: Value, right: Value): readonly [Value, Value] | undefined;
  /** The integers from some member of `low` to some member of `high`. */
  range?(low: Value, high: Value): Value | undefined;
  /** Two values are the same exactly when they print the same. */
  print(value: Value): string;
  /** Undoes `print`. Gives nothing for a text that names no value. */
  parse(text: string): Value | undefined;
}

/** An integer, or `Infinity` or `-Infinity`. */
export type Bound = bigint | number;

/** What a domain's name stands for. */
export interface DomainFamily {
  /** The names of its arguments. A program gives all of them or none. */
  readonly parameters: readonly string[];
  create(args: readonly Bound[]): Domain;
}
