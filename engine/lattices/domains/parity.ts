import type { Operation } from "../../core/builtins.ts";
import type { Domain } from "../domain.ts";
import { byCases } from "./cases.ts";

const PARITIES = ["even", "odd", "top"] as const;
type Parity = (typeof PARITIES)[number];

function join(left: Parity, right: Parity): Parity {
  return left === right ? left : "top";
}

function meet(left: Parity, right: Parity): Parity | undefined {
  if (left === "top") return right;
  return right === "top" || left === right ? left : undefined;
}

function forward(operation: Operation, [x, y]: readonly Parity[]): Parity {
  switch (operation) {
    case "+":
    case "-":
      if (x === "top" || y === "top") return "top";
      return x === y ? "even" : "odd";
    case "*":
      return x === "even" || y === "even" ? "even" : join(x, y);
    case "negate":
    case "abs":
      return x;
    case "min":
    case "max":
      return join(x, y);
    case "mod":
    case "rem":
      return y === "even" ? x : "top";
    default:
      return "top";
  }
}

export const parity: Domain<Parity> = {
  top: "top",
  of: (integer) => (integer % 2n === 0n ? "even" : "odd"),
  join,
  meet,
  forward,
  backward: (operation, result, args) =>
    byCases<Parity>(
      args.map((arg) => (arg === "top" ? ["even", "odd"] : [arg])),
      (parts) => meet(forward(operation, parts), result) && [...parts],
      join,
    ),
  print: (value) => value,
  parse: (text) => PARITIES.find((value) => value === text),
};
