import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { loadFile } from "../support/load.ts";
import { covers, evaluate, rowsOf } from "./support.ts";

const interpreter = loadFile("ssos/sign/interpreter.lla").program;
const signs = loadFile("analyses/sign/signs.lla").program;

function result(text: string, program = signs): string[] {
  return rowsOf(evaluate(program, text), "result").flat();
}

it.each([
  ["3", "-"],
  ["0", "0"],
  ["-3", "+"],
  ["if ? = 0 then 0 else 3", "top"],
  ["if ? = 0 then 0 else -3", "0+"],
  ["?", "top"],
])("maps %s to %s by the example function", (argument, sign) => {
  expect(result(`(function x -> if x = 0 then x * x else x * (-1)) (${argument})`)).toEqual([sign]);
});

it.each(["1 2", "2 * (function x -> x)", "if (function x -> x) = 0 then 1 else 1", "(function x -> 1) (1 2)", "y"])(
  "finds %s Wrong",
  (text) => {
    expect([result(text, interpreter), result(text)]).toEqual([["Wrong"], ["Wrong"]]);
  },
);

it("applies before it multiplies, and keeps closures' environments apart", () => {
  const text = "(function k -> k 2 0 * k -3 0) (function x -> function y -> x)";
  expect(result(text, interpreter)).toEqual(["-6"]);
});

it.each([
  ["omega", []],
  ["doubling", ["+"]],
])("saturates on the self-applying %s.sign", (name, expected) => {
  const outcome = evaluate(signs, readFileSync(`examples/sign/${name}.sign`, "utf8"));
  expect([outcome.status, rowsOf(outcome, "result").flat()]).toEqual(["saturated", expected]);
});

function expressions(depth: number, scope: readonly string[]): fc.Arbitrary<string> {
  const leaf = fc.constantFrom("?", "0", "2", "(-3)", ...scope, ...scope);
  if (depth === 0) return leaf;
  const part = expressions(depth - 1, scope);
  const lambda = expressions(depth - 1, [...scope, `x${depth}`]).map((body) => `(function x${depth} -> ${body})`);
  return fc.oneof(
    fc.tuple(part, part).map(([x, y]) => `(${x} * ${y})`),
    fc.tuple(part, part, part).map(([x, y, z]) => `(if ${x} = 0 then ${y} else ${z})`),
    fc.tuple(lambda, part).map(([f, x]) => `(${f} ${x})`),
    fc.tuple(lambda, part, part).map(([f, x, y]) => `((function f -> f ${x} * f ${y}) ${f})`),
  );
}

it("covers the runs of generated programs", () => {
  const property = fc.property(expressions(3, []), fc.nat(), (text, seed) => {
    const [[value]] = rowsOf(evaluate(interpreter, text, { seed }), "result");
    expect(result(text).filter((sign) => covers(sign, BigInt(value)))).toHaveLength(1);
  });
  fc.assert(property, { seed: 5, numRuns: 20 });
});
