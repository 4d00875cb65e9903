/** Closed lambda terms for the tests: a generator, and a printer that notes where everything lands. */
import fc from "fast-check";

/** A variable is a de Bruijn index. */
export type Shape =
  | { readonly kind: "variable"; readonly index: number }
  | { readonly kind: "lambda"; readonly body: Shape }
  | { readonly kind: "application"; readonly operator: Shape; readonly operand: Shape };

/** Labels are written as results print them. A variable is the label of its binder. */
export type Exp = { readonly kind: "variable"; readonly label: string; readonly binder: string } | Lambda | Application;

export interface Lambda {
  readonly kind: "lambda";
  readonly label: string;
  readonly parameter: string;
  readonly body: Exp;
}

export interface Application {
  readonly kind: "application";
  readonly label: string;
  readonly operator: Exp;
  readonly operand: Exp;
}

export interface LambdaProgram {
  /** The contents of a `.lam` file. */
  readonly text: string;
  readonly exp: Exp;
}

function layOut(shape: Shape): LambdaProgram {
  let text = "";
  const since = (start: number): string => `1:${start + 1}-1:${text.length + 1}`;

  function bracketed(shape: Shape, scope: readonly string[]): Exp {
    if (shape.kind === "variable") return write(shape, scope);
    text += "(";
    const exp = write(shape, scope);
    text += ")";
    return exp;
  }

  function write(shape: Shape, scope: readonly string[]): Exp {
    const start = text.length;
    switch (shape.kind) {
      case "variable": {
        const level = scope.length - 1 - shape.index;
        text += `x${level}`;
        return { kind: "variable", label: since(start), binder: scope[level] };
      }
      case "lambda": {
        text += `\\x${scope.length}`;
        const parameter = since(start + 1);
        text += ". ";
        const body = write(shape.body, [...scope, parameter]);
        return { kind: "lambda", label: since(start), parameter, body };
      }
      case "application": {
        const operator = bracketed(shape.operator, scope);
        text += " ";
        const operand = bracketed(shape.operand, scope);
        return { kind: "application", label: since(start), operator, operand };
      }
    }
  }

  const exp = write(shape, []);
  return { text: `${text}\n`, exp };
}

const abstraction = (body: Shape): Shape => ({ kind: "lambda", body });
const application = ([operator, operand]: readonly [Shape, Shape]): Shape => ({
  kind: "application",
  operator,
  operand,
});

const shapes = new Map<string, fc.Arbitrary<Shape>>();

function shapesOf(depth: number, binders: number): fc.Arbitrary<Shape> {
  const key = `${depth} ${binders}`;
  const known = shapes.get(key);
  if (known) return known;
  const variable = fc.nat(Math.max(binders - 1, 0)).map((index): Shape => ({ kind: "variable", index }));
  let arbitrary = binders > 0 ? variable : variable.map(abstraction);
  if (depth > 0) {
    const part = shapesOf(depth - 1, binders);
    const lambda = shapesOf(depth - 1, binders + 1).map(abstraction);
    arbitrary = fc.oneof(
      arbitrary,
      lambda,
      fc.tuple(part, part).map(application),
      fc.tuple(part, lambda).map(application),
    );
  }
  shapes.set(key, arbitrary);
  return arbitrary;
}

/** Each binds two functions and then uses them, so that calls share functions and contexts matter. Some diverge. */
export function closedTerms(depth = 3): fc.Arbitrary<LambdaProgram> {
  const binding = (value: Shape, rest: Shape): Shape => application([abstraction(rest), value]);
  const body = shapesOf(depth, 2);
  return fc
    .tuple(shapesOf(depth - 1, 1), shapesOf(depth - 1, 2), fc.tuple(body, body).map(application))
    .map(([first, second, rest]) => layOut(binding(abstraction(first), binding(abstraction(second), rest))));
}
