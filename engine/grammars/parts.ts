/** What the parts of a grammar's cases can be, known before any program is read. */

import { appliedRules, type Expression, isEven, type Peg, type PegRule, START } from "../core/peg.ts";
import { reachable } from "../support/graphs.ts";
import { grouped, groupedByEach } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";

export type Shape =
  | { readonly kind: "terminal" }
  | { readonly kind: "rule"; readonly rule: PegRule }
  /** Parts repeat together when they come from the same `repetition`. */
  | { readonly kind: "repeat"; readonly repetition?: Expression; readonly item: CasePart };

/** One shape for each alternative that can fill the position. */
export type CasePart = readonly Shape[];

export function rulesIn(part: CasePart): PegRule[] {
  return part.flatMap((shape) => (shape.kind === "rule" ? [shape.rule] : []));
}

export function repeatTogether(left: CasePart, right: CasePart): boolean {
  const repetitions = (part: CasePart): unknown[] => part.map((shape) => shape.kind === "repeat" && shape.repetition);
  const others = repetitions(right);
  return left.length === right.length && repetitions(left).every((one, index) => one && one === others[index]);
}

/** For a part taken out of another rule: two matches of one rule do not repeat together. */
export function detached(part: CasePart): CasePart {
  return part.map((shape) => (shape.kind === "repeat" ? { kind: "repeat", item: detached(shape.item) } : shape));
}

export class Shapes {
  /** The instances of each rule. */
  readonly named: ReadonlyMap<string, readonly PegRule[]>;
  private readonly parts = new Map<PegRule, readonly CasePart[]>();

  constructor(readonly peg: Peg) {
    this.named = grouped(peg.rules, ({ name }) => name);
  }

  partsOf(rule: PegRule): readonly CasePart[] {
    return remembered(this.parts, rule, () => (isEven(rule.body) ? this.partsIn(rule.body) : []));
  }

  /** The part of a rule that has just one. */
  onlyPart(rule: PegRule): CasePart | undefined {
    const parts = this.partsOf(rule);
    return parts.length === 1 ? parts[0] : undefined;
  }

  /** A list rule, and the list rules that it is made of. */
  listsIn(rule: PegRule): PegRule[] {
    return [...reachable([rule], (one) => rulesIn(this.held(one, "lists")).filter(({ list }) => list))];
  }

  /** The items of a list rule. */
  itemOf(rule: PegRule): CasePart {
    return detached(this.listsIn(rule).flatMap((list) => this.held(list, "items")));
  }

  /** These rules, and all that they can stand for through rules with a single part. */
  behind(rules: Iterable<PegRule>): Set<PegRule> {
    return reachable(rules, (rule) => rulesIn(this.onlyPart(rule) ?? []));
  }

  /** These rules, and all that can stand for one of them through rules with a single part. */
  before(rules: Iterable<PegRule>): Set<PegRule> {
    return this.leadingTo(rules, (rule) => rulesIn(this.onlyPart(rule) ?? []));
  }

  /** The rules that can hold a match of one of these. */
  around(rules: Iterable<PegRule>): Set<PegRule> {
    const sought = new Set(rules);
    const holders = this.peg.rules.filter((rule) => this.applied(rule).some((inner) => sought.has(inner)));
    return this.leadingTo(holders, (rule) => this.applied(rule));
  }

  /** The rules whose matches a program's tree can hold. */
  inTrees(): Set<PegRule> {
    return reachable([this.peg.rules[START]], (rule) => this.applied(rule));
  }

  private applied({ body }: PegRule): PegRule[] {
    return appliedRules(body).map((index) => this.peg.rules[index]);
  }

  private leadingTo(targets: Iterable<PegRule>, next: (rule: PegRule) => PegRule[]): Set<PegRule> {
    const previous = groupedByEach(this.peg.rules, next);
    return reachable(targets, (rule) => previous.get(rule) ?? []);
  }

  private held(rule: PegRule, holds: "items" | "lists"): CasePart {
    const under = (part: CasePart, depth: number): CasePart =>
      depth === 0 ? part : part.flatMap((shape) => (shape.kind === "repeat" ? under(shape.item, depth - 1) : []));
    const slots = typeof rule.list === "object" ? rule.list : [];
    return this.partsOf(rule).flatMap((part, at) => (slots[at]?.holds === holds ? under(part, slots[at].depth) : []));
  }

  private partsIn(expression: Expression): CasePart[] {
    switch (expression.kind) {
      case "text":
      case "pattern":
      case "end":
        return [[{ kind: "terminal" }]];
      case "apply":
        return [[{ kind: "rule", rule: this.peg.rules[expression.rule] }]];
      case "sequence":
        return expression.items.flatMap((item) => this.partsIn(item));
      case "choice": {
        const alternatives = expression.items.map((item) => this.partsIn(item));
        return alternatives[0].map((_, position) => alternatives.flatMap((parts) => parts[position]));
      }
      case "repeat":
        return this.partsIn(expression.body).map((item) => [{ kind: "repeat", repetition: expression, item }]);
      case "ahead":
        return this.partsIn(expression.body);
      case "not":
      case "spaces":
        return [];
    }
  }
}
