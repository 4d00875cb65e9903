/** Programs at the edge of what can be proved: a few rules that feed each other, under a few things that may bound them. */
import fc from "fast-check";

export const DOMAINS = [
  "signs",
  "parity",
  "any",
  "intervals",
  "intervals(-2, 3)",
  "intervals(1, 0)",
  "intervals(0, Inf)",
];

interface Theme {
  readonly header: string;
  readonly rules: readonly string[];
  readonly bounds: readonly string[];
}

// biome-ignore format: a table
const THEMES: readonly Theme[] = [
  {
    header: "sort e = z | s(e) | f(e, e). pred !p(e). pred !q(e). !p(z), !q(z), !q(s(z)).",
    rules: [
      "!p(X) -o !p(f(X, X))", "!p(X) -o !p(f(X, z))", "!p(X), !q(Y) -o !p(f(Y, X))", "!p(X) -o !p(f(X, s(X)))",
      "!q(f(X, _)) -o !q(s(X))", "!p(X) -o z = f(X, z)",
    ],
    bounds: [
      "equation f(A, _X) = f(A, _Y).", "equation f(_X, B) = f(_Y, B).", "equation f(_A, _B) = f(_C, _D).",
      "equation f(A, _X) = f(A, _Y). equation f(_X, B) = f(_Y, B).", "equation f(_A, B) = f(B, _C).",
      "equation f(A, A) = f(A, _B).", "equation f(z, _X) = f(z, _Y).", "equation s(_X) = s(_Y).",
    ],
  },
  {
    header: `sort e = z | s(e) | in(w) | all(list(e)) | by(map(string, e)) | lam(e -> e) | n(int). sort w = w | out(e).
      pred !p(e). !p(z), !p(n(0)), !p(all([])), !p(by({})), !p(lam(\\x. x)).`,
    rules: [
      "!p(X) -o !p(s(X))", "!p(X) -o !p(in(out(X)))", "!p(all(L)) -o !p(all(z :: L))", '!p(X) -o !p(by({"k": X}))',
      "!p(X) -o !p(all([X]))", "!p(lam(E)) -o !p(lam(\\x. s(E(x))))", "!p(n(N)) -o !p(n(N + 1))",
    ],
    bounds: [
      "truncate e to 0.", "truncate e to 1.", "truncate e to 2.", "truncate w to 1.", "truncate list(e) to 1.",
      "equation w = out(z).", "abstract int by parity.",
    ],
  },
  {
    header: `sort e = a | c | s(e) | lam(e -> e) | var(e -> e). pred !p(e). pred !q(e).
      !p(a), !q(lam(\\x. c)), !q(lam(\\x. s(lam(\\y. s(x))))).`,
    rules: [
      "!q(lam(\\x. s(E(x)))) -o !p(var(E))", "!q(lam(E)) -o !q(E(var(E)))", "!q(s(X)) -o !q(X)",
      "!p(X), !q(lam(E)) -o !q(E(X))", "!p(X), !q(lam(E)) -o !p(E(X))",
    ],
    bounds: ["rule gather: !p(X) -o c = s(X).", "equation s(_X) = s(_Y).", "truncate e to 1."],
  },
  {
    header: `sort d = top. sort c = z | mk(d -> c). sort a = wrap(c). sort t = use(a) | bind(d -> t).
      pred !c(c). pred !fn(a -> t). pred !t(t). !c(z), !fn(\\x. bind(\\y. use(x))).`,
    rules: [
      "!c(X), !fn(E) -o !t(E(wrap(X)))", "!t(bind(\\y. use(wrap(F(y))))) -o !c(mk(F))", "!t(bind(E)) -o !t(E(top))",
      "!t(use(wrap(X))) -o !c(X)",
    ],
    bounds: ["truncate c to 1.", "truncate a to 0."],
  },
  {
    header: `sort c = c. sort t = z | ho((a -> c) -> c). sort a = wrap(t).
      pred !p(t). pred !q(t). pred !fn(a -> t). !p(z), !fn(\\x. ho(\\f. f(x))).`,
    rules: ["!p(Y), !fn(E) -o !p(E(wrap(Y)))", "!p(Y), !fn(E) -o !q(E(wrap(Y)))", "!q(ho(F)) -o !p(ho(F))"],
    bounds: ["truncate t to 1.", "truncate a to 0.", "truncate a to 1."],
  },
  {
    header: "pred !n(int). pred !k(int). pred !m(map(int, int)). !n(1), !k(3), !m({0: 1}).",
    rules: [
      "!n(N), N < 5 -o !n(N + 1)", "!n(N), N < 5 -o !n(N + -1)", "!n(N), -5 < N -o !n(N - 2)", "!n(N), N > 0 -o !n(N - -1)",
      "!n(N), !k(K), N <= K -o !n(N + 1)", "!n(N) -o !k(N)", "!n(N) -o !n(-N)", "!n(N), !k(K) -o !n((N * 2) mod K)",
      "!k(K), choose N in 0 .. K -o !n(N)", "!n(N) -o !n(1 mod (N + 1))", "!m(M), !n(N) -o !m(M[N mod 2 := 0])",
      "!m(M), K in M -o !n(K + 1), !m(M[K + 1 := 0])",
    ],
    bounds: [],
  },
  {
    header: "sort e = z | num(int) | s(e). pred !n(int). pred !p(e). pred !r(int, int). !n(1), !p(z), !r(0, 1).",
    rules: [
      "!n(N) -o !n(N * N + 1)", "!n(N), N < 100 -o !n(1 - N), !p(num(N))", "choose N -o !n(N)", "!r(A, B) -o !r(B, A + B)",
      "!r(A, B), !n(N), A < N -o !r(A + 1, B), !n(N - A)", "!p(X), !n(N), N < 0 -o !p(s(X))", "!p(num(N)) -o !p(num(N - 1))",
    ],
    bounds: ["truncate e to 1.", ...DOMAINS.map((domain) => `abstract int by ${domain}.`)],
  },
];

function programsOf({ header, rules, bounds }: Theme): fc.Arbitrary<string> {
  return fc
    .tuple(
      fc.subarray([...rules], { minLength: 1, maxLength: 3 }),
      fc.subarray([...bounds], { maxLength: Math.min(2, bounds.length) }),
    )
    .map(([chosen, bounding]) =>
      [header, ...chosen.map((text, at) => `rule r${at}: ${text}.`), ...bounding].join("\n"),
    );
}

export const edgePrograms: fc.Arbitrary<string> = fc.oneof(...THEMES.map(programsOf));
