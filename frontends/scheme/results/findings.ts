/** What an analysis prints: first what a person would act on, then the flows. */

import type { Diagnostic } from "../../../engine/core/diagnostics.ts";
import { describeLabel, type Finished, spanAt, spanOf } from "../../../engine/report/finished.ts";
import { shownRows } from "../../../engine/report/shown.ts";
import { remembered } from "../../../engine/support/memo.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import type { Presentation } from "../../frontend.ts";
import { type Grouped, groupsOf, writtenCalls } from "./calls.ts";
import { nameAt, unboundProblem } from "./names.ts";
import { kindPhrase, labelOf, nameOf, valueParts } from "./terms.ts";

function* section(heading: string, count: number | string, lines: Iterable<string>): Iterable<string> {
  yield `${heading}: ${count || "none"}`;
  for (const line of lines) yield `  ${line}`;
}

class Findings {
  private readonly texts = new Map<TermId, string>();

  constructor(
    private readonly finished: Finished,
    private readonly withPrelude: boolean,
  ) {}

  *lines(): Iterable<string> {
    const { finished } = this;
    const { terms } = finished.outcome.state;
    const calls = writtenCalls(finished, this.withPrelude);
    const single = calls.filter(([, targets]) => targets.length === 1);
    const several = calls.filter(([, targets]) => targets.length > 1);
    const arities = groupsOf(finished, "wrong_arity");
    const strays = groupsOf(finished, "non_procedure");
    const binds = groupsOf(finished, "binds").filter(([variable]) => this.isShown(variable));
    const kind = (term: TermId): string => kindPhrase(nameOf(terms, term));
    const sections = [
      section("Calls with exactly one target", `${single.length} of ${calls.length}`, this.table(single, "->")),
      this.list("Functions never called", this.uncalled()),
      section("Calls that may have the wrong arity", arities.length, this.table(arities, "->")),
      section("Calls that may be of a non-procedure", strays.length, this.table(strays, "->", kind)),
      this.list("Undefined names that may be reached", this.column("undefined")),
      section("Calls with several targets", several.length, this.table(several, "->")),
      section("Variables that may hold a procedure", binds.length, this.table(binds, "<-")),
      section("The program may end with", this.results().join(", ") || "no value", []),
    ];
    for (const [index, lines] of sections.entries()) {
      if (index > 0) yield "";
      yield* lines;
    }
  }

  private column(predicate: string): TermId[] {
    const { program, outcome } = this.finished;
    return Array.from(shownRows(program, outcome.state, predicate), ([first]) => first);
  }

  private isShown(label: TermId): boolean {
    return this.withPrelude || labelOf(this.finished.outcome.state.terms, label).file === "";
  }

  /** Unless the prelude was asked for, a place in it is told by the definition that it lies in. */
  private describe(term: TermId): string {
    const { outcome, sources } = this.finished;
    const label = labelOf(outcome.state.terms, term);
    const span = spanOf(label, sources);
    if (this.isShown(term) || !span) return describeLabel(label, sources);
    const start = span.source.text.lastIndexOf("\n(define ", span.start) + "\n(define ".length;
    const name = nameAt({ ...span, start, end: span.source.text.length }).replace(/^%/, "");
    return `${label.column === 1 ? "" : "a part of "}the standard ${name}`;
  }

  private text(label: TermId): string {
    return remembered(this.texts, label, () => this.describe(label));
  }

  private list(heading: string, labels: readonly TermId[]): Iterable<string> {
    const lines = labels.map((label) => this.text(label));
    return section(heading, lines.length, lines);
  }

  private *table(groups: Grouped, arrow: string, show = (term: TermId): string => this.text(term)): Iterable<string> {
    const width = groups.reduce((most, [key]) => Math.max(most, this.text(key).length), 0);
    for (const [key, values] of groups) {
      for (const [index, value] of values.entries()) {
        yield `${(index === 0 ? this.text(key) : "").padEnd(width)} ${arrow} ${show(value)}`;
      }
    }
  }

  private uncalled(): TermId[] {
    const called = new Set(Array.from(this.finished.outcome.state.rows("calls"), ([, target]) => target));
    return this.column("function").filter((label) => !called.has(label) && this.isShown(label));
  }

  /** Nothing after such a use is analysed, so it must not pass for a mere finding. */
  warnings(): Diagnostic[] {
    return this.column("undefined").map((term) => {
      const at = spanAt(this.finished, term);
      const message = `${unboundProblem(nameAt(at))}, so the analysis takes the run to stop here`;
      return { severity: "warning", message, at };
    });
  }

  private results(): string[] {
    const { terms } = this.finished.outcome.state;
    const kinds = new Set(this.column("answer").map((value) => valueParts(terms, value)[0]));
    kinds.delete("procedure");
    return [...[...kinds].map(kindPhrase), ...this.column("result").map((label) => this.text(label))];
  }
}

export function presentFindings(finished: Finished, withPrelude: boolean): Presentation {
  const findings = new Findings(finished, withPrelude);
  return { lines: findings.lines(), messages: findings.warnings() };
}
