/** Generated While and SIL programs, and a direct interpreter of both to hold the rules to. */
import fc from "fast-check";

export type Dialect = "while" | "sil";
type Exp =
  | { kind: "number"; value: bigint }
  | { kind: "variable"; name: string }
  | { kind: "step"; name: string; by: "++" | "--"; prefix: boolean }
  | { kind: "random"; low: Exp; high: Exp }
  | { kind: "negate"; operand: Exp }
  | { kind: "binary"; operator: string; left: Exp; right: Exp };
type Test =
  | { kind: "compare"; relation: string; left: Exp; right: Exp }
  | { kind: "not"; operand: Test }
  | { kind: "and" | "or"; left: Test; right: Test };
export type Command =
  | { kind: "assign"; name: string; value: Exp }
  | { kind: "if"; test: Test; yes: Command[]; no: Command[] }
  | { kind: "while"; test: Test; body: Command[] };

const MAX_INT = 1073741823n;
const NAMES = ["x", "y", "z"];

export function programs(dialect: Dialect, random: boolean): fc.Arbitrary<Command[]> {
  const is = <Kind extends string>(...kinds: Kind[]): fc.Arbitrary<Kind> => fc.constantFrom(...kinds);
  const name = is(...NAMES);
  const large = fc.constantFrom(MAX_INT, MAX_INT + 1n, 40000n);
  const value = fc.oneof({ weight: 20, arbitrary: fc.bigInt(0n, 9n) }, { weight: 1, arbitrary: large });
  const number = fc.record({ kind: is("number"), value });
  const variable = fc.record({ kind: is("variable"), name });
  const step = fc.record({ kind: is("step"), name, by: is("++", "--"), prefix: fc.boolean() });
  const operator = dialect === "sil" ? is("+", "+", "-", "*", "/", "mod") : is("+", "-", "*", "/");
  const exp = (depth: number): fc.Arbitrary<Exp> => {
    const leaves = [number, variable, variable, ...(dialect === "while" ? [step] : [])];
    if (depth === 0) return fc.oneof(...leaves);
    const part = exp(depth - 1);
    const binary = fc.record({ kind: is("binary"), operator, left: part, right: part });
    const choices = random ? [fc.record({ kind: is("random"), low: part, high: part })] : [];
    return fc.oneof(...leaves, binary, binary, fc.record({ kind: is("negate"), operand: part }), ...choices);
  };
  const relation = is("<", "<=", "=", "!=", ">", ">=");
  const compare = fc.record({ kind: is("compare"), relation, left: exp(2), right: exp(1) });
  const connective = fc.record({ kind: is("and", "or"), left: compare, right: compare });
  const test: fc.Arbitrary<Test> = fc.oneof(compare, connective, fc.record({ kind: is("not"), operand: connective }));
  const counted = (counter: string, limit: Exp, body: Command[]): Command[] => {
    const left: Exp = { kind: "variable", name: counter };
    const next: Exp = { kind: "binary", operator: "+", left, right: { kind: "number", value: 1n } };
    return [
      { kind: "assign", name: counter, value: { kind: "number", value: 0n } },
      {
        kind: "while",
        test: { kind: "compare", relation: "<", left, right: limit },
        body: [...body, { kind: "assign", name: counter, value: next }],
      },
    ];
  };
  const block = (depth: number): fc.Arbitrary<Command[]> => {
    const assign = fc.tuple(fc.record({ kind: is("assign"), name, value: exp(2) }));
    if (depth === 0) return assign;
    const inner = block(depth - 1);
    const piece: fc.Arbitrary<Command[]> = fc.oneof(
      assign,
      assign,
      fc.tuple(fc.record({ kind: is("if"), test, yes: inner, no: inner })),
      fc.tuple(fc.record({ kind: is("while"), test, body: inner })),
      fc.tuple(exp(0), inner).map(([limit, body]) => counted(`i${depth}`, limit, body)),
    );
    return fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.flat());
  };
  // Some variables are left unset, unless a While program has to be deterministic.
  const set = fc.subarray(NAMES, { minLength: dialect === "while" && !random ? 3 : 2 });
  return fc
    .tuple(set, fc.tuple(number, number, number), block(2))
    .map(([names, values, rest]) => [
      ...names.map((each, at): Command => ({ kind: "assign", name: each, value: values[at] })),
      ...rest,
    ]);
}

export interface Listing {
  readonly text: string;
  /** Each command starts a line of its own. */
  readonly lines: ReadonlyMap<Command, number>;
}

