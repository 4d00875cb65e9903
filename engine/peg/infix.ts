/**
 * Finds rules like `Exp = Exp "-" Exp`. The recursion on the right takes all that it can, so a chain groups to the
 * right. `Sum = Sum "+" Atom` is not one, even if some `Atom`, such as a lambda, ends in a `Sum`.
 */

import { type Expression, operandsOf, type PegRule } from "../core/peg.ts";
import { components, reachable } from "../support/graphs.ts";
import { append } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import { isNullable, leading } from "./edges.ts";

export function infixRules(rules: readonly PegRule[]): number[] {
  if (rules.every(({ cycle }) => cycle === undefined)) return [];

  /** The rules that may be matched at an edge, given the members of a sequence that may be at that edge. */
  function edge(pick: (items: readonly Expression[]) => readonly Expression[]): (expression: Expression) => number[] {
    return function rulesAt(expression): number[] {
      if (expression.kind === "apply") return [expression.rule];
      if (expression.kind === "not" || expression.kind === "ahead") return [];
      return (expression.kind === "sequence" ? pick(expression.items) : operandsOf(expression)).flatMap(rulesAt);
    };
  }
  const firstOf = edge((items) => leading(items, rules));
  const lastOf = edge((items) => leading(items.toReversed(), rules));
  const wholeOf = edge((items) => {
    const solid = items.filter((item) => !isNullable(item, rules));
    if (solid.length === 0) return items;
    return solid.length === 1 ? solid : [];
  });

  /** The rules that may come last, after left recursion in this cycle has come first. */
  function rightOperands(expression: Expression, cycle: number): number[] {
    const recurses = (one: Expression): boolean => firstOf(one).some((index) => rules[index].cycle === cycle);
    if (expression.kind === "not" || expression.kind === "ahead") return [];
    if (expression.kind !== "sequence") {
      const isLoop = expression.kind === "repeat" && expression.operator !== "?" && recurses(expression);
      return isLoop ? lastOf(expression) : operandsOf(expression).flatMap((one) => rightOperands(one, cycle));
    }
    const left = leading(expression.items, rules).findIndex(recurses);
    if (left < 0) return [];
    const rest: Expression = { kind: "sequence", items: expression.items.slice(left + 1) };
    return [...lastOf(rest), ...(isNullable(rest, rules) ? rightOperands(expression.items[left], cycle) : [])];
  }

  const wholes = rules.map(({ body }) => wholeOf(body));
  const neighbours = new Map(wholes.map((whole, index) => [index, [...whole]]));
  for (const [index, whole] of wholes.entries()) for (const one of whole) append(neighbours, one, index);
  const recursive = [...rules.keys()].filter((index) => rules[index].cycle !== undefined);
  const operands = reachable(recursive, (index) => neighbours.get(index) ?? []);
  // A rule that is no operand, such as `Tail = "-" Exp`, is only a piece of the rule that applies it.
  const standsFor = rules.map(({ body }, index) => (operands.has(index) ? wholes[index] : lastOf(body)));
  const rights = rules.map(({ body, cycle }) => (cycle === undefined ? [] : rightOperands(body, cycle)));

  // Searching only within components keeps a long ladder of precedences linear.
  return components(recursive, (index) => [...standsFor[index], ...rights[index]]).flatMap((members) => {
    const inside = new Set(members);
    const reaches = new Map<number, Set<number>>();
    const reachOf = (first: number): Set<number> =>
      remembered(reaches, first, () => reachable([first], (one) => (inside.has(one) ? standsFor[one] : [])));
    return members.filter((index) => rights[index].some((right) => reachOf(right).has(index)));
  });
}
