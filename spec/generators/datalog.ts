/** Datalog-like programs whose last column ranges over more than a word's worth of values, and mostly just rides. */
import fc from "fast-check";
import { type Tape, written } from "./tape.ts";

const HEADER = `sort node = n0 | n1 | n2 | n3 | n4 | in(node) | out(node).
sort value = v(int).
pred !edge(node, node). pred !mark(node). pred !pool(value). pred !link(value, node).
pred !has(node, value). pred !got(node, value). pred !pair(node, node, value). pred !rest(node, value).`;

/** Each keeps its predicates finite. */
const RULES = [
  "!has(A, V), !edge(A, B) -o !has(B, V)",
  "!edge(A, B), !has(B, V) -o !got(A, V)",
  "!got(A, V), !edge(A, B) -o !has(B, V), !mark(A)",
  "!has(A, V), !mark(A) -o !pool(V)",
  "!pool(V), !mark(A) -o !got(A, V)",
  "!has(A, V), !got(A, V) -o !pool(V)",
  "!has(A, V), !got(B, W), !edge(A, B) -o !pair(A, B, V), !has(A, W)",
  "!pair(A, B, V), !edge(B, C) -o !pair(A, C, V)",
  "!pair(A, A, V) -o !got(A, V), !has(A, V)",
  "!has(A, V), !link(V, B) -o !edge(A, B)",
  "!got(A, V), !link(V, B), !has(A, W) -o !got(B, W)",
  "!has(A, _) -o !mark(A)",
  "!has(A, v(N)), N mod 3 = 0 -o !got(A, v(N))",
  "!got(A, v(N)), N < 60 -o !got(A, v(N + 7))",
  "!has(in(A), V), !edge(A, B) -o !got(out(B), V)",
  "!got(out(A), V) -o !has(A, V)",
  "!has(A, V), !edge(A, B), A != B -o !pair(B, A, V)",
  "!has(A, V), !has(B, V), !mark(A) -o !edge(A, B)",
  "!has(A, V), not !got(A, V) -o !rest(A, V)",
  "!pool(V), !edge(A, _), not !mark(A) -o !rest(A, V)",
  "!rest(A, V), !edge(A, B) -o !rest(B, V)",
];

/** These arrive late, once sets have formed. */
const MERGING_RULES = [
  "!pair(A, B, v(41)) -o A = B",
  "!got(A, V), !link(V, B) -o A = B",
  "!has(n3, v(N)), N > 38, N mod 2 = 0 -o v(N) = v(N - 35)",
  "!mark(A), !got(A, V), !link(W, A), !pool(W), V = v(3) -o V = W",
];

const NODES = ["n0", "n1", "n2", "n3", "n4", "in(n0)", "in(n1)", "out(n2)"];

function facts(tape: Tape): string {
  const node = (): string => tape.pick(NODES);
  const run = (start: string): string => {
    const [from, stride] = [tape.below(40), 1 + tape.below(2)];
    return tape
      .several(1, 45, () => start)
      .map((_, at) => `${start}v(${from + at * stride}))`)
      .join(", ");
  };
  const edge = (): string => `!edge(${node()}, ${node()})`;
  const kinds = [
    edge,
    edge,
    edge,
    () => `!mark(${node()})`,
    () => `!link(v(${tape.below(48)}), ${node()})`,
    () => run(`!has(${node()}, `),
    () => run(`!got(${node()}, `),
  ];
  return `${tape.pick(kinds)()}.`;
}

const MANY_VALUES = Array.from({ length: 40 }, (_, value) => `!has(n0, v(${value}))`).join(", ");

export function datalogPrograms({ equalities }: { readonly equalities: boolean }): fc.Arbitrary<string> {
  const rules = fc.shuffledSubarray(RULES, { minLength: 1, maxLength: 8 });
  const merging = fc.subarray(equalities ? MERGING_RULES : []);
  const initial = fc.array(written(8, facts), { maxLength: 16, size: "max" });
  return fc.tuple(rules, merging, initial).map(([plain, merges, lines]) => {
    const monotone = merges.length > 0 ? plain.filter((text) => !text.includes("!=")) : plain;
    const named = [...monotone, ...merges].map((text, at) => `rule r${at}: ${text}.`);
    return [HEADER, ...named, `${MANY_VALUES}.`, ...lines].join("\n");
  });
}
