/** The outputs as tables: all of them under a filter, or the rows about one place. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { SheetTable } from "../../engine/report/graphs/sheet.ts";
import { counted, withCommas } from "../../engine/support/wording.ts";
import type { Page } from "../../pages/page.ts";
import type { ViewProps } from "./props.ts";
import { Button, Partial, SearchBox } from "./widgets.tsx";

const ROWS_AT_A_TIME = 100;

type Rows = SheetTable["rows"];

function CellView({ page, visit, cell }: Pick<ViewProps, "page" | "visit"> & { cell: number }): JSX.Element {
  const { text, place } = page.cells[cell];
  const position = place === undefined ? "" : ` ${page.places[place].position}`;
  if (!position || !text.endsWith(position)) return <td>{text}</td>;
  const go = (event: MouseEvent): void => {
    event.stopPropagation();
    visit(place);
  };
  return (
    <td>
      {text.slice(0, -position.length)}{" "}
      <button type="button" class="position link" title="Show it in the source" onClick={go}>
        {position.trim()}
      </button>
    </td>
  );
}

function TableView({ page, visit, ask, table, rows }: ViewProps & { table: SheetTable; rows: Rows }): JSX.Element {
  const [most, setMost] = useState(ROWS_AT_A_TIME);
  const { predicate, heading, total } = table;
  return (
    <section class="table" aria-label={heading}>
      <h3>
        {heading} <span class="count">{withCommas(rows.length)}</span>
      </h3>
      <table>
        <tbody>
          {rows.slice(0, most).map((row, at) => (
            <tr key={at} onClick={() => ask({ predicate, cells: row.map((cell) => page.cells[cell].text) })}>
              {row.length === 0 && <td>{predicate}</td>}
              {row.map((cell, column) => (
                <CellView key={column} page={page} visit={visit} cell={cell} />
              ))}
              <td class="why">
                <button type="button" class="link">
                  Why?
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > most && (
        <Partial>
          The first {withCommas(most)} of {counted(rows.length, "row")}.{" "}
          <Button onClick={() => setMost(most + 5 * ROWS_AT_A_TIME)}>Show more</Button>
        </Partial>
      )}
      {table.rows.length < total && (
        <Partial>
          This page holds only {withCommas(table.rows.length)} of the {counted(total, "fact")}.
        </Partial>
      )}
    </section>
  );
}

/** A row must have each word of the filter in some cell. */
function filtered({ cells, tables }: Page, filter: string): Rows[] {
  const words = filter.toLowerCase().match(/\S+/g) ?? [];
  const hits = words.map((word) => cells.map(({ text }) => text.toLowerCase().includes(word)));
  return tables.map(({ rows }) => rows.filter((row) => hits.every((hit) => row.some((cell) => hit[cell]))));
}

export function FactsView(props: ViewProps): JSX.Element {
  const { page } = props;
  const [filter, setFilter] = useState("");
  const kept = useMemo(() => filtered(page, filter), [page, filter]);
  return (
    <section class="card facts">
      <div class="bar">
        <SearchBox label="Filter the facts" value={filter} onChange={setFilter} />
        <span class="legend">Click a fact for its derivation.</span>
      </div>
      <div class="scroll">
        {page.tables.map((table, at) => (
          <TableView key={table.predicate} {...props} table={table} rows={kept[at]} />
        ))}
      </div>
    </section>
  );
}

/** The facts about the selection, or else what the command prints. */
export function Inspector(props: ViewProps): JSX.Element {
  const { page, selected, select } = props;
  if (selected === undefined) {
    return (
      <section class="card">
        <div class="bar">
          <h2>Results</h2>
          {page.places.length > 0 && <span class="legend">Select a variable or a call in the source.</span>}
        </div>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <pre class="scroll printed" tabIndex={0}>
          {page.printed}
        </pre>
      </section>
    );
  }
  const { excerpt, position } = page.places[selected];
  const isAbout = (row: Rows[number]): boolean => row.some((cell) => page.cells[cell].place === selected);
  return (
    <section class="card inspector">
      <div class="bar">
        <h2 aria-live="polite">
          <code class="selected">{excerpt}</code> <span class="position">{position}</span>
        </h2>
        <Button onClick={() => select(undefined)}>Clear</Button>
      </div>
      <div class="scroll">
        {page.tables.map((table) => {
          const rows = table.rows.filter(isAbout);
          const isShown = rows.length > 0 || table.rows.length < table.total;
          return isShown && <TableView key={`${selected} ${table.predicate}`} {...props} table={table} rows={rows} />;
        })}
      </div>
    </section>
  );
}
