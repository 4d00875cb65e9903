/** Outputs as graphs: a row is an edge from its first cell to its last, and the cells between them name the edge. */
import { type Edge, type Graph, type Node, Numbering } from "./graph.ts";
import type { Place, Sheet, Table } from "./sheet.ts";

type Row = readonly number[];

/** The places at the two ends of a row, if it has both: the second may reach the first. */
export function flowOf({ cells }: Sheet, row: Row): readonly [subject: number, source: number] | undefined {
  const placed = row.flatMap((cell) => cells[cell].place ?? []);
  return placed.length > 1 ? [placed[0], placed[placed.length - 1]] : undefined;
}

/** The tables that relate places. Without a program, those that relate anything. */
export function flowTables(sheet: Sheet): Table[] {
  const relates = (row: Row): boolean => (sheet.sources.length > 0 ? flowOf(sheet, row) !== undefined : row.length > 1);
  return sheet.tables.filter(({ rows }) => rows.some(relates));
}

export function flowGraph(sheet: Sheet, { heading, rows }: Table): Graph {
  const nodes = new Numbering<number, Node>();
  const nodeOf = (cell: number): number => nodes.number(cell, () => sheet.cells[cell]);
  const edges = rows.map((row): Edge => {
    const placed = row.filter((cell) => sheet.cells[cell].place !== undefined);
    const first = placed.length > 1 ? row.indexOf(placed[0]) : 0;
    const between = row.slice(0, -1).filter((_, column) => column !== first);
    const text = between.map((cell) => sheet.cells[cell].text).join(", ") || undefined;
    return { from: nodeOf(row[first]), to: nodeOf(row[row.length - 1]), text };
  });
  return { title: heading, nodes: nodes.items, edges };
}

export function encloses(outer: Place, inner: Place): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/**
 * From the first table that relates places and speaks of calls. Each site gives way to the innermost function that it
 * lies in, and calls within a language's library are left out.
 */
export function callGraph(sheet: Sheet): Graph | undefined {
  const { places } = sheet;
  const table = flowTables(sheet).find(({ predicate, heading }) => /\bcalls?\b/i.test(`${predicate} ${heading}`));
  const all = table?.rows.map((row) => flowOf(sheet, row)).filter((flow) => flow !== undefined) ?? [];
  const targets = new Set(all.map(([, target]) => target));
  const flows = all.filter((ends) => ends.some((place) => places[place].source === 0));
  if (flows.length === 0) return undefined;

  const length = (place: number): number => places[place].end - places[place].start;
  const shortestFirst = [...targets].sort((one, other) => length(one) - length(other));
  const sites = new Set(flows.map(([site]) => site));
  const callers = new Map(
    Array.from(sites, (site) => [
      site,
      shortestFirst.find((target) => target !== site && encloses(places[target], places[site])),
    ]),
  );
  const nodes = new Numbering<number | undefined, Node>();
  const nodeOf = (place: number | undefined): number =>
    nodes.number(place, () =>
      place === undefined
        ? { text: "top level" }
        : { text: `${places[place].excerpt} ${places[place].position}`, place },
    );
  const edges = new Numbering<string, Edge>();
  for (const [site, target] of flows) {
    const [from, to] = [nodeOf(callers.get(site)), nodeOf(target)];
    edges.number(`${from} ${to}`, () => ({ from, to }));
  }
  return { title: "Call graph", nodes: nodes.items, edges: edges.items };
}
