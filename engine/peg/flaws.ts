/** What is wrong with a grammar that Ohm accepts. Left unsaid, each would show as a fault of some program. */

import { appliedRules, expressionsIn, type Flaw, type PegRule, type Repeat, SPACES, START } from "../core/peg.ts";
import { reachable } from "../support/graphs.ts";
import { calleesOf, property, rulesThat } from "./edges.ts";
import { infixRules } from "./infix.ts";

const cannotFail = property((one, holds) =>
  one.kind === "ahead" ? holds(one.body) : one.kind === "spaces" || (one.kind === "text" && one.text === ""),
);

const canFinish = property((one, holds) => one.kind !== "ahead" || holds(one.body));

export function flawsOf(rules: readonly PegRule[]): Flaw[] {
  const used = reachable(rules[START].lexical ? [START] : [START, SPACES], (index) => calleesOf(rules[index]));
  const flaws = [
    ...emptyRepetitions(rules, used),
    ...endlessRules(rules, used),
    ...infixRules(rules)
      .filter((index) => used.has(index))
      .map((index) => warnOfInfix(rules[index])),
  ];
  // The instances of a parameterised rule may share a flaw.
  return [...new Map(flaws.map((flaw) => [`${flaw.at?.start} ${flaw.message}`, flaw])).values()];
}

/** Ohm finds most of these itself, but none that comes of an argument or of overriding a rule. */
function emptyRepetitions(rules: readonly PegRule[], used: ReadonlySet<number>): Flaw[] {
  const sure = rulesThat(cannotFail, rules);
  return [...used].flatMap((index) =>
    expressionsIn(rules[index].body).flatMap((one): Flaw[] => {
      // What only may match nothing is left to the matcher: `~end line` never does, though each half can.
      if (one.kind !== "repeat" || !cannotFail(one.body, (rule) => sure.has(rule))) return [];
      return [one.operator === "?" ? warnOfOptional(rules[index], one) : endlessRepetition(rules, rules[index], one)];
    }),
  );
}

export function endlessRepetition(rules: readonly PegRule[], owner: PegRule, { at, body, operator }: Repeat): Flaw {
  const repeated = appliedRules(body).map((index) => rules[index]);
  const place = at ?? owner.at;
  const what = place ? "something that" : `${repeated[0].name}, which`;
  return {
    severity: "error",
    message: `in the grammar: the \`${operator}\` in ${owner.name} repeats ${what} can match nothing`,
    at: place ?? repeated[0].at,
    suggestion: "That would never end. Make each round take at least one character, as `+` does where `*` does not.",
  };
}

function warnOfOptional(owner: PegRule, { at }: Repeat): Flaw {
  return {
    severity: "warning",
    message: `in the grammar: the \`?\` in ${owner.name} follows something that can match nothing, so it is never absent`,
    at: at ?? owner.at,
    suggestion: "Leave the `?` out. Ohm's own matcher stops with an error at such an empty match.",
  };
}

/** Rules with no way out of their recursion. Of those that need one another, the innermost is blamed. */
function endlessRules(rules: readonly PegRule[], used: ReadonlySet<number>): Flaw[] {
  const finishing = rulesThat(canFinish, rules);
  const needs = (index: number): number[] => appliedRules(rules[index].body).filter((one) => !finishing.has(one));
  const seen = new Set<number>();
  return [...used].flatMap((first): Flaw[] => {
    const path = new Set<number>();
    let index = first;
    for (; !finishing.has(index) && !seen.has(index); [index] = needs(index)) {
      seen.add(index);
      path.add(index);
    }
    if (!path.has(index)) return [];
    const { name, at } = rules[index];
    const message = `in the grammar: ${name} can never match, as its recursion has no end`;
    return [{ severity: "warning", message, at, suggestion: "Give it an alternative that ends the recursion." }];
  });
}

function warnOfInfix({ name, at }: PegRule): Flaw {
  return {
    severity: "warning",
    message: `in the grammar: ${name} is both left- and right-recursive, so a chain of it groups to the right`,
    at,
    suggestion:
      'So 10 - 3 - 2 would be 10 - (3 - 2). Write `Sum = Sum "-" Term` to group to the left, or `Term "-" Sum` to the right.',
  };
}
