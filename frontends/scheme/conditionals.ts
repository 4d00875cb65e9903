/** The forms that choose, all made of `branch` and `otherwise`. */
import { refuse, type Span } from "../../engine/diagnostics.ts";
import type { Exp } from "./core.ts";
import type { Datum } from "./datum.ts";
import type { Expander, Form } from "./expander.ts";
import { itemsOf, malformed, partsOf } from "./shapes.ts";

/** A clause that waits to be told what happens when its test fails. */
type Clause = (otherwise: Exp) => Exp;

function isWord(expander: Expander, datum: Datum | undefined, word: string): boolean {
  return datum?.kind === "symbol" && datum.name === word && !expander.variable(word);
}

/** `(not test)` only swaps the branches. */
export function choice(expander: Expander, at: Span, test: Datum): (consequent: Exp, alternative: Exp) => Exp {
  const negated = expander.keywordOf(test) === "not" && test.kind === "list" && !test.tail && test.items.length === 2;
  const exp = expander.expression(negated ? test.items[1] : test);
  return (yes, no) => (negated ? expander.core.branch(at, exp, no, yes) : expander.core.branch(at, exp, yes, no));
}

const ifForm: Form = (expander, form) => {
  const [test, consequent, ...alternative] = partsOf(form, "TEST THEN ELSE", 2, 3);
  return choice(expander, form.at, test)(expander.expression(consequent), expander.sequence(form.at, alternative));
};

function guarded(wanted: boolean): Form {
  return (expander, form) => {
    const [test, ...forms] = partsOf(form, "TEST BODY …", 2);
    const choose = choice(expander, form.at, test);
    const [body, skip] = [expander.body(form.at, forms), expander.core.literal(form.at, "void")];
    return wanted ? choose(body, skip) : choose(skip, body);
  };
}

const and: Form = (expander, form) => {
  const tests = partsOf(form, "TEST …");
  const { core } = expander;
  if (tests.length === 0) return core.literal(form.at, "true");
  const choices = tests.slice(0, -1).map((test) => choice(expander, form.at, test));
  const last = expander.expression(tests[tests.length - 1]);
  return choices.reduceRight((rest, choose) => choose(rest, core.literal(form.at, "false")), last);
};

const or: Form = (expander, form) => {
  const tests = expander.expressions(partsOf(form, "TEST …"));
  return tests.length > 0 ? expander.core.chain(form.at, "otherwise", tests) : expander.core.literal(form.at, "false");
};

function clauses(
  expander: Expander,
  at: Span,
  data: readonly Datum[],
  ordinary: (at: Span, head: Datum, body: readonly Datum[]) => Clause,
): Exp {
  const all: Clause[] = [];
  let last = expander.core.literal(at, "void");
  for (const clause of data) {
    const [head, ...body] = itemsOf(clause, "clause", "(TEST BODY …)", 1);
    if (!isWord(expander, head, "else")) all.push(ordinary(clause.at, head, body));
    else if (clause === data.at(-1)) last = expander.body(clause.at, body);
    else refuse("else must be the last clause", clause.at);
  }
  return all.reduceRight((otherwise, clause) => clause(otherwise), last);
}

function arrowClause(expander: Expander, at: Span, test: Datum, receiver: Datum): Clause {
  const { core, scopes } = expander;
  const value = expander.expression(test);
  const tested = expander.hidden(at);
  const call = core.call(at, expander.expression(receiver), [scopes.read(at, tested)]);
  return (otherwise) => expander.let(at, tested, value, core.branch(at, scopes.read(at, tested), call, otherwise));
}

const cond: Form = (expander, form) =>
  clauses(expander, form.at, partsOf(form, "(TEST BODY …) …"), (at, test, body) => {
    if (isWord(expander, body[0], "=>")) {
      return body.length === 2
        ? arrowClause(expander, at, test, body[1])
        : malformed("clause", at, "(TEST => RECEIVER)");
    }
    if (body.length === 0) {
      const value = expander.expression(test);
      return (otherwise) => expander.core.chain(at, "otherwise", [value, otherwise]);
    }
    const choose = choice(expander, at, test);
    const consequent = expander.body(at, body);
    return (otherwise) => choose(consequent, otherwise);
  });

const caseForm: Form = (expander, form) => {
  const { core, scopes, literals } = expander;
  const [subject, ...data] = partsOf(form, "KEY ((DATUM …) BODY …) …", 1);
  const value = expander.expression(subject);
  const key = expander.hidden(subject.at);
  const matches = (datum: Datum): Exp =>
    core.operate(datum.at, core.term("eqv"), [scopes.read(datum.at, key), literals.quote(datum)]);
  const dispatch = clauses(expander, form.at, data, (at, keys, body) => {
    const tests = itemsOf(keys, "clause", "((DATUM …) BODY …)").map(matches);
    const test = tests.length > 0 ? core.chain(at, "otherwise", tests) : core.literal(at, "false");
    const consequent = expander.body(at, body);
    return (otherwise) => core.branch(at, test, consequent, otherwise);
  });
  return expander.let(form.at, key, value, dispatch);
};

export const CONDITIONALS: ReadonlyMap<string, Form> = new Map([
  ["if", ifForm],
  ["when", guarded(true)],
  ["unless", guarded(false)],
  ["and", and],
  ["or", or],
  ["cond", cond],
  ["case", caseForm],
]);
