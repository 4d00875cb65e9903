/** Reads the fact that a user asks about, in which a label may be named by just its start. */

import { checkQuery } from "../check/text.ts";
import { refuse, type Source } from "../core/diagnostics.ts";
import type { Label, Program, Query } from "../core/program.ts";
import type { Fact } from "../evaluation/run.ts";
import { placeOf } from "../report/finished.ts";
import { folder } from "../terms/fold.ts";
import { labelLiteral } from "../terms/print.ts";
import type { Terms } from "../terms/terms.ts";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const SPAN = String.raw`(?<line>\d+):(?<column>\d+)(?:-(?<endLine>\d+):(?<endColumn>\d+)(?<ordinal>'\d+)?)?`;

/** A label may be `@"file":2:3-2:8'1`, of which only `2:3` is needed, or a span in quotes as JSON has it. */
const LABEL = String.raw`(?:@(?<file>${STRING}):|@|(?<![\w#'])(?<quote>"(?=[\d:]+-[\d:]+"))?)${SPAN}\k<quote>`;
/** Strings and maps are matched only so that no label is seen inside them. */
const MENTION = new RegExp(String.raw`${LABEL}|${STRING}|\{[^{}@]*\}`, "g");

const MOST_READINGS = 64;

export function labelsIn(terms: Terms, facts: readonly Fact[]): Label[] {
  const labels: Label[] = [];
  const visit = folder<true>(terms, (term) => {
    const view = terms.isLeaf(term) ? terms.view(term) : undefined;
    if (view?.kind === "label") labels.push(view.label);
    return true;
  });
  for (const { args } of facts) args.forEach(visit);
  return labels;
}

/** The literals that a mention may stand for, longest span first. */
function literalsFor(mention: RegExpExecArray, source: Source, labels: readonly Label[]): string[] {
  const [text] = mention;
  const { file: quoted, quote, line, column, endLine, endColumn, ordinal } = mention.groups ?? {};
  if (line === undefined || (ordinal && text.startsWith("@"))) return [text];
  const inFile = labels.filter(({ file }) => JSON.stringify(file) === (quoted ?? '""'));
  const fitting = inFile
    .filter((label) => label.line === Number(line) && label.column === Number(column))
    .filter((label) => !endLine || (label.endLine === Number(endLine) && label.endColumn === Number(endColumn)))
    .sort((one, other) => other.endLine - one.endLine || other.endColumn - one.endColumn);
  if (fitting.length > 0) return fitting.map(labelLiteral);
  if (endLine) return [quote || text.startsWith("@") ? text : `@${text}`];
  const distance = (label: Label): number =>
    1000 * Math.abs(label.line - Number(line)) + Math.abs(label.column - Number(column));
  const [nearest] = inFile.sort((one, other) => distance(one) - distance(other));
  const at = { source, start: mention.index, end: mention.index + text.length };
  return refuse(`no label starts at ${line}:${column}`, at, nearest && `The nearest starts at ${placeOf(nearest)}.`);
}

/** One query for each way of reading the labels. Each starts with an atom, which is the fact; guards may follow. */
export function readQuestion(program: Program, source: Source, labels: readonly Label[]): Query[] {
  let texts = [""];
  let copied = 0;
  for (const mention of source.text.matchAll(MENTION)) {
    const between = source.text.slice(copied, mention.index);
    const literals = literalsFor(mention, source, labels);
    texts = texts.flatMap((text) => literals.map((literal) => text + between + literal)).slice(0, MOST_READINGS);
    copied = mention.index + mention[0].length;
  }
  return texts.map((text) => {
    const query = checkQuery(program, { file: source.file, text: text + source.text.slice(copied) });
    if (query.premises[0]?.kind === "atom") return query;
    const whole = { source, start: 0, end: source.text.length };
    return refuse("expected a fact to explain", whole, "Start with an atom, as in: !path(1, X), X > 2");
  });
}
