/** Small programs that conclude much from what is absent, unequal or undefined, under approximations that change those. */
import type fc from "fast-check";
import { type Approximated, stacked } from "./approximations.ts";
import { type Tape, written } from "./tape.ts";
import { SORTS, WEIGHT } from "./terms.ts";

/** `b` holds of the keys that `a` does not, and `c` of those that `b` does not. */
const HEADER = `${SORTS} ${WEIGHT} def next = {k1: k2, k3: k1}.
pred !item(key). pred !known(key). pred !a(key). pred !b(key). pred !c(key). pred !share(int). pred !value(key, int).
pred !p(key, tree). pred !q(tree). pred token(key). pred fuel. pred start(key). pred !place(key, dest).
!item(k1), !item(k2), !item(k3), !known(k1), token(k1), token(k2), fuel, start(k1), start(k2).
rule place: start(K) -o exists D. !place(K, D).
rule b: !item(K), not !a(K) -o !b(K).
rule c: !item(K), not !b(K) -o !c(K).`;

const WAYS_TO_A = [
  "!known(K) -o !a(K)",
  "!item(K) -o !a(K), !share(6 / weight[K])",
  "!item(K) -o !a(K), !share(weight[K] + 1)",
  "!item(K), not !known(K) -o !a(K)",
  "!item(K), not !known(next[K]) -o !a(K)",
  "!item(K), K notin next -o !a(K)",
  "token(K), fuel -o !a(K)",
  "!value(K, 1) -o !a(K)",
  "!value(K, N), not !value(k3, N) -o !a(K)",
  "!p(K, X), !q(X) -o !a(K)",
  "!p(K, X), !q(Y), X = Y -o !a(K)",
  "!p(K, node(_, leaf(3))) -o !a(K)",
  "!p(K, X), X != node(1, leaf(3)) -o !a(K)",
  "!p(K, X), not !q(X) -o !a(K)",
  "!place(K, D), !place(_, E), D != E -o !a(K)",
];

const TREES = ["node(1, leaf(2))", "node(1, leaf(3))", "node(1, bare)", "boxed(box(bare))", "boxed(box(leaf(2)))"];
const TRUNCATIONS = ["", "truncate tree to 1.", "truncate tree to 1.", "truncate tree to 2."];

const CHANGES = [
  ...["intervals", "intervals", "signs", "parity", "any"].map((domain) => `abstract int by ${domain}.`),
  "truncate tree to 0.",
  "equation empty = keyed(k1).",
  "equation leaf(X) = bare.",
  "!known(k2).",
  "also place: !known(K).",
];

const QUESTIONS = ["!a(KEY)", "!b(KEY)", "!c(KEY)", "!item(KEY), not !a(KEY)", "!p(KEY, X), !q(Y), X != Y"];

function program(tape: Tape): Approximated {
  const key = (): string => tape.pick(["k1", "k2", "k3"]);
  const rules = tape.several(1, 2, () => tape.pick(WAYS_TO_A)).map((text, at) => `rule a${at}: ${text}.`);
  const values = tape.several(2, 5, () => `!value(${key()}, ${tape.below(3)}).`);
  const trees = tape.several(2, 3, () => `!p(${key()}, ${tape.pick(TREES)}).`);
  const base = [HEADER, ...rules, ...values, ...trees, `!q(${tape.pick(TREES)}).`, tape.pick(TRUNCATIONS)].join("\n");
  const changes = [tape.pick(CHANGES.slice(0, 6)), ...tape.several(0, 1, () => tape.pick(CHANGES.slice(5)))];
  const skolem = `skolem place: D = ${tape.pick(["top", "at(K)"])}.`;
  const questions = tape.several(2, 3, () => tape.pick(QUESTIONS).replaceAll("KEY", key()));
  return stacked(base, [skolem, ...changes], questions, tape);
}

export function programsOfAbsence(): fc.Arbitrary<Approximated> {
  return written(64, program);
}
