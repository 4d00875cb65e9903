/** Ohm's own form of a grammar as our rules: one for each application of a parameterised rule. */

import { InputError, type Span } from "../core/diagnostics.ts";
import { diagnosticOf, type Expression, type PegRule, type Stretch, sequence } from "../core/peg.ts";
import { tick } from "../support/budget.ts";
import { tally } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import { unless } from "../support/unless.ts";
import { slotsOf } from "./lists.ts";
import { kindOf, type OhmExpression, type OhmGrammar, placeIn } from "./ohm.ts";
import { type CodeRange, caselessPattern, codePointPattern, LAST_CODE_POINT, unitPattern } from "./patterns.ts";

/** How many expressions parameters may add. A rule that applies itself to ever larger arguments has no end of them. */
const MOST_EXPRESSIONS = 300_000;
const EXPRESSIONS_PER_CHARACTER = 10;

interface RuleInstance {
  readonly name: string;
  readonly args: readonly OhmExpression[];
  readonly at?: Stretch;
  readonly caller?: RuleInstance;
}

export function flatten(grammar: OhmGrammar, text: string, whole: Span): PegRule[] {
  const instances: RuleInstance[] = [];
  const indexes = new Map<string, number>();
  let budget = MOST_EXPRESSIONS + EXPRESSIONS_PER_CHARACTER * text.length;

  function refuse(message: string, at?: Stretch): never {
    throw new InputError([diagnosticOf({ severity: "error", message, at }, whole)]);
  }

  const definitionOf = (name: string): Stretch | undefined => placeIn(text, grammar.rules[name].source);

  const indexOf = (key: string, instance: RuleInstance): number =>
    remembered(indexes, key, () => instances.push(instance) - 1);
  const plain = (name: string): number => indexOf(name, { name, args: [], at: definitionOf(name) });

  function applied({ ruleName: name, args, source }: OhmExpression, caller: RuleInstance): number {
    if (args.length === 0) return plain(name);
    const converted = args.map((arg) => convert(arg, true, caller));
    const key = name + JSON.stringify(converted, (field, value) => (field === "at" ? undefined : value));
    return indexOf(key, { name, args, caller, at: placeIn(text, source) ?? caller.at });
  }

  function convert(expression: OhmExpression, syntactic: boolean, owner: RuleInstance): Expression {
    tick();
    if (--budget < 0) refuseGrowth(owner);
    const inner = (part: OhmExpression): Expression => convert(part, syntactic, owner);
    const leaf = (one: Expression): Expression => (syntactic ? sequence([{ kind: "spaces" }, one]) : one);
    switch (kindOf(expression)) {
      case "Alt":
        return { kind: "choice", items: expression.terms.map(inner) };
      case "Seq":
        return sequence(expression.factors.map(inner));
      case "Iter": {
        const { operator, expr, source } = expression;
        return { kind: "repeat", operator, body: inner(expr), at: placeIn(text, source) };
      }
      case "Not":
        return { kind: "not", body: inner(expression.expr) };
      case "Lookahead":
        return { kind: "ahead", body: inner(expression.expr) };
      case "Lex":
        return convert(expression.expr, false, owner);
      case "Apply":
        return leaf({ kind: "apply", rule: applied(expression, owner) });
      default:
        return leaf(primitive(expression) ?? refuse("in the grammar: caseInsensitive takes a terminal", owner.at));
    }
  }

  function refuseGrowth(last: RuleInstance): never {
    const names: string[] = [];
    for (let one: RuleInstance | undefined = last; one; one = one.caller) names.push(one.name);
    const counts = tally(names);
    const name = names.findLast((one) => counts.get(one) !== 1);
    if (name === undefined) refuse("this grammar is too large once its parameters are filled in", last.at);
    return refuse(`in the grammar: the arguments of ${name} grow without end`, definitionOf(name));
  }

  function ruleOf(instance: RuleInstance): PegRule {
    const { name, args, at } = instance;
    if (name === "applySyntactic") {
      if (definitionOf(name)) refuse("in the grammar: overriding applySyntactic is not supported", definitionOf(name));
      return { name, at, lexical: false, body: sequence([convert(args[0], false, instance), { kind: "spaces" }]) };
    }
    const { body, description } = grammar.rules[name];
    const lexical = name[0] !== name[0].toUpperCase();
    // Substitution forgets where each expression was written.
    const converted = convert(args.length === 0 ? body : body.substituteParams(args), !lexical, instance);
    return { name, at, lexical, description, list: slotsOf(grammar, name), body: converted };
  }

  const start = grammar.defaultStartRule;
  if (start === undefined || grammar.rules[start].formals.length > 0) {
    const at = start === undefined ? undefined : definitionOf(start);
    refuse("the grammar needs a first rule, without parameters, that matches a whole program", at);
  }
  plain(start);
  plain("spaces");
  for (const name in grammar.rules) if (definitionOf(name) && grammar.rules[name].formals.length === 0) plain(name);
  const rules: PegRule[] = [];
  for (const instance of instances) rules.push(unless(RangeError, () => ruleOf(instance)) ?? refuseGrowth(instance));
  return rules;
}

function primitive(expression: OhmExpression): Expression | undefined {
  const described = (pattern: string, description: string): Expression => ({ kind: "pattern", pattern, description });
  switch (kindOf(expression)) {
    case "Terminal":
      return { kind: "text", text: expression.obj };
    case "end":
      return { kind: "end" };
    case "any":
      return described(codePointPattern([[0, LAST_CODE_POINT]]), "any character");
    case "UnicodeChar":
      return described(`(?:${expression.pattern.source})`, "a letter");
    case "Range": {
      const { from, to, matchCodePoint } = expression;
      const range: CodeRange = [from.codePointAt(0) as number, to.codePointAt(0) as number];
      const pattern = matchCodePoint ? codePointPattern([range]) : unitPattern([range]);
      return described(pattern, `${JSON.stringify(from)}..${JSON.stringify(to)}`);
    }
    default: {
      if (kindOf(expression.obj) !== "Terminal") return undefined;
      const word = expression.obj.obj;
      return word === "" ? { kind: "text", text: "" } : described(caselessPattern(word), JSON.stringify(word));
    }
  }
}
