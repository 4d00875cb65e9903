/** A `Peg` made ready for matching: its expressions as objects of one shape, linked to the rules they apply. */

import { arityOf, type Expression, type Peg, type PegRule, type Repeat, SPACES } from "../core/peg.ts";
import type { Alphabet } from "./alphabet.ts";
import { describeToken, tokenPattern } from "./tokens.ts";

type Kind = Exclude<Expression["kind"], "end">;

export class Step {
  readonly kind: Kind;
  /** Alternatives, members of a sequence, or the one body of anything else. */
  items: readonly Step[] = [];
  text = "";
  pattern = /$/y;
  /** What to say was expected, when the step fails where it started. */
  expected: readonly string[] = [];
  rule: PegRule | undefined = undefined;
  /** Of a rule, in the grammar. */
  index = -1;
  /** Of a left-recursive rule. */
  cycle = -1;
  /** A repetition, and the parts in one round of it. */
  loop: Repeat | undefined = undefined;
  arity = 0;
  /** Spaces that leave none for a second skipping to find, as `space*` does. */
  isExhaustive = false;

  constructor(kind: Kind, fields: Partial<Step> = {}) {
    this.kind = kind;
    Object.assign(this, fields);
  }
}

const END = new Step("pattern", { pattern: /$/y, expected: ["the end of the file"] });

/** The step for an expression of the grammar. A lexical rule is a token, with no parts, unless `opened` has its name. */
export function stepsOf(peg: Peg, opened: ReadonlySet<string>, alphabet: Alphabet): (expression: Expression) => Step {
  const steps = new Map<number, Step>();
  /** Rules still without their bodies. Making each at once would recurse as deep as the grammar is long. */
  const unlinked: Step[] = [];

  function ruleStep(index: number): Step {
    const known = steps.get(index);
    if (known) return known;
    const rule = peg.rules[index];
    const { description, cycle = -1 } = rule;
    const pattern = rule.lexical && !opened.has(rule.name) ? tokenPattern(peg, rule) : undefined;
    const step =
      pattern === undefined
        ? new Step("apply", { rule, index, cycle, expected: description ? [description] : [] })
        : new Step("pattern", { rule, pattern: alphabet.narrow(pattern), expected: describeToken(peg, rule) });
    steps.set(index, step);
    if (pattern === undefined) unlinked.push(step);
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
      case "end":
        return END;
      case "sequence":
      case "choice":
        return new Step(expression.kind, { items: expression.items.map(stepOf) });
      case "repeat":
        return new Step("repeat", {
          items: [stepOf(expression.body)],
          arity: arityOf(expression.body),
          loop: expression,
        });
      case "not":
      case "ahead":
        return new Step(expression.kind, { items: [stepOf(expression.body)] });
      case "apply":
        return ruleStep(expression.rule);
      case "spaces": {
        const { body, cycle } = peg.rules[SPACES];
        const isExhaustive = body.kind === "repeat" && body.operator !== "?" && cycle === undefined;
        return new Step("spaces", { items: [ruleStep(SPACES)], isExhaustive });
      }
    }
  }

  return (expression) => {
    const root = stepOf(expression);
    for (let step = unlinked.pop(); step; step = unlinked.pop()) step.items = [stepOf(peg.rules[step.index].body)];
    return root;
  };
}
