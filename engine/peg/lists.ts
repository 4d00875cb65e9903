/** Where the items of `ListOf` and its kin lie. A grammar may override them, say to allow a comma before the first. */

import type { PegRule, Slot } from "../core/peg.ts";
import { kindOf, type OhmExpression, type OhmGrammar } from "./ohm.ts";

const NOTHING: Slot = { holds: "nothing", depth: 0 };

/** Parts that mix items with separators, or where one alternative has items and another has not. */
const MIXED = undefined;
type Slots = (Slot | typeof MIXED)[];

const [ITEM, SEPARATOR] = [0, 1];

/** The list rules and their cases. */
function isList({ rules }: OhmGrammar, name: string): boolean {
  return /^(?:[Ll]istOf|(?:[Nn]onempty|[Ee]mpty)ListOf)(?:$|_)/.test(name) && rules[name].formals.length === 2;
}

export function slotsOf(grammar: OhmGrammar, name: string): PegRule["list"] {
  if (!isList(grammar, name)) return undefined;
  const appliesList = (one: OhmExpression): boolean => kindOf(one) === "Apply" && isList(grammar, one.ruleName);

  function slotsIn(expression: OhmExpression): Slots {
    switch (kindOf(expression)) {
      case "Seq":
        return expression.factors.flatMap(slotsIn);
      case "Alt":
        return expression.terms.map(slotsIn).reduce(either);
      case "Iter":
        return slotsIn(expression.expr).map((slot) =>
          slot && slot !== NOTHING ? { ...slot, depth: slot.depth + 1 } : slot,
        );
      case "Lex":
        return slotsIn(expression.expr);
      case "Lookahead":
        return slotsIn(expression.expr).map(() => NOTHING);
      case "Not":
        return [];
      default:
        if (!mentions(expression, ITEM)) return [NOTHING];
        if (appliesList(expression) && mentions(expression.args[0], ITEM)) return [{ holds: "lists", depth: 0 }];
        return [mentions(expression, SEPARATOR) ? MIXED : { holds: "items", depth: 0 }];
    }
  }

  const slots = slotsIn(grammar.rules[name].body);
  const lacksItems = /^(?:nonempty)?ListOf$/i.test(name) && slots.every((slot) => slot === NOTHING);
  return !lacksItems && slots.every((slot) => slot !== MIXED) ? slots : "irregular";
}

/** A list can be told from anything else once it is matched, but an item cannot. */
function either(left: Slots, right: Slots): Slots {
  if (left.length !== right.length) return [MIXED];
  return left.map((one, position) => {
    const other = right[position];
    if (one?.holds === other?.holds && one?.depth === other?.depth) return one;
    const rest = [one, other].filter((slot) => slot !== NOTHING);
    return rest.length === 1 && rest[0]?.holds === "lists" && rest[0].depth === 0 ? rest[0] : MIXED;
  });
}

function mentions(expression: OhmExpression, parameter: number): boolean {
  if (kindOf(expression) === "Param") return expression.index === parameter;
  const { terms, factors, args, expr } = expression;
  const operands = kindOf(expression) === "Not" ? [] : (terms ?? factors ?? args ?? (expr ? [expr] : []));
  return operands.some((operand) => mentions(operand, parameter));
}
