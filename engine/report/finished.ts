import { offsetAt, type Source, type Span } from "../core/diagnostics.ts";
import type { Label, Program } from "../core/program.ts";
import type { Outcome } from "../evaluation/run.ts";
import type { TermId } from "../terms/terms.ts";

/** The files that labels lie in, by a label's `file`: the analysed program is under `""`. */
export type Sources = ReadonlyMap<string, Source>;

/** A run that is over, with all that it takes to show it. */
export interface Finished {
  readonly program: Program;
  readonly outcome: Outcome;
  readonly sources: Sources;
}

/** Gives nothing when the label's file is not at hand, as for a label written in a spec. */
export function spanOf(label: Label, sources: Sources): Span | undefined {
  const source = sources.get(label.file);
  if (!source) return undefined;
  const end = offsetAt(source, { line: label.endLine, column: label.endColumn });
  return { source, start: offsetAt(source, label), end };
}

/** The same for a term of the final state, if it is a label. */
export function spanAt({ outcome, sources }: Finished, term: TermId): Span | undefined {
  const view = outcome.state.terms.view(term);
  return view.kind === "label" ? spanOf(view.label, sources) : undefined;
}

const EXCERPT_WIDTH = 40;

/** The start of a span's text, on one line. */
export function excerptOf({ source, start, end }: Span, width = EXCERPT_WIDTH): string {
  const reach = Math.min(end, start + 8 * width);
  const line = source.text.slice(start, reach).replace(/[\s\p{Cc}]+/gu, " ");
  const characters = Array.from(line.trim());
  if (reach === end && characters.length <= width) return characters.join("");
  const kept = characters.slice(0, width - 1).join("");
  return `${kept.trimEnd()}…`;
}

/** Where a label starts: `2:11`, after its file if that is not the analysed program. */
export function placeOf({ file, line, column }: Label): string {
  return `${file && `${file}:`}${line}:${column}`;
}

/** `\y. y 2:11`: what stands there, and where it starts. */
export function describeLabel(label: Label, sources: Sources): string {
  const place = placeOf(label);
  const span = spanOf(label, sources);
  const text = span && excerptOf(span);
  return text ? `${text} ${place}` : place;
}
