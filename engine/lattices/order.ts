/**
 * Bourdoncle's weak topological order, found as Havlak finds loops: from one depth-first search, without recursion.
 * Every edge leads forwards, or back to the head of a loop that holds its source.
 */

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

function search(count: number, roots: readonly number[], successorsOf: (vertex: number) => number[]): DepthFirst {
  const entered = new Int32Array(count);
  const left = new Int32Array(count);
  const preorder: number[] = [];
  const postorder: number[] = [];
  const predecessors = Array.from({ length: count }, (): number[] => []);
  const pending = [...predecessors.keys()].concat(roots.toReversed());
  for (let vertex = pending.pop(); vertex !== undefined; vertex = pending.pop()) {
    if (vertex < 0) left[~vertex] = postorder.push(~vertex);
    else if (entered[vertex] === 0) {
      entered[vertex] = preorder.push(vertex);
      pending.push(~vertex);
      for (const successor of successorsOf(vertex)) {
        predecessors[successor].push(vertex);
        if (entered[successor] === 0) pending.push(successor);
      }
    }
  }
  const isAncestor = (ancestor: number, vertex: number): boolean =>
    entered[ancestor] <= entered[vertex] && left[vertex] <= left[ancestor];
  return { preorder, postorder, predecessors, isAncestor };
}

/** For each vertex, the head of the innermost loop around it other than its own, or -1; and which are heads. */
function nest({ preorder, predecessors, isAncestor }: DepthFirst): { parent: Int32Array; heads: Set<number> } {
  const parent = new Int32Array(preorder.length).fill(-1);
  const heads = new Set<number>();
  const collapsed = parent.map((_, vertex) => vertex);
  const outermost = (vertex: number): number => {
    let at = vertex;
    for (; collapsed[at] !== at; at = collapsed[at]) collapsed[at] = collapsed[collapsed[at]];
    return at;
  };
  for (const head of preorder.toReversed()) {
    const pending = predecessors[head].filter((source) => isAncestor(head, source));
    if (pending.length === 0) continue;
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
  return { parent, heads };
}

/** The search starts at `roots`, so that a loop's head is the vertex by which it is entered from them. */
export function weakTopologicalOrder(
  count: number,
  roots: readonly number[],
  successorsOf: (vertex: number) => number[],
): Ordering {
  const searched = search(count, roots, successorsOf);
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
