/** A `Peg` made ready for matching: its expressions as objects of one shape, linked to the rules they apply. */

import { arityOf, type Expression, operandsOf, type Peg, type PegRule, type Repeat, SPACES } from "../core/peg.ts";
import { remembered } from "../support/memo.ts";
import type { Alphabet } from "./alphabet.ts";
import { describeToken, tokenPattern } from "./tokens.ts";

export class PegStep {
  readonly kind: Exclude<Expression["kind"], "end">;
  /** Alternatives, members of a sequence, or the one body of anything else. */
  items: readonly PegStep[] = [];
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

  constructor(kind: PegStep["kind"], fields: Partial<PegStep> = {}) {
    this.kind = kind;
    Object.assign(this, fields);
  }
}

const END = new PegStep("pattern", { pattern: /$/y, expected: ["the end of the file"] });

/** The step for an expression of the grammar. A lexical rule is a token, with no parts, unless `opened` has its name. */
export function stepsOf(peg: Peg, opened: ReadonlySet<string>, alphabet: Alphabet): (root: Expression) => PegStep {
  const steps = new Map<number, PegStep>();
  /** Rules still without their bodies. Making each at once would recurse as deep as the grammar is long. */
  const unlinked: PegStep[] = [];

  const patternStep = (pattern: string, expected: readonly string[], rule?: PegRule): PegStep =>
    new PegStep("pattern", { rule, pattern: alphabet.narrow(pattern), expected });

  function ruleStep(index: number): PegStep {
    const rule = peg.rules[index];
    const { description, cycle = -1 } = rule;
    const pattern = rule.lexical && !opened.has(rule.name) ? tokenPattern(peg, rule) : undefined;
    if (pattern !== undefined) return patternStep(pattern, describeToken(peg, rule), rule);
    const step = new PegStep("apply", { rule, index, cycle, expected: description ? [description] : [] });
    unlinked.push(step);
    return step;
  }

  function stepOf(expression: Expression): PegStep {
    switch (expression.kind) {
      case "text":
        return new PegStep("text", { text: expression.text, expected: [JSON.stringify(expression.text)] });
      case "pattern":
        return patternStep(expression.pattern, [expression.description]);
      case "end":
        return END;
      case "sequence":
      case "choice":
      case "not":
      case "ahead":
        return new PegStep(expression.kind, { items: operandsOf(expression).map(stepOf) });
      case "repeat": {
        const { body } = expression;
        return new PegStep("repeat", { items: [stepOf(body)], arity: arityOf(body), loop: expression });
      }
      case "apply":
        return remembered(steps, expression.rule, ruleStep);
      case "spaces": {
        const { body, cycle } = peg.rules[SPACES];
        const isExhaustive = body.kind === "repeat" && body.operator !== "?" && cycle === undefined;
        return new PegStep("spaces", { items: [remembered(steps, SPACES, ruleStep)], isExhaustive });
      }
    }
  }

  return (expression) => {
    const root = stepOf(expression);
    for (let step = unlinked.pop(); step; step = unlinked.pop()) step.items = [stepOf(peg.rules[step.index].body)];
    return root;
  };
}
