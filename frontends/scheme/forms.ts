/** Every keyword, and what a form that starts with it becomes. */

import { refuse } from "../../engine/core/diagnostics.ts";
import type { Task } from "../../engine/support/tasks.ts";
import { doForm, lambda, letForm, letrec, lets } from "./binders.ts";
import { and, caseForm, cond, guarded, ifForm, or } from "./conditionals.ts";
import type { List } from "./datum.ts";
import type { Expander, Form } from "./expander.ts";
import { identifier, partsOf } from "./form-parts.ts";
import { quasiquote } from "./quasiquote.ts";

function* assignment(expander: Expander, form: List): Task {
  const { core, scopes } = expander;
  const [target, datum] = partsOf(form, "NAME VALUE", 2, 2);
  const name = identifier(target);
  const value = yield expander.expression(datum);
  const variable = scopes.find(name.name) ?? expander.standard(name.name);
  if (variable?.changes) return expander.assign(form.at, variable, value);
  if (expander.isStandard(name.name)) expander.reassigned.set(name.name, name);
  return core.sequence(form.at, [value, yield expander.expression(name)]);
}

function* delay(expander: Expander, form: List): Task {
  const [datum] = partsOf(form, "EXPRESSION", 1, 1);
  const thunk = yield expander.lambda(expander.core.label(form.at), { required: [] }, expander.expression(datum));
  return expander.callSupport(form.at, "%make-promise", [thunk]);
}

function refused(keywords: string, why: string): [string, Form][] {
  return keywords.split(" ").map((keyword) => [keyword, (_, { at }) => refuse(`${keyword} ${why}`, at)]);
}

export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["lambda", lambda],
  ["λ", lambda],
  ["let", letForm],
  ["let*", (expander, form) => lets(expander, form, true)],
  ["letrec", letrec],
  ["letrec*", letrec],
  ["do", doForm],
  ["if", ifForm],
  ["when", (expander, form) => guarded(expander, form, true)],
  ["unless", (expander, form) => guarded(expander, form, false)],
  ["and", and],
  ["or", or],
  ["cond", cond],
  ["case", caseForm],
  ["quote", (expander, form) => expander.literals.quote(partsOf(form, "DATUM", 1, 1)[0], form.at)],
  ["quasiquote", quasiquote],
  ["begin", (expander, form) => expander.sequence(form.at, partsOf(form, "EXPRESSION …"))],
  ["set!", assignment],
  ["delay", delay],
  ...refused("define", "is allowed only at top level and in a body"),
  ...refused("unquote unquote-splicing", "is allowed only in a quasiquote"),
  ...refused(
    "define-syntax let-syntax letrec-syntax syntax-rules syntax-case define-macro define-syntax-rule defmacro",
    "is not supported: a program cannot define macros",
  ),
  ...refused(
    "define-record-type define-structure define-struct define-values let-values let*-values case-lambda " +
      "fluid-let parameterize guard cons-stream define-library",
    "is not supported: it is not a form of R5RS",
  ),
]);
