/**
 * Bourdoncle's weak topological order, found as Havlak finds loops: from one depth-first search, without recursion.
 * Every edge leads forwards, or back to the head of a loop that holds its source.
 */
import { appended } from "./lists.ts";

export interface Ordering {
  /** Each vertex once, and for a loop's head `~head` once more, after the last vertex of its loop. */
  readonly sequence: Int32Array;
  /** Where each vertex is in the sequence. */
  readonly position: Int32Array;
  /** Where each head's loop ends in the sequence, and 0 for other vertices. */
  readonly end: Int32Array;
}

interface DepthFirst {
  readonly preorder: readonly number[];
  readonly postorder: readonly number[];
  readonly predecessors: number[][];
  isAncestor(ancestor: number, vertex: number): boolean;
}

type Successors = (vertex: number) => readonly number[];

/** Every vertex can be reached from `roots`. */
function search(count: number, roots: Iterable<number>, successorsOf: Successors): DepthFirst {
  const entered = new Int32Array(count);
  const left = new Int32Array(count);
  const preorder: number[] = [];
  const postorder: number[] = [];
  const predecessors = Array.from({ length: count }, (): number[] => []);
  const pending = [...roots].reverse();
  for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
    if (vertex < 0) left[~vertex] = postorder.push(~vertex);
    else if (entered[vertex] === 0) {
      entered[vertex] = preorder.push(vertex);
      pending.push(~vertex);
      for (const successor of successorsOf(vertex)) {
        predecessors[successor] = appended(predecessors[successor], vertex);
        if (entered[successor] === 0) pending.push(successor);
      }
    }
  }
  const isAncestor = (ancestor: number, vertex: number): boolean =>
    entered[ancestor] <= entered[vertex] && left[vertex] <= left[ancestor];
  return { preorder, postorder, predecessors, isAncestor };
}

interface Nesting {
  /** For each vertex, the head of the innermost loop around it other than its own, or -1. */
  readonly parent: Int32Array;
  readonly heads: ReadonlySet<number>;
  /** Names a vertex's strongly connected component. */
  outermost(vertex: number): number;
}

function nest({ preorder, predecessors, isAncestor }: DepthFirst): Nesting {
  const parent = new Int32Array(preorder.length).fill(-1);
  const heads = new Set<number>();
  const collapsed = parent.map((_, vertex) => vertex);
  const outermost = (vertex: number): number => {
    let at = vertex;
    for (; collapsed[at] !== at; at = collapsed[at]) collapsed[at] = collapsed[collapsed[at]];
    return at;
  };
  for (const head of preorder.toReversed()) {
    if (!predecessors[head].some((source) => isAncestor(head, source))) continue;
    const pending = predecessors[head].filter((source) => isAncestor(head, source));
    heads.add(head);
    // From here on the head stands for its whole loop, so it takes over the edges that enter the loop elsewhere.
    const entries = new Set(predecessors[head].filter((source) => !isAncestor(head, source)));
    for (let source = pending.pop(); source !== undefined; source = pending.pop()) {
      const member = outermost(source);
      if (!isAncestor(head, member)) entries.add(member);
      else if (member !== head) {
        parent[member] = collapsed[member] = head;
        for (const next of predecessors[member]) pending.push(next);
      }
    }
    predecessors[head] = [...entries];
  }
  return { parent, heads, outermost };
}

/** Says whether a vertex can get going with no help from the vertices that are `inside` its component. */
type IsEntry = (vertex: number, isInside: (other: number) => boolean) => boolean;

/** A search that comes upon each component at an entry. An edge from a table of constants may lead anywhere in it. */
function searchFromEntries(count: number, successorsOf: Successors, isEntry: IsEntry): DepthFirst {
  const vertices = Int32Array.from({ length: count }, (_, vertex) => vertex);
  const { heads, outermost } = nest(search(count, vertices, successorsOf));
  const component = vertices.map(outermost);
  const entries = new Map<number, number>();
  for (const [vertex, own] of component.entries()) {
    const isWanted = heads.has(own) && !entries.has(own);
    if (isWanted && isEntry(vertex, (other) => component[other] === own)) entries.set(own, vertex);
  }
  const entryOf = component.map((own) => entries.get(own) ?? own);
  return search(count, entryOf, (vertex) =>
    successorsOf(vertex).map((next) => (component[next] === component[vertex] ? next : entryOf[next])),
  );
}

export function weakTopologicalOrder(count: number, successorsOf: Successors, isEntry: IsEntry): Ordering {
  const searched = searchFromEntries(count, successorsOf, isEntry);
  const { parent, heads } = nest(searched);
  const pending: number[] = [];
  const bodies = new Map([...heads].map((head): [number, number[]] => [head, []]));
  for (const vertex of searched.postorder) (bodies.get(parent[vertex]) ?? pending).push(vertex);

  const sequence = new Int32Array(count + heads.size);
  const position = new Int32Array(count);
  const end = new Int32Array(count);
  for (let at = 0, vertex = pending.pop(); vertex !== undefined; at++, vertex = pending.pop()) {
    sequence[at] = vertex;
    if (vertex < 0) end[~vertex] = at;
    else position[vertex] = at;
    const body = bodies.get(vertex);
    if (!body) continue;
    pending.push(~vertex);
    for (const member of body) pending.push(member);
  }
  return { sequence, position, end };
}
