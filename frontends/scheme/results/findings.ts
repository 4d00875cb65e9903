/** What an analysis prints: first what a person would act on, then the flows. */

import type { Diagnostic, Span } from "../../../engine/core/diagnostics.ts";
import type { Label } from "../../../engine/core/program.ts";
import { describeLabel, type Finished, spanAt } from "../../../engine/report/finished.ts";
import { shownRows } from "../../../engine/report/shown.ts";
import { remembering } from "../../../engine/report/values.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import type { Presentation } from "../../frontend.ts";
import { kindPhrase, labelOf, nameOf, valueParts } from "./anatomy.ts";
import { type Grouped, groupsOf, writtenCalls } from "./calls.ts";
import { nameAt, unboundProblem } from "./names.ts";

function column({ program, outcome }: Finished, predicate: string): TermId[] {
  return Array.from(shownRows(program, outcome.state, predicate), ([first]) => first);
}

/** A place in the prelude, told by the definition that it lies in. */
function standardName({ column }: Label, span: Span): string {
  const start = span.source.text.lastIndexOf("\n(define ", span.start) + "\n(define ".length;
  const name = nameAt({ ...span, start, end: span.source.text.length }).replace(/^%/, "");
  return `${column === 1 ? "" : "a part of "}the standard ${name}`;
}

function* findings(finished: Finished, withPrelude: boolean): Iterable<string> {
  const { state } = finished.outcome;
  const { terms } = state;
  const isShown = (label: TermId): boolean => withPrelude || labelOf(terms, label).file === "";
  const text = remembering(terms, (term) => {
    const [label, span] = [labelOf(terms, term), spanAt(finished, term)];
    return isShown(term) || !span ? describeLabel(label, finished.sources) : standardName(label, span);
  });
  function* table(groups: Grouped, arrow: string, show = text): Iterable<string> {
    const width = groups.reduce((most, [key]) => Math.max(most, text(key).length), 0);
    for (const [key, values] of groups) {
      for (const [index, value] of values.entries()) {
        yield `${(index === 0 ? text(key) : "").padEnd(width)} ${arrow} ${show(value)}`;
      }
    }
  }

  const calls = writtenCalls(finished, withPrelude);
  const single = calls.filter(([, targets]) => targets.length === 1);
  const several = calls.filter(([, targets]) => targets.length > 1);
  const called = new Set(Array.from(state.rows("calls"), ([, target]) => target));
  const uncalled = column(finished, "function").filter((label) => !called.has(label) && isShown(label));
  const arities = groupsOf(finished, "wrong_arity");
  const strays = groupsOf(finished, "non_procedure");
  const kind = (term: TermId): string => kindPhrase(nameOf(terms, term));
  const unbound = column(finished, "undefined");
  const binds = groupsOf(finished, "binds").filter(([variable]) => isShown(variable));
  const kinds = new Set(column(finished, "answer").map((value) => valueParts(terms, value)[0]));
  kinds.delete("procedure");
  const results = [...[...kinds].map(kindPhrase), ...column(finished, "result").map(text)];
  const sections: [heading: string, count: number | string, lines: Iterable<string>][] = [
    ["Calls with exactly one target", `${single.length} of ${calls.length}`, table(single, "->")],
    ["Functions never called", uncalled.length, uncalled.map(text)],
    ["Calls that may have the wrong arity", arities.length, table(arities, "->")],
    ["Calls that may be of a non-procedure", strays.length, table(strays, "->", kind)],
    ["Undefined names that may be reached", unbound.length, unbound.map(text)],
    ["Calls with several targets", several.length, table(several, "->")],
    ["Variables that may hold a procedure", binds.length, table(binds, "<-")],
    ["The program may end with", results.join(", ") || "no value", []],
  ];
  for (const [index, [heading, count, lines]] of sections.entries()) {
    if (index > 0) yield "";
    yield `${heading}: ${count || "none"}`;
    for (const line of lines) yield `  ${line}`;
  }
}

export function presentFindings(finished: Finished, withPrelude: boolean): Presentation {
  // Nothing after the use of an undefined name is analysed, so it must not pass for a mere finding.
  const messages = column(finished, "undefined").map((term): Diagnostic => {
    const at = spanAt(finished, term);
    const message = `${unboundProblem(nameAt(at))}, so the analysis takes the run to stop here`;
    return { severity: "warning", message, at };
  });
  return { lines: findings(finished, withPrelude), messages };
}
