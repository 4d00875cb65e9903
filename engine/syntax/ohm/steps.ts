/** A `Peg` made ready for matching: its expressions as objects of one shape, linked to the rules they apply. */
import type { Alphabet } from "./alphabet.ts";
import { arityOf, type Expression, type Peg, type PegRule } from "./peg.ts";
import { describeToken, tokenPattern } from "./tokens.ts";

export class Step {
  readonly kind: Expression["kind"];
  /** Alternatives, members of a sequence, or the one body of anything else. */
  items: readonly Step[] = [];
  text = "";
  pattern = /$/y;
  /** What to say was expected, when the step fails where it started. */
  expected: readonly string[] = [];
  rule: PegRule | undefined = undefined;
  /** Of a rule, in the grammar. */
  index = -1;
  /** The parts in one round of a repetition, and the bounds on its rounds. */
  arity = 0;
  least = 0;
  most = 0;

  constructor(kind: Expression["kind"], fields: Partial<Step> = {}) {
    this.kind = kind;
    Object.assign(this, fields);
  }
}

/** One step for each rule. A lexical rule is a token, with no parts, unless `opened` has its name. */
export function stepsOf(peg: Peg, opened: ReadonlySet<string>, alphabet: Alphabet): (index: number) => Step {
  const steps = new Map<number, Step>();

  function ruleStep(index: number): Step {
    const known = steps.get(index);
    if (known) return known;
    const rule = peg.rules[index];
    const pattern = rule.lexical && !opened.has(rule.name) ? tokenPattern(peg, rule) : undefined;
    const step =
      pattern === undefined
        ? new Step("apply", { rule, index, expected: rule.description ? [rule.description] : [] })
        : new Step("pattern", { rule, pattern: alphabet.narrow(pattern), expected: describeToken(peg, rule) });
    steps.set(index, step);
    if (pattern === undefined) step.items = [stepOf(rule.body)];
    return step;
  }

  function stepOf(expression: Expression): Step {
    switch (expression.kind) {
      case "text":
        return new Step("text", { text: expression.text, expected: [JSON.stringify(expression.text)] });
      case "pattern":
        return new Step("pattern", {
          pattern: alphabet.narrow(expression.pattern),
          expected: [expression.description],
        });
      case "sequence":
      case "choice":
        return new Step(expression.kind, { items: expression.items.map(stepOf) });
      case "repeat":
        return new Step("repeat", {
          items: [stepOf(expression.body)],
          arity: arityOf(expression.body),
          least: expression.operator === "+" ? 1 : 0,
          most: expression.operator === "?" ? 1 : 2 ** 30 - 1,
        });
      case "not":
      case "ahead":
        return new Step(expression.kind, { items: [stepOf(expression.body)] });
      case "apply":
        return ruleStep(expression.rule);
      case "spaces":
        return new Step("spaces", { items: [ruleStep(peg.rules.findIndex(({ name }) => name === "spaces"))] });
    }
  }

  return ruleStep;
}
