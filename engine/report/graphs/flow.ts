/** Outputs as graphs: a row is an edge from its first cell to its last, and the cells between them name the edge. */
import { tick } from "../../support/budget.ts";
import { type Diagram, type DiagramEdge, type DiagramNode, Numbering } from "./diagram.ts";
import type { Place, Sheet, SheetTable } from "./sheet.ts";

type Row = readonly number[];

/** The places at the two ends of a row, if it has both: the second may reach the first. */
export function flowOf({ cells }: Sheet, row: Row): readonly [subject: number, source: number] | undefined {
  const placed = row.flatMap((cell) => cells[cell].place ?? []);
  return placed.length > 1 ? [placed[0], placed[placed.length - 1]] : undefined;
}

/** The tables that relate places. Without a program, those that relate anything. */
export function flowTables(sheet: Sheet): SheetTable[] {
  const relates = (row: Row): boolean => (sheet.sources.length > 0 ? flowOf(sheet, row) !== undefined : row.length > 1);
  return sheet.tables.filter(({ rows }) => rows.some(relates));
}

export function flowGraph(sheet: Sheet, { heading, rows }: SheetTable): Diagram {
  const nodes = new Numbering<number, DiagramNode>();
  const nodeOf = (cell: number): number => nodes.number(cell, () => sheet.cells[cell]);
  const edges = rows.map((row): DiagramEdge => {
    tick();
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
 * lies in. Of a language's library there are only the top-level functions that call the program back.
 */
export function callGraph(sheet: Sheet): Diagram | undefined {
  const { places } = sheet;
  const table = flowTables(sheet).find(({ predicate, heading }) => /\bcalls?\b/i.test(`${predicate} ${heading}`));
  const all = table?.rows.map((row) => flowOf(sheet, row)).filter((flow) => flow !== undefined) ?? [];
  const isOwn = (place: number): boolean => places[place].source === 0;
  const length = (place: number): number => places[place].end - places[place].start;
  const functions = [...new Set(all.map(([, target]) => target))].sort((one, other) => length(one) - length(other));
  const callerOf = (site: number): number | undefined => {
    tick();
    const isAround = (target: number): boolean => target !== site && encloses(places[target], places[site]);
    return isOwn(site) ? functions.find(isAround) : functions.findLast(isAround);
  };
  const callers = new Map(Array.from(new Set(all.map(([site]) => site)), (site) => [site, callerOf(site)]));
  const callingBack = new Set(all.filter(([, target]) => isOwn(target)).map(([site]) => callers.get(site)));
  const flows = all.filter(([site, target]) => isOwn(target) || (isOwn(site) && callingBack.has(target)));
  if (flows.length === 0) return undefined;

  const nodes = new Numbering<number | undefined, DiagramNode>();
  const nodeOf = (place: number | undefined): number =>
    nodes.number(place, () =>
      place === undefined
        ? { text: "top level" }
        : { text: `${places[place].excerpt} ${places[place].position}`, place },
    );
  const edges = new Numbering<string, DiagramEdge>();
  for (const [site, target] of flows) {
    const [from, to] = [nodeOf(callers.get(site)), nodeOf(target)];
    edges.number(`${from} ${to}`, () => ({ from, to }));
  }
  return { title: "Call graph", nodes: nodes.items, edges: edges.items };
}
