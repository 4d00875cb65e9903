/** The forms that choose, all made of `branch` and `otherwise`. */

import { refuse, type Span } from "../../engine/core/diagnostics.ts";
import type { Task } from "../../engine/support/tasks.ts";
import type { Exp } from "./core.ts";
import type { Datum, List } from "./datum.ts";
import type { Expander } from "./expander.ts";
import { itemsOf, malformed, partsOf } from "./form-parts.ts";

/** A test that waits for its two branches. */
type OpenTest = (consequent: Exp, alternative: Exp) => Exp;
/** A clause that waits to be told what happens when its test fails. */
type OpenClause = (otherwise: Exp) => Exp;
type ClauseReader = (at: Span, head: Datum, body: readonly Datum[]) => Task<OpenClause>;

function isWord(expander: Expander, datum: Datum | undefined, word: string): boolean {
  return datum?.kind === "symbol" && datum.name === word && !expander.variable(word);
}

/** `(not test)` only swaps the branches. */
export function* choice(expander: Expander, at: Span, test: Datum): Task<OpenTest> {
  const negated = expander.keywordOf(test) === "not" && test.kind === "list" && !test.tail && test.items.length === 2;
  const exp = yield expander.expression(negated ? test.items[1] : test);
  return (yes, no) => (negated ? expander.core.branch(at, exp, no, yes) : expander.core.branch(at, exp, yes, no));
}

export function* ifForm(expander: Expander, form: List): Task {
  const [test, consequent, ...alternative] = partsOf(form, "TEST THEN ELSE", 2, 3);
  const choose = yield* choice(expander, form.at, test);
  return choose(yield expander.expression(consequent), yield expander.sequence(form.at, alternative));
}

export function* guarded(expander: Expander, form: List, wanted: boolean): Task {
  const [test, ...forms] = partsOf(form, "TEST BODY …", 2);
  const choose = yield* choice(expander, form.at, test);
  const body = yield expander.body(form.at, forms);
  const skip = expander.core.literal(form.at, "void");
  return wanted ? choose(body, skip) : choose(skip, body);
}

export function* and(expander: Expander, form: List): Task {
  const { core } = expander;
  const tests = partsOf(form, "TEST …");
  if (tests.length === 0) return core.literal(form.at, "true");
  const choices: OpenTest[] = [];
  for (const test of tests.slice(0, -1)) choices.push(yield* choice(expander, form.at, test));
  const last = yield expander.expression(tests[tests.length - 1]);
  return choices.reduceRight((rest, choose) => choose(rest, core.literal(form.at, "false")), last);
}

export function* or(expander: Expander, form: List): Task {
  return expander.core.or(form.at, yield* expander.expressions(partsOf(form, "TEST …")));
}

function* clauses(expander: Expander, at: Span, data: readonly Datum[], ordinary: ClauseReader): Task {
  const all: OpenClause[] = [];
  let last = expander.core.literal(at, "void");
  for (const clause of data) {
    const [head, ...body] = itemsOf(clause, "clause", "(TEST BODY …)", 1);
    if (!isWord(expander, head, "else")) all.push(yield* ordinary(clause.at, head, body));
    else if (clause === data.at(-1)) last = yield expander.body(clause.at, body);
    else refuse("else must be the last clause", clause.at);
  }
  return all.reduceRight((otherwise, clause) => clause(otherwise), last);
}

function* condClause(expander: Expander, at: Span, test: Datum, body: readonly Datum[]): Task<OpenClause> {
  const { core, scopes } = expander;
  if (body.length > 0 && !isWord(expander, body[0], "=>")) {
    const choose = yield* choice(expander, at, test);
    const consequent = yield expander.body(at, body);
    return (otherwise) => choose(consequent, otherwise);
  }
  const value = yield expander.expression(test);
  if (body.length === 0) return (otherwise) => core.or(at, [value, otherwise]);
  if (body.length !== 2) malformed("clause", at, "(TEST => RECEIVER)");
  const tested = expander.hidden(at);
  const call = core.call(at, yield expander.expression(body[1]), [scopes.read(at, tested)]);
  return (otherwise) => expander.let(at, tested, value, core.branch(at, scopes.read(at, tested), call, otherwise));
}

export function cond(expander: Expander, form: List): Task {
  const data = partsOf(form, "(TEST BODY …) …");
  return clauses(expander, form.at, data, (...clause) => condClause(expander, ...clause));
}

export function* caseForm(expander: Expander, form: List): Task {
  const { core, scopes, literals } = expander;
  const [subject, ...data] = partsOf(form, "KEY ((DATUM …) BODY …) …", 1);
  const value = yield expander.expression(subject);
  const key = expander.hidden(subject.at);
  const matches = (datum: Datum): Exp =>
    core.operate(datum.at, core.term("eqv"), [scopes.read(datum.at, key), literals.quote(datum)]);
  function* caseClause(at: Span, keys: Datum, body: readonly Datum[]): Task<OpenClause> {
    const test = core.or(at, itemsOf(keys, "clause", "((DATUM …) BODY …)").map(matches));
    const consequent = yield expander.body(at, body);
    return (otherwise) => core.branch(at, test, consequent, otherwise);
  }
  return expander.let(form.at, key, value, yield clauses(expander, form.at, data, caseClause));
}
