/** The outputs of a run as plain data, with each label tied to its stretch of source. */
import type { Source } from "../../core/diagnostics.ts";
import type { Label } from "../../core/program.ts";
import { printTerm } from "../../terms/print.ts";
import type { TermId } from "../../terms/terms.ts";
import { describeLabel, excerptOf, type Finished, placeOf, spanOf } from "../finished.ts";
import { firstOf, outputsOf, shownRows } from "../shown.ts";
import { BRIEF_LENGTH, displayed, unwrapped } from "../values.ts";
import { Numbering } from "./diagram.ts";

/** Labels that share a span are one place. */
export interface Place {
  /** An index into the sheet's sources. */
  readonly source: number;
  readonly start: number;
  readonly end: number;
  readonly excerpt: string;
  /** Such as `2:11`. */
  readonly position: string;
}

export interface SheetCell {
  readonly text: string;
  /** Where its term is a label, or starts with one. */
  readonly place?: number;
}

export interface SheetTable {
  readonly predicate: string;
  readonly heading: string;
  /** How many facts there are, which may be more than the rows. */
  readonly total: number;
  /** Indexes into the sheet's cells. */
  readonly rows: readonly (readonly number[])[];
}

export interface Sheet {
  /** The program comes first, if there is one. */
  readonly sources: readonly Source[];
  readonly places: readonly Place[];
  readonly cells: readonly SheetCell[];
  readonly tables: readonly SheetTable[];
}

export function cellText(finished: Finished, argument: TermId): string {
  const { terms } = finished.outcome.state;
  const term = unwrapped(terms, argument);
  if (terms.isLeaf(term)) return displayed(finished, term);
  const showLabel = (label: Label): string => describeLabel(label, finished.sources);
  return printTerm(terms, term, { maxLength: 2 * BRIEF_LENGTH, showLabel });
}

/** Each table has at most `mostRows`, the first in order. */
export function sheetOf(finished: Finished, mostRows = Number.POSITIVE_INFINITY): Sheet {
  const { program, outcome } = finished;
  const { state } = outcome;
  const sources = [...finished.sources].sort(([one], [other]) => one.length - other.length).map(([, source]) => source);
  const places = new Numbering<string, Place>();
  const cells = new Numbering<TermId, SheetCell>();

  function placeIn(term: TermId): number | undefined {
    const view = state.terms.view(term);
    const first = view.kind === "construct" && view.args.length > 0 ? state.terms.view(view.args[0]) : view;
    const span = first.kind === "label" && spanOf(first.label, finished.sources);
    if (!span) return undefined;
    const { start, end } = span;
    const source = sources.indexOf(span.source);
    const make = (): Place => ({ source, start, end, excerpt: excerptOf(span), position: placeOf(first.label) });
    return places.number(`${source} ${start} ${end}`, make);
  }

  const cellOf = (term: TermId): number =>
    cells.number(term, () => ({ text: cellText(finished, term), place: placeIn(term) }));
  const tables = outputsOf(program).map(({ predicate, heading = predicate }) => {
    const sorted = shownRows(program, state, predicate, outcome.limit ? mostRows : undefined);
    const rows = Array.from(firstOf(sorted, mostRows), (row) => row.map(cellOf));
    return { predicate, heading, total: state.count(predicate), rows };
  });
  return { sources, places: places.items, cells: cells.items, tables };
}
