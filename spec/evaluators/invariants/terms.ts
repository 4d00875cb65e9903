// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach private fields, and keep their types
/** What holds of the term store between any two steps. */
import { equal, ok } from "node:assert/strict";
import { childrenOf } from "../../../engine/terms/fold.ts";
import { BOUND, FREE, LAMBDA, LARGE_INT, NAME, SMALL_INT } from "../../../engine/terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../../../engine/terms/terms.ts";

export function requireLive(terms: Terms, term: TermId, holder: string): void {
  ok(term > NONE && term < terms.size && terms.symbol(term) !== FREE, `${holder} holds a term that is not live`);
}

export function liveTerms(terms: Terms): TermId[] {
  return Array.from({ length: terms.size }, (_, term) => term).filter((term) => terms.symbol(term) !== FREE);
}

function looseOf(terms: Terms, term: TermId): number {
  if (terms.symbol(term) === BOUND) return terms.field(term, 0) + 1;
  const within = Math.max(0, ...childrenOf(terms, term).map((child) => terms.loose[child]));
  return Math.max(0, within - Number(terms.symbol(term) === LAMBDA));
}

function checkNode(terms: Terms, term: TermId): void {
  for (const child of childrenOf(terms, term)) requireLive(terms, child, "a node");
  equal(terms.loose[term], looseOf(terms, term), "a node miscounts the binders that it reaches past");
  const symbol = terms.symbol(term);
  if (symbol === NAME) return;
  const again =
    symbol === SMALL_INT || symbol === LARGE_INT
      ? terms.int(terms.intValue(term))
      : terms.find(symbol, terms.field(term, 0), terms.field(term, 1), terms.field(term, 2));
  equal(again, term, "making a node again gives another id");
}

function checkFreeList(terms: Terms, live: readonly TermId[]): void {
  const free = new Set<TermId>();
  for (let term = terms["firstFree"]; term !== NONE; term = terms.field(term, 0)) {
    ok(terms.symbol(term) === FREE && !free.has(term), "the free list holds a live term, or one twice");
    ok(term >= terms["pinned"], "a term made from the free list would never be reclaimed");
    free.add(term);
  }
  const unpinned = live.filter((term) => term >= terms["pinned"]).length;
  equal(free.size + unpinned, terms.size - terms["pinned"], "a term is neither live nor on the free list");
}

export function checkTerms(terms: Terms): void {
  const live = liveTerms(terms);
  equal(terms.live, live.length, "the live terms are miscounted");
  for (const term of live) checkNode(terms, term);
  checkFreeList(terms, live);

  const memos = { slots: terms["slots"], directInts: terms["directInts"], applications: terms.applications };
  for (const [name, memo] of Object.entries(memos)) {
    for (const term of memo) if (term !== NONE) requireLive(terms, term, name);
  }
  for (const name of terms["names"]?.values() ?? []) equal(terms.symbol(name), NAME, "a written name was reclaimed");
  const withSymbol = (symbol: number): TermId[] => live.filter((term) => terms.symbol(term) === symbol);
  const serials = withSymbol(NAME).map((name) => `${terms.field(name, 0)} ${terms.field(name, 1)}`);
  equal(new Set(serials).size, serials.length, "two names print alike");
  equal(terms["largeInts"]["numbers"].size, withSymbol(LARGE_INT).length, "a large integer outlives its node");
}
