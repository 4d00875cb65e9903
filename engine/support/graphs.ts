/** Searches of directed graphs. Each takes time linear in what it visits, and none recurses. */
import { append } from "./groups.ts";

type Successors<Vertex> = (vertex: Vertex) => Iterable<Vertex>;

/** The roots and all that they lead to, nearest first. */
export function reachable<Vertex>(roots: Iterable<Vertex>, successorsOf: Successors<Vertex>): Set<Vertex> {
  const reached = new Set(roots);
  for (const vertex of reached) for (const next of successorsOf(vertex)) reached.add(next);
  return reached;
}

/** The roots and all that they lead to, depth first: each comes after its successors, unless they lead back to it. */
export function postorder<Vertex>(roots: Iterable<Vertex>, successorsOf: Successors<Vertex>): Vertex[] {
  const entered = new Set<Vertex>();
  const finished: Vertex[] = [];
  const path: Vertex[] = [];
  const untried = [roots[Symbol.iterator]()];
  while (untried.length > 0) {
    const { done, value } = untried[path.length].next();
    if (done) {
      untried.pop();
      if (path.length > 0) finished.push(path.pop() as Vertex);
    } else if (!entered.has(value)) {
      entered.add(value);
      path.push(value);
      untried.push(successorsOf(value)[Symbol.iterator]());
    }
  }
  return finished;
}

/** The strongly connected components that the roots lead to, by Kosaraju's method. Every edge between two leads forwards. */
export function components<Vertex>(roots: Iterable<Vertex>, successorsOf: Successors<Vertex>): Vertex[][] {
  const predecessors = new Map<Vertex, Vertex[]>();
  const order = postorder(roots, (vertex) => {
    const successors = [...successorsOf(vertex)];
    for (const next of successors) append(predecessors, next, vertex);
    return successors;
  });
  const unplaced = new Set(order);
  const claim = (vertex: Vertex): Vertex[] => predecessors.get(vertex)?.filter((other) => unplaced.delete(other)) ?? [];
  return order.reverse().flatMap((first) => (unplaced.delete(first) ? [[...reachable([first], claim)]] : []));
}

export interface Implication<Item> {
  readonly needs: Iterable<Item>;
  readonly gives: Iterable<Item>;
}

/** The least set that holds what each implication gives, if it holds all that the implication needs. */
export function consequences<Item>(implications: Iterable<Implication<Item>>): Set<Item> {
  const known = new Set<Item>();
  const waiting = new Map<Item, { missing: number; readonly gives: Iterable<Item> }[]>();
  for (const { needs, gives } of implications) {
    const waiter = { missing: 0, gives };
    for (const item of needs) {
      if (known.has(item)) continue;
      waiter.missing++;
      append(waiting, item, waiter);
    }
    if (waiter.missing === 0) for (const item of gives) known.add(item);
  }
  for (const item of known) {
    for (const waiter of waiting.get(item) ?? []) {
      if (--waiter.missing === 0) for (const given of waiter.gives) known.add(given);
    }
  }
  return known;
}
