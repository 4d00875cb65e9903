/** What the parts of a grammar's cases can be, known before any program is read. */
import { isListRule } from "../syntax/ohm/parser.ts";
import { appliedRules, type Expression, type Peg, type PegRule } from "../syntax/ohm/peg.ts";

export type Shape =
  | { readonly kind: "terminal" }
  | { readonly kind: "rule"; readonly rule: PegRule }
  /** Parts repeat together when they come from the same `repetition`. */
  | { readonly kind: "repeat"; readonly repetition: Expression; readonly item: Part };

/** One shape for each alternative that can fill the position. */
export type Part = readonly Shape[];

export function partsOf(peg: Peg, expression: Expression): Part[] {
  switch (expression.kind) {
    case "text":
    case "pattern":
      return [[{ kind: "terminal" }]];
    case "apply":
      return [[{ kind: "rule", rule: peg.rules[expression.rule] }]];
    case "sequence":
      return expression.items.flatMap((item) => partsOf(peg, item));
    case "choice": {
      const alternatives = expression.items.map((item) => partsOf(peg, item));
      return (alternatives[0] ?? []).map((_, position) => alternatives.flatMap((parts) => parts[position] ?? []));
    }
    case "repeat":
      return partsOf(peg, expression.body).map((item) => [{ kind: "repeat", repetition: expression, item }]);
    case "ahead":
      return partsOf(peg, expression.body);
    default:
      return [];
  }
}

/** The part of a rule that has just one. */
export function onlyPart(peg: Peg, rule: PegRule): Part | undefined {
  const parts = partsOf(peg, rule.body);
  return parts.length === 1 ? parts[0] : undefined;
}

/** The items of a repeated part or of a `ListOf`. */
export function itemOf(peg: Peg, shape: Shape): Part | undefined {
  if (shape.kind === "repeat") return shape.item;
  if (shape.kind === "terminal" || !isListRule(shape.rule.name)) return undefined;
  const [first = []] = partsOf(peg, shape.rule.body);
  return /^listOf$/i.test(shape.rule.name) ? first.flatMap((list) => itemOf(peg, list) ?? []) : first;
}

/** The rules that the part can be a match of, directly or through rules with a single part. */
export function rulesBehind(peg: Peg, part: Part): Set<PegRule> {
  const rulesIn = (shapes: Part): PegRule[] => shapes.flatMap((shape) => (shape.kind === "rule" ? [shape.rule] : []));
  const rules = new Set(rulesIn(part));
  for (const rule of rules) for (const inner of rulesIn(onlyPart(peg, rule) ?? [])) rules.add(inner);
  return rules;
}

export function repeatTogether(left: Part, right: Part): boolean {
  const repetitions = (part: Part): unknown[] => part.map((shape) => shape.kind === "repeat" && shape.repetition);
  const others = repetitions(right);
  return left.length === right.length && repetitions(left).every((one, index) => one && one === others[index]);
}

/** The names of the rules that can hold a match of one of these. */
export function rulesAround(peg: Peg, names: ReadonlySet<string>): Set<string> {
  const around = new Set<string>();
  const holds = (index: number): boolean => names.has(peg.rules[index].name) || around.has(peg.rules[index].name);
  for (let before = -1; before < around.size; ) {
    before = around.size;
    for (const { name, body } of peg.rules) if (appliedRules(body).some(holds)) around.add(name);
  }
  return around;
}
