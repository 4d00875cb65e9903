/** The steps from a program to an approximate version of it. Each is a function from Program to Program. */
import { castDraft, type Draft, Immer } from "immer";
import type { Conclusion, Premise, Program, Rule } from "../engine/program.ts";
import { termsOf, variablesIn } from "../engine/rules.ts";

/** Freezing would walk every term and source that a rule can reach, and share them frozen with the base. */
const { produce } = new Immer({ autoFreeze: false });

function editRule(program: Program, name: string, edit: (draft: Draft<Rule>, rule: Rule) => void): Program {
  const edited = (rule: Rule): Rule => produce(rule, (draft) => edit(draft, rule));
  return { ...program, rules: program.rules.map((rule) => (rule.name === name ? edited(rule) : rule)) };
}

/** What an approximation starts from: the base with every predicate persistent, and without its `expect`s. */
export function makePersistent(program: Program): Program {
  const predicates = [...program.predicates].map(([name, found]) => [name, { ...found, persistent: true }] as const);
  return { ...program, predicates: new Map(predicates), expectations: [] };
}

/** `also`; and `skolem`, whose conclusions are equalities that define existentials. */
export function addConclusions(program: Program, name: string, conclusions: readonly Conclusion[]): Program {
  return editRule(program, name, (draft) => {
    draft.conclusions.push(...castDraft(conclusions));
  });
}

/** `drop`. The variables that only these premises mention go with them. */
export function dropPremises(program: Program, name: string, dropped: readonly Premise[]): Program {
  return editRule(program, name, (draft, rule) => {
    const premises = rule.premises.filter((premise) => !dropped.includes(premise));
    const mentioned = variablesIn([...premises, ...rule.conclusions].flatMap(termsOf));
    draft.premises = castDraft(premises);
    draft.variables = castDraft(new Map([...rule.variables].filter(([variable]) => mentioned.has(variable))));
  });
}
