/** One argument of a result, as a program and as a person gets it. */

import type { Label, Program } from "../core/program.ts";
import type { Fact } from "../evaluation/run.ts";
import { tick } from "../support/budget.ts";
import { labelLiteral, labelSpan, printTerm } from "../terms/print.ts";
import { SMALL_INT } from "../terms/symbols.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { describeLabel, type Finished, placeOf, type Sources } from "./finished.ts";
import { shownArity } from "./shown.ts";

export type JsonValue = number | string;

/** How much of a term is shown where it is evidence rather than a result. */
export const BRIEF_LENGTH = 200;

/** A constructor `bare_…` of one argument lets one column hold several built-in sorts. Results show the argument. */
export function isBare(name: string, arity: number): boolean {
  return arity === 1 && name.startsWith("bare_");
}

export function unwrapped(terms: Terms, term: TermId): TermId {
  if (terms.isLeaf(term)) return term;
  const view = terms.view(term);
  return view.kind === "construct" && isBare(view.name, view.args.length) ? view.args[0] : term;
}

function cut(text: string, maxLength = Number.POSITIVE_INFINITY): string {
  return text.length > maxLength ? `${text.slice(0, maxLength).replace(/\p{Cs}$/u, "")}…` : text;
}

/** As JSON has it. */
export function jsonValue(terms: Terms, argument: TermId, maxLength?: number): JsonValue {
  const term = unwrapped(terms, argument);
  const view = terms.isLeaf(term) ? terms.view(term) : undefined;
  if (view?.kind === "int" && Number.isSafeInteger(Number(view.value))) return Number(view.value);
  if (view?.kind === "string") return cut(view.value, maxLength);
  if (view?.kind === "label") return (view.label.file && `${view.label.file}:`) + labelSpan(view.label);
  return printTerm(terms, term, { maxLength });
}

/** Inside a line of text. Labels are shown by their source and place. */
export function inline({ outcome, sources }: Finished, term: TermId): string {
  const showLabel = (label: Label): string => describeLabel(label, sources);
  return printTerm(outcome.state.terms, term, { maxLength: outcome.limit && BRIEF_LENGTH, showLabel });
}

/** In a table's cell, where a string needs quotes only if it would otherwise mislead. */
export function displayed(finished: Finished, argument: TermId): string {
  const { limit, state } = finished.outcome;
  const { terms } = state;
  const term = unwrapped(terms, argument);
  const view = terms.isLeaf(term) ? terms.view(term) : undefined;
  if (view?.kind === "string" && !/^$|^[\s"]|\s$|\p{C}/u.test(view.value))
    return cut(view.value, limit && BRIEF_LENGTH);
  return inline(finished, term);
}

export function atomText(program: Program, predicate: string, args: readonly string[]): string {
  tick();
  const name = (program.predicates.get(predicate)?.persistent ? "!" : "") + predicate;
  return args.length === 0 ? name : `${name}(${args.join(", ")})`;
}

/** A fact or an atom, without its destinations. */
export function shownText<Arg>(
  program: Program,
  { predicate, args }: { readonly predicate: string; readonly args: readonly Arg[] },
  show: (arg: Arg) => string,
): string {
  return atomText(program, predicate, args.slice(0, shownArity(program, predicate)).map(show));
}

export function briefTerm(terms: Terms, term: TermId): string {
  return printTerm(terms, term, { maxLength: BRIEF_LENGTH, showLabel: (label: Label) => `@${placeOf(label)}` });
}

export function briefFact(program: Program, terms: Terms, fact: Fact): string {
  return shownText(program, fact, (arg) => briefTerm(terms, arg));
}

/** As brief, but a label is shown by its source where that is at hand, and in full otherwise. */
export function factAgainstSource(program: Program, terms: Terms, sources: Sources, fact: Fact): string {
  const showLabel = (label: Label): string =>
    sources.has(label.file) ? describeLabel(label, sources) : labelLiteral(label);
  return shownText(program, fact, (arg) =>
    printTerm(terms, unwrapped(terms, arg), { maxLength: BRIEF_LENGTH, showLabel }),
  );
}

const MOST_REMEMBERED = 1 << 20;

/** Results repeat the same few terms, so each short text is made once. A small integer is the same in every format. */
export function remembering(terms: Terms, show: (term: TermId) => string): (term: TermId) => string {
  const texts = new Map<TermId, string>();
  return (term) => {
    if (terms.symbol(term) === SMALL_INT) return String(terms.numeric(term));
    const known = texts.get(term);
    if (known !== undefined) return known;
    const text = show(term);
    if (text.length <= BRIEF_LENGTH && texts.size < MOST_REMEMBERED) texts.set(term, text);
    return text;
  };
}
