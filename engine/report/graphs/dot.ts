/** Graphs in Graphviz's DOT language. */
import type { Diagram } from "./diagram.ts";

/** Graphviz cannot read a quoted string of 16 kilobytes. */
const LONGEST_TEXT = 1000;

/** In a label, Graphviz reads backslash escapes and HTML entities. */
function quoted(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text;
  const escaped = short.replace(/["\\]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;");
  return `"${escaped.replace(/\p{Cc}/gu, " ")}"`;
}

function* statements({ title, nodes, edges }: Diagram, prefix: string): Iterable<string> {
  yield `label=${quoted(title)};`;
  for (const [number, { text }] of nodes.entries()) yield `${prefix}${number} [label=${quoted(text)}];`;
  for (const { from, to, text, dashed } of edges) {
    const attributes = [...(text ? [`label=${quoted(text)}`] : []), ...(dashed ? ["style=dashed"] : [])];
    yield `${prefix}${from} -> ${prefix}${to}${attributes.length > 0 ? ` [${attributes.join(", ")}]` : ""};`;
  }
}

/** One digraph, in which several graphs are clusters. */
export function* dotLines(graphs: readonly Diagram[], direction: "LR" | "TB"): Iterable<string> {
  yield "digraph {";
  yield `  rankdir=${direction};`;
  yield "  node [shape=box, style=rounded];";
  for (const [number, graph] of graphs.entries()) {
    if (graphs.length === 1) {
      for (const line of statements(graph, "n")) yield `  ${line}`;
      continue;
    }
    yield `  subgraph cluster_${number} {`;
    for (const line of statements(graph, `g${number}n`)) yield `    ${line}`;
    yield "  }";
  }
  yield "}";
}
