/** The steps from a program to an approximate version of it. Each is a function from Program to Program. */
import type { Conclusion, Premise, Program, Query, Rule } from "../../engine/core/program.ts";
import { termsOf, variablesIn } from "../../engine/core/traversals.ts";

/** What an approximation starts from: the base with every predicate persistent, and without its `expect`s. */
export function makePersistent(program: Program): Program {
  const predicates = [...program.predicates].map(([name, found]) => [name, { ...found, persistent: true }] as const);
  return { ...program, predicates: new Map(predicates), expectations: [] };
}

/** `also`; and `skolem`, whose conclusions are equalities that define existentials. They are given by rule name. */
export function addConclusions(program: Program, added: ReadonlyMap<string, readonly Conclusion[]>): Program {
  const extended = (rule: Rule): Rule => ({
    ...rule,
    conclusions: rule.conclusions.concat(added.get(rule.name) ?? []),
  });
  return { ...program, rules: program.rules.map((rule) => (added.has(rule.name) ? extended(rule) : rule)) };
}

/** The variables that only the dropped premises mention go with them. */
export function without<Asking extends Query & Partial<Pick<Rule, "conclusions">>>(
  query: Asking,
  dropped: ReadonlySet<Premise>,
): Asking {
  const premises = query.premises.filter((premise) => !dropped.has(premise));
  if (premises.length === query.premises.length) return query;
  const mentioned = variablesIn([...premises, ...(query.conclusions ?? [])].flatMap(termsOf));
  return { ...query, premises, variables: new Map([...query.variables].filter(([name]) => mentioned.has(name))) };
}

/** `drop`. */
export function dropPremises(program: Program, dropped: ReadonlySet<Premise>): Program {
  return { ...program, rules: program.rules.map((rule) => without(rule, dropped)) };
}
