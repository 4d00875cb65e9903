/** Closed A-normal form programs for the tests: a generator, and a printer that notes where everything lands. */
import fc from "fast-check";

export type Component = "fst" | "snd";

/** Once laid out, a variable is the label of its binder; before, a number that picks among those in scope. */
export interface Block<Variable> {
  readonly lines: readonly Line<Variable>[];
  readonly last: Variable;
  /** Makes the block end in the tail call `last(argument)`. */
  readonly argument?: Variable;
}

/** All but `set` bind `name`. */
export type Line<Variable> = { readonly name: Variable } & (
  | { readonly kind: "lambda"; readonly parameter: Variable; readonly body: Block<Variable> }
  | { readonly kind: "pair" | "call"; readonly left: Variable; readonly right: Variable }
  | { readonly kind: "get"; readonly component: Component; readonly pair: Variable }
  | { readonly kind: "set"; readonly component: Component; readonly value: Variable }
);

export interface AnfProgram {
  /** The contents of an `.anf` file. */
  readonly text: string;
  readonly block: Block<string>;
}

interface Binder {
  readonly name: string;
  readonly label: string;
  readonly holds: Line<number>["kind"] | "parameter";
}

function layOut(shape: Block<number>): AnfProgram {
  const text: string[] = [];

  /** Writes the name of a new variable after `before`, on a line of its own. */
  function declare(before: string, holds: Binder["holds"], after: string): Binder {
    const row = text.length + 1;
    const name = `v${row}`;
    text.push(`${before}${name}${after}`);
    return { name, holds, label: `${row}:${before.length + 1}-${row}:${before.length + name.length + 1}` };
  }

  /** Avoids what is sure to be stuck, when it can. */
  function pick(scope: readonly Binder[], choice: number, unless?: "lambda" | "pair"): Binder {
    const fitting = scope.filter(({ holds }) => holds !== unless);
    const from = fitting.length > 0 ? fitting : scope;
    return from[from.length - 1 - (choice % from.length)];
  }

  function writeLine(line: Line<number>, scope: Binder[]): Line<string> {
    const bind = (operation: string): string => {
      const binder = declare("let ", line.kind, ` = ${operation}`);
      scope.push(binder);
      return binder.label;
    };
    switch (line.kind) {
      case "lambda": {
        const outer = [...scope];
        const name = bind("");
        const parameter = declare("\\", "parameter", ".");
        const body = writeBlock(line.body, [...outer, parameter]);
        text.push("in");
        return { kind: "lambda", name, parameter: parameter.label, body };
      }
      case "pair":
      case "call": {
        const left = pick(scope, line.left, line.kind === "call" ? "pair" : undefined);
        const right = pick(scope, line.right);
        const name = bind(line.kind === "pair" ? `<${left.name}, ${right.name}> in` : `${left.name}(${right.name}) in`);
        return { kind: line.kind, name, left: left.label, right: right.label };
      }
      case "get": {
        const pair = pick(scope, line.pair, "lambda");
        return { ...line, name: bind(`${line.component} ${pair.name} in`), pair: pair.label };
      }
      case "set": {
        const [pair, value] = [pick(scope, line.name, "lambda"), pick(scope, line.value)];
        text.push(`${pair.name}.${line.component} := ${value.name};`);
        return { ...line, name: pair.label, value: value.label };
      }
    }
  }

  function writeBlock(block: Block<number>, scope: Binder[]): Block<string> {
    const lines = block.lines.map((line) => writeLine(line, scope));
    const argument = block.argument === undefined ? undefined : pick(scope, block.argument);
    const last = pick(scope, block.last, argument && "pair");
    text.push(argument ? `${last.name}(${argument.name})` : last.name);
    return { lines, last: last.label, argument: argument?.label };
  }

  const block = writeBlock(shape, []);
  return { text: `${text.join("\n")}\n`, block };
}

function blocks(depth: number, minLength: number): fc.Arbitrary<Block<number>> {
  const variable = fc.nat(7);
  const component = fc.constantFrom<Component>("fst", "snd");
  const name = variable;
  const kinds: fc.Arbitrary<Line<number>>[] = [
    fc.record({ kind: fc.constant("pair"), name, left: variable, right: variable }),
    fc.record({ kind: fc.constant("call"), name, left: variable, right: variable }),
    fc.record({ kind: fc.constant("get"), name, component, pair: variable }),
    fc.record({ kind: fc.constant("set"), name, component, value: variable }),
  ];
  if (depth > 0)
    kinds.push(fc.record({ kind: fc.constant("lambda"), name, parameter: name, body: blocks(depth - 1, 0) }));
  return fc.record({
    lines: fc.array(fc.oneof(...kinds), { minLength, maxLength: 3 + 2 * minLength }),
    last: variable,
    argument: fc.option(variable, { nil: undefined, freq: 2 }),
  });
}

const PRELUDE: readonly Line<number>[] = [
  { kind: "lambda", name: 0, parameter: 0, body: { lines: [], last: 0 } },
  { kind: "pair", name: 0, left: 0, right: 0 },
  { kind: "pair", name: 0, left: 0, right: 0 },
];

/** Some get stuck and some diverge. */
export function anfPrograms(): fc.Arbitrary<AnfProgram> {
  return blocks(2, 6).map((block) => layOut({ ...block, lines: [...PRELUDE, ...block.lines] }));
}
