/** A lexical rule whose parts nobody looks at is matched in one step, by a regular expression. */

import type { Expression, Peg, PegRule } from "../core/peg.ts";
import { firstOperands, isNullable } from "./edges.ts";
import { textPattern } from "./patterns.ts";

/** These keep well within what a regular expression may be. A primitive counts once more for each eight characters. */
const MOST_EXPRESSIONS = 2000;
const MOST_NESTED_RULES = 40;

/**
 * Undefined for a rule that is recursive, or too large once the rules it applies are written in. Also for one whose
 * repetition may match nothing, which a regular expression would pass over in silence.
 */
export function tokenPattern(peg: Peg, rule: PegRule): string | undefined {
  const entered = new Set([rule]);
  let budget = MOST_EXPRESSIONS;
  let groups = 0;

  /** Ohm never takes back a choice or a repetition, and JavaScript never takes back a lookahead. */
  function atomic(inner: () => string): string {
    const group = ++groups;
    return `(?=(${inner()}))(?:\\${group})`;
  }

  function applied(callee: PegRule): string {
    if (entered.has(callee) || entered.size > MOST_NESTED_RULES) budget = 0;
    entered.add(callee);
    const pattern = patternOf(callee.body);
    entered.delete(callee);
    return pattern;
  }

  function primitive(pattern: string): string {
    budget -= pattern.length >> 3;
    return pattern;
  }

  function patternOf(expression: Expression): string {
    if (expression.kind === "spaces" || ("items" in expression && expression.items.length > budget)) budget = 0;
    if (--budget < 0) return "";
    switch (expression.kind) {
      case "text":
        return primitive(textPattern(expression.text));
      case "pattern":
        return primitive(expression.pattern);
      case "end":
        return "$";
      case "sequence":
        return expression.items.map(patternOf).join("");
      case "choice":
        return atomic(() => expression.items.map(patternOf).join("|"));
      case "repeat":
        if (expression.operator !== "?" && isNullable(expression.body, peg.rules)) budget = 0;
        return atomic(() => `(?:${patternOf(expression.body)})${expression.operator}`);
      case "not":
        return `(?!${patternOf(expression.body)})`;
      case "ahead":
        return `(?=${patternOf(expression.body)})`;
      case "apply":
        return applied(peg.rules[expression.rule]);
      case "spaces":
        return "";
    }
  }

  const pattern = patternOf(rule.body);
  return budget < 0 ? undefined : pattern;
}

/** What a token may start with, in words. Only for rules that have a `tokenPattern`. */
export function describeToken(peg: Peg, rule: PegRule): string[] {
  function first(expression: Expression): string[] {
    switch (expression.kind) {
      case "text":
        return [JSON.stringify(expression.text)];
      case "pattern":
        return [expression.description];
      case "apply":
        return describeToken(peg, peg.rules[expression.rule]);
      default:
        return expression.kind === "not" ? [] : firstOperands(expression, peg.rules).flatMap(first);
    }
  }
  if (rule.name === "end") return ["the end of the file"];
  return rule.description ? [rule.description] : first(rule.body);
}
