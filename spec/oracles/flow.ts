/** Evaluation, 0CFA and kCFA of lambda terms, written directly. They share nothing with the engine or the rules. */
import { rowSet, Tables } from "./fixpoint.ts";
import type { Exp, Lambda } from "./lambda.ts";

export interface Flows {
  readonly binds: string[];
  readonly calls: string[];
  readonly result: string[];
}

interface Closure<Binding> {
  readonly lambda: Lambda;
  readonly environment: ReadonlyMap<string, Binding>;
}

interface Value extends Closure<Value> {}

function boundTo<Binding>(environment: ReadonlyMap<string, Binding>, variable: string): Binding {
  const binding = environment.get(variable);
  if (binding === undefined) throw new Error(`the variable bound at ${variable} is out of scope`);
  return binding;
}

/** What call-by-value evaluation does within `maxCalls` calls. There is no result if that was not enough. */
export function evaluate(program: Exp, maxCalls = 100): Flows {
  const binds: string[][] = [];
  const calls: string[][] = [];

  function run(exp: Exp, environment: ReadonlyMap<string, Value>): Value | undefined {
    if (exp.kind === "variable") return boundTo(environment, exp.binder);
    if (exp.kind === "lambda") return { lambda: exp, environment };
    const operator = run(exp.operator, environment);
    const operand = operator && run(exp.operand, environment);
    if (!operator || !operand || calls.length === maxCalls) return undefined;
    const { label, parameter, body } = operator.lambda;
    calls.push([exp.label, label]);
    binds.push([parameter, operand.lambda.label]);
    return run(body, new Map(operator.environment).set(parameter, operand));
  }

  const value = run(program, new Map());
  return { binds: rowSet(binds), calls: rowSet(calls), result: value ? [value.lambda.label] : [] };
}

/** An operand is reached only once its operator has a value. */
export function zeroCfa(program: Exp): Flows {
  const tables = new Tables();
  const reached = tables.table<Exp>();
  const values = tables.table<Lambda>();
  const bound = tables.table<Lambda>();
  const called = tables.table<Lambda>();

  function visit(exp: Exp): Lambda[] {
    if (exp.kind === "variable") return bound.get(exp.binder);
    if (exp.kind === "lambda") return [exp];
    const operators = visit(exp.operator);
    const operands = operators.length > 0 ? visit(exp.operand) : [];
    called.add(exp.label, operators);
    if (operands.length === 0) return [];
    return operators.flatMap(({ parameter, body }) => {
      bound.add(parameter, operands);
      reached.add("", [body]);
      return values.get(body.label);
    });
  }

  reached.add("", [program]);
  tables.saturate(() => {
    for (const exp of reached.get("")) values.add(exp.label, visit(exp));
  });
  return {
    binds: rowSet(bound.entries().map(([variable, { label }]) => [variable, label])),
    calls: rowSet(called.entries().map(([site, { label }]) => [site, label])),
    result: rowSet(values.get(program.label).map(({ label }) => [label])),
  };
}

type Contour = readonly string[];

interface Activation {
  readonly exp: Exp;
  readonly contour: Contour;
  readonly environment: ReadonlyMap<string, Contour>;
}

function occurs(variable: string, exp: Exp): boolean {
  if (exp.kind === "variable") return exp.binder === variable;
  return exp.kind === "lambda"
    ? occurs(variable, exp.body)
    : occurs(variable, exp.operator) || occurs(variable, exp.operand);
}

/** Van Horn and Mairson's kCFA: a cache keyed by a label and a contour of at most k call sites. */
export function kCfa(program: Exp, k: number): Flows {
  const tables = new Tables();
  const reached = tables.table<Activation>(({ exp, contour, environment }) =>
    JSON.stringify([exp.label, contour, [...environment]]),
  );
  const closureKey = ({ lambda, environment }: Closure<Contour>): string =>
    JSON.stringify([lambda.label, [...environment]]);
  const cache = tables.table(closureKey);
  const bound = tables.table(closureKey);
  const called = tables.table<string>();
  const at = (label: string, contour: Contour): string => [label, ...contour].join(" ");

  function valuesOf({ exp, contour, environment }: Activation): Closure<Contour>[] {
    if (exp.kind === "variable") return bound.get(at(exp.binder, boundTo(environment, exp.binder)));
    if (exp.kind === "lambda") {
      return [{ lambda: exp, environment: new Map([...environment].filter(([variable]) => occurs(variable, exp))) }];
    }
    const [operators, operands] = [exp.operator, exp.operand].map((part) => {
      reached.add("", [{ exp: part, contour, environment }]);
      return cache.get(at(part.label, contour));
    });
    const inner = [exp.label, ...contour].slice(0, k);
    return operators.flatMap(({ lambda: { label, parameter, body }, environment: closed }) => {
      called.add(exp.label, [label]);
      if (operands.length === 0) return [];
      bound.add(at(parameter, inner), operands);
      reached.add("", [{ exp: body, contour: inner, environment: new Map(closed).set(parameter, inner) }]);
      return cache.get(at(body.label, inner));
    });
  }

  reached.add("", [{ exp: program, contour: [], environment: new Map() }]);
  tables.saturate(() => {
    for (const activation of reached.get(""))
      cache.add(at(activation.exp.label, activation.contour), valuesOf(activation));
  });
  return {
    binds: rowSet(bound.entries().map(([key, { lambda }]) => [key.split(" ")[0], lambda.label])),
    calls: rowSet(called.entries()),
    result: rowSet(cache.get(at(program.label, [])).map(({ lambda }) => [lambda.label])),
  };
}
