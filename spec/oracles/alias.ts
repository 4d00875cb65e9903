/** Alias analysis of A-normal form, written directly. It shares nothing with the engine or the rules. */
import type { Block, Line } from "./anf.ts";
import { rowSet, Tables } from "./fixpoint.ts";

export interface Aliases {
  readonly points: string[];
  readonly field: string[];
}

type Lambda = Extract<Line<string>, { kind: "lambda" }>;
/** A pair is the label of the variable that it is first bound to. */
type Value = Lambda | string;

const isPair = (value: Value): value is string => typeof value === "string";
const isLambda = (value: Value): value is Lambda => !isPair(value);

/** A line is reached only once the line before it can finish. */
export function aliases(program: Block<string>): Aliases {
  const tables = new Tables();
  const bound = tables.table<Value>();
  const stored = tables.table<Value>();
  const returned = tables.table<Value>();
  const entered = tables.table<Lambda>();

  function call(operator: string, operand: string): Value[] {
    return bound
      .get(operator)
      .filter(isLambda)
      .flatMap((lambda) => {
        bound.add(lambda.parameter, bound.get(operand));
        entered.add("", [lambda]);
        return returned.get(lambda.name);
      });
  }

  function valuesOf(line: Exclude<Line<string>, { kind: "set" }>): Value[] {
    if (line.kind === "lambda") return [line];
    if (line.kind === "get") {
      const pairs = bound.get(line.pair).filter(isPair);
      return pairs.flatMap((pair) => stored.get(`${pair} ${line.component}`));
    }
    if (line.kind === "call") return call(line.left, line.right);
    stored.add(`${line.name} fst`, bound.get(line.left));
    stored.add(`${line.name} snd`, bound.get(line.right));
    return [line.name];
  }

  function finishes(line: Line<string>): boolean {
    if (line.kind !== "set") {
      bound.add(line.name, valuesOf(line));
      return bound.get(line.name).length > 0;
    }
    const pairs = bound.get(line.name).filter(isPair);
    for (const pair of pairs) stored.add(`${pair} ${line.component}`, bound.get(line.value));
    return pairs.length > 0;
  }

  function resultsOf({ lines, last, argument }: Block<string>): Value[] {
    if (!lines.every(finishes)) return [];
    return argument === undefined ? bound.get(last) : call(last, argument);
  }

  tables.saturate(() => {
    resultsOf(program);
    for (const lambda of entered.get("")) returned.add(lambda.name, resultsOf(lambda.body));
  });
  const pairRows = (rows: [string, Value][]): string[] => rowSet(rows.filter(([, value]) => isPair(value)));
  return { points: pairRows(bound.entries()), field: pairRows(stored.entries()) };
}
