/** The call graph, the heap graph or the causal graph. */
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Diagram, DiagramEdge } from "../../engine/report/graphs/diagram.ts";
import { callGraph, flowGraph, flowTables } from "../../engine/report/graphs/flow.ts";
import { counted, withCommas } from "../../engine/support/wording.ts";
import type { Page } from "../../pages/page.ts";
import { FactText } from "./derivation.tsx";
import { type Drawing, draw, isCrowded } from "./drawing.ts";
import type { ViewProps } from "./props.ts";
import { Partial, SearchBox, Select } from "./widgets.tsx";

const [LEAST_SCALE, MOST_SCALE] = [0.8, 1.6];
/** The height, in pixels, that a small graph may be enlarged to. */
const ROOM = 480;

export function hasGraphs(page: Page): boolean {
  return page.causes !== undefined || flowTables(page).length > 0;
}

function graphsOf(page: Page): Diagram[] {
  const flows = flowTables(page).map((table) => flowGraph(page, table));
  // A graph with named edges, such as a heap, says more than the others.
  const isNamed = ({ edges }: Diagram): number => Number(edges[0].text !== undefined);
  flows.sort((one, other) => isNamed(other) - isNamed(one));
  return [callGraph(page), ...flows, page.causes].filter((graph) => graph !== undefined);
}

interface PictureProps {
  readonly graph: Diagram;
  readonly drawing: Drawing;
  readonly focus: number;
  readonly fits: boolean;
  readonly onPick: (node: number) => void;
}

function Picture({ graph, drawing, focus, fits, onPick }: PictureProps): JSX.Element {
  const { width, height, boxes, arrows } = drawing;
  const picture = useRef<SVGSVGElement>(null);
  useEffect(() => {
    const node = picture.current?.querySelector(".selected") ?? picture.current?.querySelector(".start");
    node?.scrollIntoView({ block: "nearest", inline: "center" });
  }, [focus, boxes]);
  // A small graph is enlarged. A large one shrinks only as far as it stays legible, unless it is to fit.
  const size = {
    minWidth: fits ? 0 : `${LEAST_SCALE * width}px`,
    maxWidth: `${width * Math.max(1, Math.min(MOST_SCALE, ROOM / height))}px`,
  };
  const lightOf = (node: number): string => {
    if (node === focus) return "selected";
    if (arrows.some(({ from, to }) => from === focus && to === node)) return "source";
    return arrows.some(({ from, to }) => to === focus && from === node) ? "sink" : "";
  };
  return (
    <svg ref={picture} style={size} viewBox={`${drawing.x} ${drawing.y} ${width} ${height}`}>
      <title>{graph.title}</title>
      <marker
        id="head"
        viewBox="0 0 10 10"
        refX="9"
        refY="5"
        markerWidth="9"
        markerHeight="9"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path d="M0,1 L10,5 L0,9 z" />
      </marker>
      {arrows.map(({ from, to, path, dashed, text, short, x, y }) => (
        <g key={`${from} ${to} ${dashed}`} class={from === focus || to === focus ? "edge lit" : "edge"}>
          <path d={path} marker-end="url(#head)" stroke-dasharray={dashed ? "4 4" : undefined} />
          <text x={x} y={y}>
            <title>{text}</title>
            {short}
          </text>
        </g>
      ))}
      {boxes.map(({ node, text, position, x, y, width, height }) => (
        // biome-ignore lint/a11y/useSemanticElements: SVG has no button
        <g
          key={node}
          class={`node ${lightOf(node)} ${arrows.some(({ to }) => to === node) ? "" : "start"}`}
          role="button"
          tabindex={0}
          aria-label={graph.nodes[node].text}
          onClick={() => onPick(node)}
          onKeyDown={({ key }) => (key === "Enter" || key === " ") && onPick(node)}
        >
          <title>{graph.nodes[node].text}</title>
          <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx="7" />
          <text x={x} y={position ? y - 7 : y}>
            {text}
          </text>
          {position && (
            <text class="position" x={x} y={y + 9}>
              {position}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}

/** The facts that a firing used and made, in full. */
function Touching({ edges, node }: Pick<Diagram, "edges"> & { node: number }): JSX.Element {
  const verbOf = ({ to, dashed }: DiagramEdge): string => (to !== node ? "makes" : dashed ? "reads" : "consumes");
  const touching = edges.filter(({ from, to }) => from === node || to === node);
  // A persistent fact has an edge to each of its readers.
  const facts = touching.filter(
    (edge) => !edge.dashed || edge === touching.find(({ from, text }) => from === edge.from && text === edge.text),
  );
  return (
    <div class="touching">
      {node < 0 && (
        <span class="legend">An edge is a fact: consumed, or only read if dashed. Pick a step to see them.</span>
      )}
      {facts.map((edge, at) => (
        <span key={at} class={`effect ${verbOf(edge)}`}>
          <span class="verb">{verbOf(edge)}</span> <FactText text={edge.text ?? ""} />
        </span>
      ))}
    </div>
  );
}

export function GraphView({ page, selected, select }: ViewProps): JSX.Element {
  const graphs = useMemo(() => graphsOf(page), [page]);
  const [title, setTitle] = useState("");
  const [sought, seek] = useState("");
  const [picked, pick] = useState<Diagram["nodes"][number]>();
  const [fits, setFits] = useState(false);
  const graph = graphs.find((one) => one.title === title) ?? graphs[0];
  const { nodes, edges } = graph;
  const focus = nodes.findIndex((node) =>
    sought ? node.text.includes(sought) : node === picked || (selected !== undefined && node.place === selected),
  );
  const isCausal = graph === page.causes;
  const centre = isCrowded(graph) ? Math.max(0, focus) : 0;
  const drawing = useMemo(() => draw(graph, centre, isCausal), [graph, centre, isCausal]);

  function onPick(node: number): void {
    seek("");
    pick(nodes[node]);
    select(nodes[node].place);
  }

  const titles = graphs.map(({ title }) => [title, title] as const);
  const stepsDrawn = nodes.length - 2;
  return (
    <section class="card graph">
      <div class="bar">
        <Select label="Graph" options={titles} value={graph.title} onChange={setTitle} />
        <SearchBox label="Find a node" value={sought} onChange={seek} />
        <label>
          <input type="checkbox" checked={fits} onChange={() => setFits(!fits)} /> Fit the width
        </label>
      </div>
      {isCausal && stepsDrawn < page.steps && (
        <Partial>
          Only the first {withCommas(stepsDrawn)} of {counted(page.steps, "step")}. --dot prints them all.
        </Partial>
      )}
      {isCrowded(graph) && (
        <Partial>
          Only a part of {counted(nodes.length, "node")} and {counted(edges.length, "edge")}, around{" "}
          {nodes[centre].text}. Pick or find a node to move there.
        </Partial>
      )}
      <div class="scroll">
        <Picture graph={graph} drawing={drawing} focus={focus} fits={fits} onPick={onPick} />
      </div>
      {isCausal && <Touching edges={edges} node={focus} />}
    </section>
  );
}
