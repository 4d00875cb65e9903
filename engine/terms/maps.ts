/**
 * Finite maps as treaps. A key's id decides both its place and its priority, so a map's shape depends on its keys
 * alone, and hash-consing makes equal maps one term. The recursion here is as deep as the logarithm of a map's size.
 */

import { NONE, type TermId } from "../core/term.ts";
import type { Nodes } from "./nodes.ts";
import { EMPTY_MAP, ENTRY, MAP } from "./symbols.ts";

/** A bijection, so that no two keys tie. */
function priority(key: TermId): number {
  const mixed = Math.imul(key ^ (key >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

function rootKey(nodes: Nodes, map: TermId): TermId {
  return nodes.field(nodes.field(map, 0), 0);
}

export function emptyMap(nodes: Nodes): TermId {
  return nodes.make(EMPTY_MAP, NONE, NONE, NONE);
}

/** NONE if the key is missing. */
export function lookUp(nodes: Nodes, map: TermId, key: TermId): TermId {
  for (let at = map; nodes.symbol(at) === MAP; ) {
    const here = rootKey(nodes, at);
    if (here === key) return nodes.field(nodes.field(at, 0), 1);
    at = nodes.field(at, key < here ? 1 : 2);
  }
  return NONE;
}

/** Adds the key, or overrides its value. */
export function extend(nodes: Nodes, map: TermId, key: TermId, value: TermId): TermId {
  if (nodes.symbol(map) !== MAP) return nodes.make(MAP, nodes.make(ENTRY, key, value, NONE), map, map);
  const here = rootKey(nodes, map);
  const entry = nodes.field(map, 0);
  const smaller = nodes.field(map, 1);
  const larger = nodes.field(map, 2);
  if (key === here) return nodes.make(MAP, nodes.make(ENTRY, key, value, NONE), smaller, larger);
  const child = extend(nodes, key < here ? smaller : larger, key, value);
  if (priority(rootKey(nodes, child)) < priority(here)) {
    return key < here ? nodes.make(MAP, entry, child, larger) : nodes.make(MAP, entry, smaller, child);
  }
  const [risen, left, right] = [nodes.field(child, 0), nodes.field(child, 1), nodes.field(child, 2)];
  return key < here
    ? nodes.make(MAP, risen, left, nodes.make(MAP, entry, right, larger))
    : nodes.make(MAP, risen, nodes.make(MAP, entry, smaller, left), right);
}

export function mapOf(nodes: Nodes, entries: Iterable<readonly [TermId, TermId]>): TermId {
  let map = emptyMap(nodes);
  for (const [key, value] of entries) map = extend(nodes, map, key, value);
  return map;
}

/** The part of the map whose keys are among these. */
export function restrict(nodes: Nodes, map: TermId, keys: readonly TermId[]): TermId {
  const entries = keys.map((key) => [key, lookUp(nodes, map, key)] as const);
  return mapOf(
    nodes,
    entries.filter(([, value]) => value !== NONE),
  );
}

export function mapEntries(nodes: Nodes, map: TermId, into: [TermId, TermId][] = []): [TermId, TermId][] {
  if (nodes.symbol(map) !== MAP) return into;
  mapEntries(nodes, nodes.field(map, 1), into);
  into.push([rootKey(nodes, map), nodes.field(nodes.field(map, 0), 1)]);
  return mapEntries(nodes, nodes.field(map, 2), into);
}
