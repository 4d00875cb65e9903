/** What a grammar's rules can do at their edges: match nothing, and start with one another. */

import { calleeOf, type Expression, expressionsIn, operandsOf, type PegRule, sequence } from "../core/peg.ts";
import { tick } from "../support/budget.ts";
import { components } from "../support/graphs.ts";
import { groupedByEach } from "../support/groups.ts";

/** A property of expressions, given which rules have it. */
export type Property = (expression: Expression, ofRule: (rule: number) => boolean) => boolean;

/** A property that a sequence has if all its members do, and a choice if any does. `ofRest` decides the other kinds. */
export function property(ofRest: (expression: Expression, holds: (inner: Expression) => boolean) => boolean): Property {
  return (root, ofRule) => {
    function holds(expression: Expression): boolean {
      if (expression.kind === "apply") return ofRule(expression.rule);
      if (expression.kind === "sequence") return expression.items.every(holds);
      if (expression.kind === "choice") return expression.items.some(holds);
      if (expression.kind === "repeat") return expression.operator !== "+" || holds(expression.body);
      return ofRest(expression, holds);
    }
    return holds(root);
  };
}

export const calleesOf = ({ body }: PegRule): number[] => expressionsIn(body).flatMap(calleeOf);

/** The least set of rules that have the property. */
export function rulesThat(holds: Property, rules: readonly PegRule[]): Set<number> {
  const callers = groupedByEach(rules.keys(), (index) => calleesOf(rules[index]));
  const found = new Set<number>();
  const pending = new Set(components(rules.keys(), (index) => callers.get(index) ?? []).flat());
  for (const index of pending) {
    tick();
    pending.delete(index);
    if (found.has(index) || !holds(rules[index].body, (rule) => found.has(rule))) continue;
    found.add(index);
    for (const caller of callers.get(index) ?? []) pending.add(caller);
  }
  return found;
}

const nullable = property((one) => (one.kind === "text" ? one.text === "" : one.kind !== "pattern"));

/** Whether it may match without consuming anything. It errs towards yes, as with `~end end`. */
export function isNullable(expression: Expression, rules: readonly PegRule[]): boolean {
  return nullable(expression, (rule) => rules[rule].nullable === true);
}

/** The members of a sequence that may start where it does. */
export function leading(items: readonly Expression[], rules: readonly PegRule[]): readonly Expression[] {
  const solid = items.findIndex((item) => !isNullable(item, rules));
  return solid < 0 ? items : items.slice(0, solid + 1);
}

/** The operands of an expression that may start where it does. */
export function firstOperands(expression: Expression, rules: readonly PegRule[]): readonly Expression[] {
  return expression.kind === "sequence" ? leading(expression.items, rules) : operandsOf(expression);
}

/** The rules that the expression may run before it has consumed anything. */
function firstCallees(expression: Expression, rules: readonly PegRule[]): number[] {
  return [...calleeOf(expression), ...firstOperands(expression, rules).flatMap((one) => firstCallees(one, rules))];
}

/** Fills in each rule's `nullable` and `cycle`. */
export function withEdges(bare: readonly PegRule[]): PegRule[] {
  const empty = rulesThat(nullable, bare);
  const rules = bare.map((rule, index): PegRule => (empty.has(index) ? { ...rule, nullable: true } : rule));
  const callees = rules.map(({ body }) => firstCallees(body, rules));
  for (const members of components(rules.keys(), (index) => callees[index])) {
    const [cycle] = members;
    if (members.length === 1 && !callees[cycle].includes(cycle)) continue;
    for (const index of members) rules[index] = { ...rules[index], cycle };
  }
  // Ohm skips no spaces before the argument of `applySyntactic`, and left recursion that starts on a space stops short.
  return rules.map((rule, index) =>
    rule.name === "applySyntactic" && rules[callees[index][0]].cycle !== undefined
      ? { ...rule, body: sequence([{ kind: "spaces" }, rule.body]) }
      : rule,
  );
}
