/** When two states are the same up to a renaming of their fresh names. */

import type { Database } from "../reference/database.ts";
import { remembered } from "../support/memo.ts";
import { childrenOf } from "../terms/fold.ts";
import { mapEntries } from "../terms/maps.ts";
import { ENTRY, MAP } from "../terms/symbols.ts";
import type { TermId } from "../terms/terms.ts";

/** A fact, a spelling or a map's entry. Its label holds all that no renaming changes. */
interface Edge {
  readonly label: string;
  readonly vertices: readonly number[];
}

/** A state as a graph, whose vertices are its classes, or just the terms with fresh names where nothing can merge. */
export interface StateGraph {
  readonly size: number;
  readonly edges: readonly Edge[];
}

/** Terms that no fact holds and that equal no other are left out, unless `withAllBuilt`. */
export function graphOf(
  database: Database,
  holdsFreshName: (term: TermId) => boolean,
  withAllBuilt: boolean,
): StateGraph {
  const { terms, classes } = database;
  const vertices = new Map<TermId, number>();
  const edges: Edge[] = [];
  const addEdge = (head: string, ends: readonly TermId[]): void => {
    const own: number[] = [];
    const parts = ends.map((end) => {
      if (classes.built.length === 0 && !holdsFreshName(end)) return end;
      own.push(remembered(vertices, end, () => vertices.size));
      return "_";
    });
    edges.push({ label: `${head}(${parts.join()})`, vertices: own });
  };
  for (const { predicate, args } of database.facts()) addEdge(predicate, args);
  for (const term of new Set(classes.built.map((built) => classes.canonical(built)))) {
    const isPart = terms.symbol(term) === MAP || terms.symbol(term) === ENTRY;
    if (!isPart && (withAllBuilt || classes.spellings(term).length > 1)) addEdge(" built", [term]);
  }
  for (const vertex of vertices.keys()) {
    for (const spelling of classes.spellings(vertex)) {
      const symbol = terms.symbol(spelling);
      if (symbol === MAP) {
        for (const entry of mapEntries(terms, spelling)) {
          addEdge(" entry", [vertex, ...entry.map((part) => classes.canonical(part))]);
        }
      } else if (!terms.isLeaf(spelling)) addEdge(` ${symbol}`, [vertex, ...childrenOf(terms, spelling)]);
      else addEdge(holdsFreshName(spelling) ? ` name ${terms.field(spelling, 1)}` : ` leaf ${spelling}`, [vertex]);
    }
  }
  return { size: vertices.size, edges };
}

function mix(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) + value;
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}

function hashOf({ label }: Edge): number {
  let hash = 0;
  for (let at = 0; at < label.length; at++) hash = mix(hash, label.charCodeAt(at));
  return hash;
}

/** Recolours each vertex by the edges that it lies on, until that tells no more apart or `rounds` are done. */
function refine({ edges }: StateGraph, start: Int32Array, rounds = Number.POSITIVE_INFINITY): Int32Array {
  const labels = edges.map(hashOf);
  let colours = start;
  for (let round = 0, before = -1; round < rounds; round++) {
    const distinct = new Set(colours).size;
    if (distinct <= before) break;
    before = distinct;
    const old = colours;
    colours = old.map((colour) => mix(colour, 1));
    for (const [at, { vertices }] of edges.entries()) {
      const hash = vertices.reduce((sofar, vertex) => mix(sofar, old[vertex]), labels[at]);
      for (const [position, vertex] of vertices.entries()) colours[vertex] += mix(hash, position);
    }
  }
  return colours;
}

const FINGERPRINT_ROUNDS = 8;

/** The same for graphs that are the same up to renaming, and seldom for others. */
export function fingerprint(graph: StateGraph): number {
  const colours = refine(graph, new Int32Array(graph.size), FINGERPRINT_ROUNDS);
  const hashes = graph.edges.map((edge) => edge.vertices.reduce((hash, at) => mix(hash, colours[at]), hashOf(edge)));
  return hashes.reduce((total, hash) => (total + mix(hash, 0)) | 0, 0);
}

/** The vertices by colour. */
function ranking(colours: Int32Array): number[] {
  return [...colours.keys()].sort((left, right) => colours[left] - colours[right]);
}

function edgeTexts({ edges }: StateGraph, order: readonly number[]): string {
  const ranks = new Int32Array(order.length);
  for (const [rank, vertex] of order.entries()) ranks[vertex] = rank;
  return edges
    .map(({ label, vertices }) => label + vertices.map((vertex) => ranks[vertex]).join())
    .sort()
    .join(";");
}

/** Pairs vertices by colour. Where several share one, it tries each partner for the first, and refines again. */
export function isomorphic(left: StateGraph, right: StateGraph, pulse: () => void): boolean {
  if (left.size !== right.size || left.edges.length !== right.edges.length) return false;
  const pending = [(): Int32Array[] => [new Int32Array(left.size), new Int32Array(right.size)]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    pulse();
    const [ones, others] = next().map((start, side) => refine(side === 0 ? left : right, start));
    const [own, theirs] = [ranking(ones), ranking(others)];
    if (own.some((vertex, rank) => ones[vertex] !== others[theirs[rank]])) continue;
    if (edgeTexts(left, own) === edgeTexts(right, theirs)) return true;
    const tied = own.find((vertex, rank) => ones[vertex] === ones[own[rank + 1]]);
    if (tied === undefined) continue;
    const mark = mix(ones[tied], new Set(ones).size);
    for (const partner of theirs.filter((vertex) => others[vertex] === ones[tied])) {
      pending.push(() => [ones.with(tied, mark), others.with(partner, mark)]);
    }
  }
  return false;
}
