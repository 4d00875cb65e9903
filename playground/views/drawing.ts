/** Picks as much of a graph as can be read, and has dagre lay it out. */
import { Graph as Dagre, layout } from "@dagrejs/dagre";
import type { Diagram, DiagramEdge } from "../../engine/report/graphs/diagram.ts";

const MOST_NODES = 64;
const MOST_EDGES = 140;
const LONGEST_TEXT = 24;
/** Of the drawing's fixed-width font. */
const CHARACTER_WIDTH = 7.3;
const SMALL = 0.92;
const MARGIN = 16;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly node: number;
  readonly text: string;
  readonly position: string;
  readonly width: number;
  readonly height: number;
}

/** Its point is where its text goes. */
export interface Arrow extends DiagramEdge, Point {
  readonly path: string;
  readonly short: string;
}

/** Its point is its top left corner. */
export interface Drawing extends Point {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

export function isCrowded({ nodes, edges }: Diagram): boolean {
  return nodes.length > MOST_NODES || edges.length > MOST_EDGES;
}

/** The nodes nearest to `centre`, and then to the other nodes in their order. */
function nearest(graph: Diagram, centre: number): { nodes: Set<number>; edges: readonly DiagramEdge[] } {
  if (!isCrowded(graph)) return { nodes: new Set(graph.nodes.keys()), edges: graph.edges };
  const touching = graph.nodes.map((): DiagramEdge[] => []);
  for (const edge of graph.edges) for (const end of [edge.from, edge.to]) touching[end].push(edge);
  const nodes = new Set<number>();
  const edges = new Set<DiagramEdge>();
  const isFull = (): boolean => nodes.size >= MOST_NODES || edges.size >= MOST_EDGES;
  for (const seed of [centre, ...graph.nodes.keys()]) {
    if (isFull() || nodes.has(seed)) continue;
    for (const node of nodes.add(seed)) {
      for (const edge of touching[node]) {
        if (isFull()) break;
        edges.add(edge);
        nodes.add(edge.from).add(edge.to);
      }
    }
  }
  return { nodes, edges: [...edges] };
}

function shortened(text: string): string {
  const characters = Array.from(text);
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join("")}…` : text;
}

/** A label's position goes on a line of its own. */
function boxFor(node: number, whole: string): Omit<Box, keyof Point> {
  const [, start = whole, position = ""] = /^(.*) (\S*\d:\d+)$/.exec(whole) ?? [];
  const text = shortened(start);
  const width = Math.max(text.length, position.length * SMALL) * CHARACTER_WIDTH + 20;
  return { node, text, position, width, height: position ? 40 : 28 };
}

/** A curve from the first point to the last, which the others pull on. */
function curve([first, ...rest]: readonly Point[]): string {
  const bends = rest.slice(0, -1).map(({ x, y }, at) => {
    const next = rest[at + 1];
    const end = at === rest.length - 2 ? next : { x: (x + next.x) / 2, y: (y + next.y) / 2 };
    return `Q${x},${y} ${end.x},${end.y}`;
  });
  return `M${first.x},${first.y} ${bends.join(" ") || `L${rest[0].x},${rest[0].y}`}`;
}

/** From a box's top edge back to it. */
function loop({ x, y, height }: Box): string {
  const top = y - height / 2;
  return `M${x - 10},${top} C${x - 24},${top - 26} ${x + 24},${top - 26} ${x + 10},${top}`;
}

export function draw(graph: Diagram, centre: number, isCausal: boolean): Drawing {
  const { nodes, edges } = nearest(graph, centre);
  const dagre = new Dagre({ multigraph: true });
  const spacing = isCausal ? { nodesep: 16, ranksep: 26 } : { nodesep: 26, ranksep: 46 };
  dagre.setGraph({ rankdir: isCausal ? "TB" : "LR", ...spacing, edgesep: 14, marginx: MARGIN, marginy: 2 * MARGIN });
  for (const node of nodes) dagre.setNode(String(node), boxFor(node, graph.nodes[node].text));
  // Parallel edges become one, which names them all. A fact goes by its predicate.
  const bundles = new Map<string, DiagramEdge & { readonly short: string }>();
  for (const edge of edges) {
    const key = `${edge.from} ${edge.to} ${edge.dashed}`;
    const text = [bundles.get(key)?.text, edge.text].filter(Boolean).join("\n");
    const names = new Set(text.split("\n").map((line) => (isCausal ? line.split("(")[0] : line)));
    bundles.set(key, { ...edge, text, short: shortened([...names].join(", ")) });
  }
  for (const [key, { from, to, short }] of bundles) {
    const size = { width: short.length * CHARACTER_WIDTH * SMALL, height: short ? 14 : 0, labelpos: "c" };
    if (from !== to) dagre.setEdge(String(from), String(to), size, key);
  }
  layout(dagre);

  const boxOf = (node: number): Box => dagre.node(String(node));
  const bends: Point[] = [];
  const arrows = Array.from(bundles, ([key, edge]): Arrow => {
    const box = boxOf(edge.from);
    if (edge.from === edge.to) return { ...edge, path: loop(box), x: box.x, y: box.y - box.height / 2 - 28 };
    const { points, x = 0, y = 0 } = dagre.edge(String(edge.from), String(edge.to), key);
    bends.push(...points);
    return { ...edge, path: curve(points), x, y };
  });
  // An edge may run outside the size that dagre gives.
  const { width = 0, height = 0 } = dagre.graph();
  const [xs, ys] = [bends.map(({ x }) => x), bends.map(({ y }) => y)];
  const [x, y] = [xs, ys].map((all) => Math.min(MARGIN, ...all) - MARGIN);
  const size = { width: Math.max(width, ...xs) + MARGIN - x, height: Math.max(height, ...ys) + MARGIN - y };
  return { x, y, ...size, boxes: Array.from(nodes, boxOf), arrows };
}
