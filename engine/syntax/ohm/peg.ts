/** An Ohm grammar as plain data, with parameters substituted and the skipping of spaces spelt out. */

export type Expression =
  | { readonly kind: "text"; readonly text: string }
  /** A primitive such as a range, as a regular expression. */
  | { readonly kind: "pattern"; readonly pattern: string; readonly description: string }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Expression[] }
  | { readonly kind: "repeat"; readonly operator: "*" | "+" | "?"; readonly body: Expression }
  | { readonly kind: "not" | "ahead"; readonly body: Expression }
  /** An index into the grammar's rules. */
  | { readonly kind: "apply"; readonly rule: number }
  | { readonly kind: "spaces" };

export interface PegRule {
  /** The instances of a parameterised rule share its name. */
  readonly name: string;
  readonly body: Expression;
  readonly lexical: boolean;
  readonly description?: string;
}

/** The first rule is the start rule. */
export interface Peg {
  readonly rules: readonly PegRule[];
}

/** How many parts a match of the expression has. */
export function arityOf(expression: Expression): number {
  switch (expression.kind) {
    case "sequence":
      return expression.items.reduce((sum, item) => sum + arityOf(item), 0);
    case "choice":
      return expression.items.length === 0 ? 0 : arityOf(expression.items[0]);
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

/** The rules that the expression's parts, at any level of repetition, may be matches of. */
export function appliedRules(expression: Expression): number[] {
  if (expression.kind === "apply") return [expression.rule];
  if ("items" in expression) return expression.items.flatMap(appliedRules);
  return expression.kind === "repeat" || expression.kind === "ahead" ? appliedRules(expression.body) : [];
}

export function escapePattern(text: string): string {
  return text.replace(/[^\w]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}
