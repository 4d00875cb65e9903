/** Translates a lambda term, as inputs.ts writes it, into what the peers read. */
import type { Tables } from "./inputs.ts";

type Expression =
  | { readonly kind: "variable"; readonly at: number; readonly name: string }
  | { readonly kind: "lambda"; readonly at: number; readonly name: string; readonly body: Expression }
  | { readonly kind: "application"; readonly operator: Expression; readonly operand: Expression };

/** A position as one number. */
export function placeNumber(line: number, column: number): number {
  return 100_000 * line + column;
}

function parse(text: string): Expression {
  const tokens = text.split("\n").flatMap((line, above) =>
    Array.from(line.matchAll(/\\\w+\.|\w+|[()]/g), ({ 0: token, index }) => ({
      token,
      at: placeNumber(above + 1, index + 1),
    })),
  );
  let next = 0;
  function operand(): Expression {
    const { token, at } = tokens[next++];
    if (token.startsWith("\\")) return { kind: "lambda", at, name: token.slice(1, -1), body: applications() };
    if (token !== "(") return { kind: "variable", at, name: token };
    const inner = applications();
    next++;
    return inner;
  }
  function applications(): Expression {
    let operator = operand();
    while (next < tokens.length && tokens[next].token !== ")")
      operator = { kind: "application", operator, operand: operand() };
    return operator;
  }
  return applications();
}

/** The inputs of peers/0cfa.dl. Applications are numbered from 1, and other nodes by their position. */
export function datalogFacts(text: string): Tables {
  const variable: number[][] = [];
  const lambda: number[][] = [];
  const application: number[][] = [];
  function visit(expression: Expression, scope: ReadonlyMap<string, number>): number {
    if (expression.kind === "application") {
      const parts = [visit(expression.operator, scope), visit(expression.operand, scope)];
      return application.push([application.length + 1, ...parts]);
    }
    const { at, name } = expression;
    if (expression.kind === "variable") variable.push([at, scope.get(name) ?? 0]);
    else lambda.push([at, at + 1, visit(expression.body, new Map([...scope, [name, at + 1]]))]);
    return at;
  }
  return { root: [[visit(parse(text), new Map())]], variable, lambda, application };
}

/** The input of peers/interpreter.pl. */
export function prologTerm(text: string): string {
  const print = (expression: Expression): string => {
    if (expression.kind === "application") return `app(${print(expression.operator)}, ${print(expression.operand)})`;
    return expression.kind === "lambda"
      ? `lam(${expression.name}, ${print(expression.body)})`
      : `var(${expression.name})`;
  };
  return `${print(parse(text))}.\n`;
}
