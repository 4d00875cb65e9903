/** Picks as much of a graph as can be read, and has dagre lay it out. */
import { Graph as Dagre, layout } from "@dagrejs/dagre";
import type { Edge, Graph } from "../../engine/inspect/graphs/graph.ts";

const MOST_NODES = 64;
const MOST_EDGES = 140;
const LONGEST_TEXT = 26;
/** Of the drawing's fixed-width font. */
const CHARACTER_WIDTH = 7.3;
const NODE_HEIGHT = 30;
const MARGIN = 16;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly node: number;
  readonly text: string;
  readonly width: number;
  readonly height: number;
}

/** Its point is where its text goes. */
export interface Arrow extends Edge, Point {
  readonly path: string;
  readonly short: string;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

export function isTooLarge({ nodes, edges }: Graph): boolean {
  return nodes.length > MOST_NODES || edges.length > MOST_EDGES;
}

/** The nodes nearest to `centre`, and then to the other nodes in their order. */
function nearest(graph: Graph, centre: number): { nodes: Set<number>; edges: readonly Edge[] } {
  if (!isTooLarge(graph)) return { nodes: new Set(graph.nodes.keys()), edges: graph.edges };
  const touching = graph.nodes.map((): Edge[] => []);
  for (const edge of graph.edges) for (const end of [edge.from, edge.to]) touching[end].push(edge);
  const nodes = new Set<number>();
  const edges = new Set<Edge>();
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

/** A label's position comes last, and is kept. */
function shortened(text: string): string {
  const [position] = / \S*\d:\d+$|$/.exec(text) ?? [""];
  const characters = Array.from(text.slice(0, text.length - position.length).replaceAll("`", ""));
  if (characters.length > LONGEST_TEXT) characters.splice(LONGEST_TEXT - 1, characters.length, "…");
  return characters.join("") + position;
}

/** A curve from the first point to the last, which the others pull on. */
function curve([first, ...rest]: readonly Point[]): string {
  const bends = rest.slice(0, -1).map(({ x, y }, at) => {
    const next = rest[at + 1];
    return at === rest.length - 2
      ? `Q${x},${y} ${next.x},${next.y}`
      : `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}`;
  });
  return `M${first.x},${first.y} ${bends.join(" ") || `L${rest[0].x},${rest[0].y}`}`;
}

/** From a box's top edge back to it. */
function loop({ x, y, height }: Box): string {
  const top = y - height / 2;
  return `M${x - 10},${top} C${x - 24},${top - 26} ${x + 24},${top - 26} ${x + 10},${top}`;
}

export function draw(graph: Graph, centre: number, direction: "LR" | "TB"): Drawing {
  const { nodes, edges } = nearest(graph, centre);
  const dagre = new Dagre({ multigraph: true });
  const spacing = direction === "LR" ? { nodesep: 26, ranksep: 70 } : { nodesep: 20, ranksep: 26 };
  dagre.setGraph({ rankdir: direction, ...spacing, edgesep: 14, marginx: MARGIN, marginy: 2 * MARGIN });
  for (const node of nodes) {
    const text = shortened(graph.nodes[node].text);
    dagre.setNode(String(node), { node, text, width: text.length * CHARACTER_WIDTH + 20, height: NODE_HEIGHT });
  }
  // Parallel edges become one, which names them all.
  const bundles = new Map<string, Edge>();
  for (const edge of edges) {
    const key = `${edge.from} ${edge.to} ${edge.dashed}`;
    bundles.set(key, { ...edge, text: [bundles.get(key)?.text, edge.text].filter(Boolean).join(", ") });
  }
  for (const [key, { from, to, text = "" }] of bundles) {
    const size = { width: shortened(text).length * CHARACTER_WIDTH * 0.92, height: text ? 14 : 0, labelpos: "c" };
    if (from !== to) dagre.setEdge(String(from), String(to), size, key);
  }
  layout(dagre);

  const boxOf = (node: number): Box => dagre.node(String(node));
  const arrows = Array.from(bundles, ([key, edge]): Arrow => {
    const short = shortened(edge.text ?? "");
    const box = boxOf(edge.from);
    if (edge.from === edge.to) return { ...edge, short, path: loop(box), x: box.x, y: box.y - NODE_HEIGHT - 8 };
    const { points, x = 0, y = 0 } = dagre.edge(String(edge.from), String(edge.to), key);
    return { ...edge, short, path: curve(points), x, y };
  });
  const { width = 0, height = 0 } = dagre.graph();
  return { width, height, boxes: Array.from(nodes, boxOf), arrows };
}
