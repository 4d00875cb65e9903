import type { Label, Program } from "../core/program.ts";
import type { Fact } from "../evaluation/run.ts";
import { labelLiteral, printTerm } from "../terms/print.ts";
import type { Terms } from "../terms/terms.ts";
import { describeLabel, type Sources } from "./finished.ts";
import { shownArity } from "./shown.ts";
import { atomText, BRIEF_LENGTH, unwrapped } from "./values.ts";

/** A fact on one short line. A label is shown by its source where that is at hand, and in full otherwise. */
export function factAgainstSource(program: Program, terms: Terms, sources: Sources, { predicate, args }: Fact): string {
  const showLabel = (label: Label): string =>
    sources.has(label.file) ? describeLabel(label, sources) : labelLiteral(label);
  const shown = args
    .slice(0, shownArity(program, predicate))
    .map((arg) => printTerm(terms, unwrapped(terms, arg), { maxLength: BRIEF_LENGTH, showLabel }));
  return atomText(program, predicate, shown);
}
