/** Small programs that try every way of growing: constructors, binders, lists, maps, integers, equalities. */
import fc from "fast-check";

const SIGNATURE = `
sort e = a | b | s(e) | two(e, e) | lam(e -> e) | var(e -> e) | num(int) | boxed(w).
sort w = wrap(e) | many(list(e)).
pred !p(e). pred !q(e). pred !r(w). pred !n(int). pred !l(list(e)). pred !m(map(int, e)). pred !seed(e).
!p(lam(\\x. two(x, lam(\\y. two(y, x))))), !p(s(a)), !q(two(a, b)), !q(lam(\\x. s(x))), !seed(b), !seed(s(b)).
!r(wrap(a)), !n(1), !l([a]), !m({1: a}).
`;

/** Premises that bind each variable that a conclusion may mention. */
// biome-ignore format: a table
const SOURCES_OF = {
  X: [
    "!p(X)", "!q(X)", "!seed(X)", "!p(s(X))", "!q(s(X))", "!p(two(X, _))", "!q(two(_, X))", "!r(wrap(X))",
    "!l(X :: _)", "!m(M1), X = M1[1]", "!p(X), !seed(X)", "!q(Z), two(Z, a) = two(X, _)", "!p(boxed(wrap(X)))",
    "!r(many([X]))", "!p(Z), X = s(Z)", "!p(two(X, a))", "!q(two(a, X))",
  ],
  N: [
    "!n(N)", "!n(N), N < 4", "!n(N), N > -3", "!n(N), 4 >= N", "!p(num(N))", "!n(K), choose N in 0 .. K",
    "!m(M2), N in M2", "!n(N), !n(K), N <= K", "!n(K), N = K + 1",
  ],
  E: ["!p(lam(E))", "!q(lam(E))", "!p(var(E))", "!p(lam(\\x. two(E(x), _)))", "!q(lam(\\x. s(E(x))))"],
  F: ["!q(lam(F))", "!p(lam(F))"],
  L: ["!l(L)", "!l(_ :: L)", "!r(many(L))"],
  M: ["!m(M)"],
};

// biome-ignore format: a table
const EXPRESSIONS = [
  "X", "X", "s(X)", "two(X, a)", "two(b, X)", "E(a)", "E(X)", "E(var(E))", "E(var(F))", "E(s(var(E)))",
  "E(two(var(E), X))", "E(E(a))", "lam(E)", "var(E)", "lam(\\x. s(E(x)))", "lam(\\x. E(s(x)))", "lam(\\x. two(x, X))",
  "lam(\\x. E(F(x)))", "E(lam(E))", "num(N)", "num(N + 1)", "boxed(wrap(X))", "boxed(many(L))", "M[N]",
];

const INTEGERS = ["N + 1", "N - 1", "N * 2", "(N + 1) mod 3", "N / 2", "-N", "abs(N - 2)", "max(N, 2)", "N + -1"];

// biome-ignore format: a table
const CONSTRAINTS = [
  "", "", "", "", "truncate e to 0.", "truncate e to 1.", "truncate e to 2.", "truncate list(e) to 1.",
  "truncate w to 1.", "equation s(_X) = s(_Y).", "equation (A : e) :: _L1 = A :: _L2.", "equation a = s(a).",
  "equation b = two(b, b).", "equation two(X, Y) = two(Y, X).", "equation two(X, _Y) = two(X, _Z).",
  "rule merge: !seed(X) -o X = s(X).", "rule merge: !q(two(X, Y)) -o X = Y.",
];

const expression = fc.constantFrom(...EXPRESSIONS);
const conclusion = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom("!p($)", "!q($)", "!r(wrap($))"), expression) },
  fc.tuple(fc.constantFrom("!l($ :: L)", "!l([$])", "!m(M[N := $])", "!m(restrict(M[1 := $], [N]))"), expression),
  fc.tuple(fc.constantFrom("!n($)", "!m(M[$ := a])"), fc.constantFrom(...INTEGERS)),
);

const rule = fc.tuple(conclusion, fc.nat(1000)).map(([[template, filler], choice]) => {
  const concluded = template.replace("$", filler);
  const premises = Object.entries(SOURCES_OF).flatMap(([name, sources]) =>
    new RegExp(`\\b${name}\\b`).test(concluded) ? sources[choice % sources.length] : [],
  );
  return `${premises.join(", ")} -o ${concluded}`;
});

export const growthPrograms: fc.Arbitrary<string> = fc
  .tuple(fc.array(rule, { minLength: 1, maxLength: 3 }), fc.constantFrom(...CONSTRAINTS))
  .map(([rules, constraint]) =>
    [SIGNATURE, ...rules.map((text, at) => `rule r${at}: ${text}.`), constraint].join("\n"),
  );
