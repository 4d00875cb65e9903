/** Range restriction and strictness: every variable gets its one value from matching, or from `exists`. */
import type { Span } from "../diagnostics.ts";
import type { Conclusion, Equation, Premise, Query, Rule, Term } from "../program.ts";
import { allSubterms, boundVariables, isRigid, strictVariables, subterms, termsOf, variablesIn } from "../rules.ts";
import type { Report } from "./report.ts";
import { didYouMean } from "./suggest.ts";

export interface Unbound {
  readonly variable: string;
  /** The first premise or conclusion that needs its value. */
  readonly part: Premise | Conclusion;
}

/** The name as it was written. */
export function writtenName(variable: string): string {
  return /^_\d+$/.test(variable) ? "_" : variable;
}

/** A checked term has no place, so this looks for the variable in the text of the proposition that holds it. */
export function placeOf(variable: string, within?: Span): Span | undefined {
  const text = within?.source.text.slice(within.start, within.end) ?? "";
  const words = Array.from(text.matchAll(/"(?:[^"\\]|\\.)*"|%.*|[\p{L}\p{N}_']+/gu));
  const word = words.find(([found]) => found === writtenName(variable));
  if (!within || !word) return within;
  return { source: within.source, start: within.start + word.index, end: within.start + word.index + word[0].length };
}

export function unboundVariables(query: Query & Partial<Pick<Rule, "existentials" | "conclusions">>): Unbound[] {
  const { premises, existentials = [], conclusions = [] } = query;
  const bound = boundVariables(premises);
  const parts = [...premises, ...conclusions].map((part) => ({ part, mentioned: variablesIn(termsOf(part)) }));
  const isLocal = (variable: string, part: Premise | Conclusion): boolean =>
    part.kind === "not" &&
    strictVariables(part.atom.args).has(variable) &&
    parts.every((other) => other.part === part || !other.mentioned.has(variable));
  const unbound = new Map<string, Unbound>();
  for (const { part, mentioned } of parts) {
    for (const variable of mentioned) {
      if (bound.has(variable) || existentials.includes(variable) || isLocal(variable, part)) continue;
      if (!unbound.has(variable)) unbound.set(variable, { variable, part });
    }
  }
  // In `Y = X + 1` with X unbound, Y is only a casualty.
  const isCasualty = ({ variable }: Unbound): boolean =>
    premises.some((premise) => premise.kind === "guard" && premise.relation === "=" && isDefinedBy(variable, premise));
  const causes = [...unbound.values()].filter((found) => !isCasualty(found));
  return causes.length > 0 ? causes : [...unbound.values()].slice(0, 1);
}

function isDefinedBy(variable: string, { left, right }: { left: Term; right: Term }): boolean {
  return strictVariables([left]).has(variable) && !variablesIn([right]).has(variable);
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
  const applied = allSubterms(terms).some((term) => term.kind === "variable" && term.name === variable && term.args[0]);
  return applied
    ? `Somewhere it must stand alone, or be applied only to distinct bound variables, as in \\x. ${name}(x).`
    : "Somewhere it must stand under constructors only, not as the argument of a variable.";
}

export function checkBinding(query: Query | Rule, report: Report): void {
  for (const { variable, part } of unboundVariables(query)) {
    const name = writtenName(variable);
    const at = placeOf(variable, part.at);
    const isPremise = query.premises.some((premise) => premise === part);
    const misspelt = name.length > 2 && didYouMean(name, boundVariables(query.premises));
    if (!isPremise) {
      const advice =
        name === "_" ? "Put a term here." : `Bind it in a premise, or write exists ${name}. to make it fresh.`;
      report.error(`${name} is in no premise and is not existential (range restriction)`, at, misspelt || advice);
    } else if (part.kind === "not" && strictVariables(part.atom.args).has(variable)) {
      const message = `${name} is used outside this not, which cannot bind it (range restriction)`;
      report.error(message, at, "Bind it in a positive premise.");
    } else if (part.kind === "atom" || part.kind === "not" || isMatched(variable, part, query)) {
      const message = `${name} has no strict occurrence, so matching cannot determine it`;
      report.error(message, at, explainUnstrict(variable, termsOf(part)));
    } else {
      const advice = "Bind it in an atom, or by = to a term whose variables are bound.";
      report.error(`no premise gives ${name} a value (range restriction)`, at, misspelt || advice);
    }
  }
}

/** Whether the variable lies in a side of `=` that would be matched against the other, known, side. */
function isMatched(variable: string, part: Premise | Conclusion, query: Query): boolean {
  if (part.kind !== "guard" || part.relation !== "=") return false;
  const bound = boundVariables(query.premises);
  const other = variablesIn([part.left]).has(variable) ? part.right : part.left;
  return [...variablesIn([other])].every((name) => bound.has(name));
}

export function checkEquationBinding({ left, right, variables, at }: Equation, report: Report): void {
  const strict = strictVariables([left, right]);
  for (const variable of [...variables.keys()].filter((name) => !strict.has(name))) {
    const message = `${writtenName(variable)} has no strict occurrence, so matching cannot determine it`;
    report.error(message, placeOf(variable, at), explainUnstrict(variable, [left, right]));
  }
}
