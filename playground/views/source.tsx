/** The program's text with the results on it. */
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { positionAt } from "../../engine/core/diagnostics.ts";
import { encloses } from "../../engine/report/graphs/flow.ts";
import { counted } from "../../engine/support/wording.ts";
import type { Page } from "../../pages/page.ts";
import { lightsOf, linesOf, type Note, notesOf, placesIn } from "./annotations.ts";
import type { ViewProps } from "./props.ts";
import { Partial, Select, shortPath } from "./widgets.tsx";

const MOST_CHARACTERS = 200_000;
const MOST_LINES = 5000;
const MOST_NOTES = 6;
const MOST_VALUES = 8;
const TAG_LENGTH = 14;
const HUES = 3;

interface NotesProps {
  readonly page: Page;
  readonly notes: readonly Note[];
  /** Those that have notes anywhere. Each has its own colour. */
  readonly tables: readonly number[];
}

function Notes({ page, notes, tables }: NotesProps): JSX.Element {
  function tagOf({ place }: Note): string {
    const { excerpt } = page.places[place];
    return excerpt.length > TAG_LENGTH ? `${excerpt.slice(0, TAG_LENGTH - 1).toWellFormed()}…` : excerpt;
  }
  return (
    <span class="notes">
      {notes.slice(0, MOST_NOTES).map((note) => (
        <span
          key={`${note.table} ${note.place}`}
          class={`note hue${tables.indexOf(note.table) % HUES}`}
          data-place={note.place}
          title={page.tables[note.table].heading}
        >
          {notes.length > 1 && <span class="tag">{tagOf(note)}</span>}
          {note.values.slice(0, MOST_VALUES).map((cells) => (
            <span key={cells.join()} class="value">
              {cells.length > 1 && <b>{cells.slice(0, -1).join(" ")} </b>}
              {cells.at(-1)}
            </span>
          ))}
          {note.values.length > MOST_VALUES && <span class="tag">{note.values.length - MOST_VALUES} more</span>}
        </span>
      ))}
      {notes.length > MOST_NOTES && <span class="tag">{counted(notes.length - MOST_NOTES, "more place")}</span>}
    </span>
  );
}

/** The place that an arrow key leads to. */
function neighbour(page: Page, file: number, selected: number | undefined, key: string): number | undefined {
  const forwards = key === "ArrowRight" || key === "ArrowDown";
  const ordered = forwards ? placesIn(page, file) : placesIn(page, file).reverse();
  if (selected === undefined || !ordered.includes(selected)) return ordered[0];
  const lineOf = (place: number): number => positionAt(page.sources[file], page.places[place].start).line;
  const withinLine = key === "ArrowLeft" || key === "ArrowRight";
  const later = ordered.slice(ordered.indexOf(selected) + 1);
  return later.find((place) => withinLine || lineOf(place) !== lineOf(selected)) ?? selected;
}

/** The next place out, so that clicking again widens the selection. */
function around(page: Page, place: number): number | undefined {
  const inner = page.places[place];
  return placesIn(page, inner.source).findLast((outer) => outer !== place && encloses(page.places[outer], inner));
}

export function SourceView({ page, selected, select }: ViewProps): JSX.Element {
  const [chosen, choose] = useState(0);
  const file =
    (selected === undefined ? undefined : page.places[selected].source) ?? (page.sources[chosen] ? chosen : 0);
  const whole = page.sources[file].text.replace(/\n$/, "");
  const text = useMemo(() => whole.slice(0, MOST_CHARACTERS).split("\n", MOST_LINES).join("\n"), [whole]);
  const lights = useMemo(() => lightsOf(page, selected), [page, selected]);
  const lines = useMemo(() => linesOf(page, file, text, lights), [page, file, text, lights]);
  const notes = useMemo(() => notesOf(page, file), [page, file]);
  const noted = [...new Set([...notes.values()].flat().map(({ table }) => table))];
  const kinds = new Set(lights.values());
  const code = useRef<HTMLDivElement>(null);
  const clicked = useRef<number>(undefined);

  useEffect(() => {
    if (selected !== clicked.current) code.current?.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  function click({ target }: MouseEvent): void {
    const found = target instanceof Element && target.closest<HTMLElement>("[data-place]")?.dataset.place;
    const place = found ? Number(found) : undefined;
    const isRepeat =
      place !== undefined &&
      place === clicked.current &&
      selected !== undefined &&
      encloses(page.places[selected], page.places[place]);
    clicked.current = place;
    select(isRepeat ? around(page, selected) : place);
  }

  function press(event: KeyboardEvent): void {
    if (event.key !== "Escape" && !event.key.startsWith("Arrow")) return;
    const next = event.key === "Escape" ? undefined : neighbour(page, file, selected, event.key);
    if (next !== undefined) event.preventDefault();
    clicked.current = undefined;
    select(next);
  }

  function open(next: number): void {
    select(undefined);
    choose(next);
  }

  const files = page.sources.map((source, at) => [at, shortPath(source.file)] as const);
  return (
    <section class="card source">
      <div class="bar">
        {files.length > 1 ? (
          <Select label="File" options={files} value={file} onChange={open} />
        ) : (
          <h2>{files[0][1]}</h2>
        )}
        <span class="legend">
          {kinds.has("source") && <span class="source">may reach it</span>}
          {kinds.has("sink") && <span class="sink">it may reach</span>}
          {file === 0 && page.unreached.length > 0 && <span class="unreached">never reached</span>}
          {noted.map((table, at) => (
            <span key={table} class={`hue${at % HUES}`}>
              {page.tables[table].heading}
            </span>
          ))}
        </span>
      </div>
      <div
        ref={code}
        class={notes.size > 0 ? "code annotated" : "code"}
        role="application"
        aria-label="Source. The arrow keys move among the places that have results."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes the arrow keys
        tabIndex={0}
        onClick={click}
        onKeyDown={press}
      >
        {lines.map((segments, at) => (
          <div key={at} class="line" data-line={at + 1}>
            <span class="text">
              {segments.map(({ text, place, classes }, index) => (
                <span key={index} class={classes} data-place={place}>
                  {text}
                </span>
              ))}
            </span>
            {notes.size > 0 && <Notes page={page} tables={noted} notes={notes.get(at + 1) ?? []} />}
          </div>
        ))}
      </div>
      {text.length < whole.length && <Partial>Only the first {counted(lines.length, "line")} of a long file.</Partial>}
    </section>
  );
}
