/** The forms that bind variables. */
import type { Span } from "../../engine/diagnostics.ts";
import { choice } from "./conditionals.ts";
import type { Exp } from "./core.ts";
import type { Expander, Form } from "./expander.ts";
import type { Variable } from "./scopes.ts";
import { type Binding, bindingsOf, type Definition, formalsOf, itemsOf, partsOf, requireDistinct } from "./shapes.ts";

const BINDINGS_AND_BODY = "((NAME VALUE) …) BODY …";

const namesOf = (bindings: readonly Binding[]): Binding["name"][] => bindings.map(({ name }) => name);
const initsOf = (bindings: readonly Binding[]): Binding["init"][] => bindings.map(({ init }) => init);

const lambda: Form = (expander, form) => {
  const [formals, ...body] = partsOf(form, "(PARAMETER …) BODY …", 2);
  return expander.lambda(form.at, formalsOf(formals), body);
};

/** Names are resolved here, so `let` and `let*` differ only in when each variable comes into view. */
function lets(sequential: boolean): Form {
  return (expander, form) => {
    const { scopes } = expander;
    const [list, ...forms] = partsOf(form, BINDINGS_AND_BODY, 2);
    const bindings = bindingsOf(list);
    if (!sequential) requireDistinct(namesOf(bindings));
    const variables = bindings.map(({ name }) => expander.named(name));
    const values: Exp[] = [];
    for (const [index, { init }] of bindings.entries()) {
      values.push(expander.expression(init));
      if (sequential) scopes.show(variables[index]);
    }
    if (!sequential) for (const variable of variables) scopes.show(variable);
    const body = expander.body(form.at, forms);
    for (const variable of variables) scopes.hide(variable);
    return variables.reduceRight((rest, variable, index) => expander.let(form.at, variable, values[index], rest), body);
  };
}

/** Makes `procedure` the value of `self`, and calls it. */
function loop(expander: Expander, at: Span, self: Variable, procedure: Exp, operands: readonly Exp[]): Exp {
  const { core, scopes } = expander;
  const body = core.chain(at, "then", [
    scopes.write(at, self, procedure),
    core.call(at, scopes.read(at, self), operands),
  ]);
  return core.term("scope", self.scope, expander.withCells("declare", [self], body));
}

const plainLet = lets(false);

const letForm: Form = (expander, form) => {
  const name = form.items.at(1);
  if (name?.kind !== "symbol") return plainLet(expander, form);
  const [, list, ...body] = partsOf(form, `NAME ${BINDINGS_AND_BODY}`, 3);
  const bindings = bindingsOf(list);
  const operands = expander.expressions(initsOf(bindings));
  const self = expander.named(name);
  const procedure = expander.scopes.with([self], () => expander.lambda(form.at, { required: namesOf(bindings) }, body));
  return loop(expander, form.at, self, procedure, operands);
};

const doForm: Form = (expander, form) => {
  const { core, scopes } = expander;
  const { at } = form;
  const [list, ending, ...commands] = partsOf(form, "((NAME INIT STEP) …) (TEST RESULT …) COMMAND …", 2);
  const bindings = bindingsOf(list, true);
  const [test, ...results] = itemsOf(ending, "test of a do", "(TEST RESULT …)", 1);
  const operands = expander.expressions(initsOf(bindings));
  const self = expander.hidden(at);
  const procedure = expander.lambda(at, { required: namesOf(bindings) }, () => {
    const steps = expander.expressions(bindings.map(({ name, step }) => step ?? name));
    const again = core.chain(at, "then", [
      ...expander.expressions(commands),
      core.call(at, scopes.read(at, self), steps),
    ]);
    return choice(expander, at, test)(expander.sequence(at, results), again);
  });
  return loop(expander, at, self, procedure, operands);
};

const letrec: Form = (expander, form) => {
  const { core } = expander;
  const { at } = form;
  const [list, ...body] = partsOf(form, BINDINGS_AND_BODY, 2);
  const bindings = bindingsOf(list);
  requireDistinct(namesOf(bindings));
  const definitions = bindings.map(({ name, init }): Definition => ({ kind: "definition", name, at, value: init }));
  const scope = core.label(at);
  const variables = expander.variablesOf(definitions, scope);
  const parts = expander.scopes.with(variables, () => [expander.block(at, definitions), expander.body(at, body)]);
  return core.term("scope", scope, expander.withCells("declare", variables, core.chain(at, "then", parts)));
};

export const BINDERS: ReadonlyMap<string, Form> = new Map([
  ["lambda", lambda],
  ["let", letForm],
  ["let*", lets(true)],
  ["letrec", letrec],
  ["letrec*", letrec],
  ["do", doForm],
]);
