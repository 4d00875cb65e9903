/**
 * The standard procedures whose calls become operations in place, so that an analysis keeps each use apart.
 * Any other use of such a name, as a value or with another number of operands, goes to the prelude's procedure.
 */
import type { Span } from "../../engine/core/diagnostics.ts";
import type { Core, Exp } from "./core.ts";

/** Gives nothing for a number of operands that it leaves to the prelude. */
type Primitive = (core: Core, at: Span, operands: readonly Exp[]) => Exp | undefined;

/** `name` and `args` are constructors of the rules: `operation(1, "get", "car")` is `get(car)` on one operand. */
function operation(count: number, name: string, ...args: string[]): Primitive {
  return (core, at, operands) =>
    operands.length === count
      ? core.operate(at, core.term(name, ...args.map((arg) => core.term(arg))), operands)
      : undefined;
}

/** `outer`, of one operand, after `inner`. */
function compose(outer: Primitive, inner: Primitive): Primitive {
  return (core, at, operands) => {
    const result = inner(core, at, operands);
    return result && outer(core, at, [result]);
  };
}

function withLast(primitive: Primitive, number: number): Primitive {
  return (core, at, operands) => primitive(core, at, [...operands, core.literal(at, "number", number)]);
}

function folded(name: string): Primitive {
  return (core, at, operands) =>
    operands.length < 2
      ? undefined
      : operands.reduce((left, right) => core.operate(at, core.term("numeric", core.term(name)), [left, right]));
}

const numeric = (name: string): Primitive => operation(2, "numeric", name);
const characterCode = operation(1, "convert", "character", "number");

const not: Primitive = (core, at, operands) =>
  operands.length === 1 ? core.branch(at, operands[0], core.literal(at, "false"), core.literal(at, "true")) : undefined;

const sameCharacter: Primitive = (core, at, operands) => {
  const codes = operands.flatMap((operand) => characterCode(core, at, [operand]) ?? []);
  return numeric("equal")(core, at, codes);
};

const apply: Primitive = (core, at, [operator, ...others]) =>
  others.length > 0
    ? core.operate(at, core.term("apply"), [operator, core.list(at, others.slice(0, -1), others.at(-1))])
    : undefined;

const makeVector: Primitive = (core, at, operands) => {
  const make = operation(2, "make", "vector");
  return make(core, at, operands) ?? withLast(make, 0)(core, at, operands);
};

function vector(core: Core, at: Span, items: readonly Exp[]): Exp {
  return items.length > 0
    ? core.operate(at, core.term("build", core.terms.int(items.length)), items)
    : core.operate(at, core.term("make", core.term("vector")), [core.literal(at, "number"), core.literal(at, "void")]);
}

/** `car`, `cdr`, and their compositions of up to that many. */
function selectors(depth: number): [string, Primitive][] {
  const inner = depth > 1 ? selectors(depth - 1) : [];
  return ["car", "cdr"].flatMap((side): [string, Primitive][] => {
    const get = operation(1, "get", side);
    const longer = inner.map(([name, rest]): [string, Primitive] => [
      `c${side[1]}${name.slice(1)}`,
      compose(get, rest),
    ]);
    return [[side, get], ...longer];
  });
}

const TESTED_KINDS = ["null", "number", "symbol", "string", "pair", "vector", "procedure"];

/** A name that starts with `%` is the prelude's own. */
export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map<string, Primitive>([
  ["not", not],
  ["eq?", operation(2, "eqv")],
  ["eqv?", operation(2, "eqv")],
  ...TESTED_KINDS.map((kind): [string, Primitive] => [`${kind}?`, operation(1, "is", kind)]),
  ["integer?", operation(1, "is_integer")],
  ["char?", operation(1, "is", "character")],

  ["+", folded("add")],
  ["-", folded("subtract")],
  ["*", folded("multiply")],
  ["/", folded("divide")],
  ["quotient", numeric("quotient")],
  ["remainder", numeric("remainder")],
  ["modulo", numeric("modulo")],
  ["=", numeric("equal")],
  ["<", numeric("less")],
  [">", numeric("greater")],
  ["<=", compose(not, numeric("greater"))],
  [">=", compose(not, numeric("less"))],
  ["zero?", withLast(numeric("equal"), 0)],

  ["cons", operation(2, "cons")],
  ...selectors(4),
  ["set-car!", operation(2, "set", "car")],
  ["set-cdr!", operation(2, "set", "cdr")],
  ["list", (core, at, operands) => core.list(at, operands)],

  ["vector", vector],
  ["make-vector", makeVector],
  ["vector-length", operation(1, "length", "vector")],
  ["vector-ref", operation(2, "load", "vector")],
  ["vector-set!", operation(3, "store", "vector")],

  ["char->integer", characterCode],
  ["%integer->char", operation(1, "convert", "number", "character")],
  ["char=?", sameCharacter],
  ["%make-string", operation(2, "make", "string")],
  ["string-length", operation(1, "length", "string")],
  ["string-ref", operation(2, "load", "string")],
  ["%string-set!", operation(3, "store", "string")],
  ["%spelling", operation(1, "convert", "symbol", "string")],
  ["%as-symbol", operation(1, "convert", "string", "symbol")],

  ["apply", apply],
  ["call/cc", operation(1, "call_cc")],
  ["call-with-current-continuation", operation(1, "call_cc")],
  ["%call/cc", operation(1, "call_cc")],
  ["%as-values", operation(1, "convert", "pair", "multiple")],
  ["%as-no-values", operation(1, "convert", "null", "multiple")],
  ["%cons-values", operation(2, "cons_values")],
  ["void", (core, at, operands) => (operands.length === 0 ? core.literal(at, "void") : undefined)],
  ["%display", operation(1, "print", "plain")],
  ["%write", operation(1, "print", "literal")],
  ["%fail", operation(1, "fail")],
  ["%lack-number", operation(1, "lack_number")],
  ["%lack-unicode", operation(1, "lack_unicode")],
]);
