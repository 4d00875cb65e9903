/** Range restriction and strictness: every variable gets its one value from matching, or from `exists`. */

import type { Span } from "../core/diagnostics.ts";
import { boundVariables, isRigid, strictVariables } from "../core/modes.ts";
import type { Atom, Equation, Negation, Premise, Proposition, Query, Rule, Term } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { allSubterms, isKnown, type Literal, subterms, termsOf, variablesIn } from "../core/traversals.ts";
import { grouped, tally } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import { didYouMean } from "../support/spelling.ts";

export interface Unbound {
  readonly variable: string;
  /** The first premise or conclusion that needs its value. */
  readonly part: Proposition;
}

/** The name as it was written. */
export function writtenName(variable: string): string {
  return /^_\d+$/.test(variable) ? "_" : variable;
}

const wordPlaces = new WeakMap<Span, ReadonlyMap<string, number>>();

/** Where each word first stands in the span. */
function wordsIn(span: Span): ReadonlyMap<string, number> {
  return remembered(wordPlaces, span, () => {
    const words = span.source.text.slice(span.start, span.end).matchAll(/"(?:[^"\\]|\\.)*"|%.*|[\p{L}\p{N}_']+/gu);
    return new Map(Array.from(words, (word) => [word[0], span.start + word.index] as const).reverse());
  });
}

/** A checked term has no place, so this looks for the variable in the text of the proposition that holds it. */
export function placeOf(variable: string, within?: Span): Span | undefined {
  const name = writtenName(variable);
  const start = within && wordsIn(within).get(name);
  return within && start !== undefined ? { source: within.source, start, end: start + name.length } : within;
}

export function unboundVariables(query: Query & Partial<Pick<Rule, "existentials" | "conclusions">>): Unbound[] {
  const { premises, existentials = [], conclusions = [] } = query;
  const given = new Set([...boundVariables(premises), ...existentials]);
  const parts = [...premises, ...conclusions].map((part) => ({ part, mentioned: variablesIn(termsOf(part)) }));
  const mentions = tally(parts.flatMap(({ mentioned }) => [...mentioned]));
  const unbound = new Map<string, Unbound>();
  for (const { part, mentioned } of parts) {
    const matched = strictVariables(part.kind === "not" ? part.atom.args : []);
    for (const variable of mentioned) {
      const isLocal = matched.has(variable) && mentions.get(variable) === 1;
      if (!given.has(variable) && !isLocal && !unbound.has(variable)) unbound.set(variable, { variable, part });
    }
  }
  if (unbound.size === 0) return [];
  // In `Y = X + 1` with X unbound, Y is only a casualty.
  const casualties = new Set(premises.flatMap(definedBy));
  const causes = [...unbound.values()].filter(({ variable }) => !casualties.has(variable));
  return causes.length > 0 ? causes : [...unbound.values()].slice(0, 1);
}

function definedBy(premise: Premise): string[] {
  if (premise.kind !== "guard" || premise.relation !== "=") return [];
  const used = variablesIn([premise.right]);
  return [...strictVariables([premise.left])].filter((variable) => !used.has(variable));
}

/** The outermost term around the variable that matching cannot look inside. */
function obstacle(variable: string, terms: readonly Term[]): Term | undefined {
  const holder = terms.find((term) => variablesIn([term]).has(variable));
  return holder && isRigid(holder) ? obstacle(variable, subterms(holder)) : holder;
}

function explainUnstrict(variable: string, terms: readonly Term[]): string {
  const name = writtenName(variable);
  const found = obstacle(variable, terms);
  if (found?.kind === "map") return `Maps are never matched: bind the whole map, and read it with M[K] or K in M.`;
  if (found?.kind === "builtin")
    return `Matching cannot undo a computation: match a plain variable, and compute ${name}.`;
  if (found?.kind === "defined") return "Matching does not look inside a def: write its term out.";
  found?.kind satisfies "variable" | "bound" | "lambda" | "construct" | "list" | Literal["kind"] | undefined;
  const applied = allSubterms(terms).some((term) => term.kind === "variable" && term.name === variable && term.args[0]);
  return applied
    ? `Somewhere it must stand alone, or be applied only to distinct bound variables, as in \\x. ${name}(x).`
    : "Somewhere it must stand under constructors only, not as the argument of a variable.";
}

export function checkBinding(query: Query | Rule, report: Report): void {
  const unbound = unboundVariables(query);
  if (unbound.length === 0) return;
  const bound = boundVariables(query.premises);
  const premises = new Set<Proposition>(query.premises);
  for (const [part, own] of grouped(unbound, ({ part }) => part)) {
    const strict = strictVariables(termsOf(part));
    const matched = matchedVariables(part, bound);
    for (const { variable } of own) {
      const name = writtenName(variable);
      const at = placeOf(variable, part.at);
      const misspelt = (): string | undefined =>
        name.length > 2 ? report.search(() => didYouMean(name, bound)) : undefined;
      if (!premises.has(part)) {
        const advice =
          name === "_" ? "Put a term here." : `Bind it in a premise, or write exists ${name}. to make it fresh.`;
        report.error(`${name} is in no premise and is not existential (range restriction)`, at, misspelt() ?? advice);
      } else if (part.kind === "not" && strict.has(variable)) {
        const message = `${name} is used outside this not, which cannot bind it (range restriction)`;
        report.error(message, at, "Bind it in a positive premise.");
      } else if (matched.has(variable)) {
        reportUnstrict(variable, termsOf(part), at, report);
      } else {
        const advice = "Bind it in an atom, or by = to a term whose variables are bound.";
        report.error(`no premise gives ${name} a value (range restriction)`, at, misspelt() ?? advice);
      }
    }
  }
}

/** Those in an atom, or in a side of `=` that would be matched against the other, known, side. */
function matchedVariables(part: Proposition, bound: ReadonlySet<string>): Set<string> {
  if (part.kind === "choice" || part.kind === "equality") return new Set();
  if (part.kind !== "guard") return variablesIn(termsOf(part satisfies Atom | Negation));
  return variablesIn(part.relation === "=" && termsOf(part).some((side) => isKnown(side, bound)) ? termsOf(part) : []);
}

function reportUnstrict(variable: string, terms: readonly Term[], at: Span | undefined, report: Report): void {
  const advice = report.search(() => explainUnstrict(variable, terms));
  report.error(`${writtenName(variable)} has no strict occurrence, so matching cannot determine it`, at, advice);
}

export function checkEquationBinding({ left, right, variables, at }: Equation, report: Report): void {
  const strict = strictVariables([left, right]);
  for (const variable of [...variables.keys()].filter((name) => !strict.has(name))) {
    reportUnstrict(variable, [left, right], placeOf(variable, at), report);
  }
}
