/** The forms that bind variables. */

import type { Span } from "../../engine/core/diagnostics.ts";
import type { Task } from "../../engine/support/tasks.ts";
import { choice } from "./conditionals.ts";
import type { Exp } from "./core.ts";
import type { List } from "./datum.ts";
import type { Expander } from "./expander.ts";
import { type Binding, bindingsOf, type Define, formalsOf, itemsOf, partsOf, requireDistinct } from "./form-parts.ts";
import type { Variable } from "./scopes.ts";

const BINDINGS_AND_BODY = "((NAME VALUE) …) BODY …";

const namesOf = (bindings: readonly Binding[]): Binding["name"][] => bindings.map(({ name }) => name);

export function lambda(expander: Expander, form: List): Task {
  const [formals, ...body] = partsOf(form, "(PARAMETER …) BODY …", 2);
  return expander.function(form.at, formalsOf(formals), body);
}

/** Names are resolved here, so `let` and `let*` differ only in when each variable comes into view. */
export function* lets(expander: Expander, form: List, sequential: boolean): Task {
  const { scopes } = expander;
  const [list, ...forms] = partsOf(form, BINDINGS_AND_BODY, 2);
  const bindings = bindingsOf(list);
  if (!sequential) requireDistinct(namesOf(bindings));
  const variables = bindings.map(({ name }) => expander.named(name));
  const values: Exp[] = [];
  for (const [index, { init }] of bindings.entries()) {
    values.push(yield expander.expression(init));
    if (sequential) scopes.show([variables[index]]);
  }
  if (!sequential) scopes.show(variables);
  const body = yield expander.body(form.at, forms);
  scopes.hide(variables);
  // A continuation may return to a later value again, and must then find a new cell. So `let` makes its cells last.
  const early = variables.map((variable, index) =>
    !sequential && variable.changes && index < variables.length - 1 ? expander.hidden(form.at) : variable,
  );
  const inner = variables.reduceRight(
    (rest, variable, index) =>
      variable === early[index] ? rest : expander.let(form.at, variable, scopes.read(form.at, early[index]), rest),
    body,
  );
  return early.reduceRight((rest, variable, index) => expander.let(form.at, variable, values[index], rest), inner);
}

/** Makes `procedure` the value of `self`, and calls it with the bindings' first values. */
function* loop(expander: Expander, at: Span, self: Variable, bindings: readonly Binding[], procedure: Task): Task {
  const { core, scopes } = expander;
  const operands = yield* expander.expressions(bindings.map(({ init }) => init));
  function* body(): Task {
    const definition = scopes.write(at, self, yield procedure);
    return core.sequence(at, [definition, core.call(at, scopes.read(at, self), operands)]);
  }
  return yield expander.recursive(self.scope, [self], body());
}

export function letForm(expander: Expander, form: List): Task {
  const name = form.items.at(1);
  if (name?.kind !== "symbol") return lets(expander, form, false);
  const [, list, ...body] = partsOf(form, `NAME ${BINDINGS_AND_BODY}`, 3);
  const bindings = bindingsOf(list);
  const procedure = expander.function(form.at, { required: namesOf(bindings) }, body);
  return loop(expander, form.at, expander.named(name), bindings, procedure);
}

export function doForm(expander: Expander, form: List): Task {
  const { core, scopes } = expander;
  const { at } = form;
  const [list, ending, ...commands] = partsOf(form, "((NAME INIT STEP) …) (TEST RESULT …) COMMAND …", 2);
  const bindings = bindingsOf(list, true);
  const [test, ...results] = itemsOf(ending, "test of a do", "(TEST RESULT …)", 1);
  const label = core.label(at);
  const self = expander.hidden(at);
  function* round(): Task {
    const choose = yield* choice(expander, at, test);
    const result = yield expander.sequence(at, results);
    const effects = yield* expander.expressions(commands);
    const steps = yield* expander.expressions(bindings.map(({ name, step }) => step ?? name));
    return choose(result, core.sequence(at, [...effects, core.call(at, scopes.read(at, self), steps)]));
  }
  return loop(expander, at, self, bindings, expander.lambda(label, { required: namesOf(bindings) }, round()));
}

export function letrec(expander: Expander, form: List): Task {
  const { at } = form;
  const [list, ...forms] = partsOf(form, BINDINGS_AND_BODY, 2);
  const bindings = bindingsOf(list);
  requireDistinct(namesOf(bindings));
  const definitions = bindings.map(({ name, init }): Define => ({ kind: "definition", name, at, value: init }));
  function* body(): Task {
    return expander.core.sequence(at, [yield expander.sequence(at, definitions), yield expander.body(at, forms)]);
  }
  const scope = expander.core.label(at);
  return expander.recursive(scope, expander.variablesOf(definitions, scope), body());
}
