/** An Ohm grammar as plain data, with parameters substituted and the skipping of spaces spelt out. */
import type { Diagnostic, Span } from "./diagnostics.ts";

/** Offsets into a text; `end` is exclusive. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export type Expression =
  | { readonly kind: "text"; readonly text: string }
  /** A primitive such as a range, as a regular expression from `patterns.ts`. */
  | { readonly kind: "pattern"; readonly pattern: string; readonly description: string }
  | { readonly kind: "end" }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Expression[] }
  | Repeat
  | { readonly kind: "not" | "ahead"; readonly body: Expression }
  /** An index into the grammar's rules. */
  | { readonly kind: "apply"; readonly rule: number }
  | { readonly kind: "spaces" };

export interface Repeat {
  readonly kind: "repeat";
  readonly operator: "*" | "+" | "?";
  readonly body: Expression;
  /** Known in the user's rules that have no parameters. */
  readonly at?: Stretch;
}

/** What one part of a list rule holds, under `depth` repetitions: items, shorter lists, or neither. */
export interface Slot {
  readonly holds: "items" | "lists" | "nothing";
  readonly depth: number;
}

export interface PegRule {
  /** The instances of a parameterised rule share its name. */
  readonly name: string;
  readonly body: Expression;
  readonly lexical: boolean;
  readonly description?: string;
  /** Where the grammar's text defines it or, for an instance, applies it. A built-in rule has no place. */
  readonly at?: Stretch;
  /** Of `ListOf` and its kin. It is irregular if it was overridden so that no slots can describe it. */
  readonly list?: readonly Slot[] | "irregular";
  /** It may match without consuming anything. */
  readonly nullable?: boolean;
  /** Rules that are left-recursive through each other share this number. */
  readonly cycle?: number;
}

/** Something wrong with a grammar, placed in its text. */
export interface Flaw extends Omit<Diagnostic, "at"> {
  readonly at?: Stretch;
}

export interface Peg {
  readonly rules: readonly PegRule[];
  readonly warnings: readonly Flaw[];
}

/** The indexes of the start rule, and of the rule that skips spaces. */
export const START = 0;
export const SPACES = 1;

export function diagnosticOf({ at = { start: 0, end: 0 }, ...flaw }: Flaw, { source, start }: Span): Diagnostic {
  return { ...flaw, at: { source, start: start + at.start, end: start + at.end } };
}

export function sequence(items: readonly Expression[]): Expression {
  return { kind: "sequence", items: items.flatMap((item) => (item.kind === "sequence" ? item.items : [item])) };
}

/** How many parts a match of the expression has. */
export function arityOf(expression: Expression): number {
  switch (expression.kind) {
    case "sequence":
      return expression.items.reduce((sum, item) => sum + arityOf(item), 0);
    case "choice":
      return arityOf(expression.items[0]);
    case "repeat":
    case "ahead":
      return arityOf(expression.body);
    case "not":
    case "spaces":
      return 0;
    default:
      return 1;
  }
}

/** Whether alternatives agree on their number of parts. Ohm does not see to that after `+=`, `#` or `<`. */
export function isEven(expression: Expression): boolean {
  if (expression.kind === "choice" && new Set(expression.items.map(arityOf)).size > 1) return false;
  return expression.kind === "not" || operandsOf(expression).every(isEven);
}

export function operandsOf(expression: Expression): readonly Expression[] {
  if ("items" in expression) return expression.items;
  return "body" in expression ? [expression.body] : [];
}

/** The expression and all that it is made of. */
export function expressionsIn(expression: Expression): Expression[] {
  const found = [expression];
  for (const one of found) for (const operand of operandsOf(one)) found.push(operand);
  return found;
}

/** The rule that this very expression runs, if any. */
export function calleeOf(expression: Expression): number[] {
  if (expression.kind === "spaces") return [SPACES];
  return expression.kind === "apply" ? [expression.rule] : [];
}

/** The rules that the expression's parts, at any level of repetition, may be matches of. */
export function appliedRules(expression: Expression): number[] {
  if (expression.kind === "apply") return [expression.rule];
  return expression.kind === "not" ? [] : operandsOf(expression).flatMap(appliedRules);
}
