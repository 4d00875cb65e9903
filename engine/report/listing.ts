/** The results for people: a table under each output that has a heading, and the facts of each that has none. */
import type { Span } from "../core/diagnostics.ts";
import type { Label, Output } from "../core/program.ts";
import type { Fact, Rows } from "../evaluation/run.ts";
import { counted } from "../support/wording.ts";
import { printTerm } from "../terms/print.ts";
import { SMALL_INT } from "../terms/symbols.ts";
import type { TermId } from "../terms/terms.ts";
import { excerptOf, type Finished, spanOf } from "./finished.ts";
import { rowsOfNeighbours } from "./neighbours.ts";
import { CUT_OFF, firstOf, outputsOf, rowCount, shownArity, shownRows } from "./shown.ts";
import { atomText, BRIEF_LENGTH, displayed, remembering } from "./values.ts";

const MOST_LINES_AT_A_LIMIT = 20;
const MOST_EXCERPTS = 2;
const ROWS_MEASURED = 1000;
const WIDEST_COLUMN = 50;

/** The leading cells that a row shares with the one above are left blank. */
function* table(finished: Finished, predicate: string, rows: Rows): Iterable<string> {
  const { program } = finished;
  const last = shownArity(program, predicate) - 1;
  const show = remembering(finished.outcome.state.terms, (term) => displayed(finished, term));
  const measured = [...firstOf(rows, ROWS_MEASURED)];
  const widths = Array.from({ length: last }, (_, column) =>
    Math.max(0, ...measured.map((row) => show(row[column]).length).filter((width) => width <= WIDEST_COLUMN)),
  );
  const flows = last > 0 && program.predicates.get(predicate)?.args[last].kind === "label";
  let above: readonly TermId[] = [];
  for (const row of rows) {
    let line = "";
    let repeats = true;
    for (let column = 0; column < last; column++) {
      repeats &&= row[column] === above[column];
      line += `  ${(repeats ? "" : show(row[column])).padEnd(widths[column])}`;
    }
    yield `${line}${flows ? " <- " : "  "}${last < 0 ? "yes" : show(row[last])}`;
    above = row;
  }
}

/** Each fact reads back as it is printed. What stands at its labels follows as a comment. */
function factPrinter({ program, outcome, sources }: Finished): (predicate: string, args: readonly TermId[]) => string {
  const { terms } = outcome.state;
  const show = remembering(terms, (term) => printTerm(terms, term, { maxLength: outcome.limit && BRIEF_LENGTH }));
  const excerpts = remembering(terms, (term) => {
    const spans: (Span | undefined)[] = [];
    const showLabel = (label: Label): string => String(spans.push(spanOf(label, sources)));
    if (sources.size > 0) printTerm(terms, term, { maxLength: BRIEF_LENGTH, showLabel });
    const texts = spans.slice(0, MOST_EXCERPTS).flatMap((span) => (span ? excerptOf(span) : []));
    return texts.join(", ");
  });
  return (predicate, args) => {
    const text = atomText(program, predicate, args.map(show));
    const others = args.filter((arg) => terms.symbol(arg) !== SMALL_INT);
    const comment = others.map(excerpts).filter(Boolean).join(", ");
    return comment ? `${text}  % ${comment}` : text;
  };
}

function* outputLines(finished: Finished, { predicate, heading }: Output): Iterable<string> {
  const { program, outcome } = finished;
  const count = outcome.state.count(predicate);
  const most = outcome.limit ? MOST_LINES_AT_A_LIMIT : count;
  const rows = shownRows(program, outcome.state, predicate, most);
  const more = count - (rows.length === 0 ? 0 : most);
  const name = atomText(program, predicate, []);
  if (heading === undefined) {
    const print = factPrinter(finished);
    for (const row of rows) yield print(predicate, row);
    if (count === 0 && program.outputs.length > 0) yield `% no ${name} facts`;
    if (more > 0) yield `% … and ${counted(more, `more ${name} fact`)}`;
  } else {
    yield heading;
    yield* table(finished, predicate, rows);
    if (count === 0) yield "  none";
    if (more > 0) yield `  … and ${counted(more, "more row")}`;
  }
}

/** Ordered facts are shown together, from left to right, since their order is the result. */
function* orderedLines(finished: Finished, outputs: readonly Output[]): Iterable<string> {
  const { program, outcome } = finished;
  const print = factPrinter(finished);
  const isShown = (fact: Fact): boolean => outputs.some(({ predicate }) => predicate === fact.predicate);
  const rows = rowsOfNeighbours(program.predicates.values(), outcome.state).map((row) => row.filter(isShown));
  for (const [index, row] of rows.filter((facts) => facts.length > 0).entries()) {
    if (index > 0) yield "";
    for (const { predicate, args } of row) yield print(predicate, args);
  }
}

export function* listing(finished: Finished): Iterable<string> {
  const { program, outcome } = finished;
  const shown = outputsOf(program);
  const inOrder = ({ predicate, heading }: Output): boolean => {
    const { destinations, persistent } = program.predicates.get(predicate) ?? {};
    const isInRows = !!destinations && !persistent && heading === undefined;
    return isInRows && !outcome.limit && outcome.state.count(predicate) > 0;
  };
  if (outcome.limit) yield CUT_OFF;
  if (shown.some(inOrder)) yield* orderedLines(finished, shown.filter(inOrder));
  const outputs = shown.filter((output) => !inOrder(output));
  for (const [index, output] of outputs.entries()) {
    if (index > 0 && (output.heading ?? outputs[index - 1].heading) !== undefined) yield "";
    yield* outputLines(finished, output);
  }
}

export function countLines({ program, outcome }: Finished): string[] {
  return outputsOf(program).map(({ predicate }) => `${predicate}\t${rowCount(program, outcome.state, predicate)}`);
}
