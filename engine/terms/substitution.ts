/** Substitution and abstraction on de Bruijn terms. Closed subterms are skipped, and shared ones visited once. */
import { tick } from "../support/budget.ts";
import { sizes } from "./sizes.ts";
import { APPLY, BOUND, LAMBDA, NAME } from "./symbols.ts";
import { NONE, type TermId, type Terms } from "./terms.ts";

/** Given a loose variable's index, counted from outside the term, and the binders passed on the way to it. */
type Replace = (index: number, depth: number) => TermId;

// Shared by nested calls, each of which leaves them as it found them.
const pending: number[] = [];
const results: TermId[] = [];

function replaceLoose(terms: Terms, root: TermId, replace: Replace, binders = 0): TermId {
  const floor = pending.length;
  let remembered: Map<number, TermId> | undefined;
  let forks = 0;
  pending.push(root, binders);
  while (pending.length > floor) {
    tick();
    const depth = pending.pop() as number;
    const entry = pending.pop() as number;
    const term = Math.abs(entry);
    const { cells, loose } = terms;
    const symbol = cells[term << 2];
    let first = cells[(term << 2) + 1];
    if (symbol === BOUND) {
      results.push(replace(first - depth, depth));
      continue;
    }
    let second = cells[(term << 2) + 2];
    let third = cells[(term << 2) + 3];
    const inner = symbol === LAMBDA ? depth + 1 : depth;
    const firstOpen = loose[first] > inner;
    const secondOpen = loose[second] > inner;
    const thirdOpen = loose[third] > inner;
    const isFork = firstOpen ? secondOpen || thirdOpen : secondOpen && thirdOpen;
    if (entry > 0) {
      const known = isFork ? remembered?.get(depth * 2 ** 28 + term) : undefined;
      if (known !== undefined) {
        results.push(known);
        continue;
      }
      pending.push(-term, depth);
      if (firstOpen) pending.push(first, inner);
      if (secondOpen) pending.push(second, inner);
      if (thirdOpen) pending.push(third, inner);
      continue;
    }
    if (firstOpen) first = results.pop() as TermId;
    if (secondOpen) second = results.pop() as TermId;
    if (thirdOpen) third = results.pop() as TermId;
    let result = NONE;
    if ((firstOpen && !first) || (secondOpen && !second) || (thirdOpen && !third)) result = NONE;
    else if (symbol === APPLY) result = apply(terms, first, second);
    else result = terms.make(symbol, first, second, third);
    if (isFork && ++forks > sizes.forks) {
      remembered ??= new Map();
      remembered.set(depth * 2 ** 28 + term, result);
    }
    results.push(result);
  }
  return results.pop() as TermId;
}

function mapLoose(terms: Terms, term: TermId, replace: Replace): TermId {
  return terms.loose[term] === 0 ? term : replaceLoose(terms, term, replace);
}

/** The term as seen from under `by` more binders. */
export function shift(terms: Terms, term: TermId, by: number): TermId {
  return by === 0 ? term : mapLoose(terms, term, (index, depth) => terms.make(BOUND, index + by + depth, 0, 0));
}

/** How many more nodes may be visited by recursion, before the rest is left to `replaceLoose`. */
let allowance = 0;

function substituteUnder(terms: Terms, term: TermId, depth: number, argument: TermId): TermId {
  const { cells, loose } = terms;
  const symbol = cells[term << 2];
  const first = cells[(term << 2) + 1];
  if (symbol === BOUND && first === depth && loose[argument] === 0) return argument;
  if (symbol === BOUND || symbol === APPLY || --allowance < 0) return substituteSlowly(terms, term, depth, argument);
  const second = cells[(term << 2) + 2];
  const third = cells[(term << 2) + 3];
  const inner = symbol === LAMBDA ? depth + 1 : depth;
  return terms.make(
    symbol,
    loose[first] > inner ? substituteUnder(terms, first, inner, argument) : first,
    loose[second] > inner ? substituteUnder(terms, second, inner, argument) : second,
    loose[third] > inner ? substituteUnder(terms, third, inner, argument) : third,
  );
}

function substituteSlowly(terms: Terms, term: TermId, binders: number, argument: TermId): TermId {
  const replace: Replace = (index, depth) =>
    index === 0 ? shift(terms, argument, depth) : terms.make(BOUND, index - 1 + depth, 0, 0);
  const result = replaceLoose(terms, term, replace, binders);
  // A nested substitution has renewed it.
  allowance = 0;
  return result;
}

function substitute(terms: Terms, body: TermId, argument: TermId): TermId {
  allowance = sizes.smallBody;
  return terms.loose[body] === 0 ? body : substituteUnder(terms, body, 0, argument);
}

/** The normal form of `fn(argument)`. It recurses only as deep as the function's sort. */
export function apply(terms: Terms, fn: TermId, argument: TermId): TermId {
  if (terms.symbol(fn) !== LAMBDA) return terms.make(APPLY, fn, argument, NONE);
  // A name is usually fresh, and never substituted again.
  if (terms.symbol(argument) === NAME) return substitute(terms, terms.field(fn, 0), argument);
  if (terms.applications.length * 8 < terms.live) {
    terms.applications = terms.meter.allocate(terms.applications.length * 4, terms.applications);
  }
  const cache = terms.applications;
  const mixed = Math.imul(Math.imul(fn, 0x9e3779b1) ^ argument, 0x85ebca6b);
  const at = ((mixed ^ (mixed >>> 15)) & (cache.length / 3 - 1)) * 3;
  if (cache[at] === fn && cache[at + 1] === argument) return cache[at + 2];
  const result = substitute(terms, terms.field(fn, 0), argument);
  cache[at] = fn;
  cache[at + 1] = argument;
  cache[at + 2] = result;
  return result;
}

/** The closed F such that F(these bound variables) is the term, or NONE if the term mentions any other. */
export function abstractOver(terms: Terms, term: TermId, indices: readonly number[]): TermId {
  const last = indices.length - 1;
  const isInPlace = terms.loose[term] <= indices.length && indices.every((index, at) => index === last - at);
  const body = isInPlace
    ? term
    : mapLoose(terms, term, (index, depth) => {
        const position = indices.indexOf(index);
        return position < 0 ? NONE : terms.make(BOUND, last - position + depth, 0, 0);
      });
  return body && indices.reduce((inner) => terms.lambda(inner), body);
}
