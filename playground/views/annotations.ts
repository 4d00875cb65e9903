/** How a page's results lie on its source: what a selection lights up, and what stands beside each line. */

import { positionAt } from "../../engine/core/diagnostics.ts";
import { flowOf } from "../../engine/report/graphs/flow.ts";
import { append } from "../../engine/support/groups.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { Page } from "../../pages/page.ts";

/** `source` may reach the selection, and the selection may reach `sink`. */
export type Light = "selected" | "source" | "sink";

export function lightsOf(page: Page, selected: number | undefined): Map<number, Light> {
  const lights = new Map<number, Light>();
  if (selected === undefined) return lights;
  for (const { rows } of page.tables) {
    for (const row of rows) {
      const [subject, source] = flowOf(page, row) ?? [];
      if (subject === selected && source !== undefined) lights.set(source, "source");
      else if (source === selected && subject !== undefined && !lights.has(subject)) lights.set(subject, "sink");
    }
  }
  return lights.set(selected, "selected");
}

/** What one table says of one place. */
export interface Note {
  readonly place: number;
  readonly table: number;
  /** Each row's other cells. */
  readonly values: string[][];
}

/** By line. A note on what holds after a place stands beside that place's last line. */
export function notesOf(page: Page, file: number): Map<number, Note[]> {
  const notes = new Map<number, Note[]>();
  for (const [table, { heading, rows }] of page.tables.entries()) {
    const byPlace = new Map<number, Note>();
    for (const row of rows) {
      const cells = row.map((cell) => page.cells[cell]);
      const rest = cells.filter(({ place }) => place === undefined);
      const place = cells.find(({ place }) => place !== undefined)?.place;
      if (place === undefined || rest.length === 0 || page.places[place].source !== file || flowOf(page, row)) continue;
      const note = remembered(byPlace, place, () => ({ place, table, values: [] }));
      note.values.push(rest.map(({ text }) => text));
    }
    // A note that left out the place's labelled values would pass for all that reaches it.
    for (const row of rows) {
      const subject = flowOf(page, row)?.[0];
      if (subject === undefined) continue;
      const others = row.map((cell) => page.cells[cell]).filter(({ place }, at) => at > 0 || place !== subject);
      byPlace.get(subject)?.values.push(others.map(({ text }) => text));
    }
    const offsetOf = ({ place }: Note): number => page.places[place][/\bafter\b/i.test(heading) ? "end" : "start"];
    for (const note of [...byPlace.values()].sort((one, other) => offsetOf(one) - offsetOf(other))) {
      append(notes, positionAt(page.sources[file], offsetOf(note)).line, note);
    }
  }
  return notes;
}

/** A stretch of a line that is all drawn alike. */
export interface Segment {
  readonly text: string;
  /** The innermost place that it lies in. */
  readonly place?: number;
  readonly classes: string;
}

/** The places of one file, in reading order, outer ones first. */
export function placesIn({ places }: Page, file: number): number[] {
  return [...places.keys()]
    .filter((place) => places[place].source === file)
    .sort((one, other) => places[one].start - places[other].start || places[other].end - places[one].end);
}

/** For each offset, the innermost of these places, or -1. They are in the order of `placesIn`. */
function innermost({ places }: Page, ordered: readonly number[], length: number): Int32Array {
  const owners = new Int32Array(length);
  const open: number[] = [];
  for (let offset = 0, next = 0; offset < length; offset++) {
    while (next < ordered.length && places[ordered[next]].start <= offset) open.push(ordered[next++]);
    while (open.length > 0 && places[open[open.length - 1]].end <= offset) open.pop();
    owners[offset] = open.at(-1) ?? -1;
  }
  return owners;
}

/** The lines of `text`, which is the start of that file. */
export function linesOf(page: Page, file: number, text: string, lights: ReadonlyMap<number, Light>): Segment[][] {
  const { places } = page;
  const ordered = placesIn(page, file);
  const owners = innermost(page, ordered, text.length);
  const lighted = ordered.filter((place) => lights.has(place));
  const lit = innermost(page, lighted, text.length);
  const dead = new Uint8Array(text.length);
  for (const [start, end] of file === 0 ? page.unreached : []) dead.fill(1, start, end);

  const uses = new Uint8Array(text.length);
  for (const [start, end, place] of file === 0 ? page.uses : []) {
    owners.fill(place, start, end);
    uses.fill(1, start, end);
  }

  function segment(start: number, end: number): Segment {
    const place = owners[start] < 0 ? undefined : owners[start];
    const classes = [
      place !== undefined && "place",
      place !== undefined && !uses[start] && !/\s/.test(places[place].excerpt) && "word",
      uses[start] && lights.get(owners[start]) === "selected" && "use",
      lights.get(lit[start]),
      places[lit[start]]?.start === start && "opening",
      dead[start] && "unreached",
    ];
    return { text: text.slice(start, end), place, classes: classes.filter(Boolean).join(" ") };
  }

  const lines: Segment[][] = [[]];
  for (let start = 0, at = 0; at <= text.length; at++) {
    const endsLine = at === text.length || text[at] === "\n";
    if (!endsLine && owners[at] === owners[start] && lit[at] === lit[start] && dead[at] === dead[start]) continue;
    if (at > start) lines[lines.length - 1].push(segment(start, at));
    if (text[at] === "\n") lines.push([]);
    start = endsLine ? at + 1 : at;
  }
  return lines;
}
