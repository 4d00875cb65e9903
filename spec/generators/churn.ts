/** Linear programs that run for many steps, and keep dropping some of the terms that they make and finding others again. */
import fc from "fast-check";

const HEADER = `sort exp = a | num(int) | f(exp) | g(exp, exp) | lam(exp -> exp) | wide(exp, int, exp, exp).
pred turn(int, int, exp). pred box(exp, exp). pred cell(int, exp). pred store(map(exp, exp)). pred stack(list(exp)).
pred !seen(exp). pred !link(exp, exp). pred !hit(exp). pred !left(exp). pred last(exp).
store({}), stack([]), !link(a, a).`;

/** The next term, from a count N, the last term X and a fresh name D. None doubles X, which is printed in the end. */
const TERMS = [
  "D",
  "f(D)",
  "g(X, D)",
  "g(D, num(N mod 5))",
  "num(N mod 3)",
  "num(-N)",
  "num(N * 4294967296)",
  "num((N mod 4) * 18446744073709551616)",
  "num(N + 1048576)",
  "wide(D, N, a, X)",
  "lam(\\x. g(g(x, D), g(f(x), lam(\\y. g(y, x)))))",
  "lam(\\x. g(f(f(x)), num(N mod 2)))",
];

/** What a turn needs besides the count, and what it concludes. `$` is a term. */
// biome-ignore format: a table
const TURNS: readonly (readonly [premises: string, conclusions: string])[] = [
  ["", ""], ["", "!seen($)"], ["", "!seen(D), !seen($)"], ["", "!link(X, $)"], ["", "!link(D, X)"],
  ["", "box($, X)"], ["", "box(num(N mod 7), $)"], ["", "cell(N mod 9, $)"], ["", "cell(N, $), cell(N - 2, X)"],
  ["store(M)", "store(M[$ := X])"], ["store(M)", "store(restrict(M[$ := D], [X, num(0), num(1)]))"],
  ["stack(L)", "stack($ :: L)"], ["stack(L)", "stack([$])"],
];

/** These fire when they can, beside the turns. */
const REACTIONS = [
  "!seen(_), !seen(f(a)) -o !hit(a)",
  "!seen(X), !seen(f(X)) -o !hit(X)",
  "!link(X, Y), !link(Y, X) -o !hit(Y)",
  "!link(X, Y), !seen(X) -o !seen(Y)",
  "box(X, Y), box(X, Z) -o cell(0, g(Y, Z))",
  "box(X, Y), !seen(X) -o !hit(Y)",
  "box(X, Y), box(Y, _) -o !link(X, Y)",
  "box(lam(E), Y) -o cell(1, E(num(2))), !hit(E(Y))",
  "box(Y, lam(E)) -o box(E(f(a)), Y)",
  "cell(K, _), cell(K, Y) -o box(Y, num(K))",
  "cell(K, X), box(num(K), _) -o !seen(X)",
  "cell(K, lam(\\x. g(E(x), _))) -o box(E(num(K)), a)",
  "store(M), box(X, _) -o store(M), cell(2, M[X])",
  "stack(X :: _ :: _ :: L) -o stack(L), box(X, a)",
  "!seen(X), not !hit(X) -o !left(g(X, num(77)))",
  "box(X, Y), not !hit(Y) -o last(wide(X, 99999999999, Y, a))",
  "last(wide(X, N, _, _)), not !left(X) -o last(f(num(N + 1)))",
];

const MERGES = [
  "box(X, Y), box(X, Z) -o Y = Z",
  "!link(X, Y), !link(Y, Z) -o X = Z",
  "cell(0, f(X)) -o X = a",
  "!seen(num(N)) -o num(N) = num(N mod 2)",
];

const term = fc.constantFrom(...TERMS);

function turnRule(
  [[premises, conclusions], made, next]: [(typeof TURNS)[number], string, string],
  at: number,
  all: readonly unknown[],
): string {
  const needs = [`turn(${at}, N, X), N > 0`, premises];
  const gives = [conclusions.replace("$", made), `turn(${(at + 1) % all.length}, N - 1, ${next})`];
  const [left, right] = [needs, gives].map((parts) => parts.filter(Boolean).join(", "));
  return `${left} -o ${/\bD\b/.test(right) ? "exists D. " : ""}${right}`;
}

export function churningPrograms({ equalities }: { readonly equalities: boolean }): fc.Arbitrary<string> {
  // Equalities may not reach a map's keys, nor come after a `not`.
  const fits = (text: string): boolean => !equalities || !/store|not /.test(text);
  const turn = fc.tuple(fc.constantFrom(...TURNS.filter(([premises]) => fits(premises))), term, term);
  const header = equalities ? HEADER.replace(/pred store\S+ \S+ |store\(\{\}\), /g, "") : HEADER;
  return fc
    .tuple(
      fc.array(turn, { minLength: 1, maxLength: 5 }),
      fc.shuffledSubarray(REACTIONS.filter(fits), { maxLength: 8 }),
      fc.subarray(equalities ? MERGES : [], { minLength: Number(equalities) }),
      fc.integer({ min: 1, max: 40 }),
    )
    .map(([turns, reactions, merges, count]) => {
      const rules = [...turns.map(turnRule), ...reactions, ...merges].map((text, at) => `rule r${at}: ${text}.`);
      return [header, ...rules, `turn(0, ${count}, a).`].join("\n");
    });
}