export function list(program: Command[], dialect: Dialect): Listing {
  const sil = dialect === "sil";
  const exp = (e: Exp): string => {
    if (e.kind === "number") return String(e.value);
    if (e.kind === "variable") return e.name;
    if (e.kind === "step") return e.prefix ? `(${e.by}${e.name})` : `(${e.name}${e.by})`;
    if (e.kind === "random") return sil ? "?" : `[${exp(e.low)}, ${exp(e.high)}]`;
    return e.kind === "negate" ? `(-${exp(e.operand)})` : `(${exp(e.left)} ${e.operator} ${exp(e.right)})`;
  };
  const test = (b: Test): string => {
    if (b.kind === "compare") return `${exp(b.left)} ${sil && b.relation === "!=" ? "<>" : b.relation} ${exp(b.right)}`;
    if (b.kind === "not") return `${sil ? "~" : "not"} (${test(b.operand)})`;
    return `${test(b.left)} ${sil ? { and: "&", or: "|" }[b.kind] : b.kind} ${test(b.right)}`;
  };
  const out: string[] = [];
  const lines = new Map<Command, number>();
  const block = (commands: Command[], close: string): void => {
    for (const [at, command] of commands.entries()) {
      if (at > 0) out[out.length - 1] += ";";
      lines.set(command, out.length + 1);
      if (command.kind === "assign") out.push(`${command.name} := ${exp(command.value)}`);
      else if (command.kind === "while") {
        out.push(`while ${test(command.test)} do${sil ? "" : " {"}`);
        block(command.body, sil ? "od" : "}");
      } else {
        out.push(`if ${test(command.test)} then${sil ? "" : " {"}`);
        block(command.yes, sil ? "else" : "} else {");
        block(command.no, sil ? "fi" : "}");
      }
    }
    out.push(close);
  };
  block(program, sil ? ";;" : "");
  return { text: out.join("\n"), lines };
}

type Store = ReadonlyMap<string, bigint>;

export interface Trace {
  /** In While, the store after each assignment; in SIL, the store before each command. */
  readonly visits: [Command, Store][];
  readonly ending: "halted" | "cut off" | "initialisation" | "arithmetic";
  readonly last: Command;
  readonly store: Store;
}

class Ending {
  constructor(readonly kind: Trace["ending"]) {}
}

function fail(kind: Trace["ending"]): never {
  throw new Ending(kind);
}

export function interpret(program: Command[], dialect: Dialect, seed: number): Trace {
  const sil = dialect === "sil";
  const draws = fc.sample(fc.bigInt(0n, 12n), { seed, numRuns: 16 });
  let drawn = 0;
  const draw = (): bigint => draws[drawn++ % draws.length];
  const store = new Map<string, bigint>();
  const visits: [Command, Store][] = [];
  const read = (name: string): bigint => {
    const value = store.get(name) ?? (sil ? fail("initialisation") : draw() - 6n);
    store.set(name, value);
    return value;
  };
  const fit = (value: bigint): bigint => {
    if (sil && (value > MAX_INT || value < -MAX_INT - 1n)) fail("arithmetic");
    return BigInt.asIntN(200, value) === value ? value : fail("cut off");
  };
  const operate = (operator: string, x: bigint, y: bigint): bigint => {
    if (operator === "+" || operator === "-") return operator === "+" ? x + y : x - y;
    if (operator === "*") return x * y;
    if (y === 0n || (sil && (x < 0n || y < 0n))) fail("arithmetic");
    if (operator === "mod") return x % y;
    return x / y - (x % y !== 0n && x < 0n !== y < 0n ? 1n : 0n);
  };
  const exp = (e: Exp): bigint => {
    if (e.kind === "number") return fit(e.value);
    if (e.kind === "variable") return read(e.name);
    if (e.kind === "negate") return fit(-exp(e.operand));
    if (e.kind === "binary") return fit(operate(e.operator, exp(e.left), exp(e.right)));
    if (e.kind === "step") {
      const old = read(e.name);
      store.set(e.name, old + (e.by === "++" ? 1n : -1n));
      return e.prefix ? read(e.name) : old;
    }
    if (sil) return draw() - 4n;
    const [low, high] = [exp(e.low), exp(e.high)];
    return low > high ? fail("arithmetic") : low + (draw() % (high - low + 1n));
  };
  const test = (b: Test): boolean => {
    if (b.kind === "not") return !test(b.operand);
    if (b.kind === "compare") {
      const [x, y] = [exp(b.left), exp(b.right)];
      return b.relation === "!=" ? x !== y : b.relation.includes(x === y ? "=" : x < y ? "<" : ">");
    }
    const left = test(b.left);
    const isSettled = left === (b.kind === "or");
    const right = sil || !isSettled ? test(b.right) : left;
    return isSettled ? left : right;
  };
  let last = program[0];
  let fuel = 200;
  const arrive = (command: Command): void => {
    if (fuel-- === 0) fail("cut off");
    last = command;
    if (sil) visits.push([command, new Map(store)]);
  };
  const run = (command: Command): void => {
    arrive(command);
    if (command.kind === "if") (test(command.test) ? command.yes : command.no).forEach(run);
    else if (command.kind === "while") for (; test(command.test); arrive(command)) command.body.forEach(run);
    else {
      store.set(command.name, exp(command.value));
      if (!sil) visits.push([command, new Map(store)]);
    }
  };
  try {
    program.forEach(run);
    return { visits, ending: "halted", last, store };
  } catch (error) {
    if (error instanceof Ending) return { visits, ending: error.kind, last, store };
    throw error;
  }
}
