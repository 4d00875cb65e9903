/** The benchmark's inputs. Each is the same on every run. */
import { Random } from "../engine/runtime/random.ts";

export type Tuples = readonly (readonly number[])[];

/** By predicate. */
export type Tables = Record<string, Tuples>;

function times<Item>(count: number, make: (at: number) => Item): Item[] {
  return Array.from({ length: count }, (_, at) => make(at));
}

export function randomPairs(nodes: number, count: number, seed: number): Tuples {
  const random = new Random(seed);
  return times(count, () => [random.below(nodes), random.below(nodes)]);
}

/** Components of ten nodes and twelve edges, with the nodes' numbers and the edges' order scattered. */
export function smallComponents(nodes: number): Tuples {
  const random = new Random(2);
  const scatter = (node: number): number => (node * 7919) % nodes;
  const edges = times((nodes / 10) * 12, (at) => times(2, () => scatter(Math.floor(at / 12) * 10 + random.below(10))));
  return edges.toSorted((left, right) => left[0] - right[0]);
}

export function rings(nodes: number, size: number): Tuples {
  return times(nodes, (node) => [node, node - (node % size) + ((node + 1) % size)]);
}

/** Each node's parent is a random earlier one. */
export function randomTree(nodes: number): Tuples {
  const random = new Random(3);
  return times(nodes - 1, (at) => [at + 1, random.below(at + 1)]);
}

/** Most statements stay within a neighbourhood of variables, as those of a procedure do. */
export function pointerStatements(variables: number): Tables {
  const random = new Random(4);
  const statement = (): number[] => {
    const target = random.below(variables);
    return [target, (target + random.below(random.below(20) === 0 ? variables : 30)) % variables];
  };
  const some = (share: number): Tuples => times(Math.round(variables * share), statement);
  return { address: some(0.3), assign: some(0.7), load: some(0.15), store: some(0.15) };
}

/** Every one of 2n identities flows to every other, through one shared identity. */
export function denseLambda(sites: number): string {
  const sequence = (from: number, to: number): string => {
    if (to - from === 1) return `((id (\\x${from}. x${from})) (id (\\y${from}. y${from})))\n`;
    const middle = (from + to) >> 1;
    return `((\\u. \\w. w) ${sequence(from, middle)} ${sequence(middle, to)})`;
  };
  return `(\\id. ${sequence(0, sites)}) (\\z. z)\n`;
}

/** The numeral for the exponent, applied to two, applies the identity 2^exponent times. */
export function churchPower(exponent: number): string {
  const numeral = (count: number): string => `(\\f. \\x. ${"f (".repeat(count)}x${")".repeat(count)})`;
  return `${numeral(exponent)} ${numeral(2)} (\\i. i) (\\done. done)\n`;
}

/**
 * A chain of lets, each using variables at most `reach` lines back. Functions and pairs are used as what they are, so
 * the whole chain is reached.
 */
export function letChain(lets: number, reach: number): string {
  const random = new Random(5);
  const lines = ["let f0 = \\u. u in", "let p0 = <f0, f0> in"];
  const [pairs, functions] = [["p0"], ["f0"]];
  const recent = (names: readonly string[]): string =>
    names[names.length - 1 - random.below(Math.min(reach, names.length))];
  for (let at = 1; lines.length < lets; at++) {
    const kind = random.below(10);
    if (kind < 2) lines.push(`let f${at} = \\a${at}. a${at} in`);
    else if (kind < 7) lines.push(`let p${at} = <${recent(pairs)}, ${recent(pairs)}> in`);
    else if (kind < 9) lines.push(`let v${at} = ${kind === 7 ? "fst" : "snd"} ${recent(pairs)} in`);
    else lines.push(`let v${at} = ${recent(functions)}(${recent(pairs)}) in`);
    if (kind < 2) functions.push(`f${at}`);
    else if (kind < 7) pairs.push(`p${at}`);
  }
  return `${lines.join("\n")}\n${recent(pairs)}\n`;
}

/** A While program over nine variables, with loops nested three deep. */
export function nestedLoops(lines: number): string {
  const random = new Random(6);
  const data = (): string => "abcdef"[random.below(6)];
  const assignment = (): string => `${data()} := ${data()} ${"+-"[random.below(2)]} ${random.below(9)};`;
  const loop = (depth: number): string[] => {
    if (depth === 3) return [assignment(), `if ${data()} < ${data()} then ${data()} := 0 else skip;`];
    const counter = "ijk"[depth];
    const test = `while ${counter} < ${10 + random.below(90)} do {`;
    return [`${counter} := 0;`, test, assignment(), ...loop(depth + 1), `${counter} := ${counter} + 1`, "};"];
  };
  const program = [..."abcdef"].map((name) => `${name} := 0;`);
  while (program.length < lines) program.push(...loop(0));
  return `${program.join("\n")}\nskip\n`;
}
