/** The tree that a match gives, and the ways to read it. */

import type { PegRule, Stretch } from "../core/peg.ts";
import { tick } from "../support/budget.ts";

/** A match of a rule or of a terminal; or one part of a repetition, whose `parts` are then its items. */
export interface Node extends Stretch {
  readonly rule: PegRule | undefined;
  readonly repeated: boolean;
  readonly parts: readonly Node[];
  /** Matched under `&`, so its text was not consumed. */
  readonly ahead?: boolean;
  /** All the parts of its repetition, if there are several. */
  readonly group?: readonly Node[];
}

function isSolid({ start, end }: Node): boolean {
  return start < end;
}

/** From the first to the last of some nodes. An empty one lies before the spaces that precede it, so it counts least. */
export function stretchOver(nodes: readonly Node[]): Stretch {
  return { start: (nodes.find(isSolid) ?? nodes[0]).start, end: (nodes.findLast(isSolid) ?? nodes[0]).end };
}

/** The matches that a node repeats, at any depth, or else the node itself. */
function matchesIn(node: Node): readonly Node[] {
  return node.repeated ? node.parts.flatMap(matchesIn) : [node];
}

/** Those of them that consumed text. */
export function consumedIn(node: Node): readonly Node[] {
  if (node.ahead || !isSolid(node)) return [];
  return node.repeated ? node.parts.flatMap(consumedIn) : [node];
}

/** A repeated part's text leaves out what the other parts of its group consumed between its items. */
export function textOf(node: Node, text: string): string {
  const { start, end, group } = node;
  if (!group) return text.slice(start, end);
  const others = group.flatMap((part) => (part.parts === node.parts ? [] : consumedIn(part)));
  const own = new Set(matchesIn(node));
  const inside = others.filter((other) => other.start >= start && other.end <= end);
  let kept = "";
  let from = start;
  for (const match of [...own, ...inside].sort((a, b) => a.start - b.start)) {
    if (!isSolid(match) || match.end <= from) continue;
    kept += text.slice(from, own.has(match) ? match.end : Math.max(from, match.start));
    from = match.end;
  }
  return kept;
}

/** The items of a repeated part or of a `ListOf`; undefined for anything else. */
export function itemsOf(node: Node): readonly Node[] | undefined {
  if (node.repeated) return node.parts;
  if (!node.rule?.list) return undefined;
  const items: Node[] = [];
  const lists = [node];
  for (const { rule, parts } of lists) {
    if (typeof rule?.list !== "object") continue;
    for (let position = 0; position < parts.length; position++) {
      const { holds, depth } = rule.list[position];
      if (holds !== "nothing") gather(parts[position], depth, holds === "items" ? items : lists);
    }
  }
  return items.length > 1 ? items.sort((a, b) => a.start - b.start) : items;
}

function gather(node: Node, depth: number, into: Node[]): void {
  if (depth === 0) into.push(node);
  else for (const item of node.parts) gather(item, depth - 1, into);
}

/** In the order of the source, a match before its parts. One that a lookahead also found counts once. */
export function findAll(root: Node, wanted: (rule: PegRule) => boolean): Node[] {
  const found: Node[] = [];
  const foreseen = new Set<number>();
  // A lookahead shares its nodes with what follows it, and nested ones would double the work at each level.
  const visited = new Set<Node>();
  const pending = [root];
  let lookahead = Number.POSITIVE_INFINITY;
  for (let node = pending.pop(); node; node = pending.pop()) {
    tick();
    if (pending.length < lookahead) lookahead = node.ahead ? pending.length : Number.POSITIVE_INFINITY;
    if (pending.length >= lookahead) {
      if (visited.has(node)) continue;
      visited.add(node);
    }
    if (node.rule && wanted(node.rule)) {
      if (pending.length >= lookahead) foreseen.add(found.length);
      found.push(node);
    }
    for (let part = node.parts.length - 1; part >= 0; part--) pending.push(node.parts[part]);
  }
  return (foreseen.size > 0 ? withoutEchoes(found, foreseen) : found).sort((a, b) => a.start - b.start);
}

/** Leaves out each foreseen node that repeats another. The one that consumed the text takes the earlier place. */
function withoutEchoes(found: readonly Node[], foreseen: ReadonlySet<number>): Node[] {
  const kept: Node[] = [];
  const places = new Map<string, number | "taken">();
  for (const [index, node] of found.entries()) {
    const key = `${node.rule?.name} ${node.start} ${node.end}`;
    const place = places.get(key);
    if (!foreseen.has(index)) {
      kept[typeof place === "number" ? place : kept.length] = node;
      places.set(key, "taken");
    } else if (place === undefined) places.set(key, kept.push(node) - 1);
  }
  return kept;
}
