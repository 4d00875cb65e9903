/** Whatever the base concludes because something is absent, unequal or undefined, the analysis concludes too. */
import { describe, expect, it } from "vitest";
import { llaIn } from "../support/run.ts";

/** Each layer approximates the one before it. Runs the command on the last. */
function onStack([base, ...layers]: readonly string[], command: string, ...options: string[]) {
  const files = Object.fromEntries(layers.map((text, at) => [`${at + 1}.lla`, `approximate "${at}.lla". ${text}`]));
  return llaIn({ "0.lla": base, ...files }, command, `./${layers.length}.lla`, ...options);
}

async function factsOf(stack: readonly string[]) {
  const { stdout, stderr, status } = await onStack(stack, "run", "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).facts;
}

async function expectVerified(stack: readonly string[]) {
  const { status, transcript } = await onStack(stack, "verify");
  expect(status, transcript).toBe(0);
}

describe("a term that is undefined in a run", () => {
  const shares = (rule: string): string => `def weight = {"a": 0, "b": 2}. def two = 2. sort t = box(int).
    pred !item(string). pred !rated(string). pred !share(t). pred !alarm(string). !item("a"), !item("b").
    rule rate: ${rule}. rule alarm: !item(K), not !rated(K) -o !alarm(K).`;

  describe.each(["parity", "signs", "any"])("may be defined over %s", (domain) => {
    it.each([
      "!item(K) -o !rated(K), !share(box(100 / weight[K]))",
      "!item(K) -o !rated(K), !share(box(1 + rem(7, weight[K] * (3 - 2))))",
      "!item(K) -o exists B. B = box(5 mod weight[K]), !rated(K), !share(B)",
      '!item(K), K in {"a": quot(1, weight[K]), "b": 0} -o !rated(K)',
      '!item(K) -o !rated(K), !share(box(1 / (weight["b"] - two)))',
      '!item(K) -o !rated(K), !share(box({"b": 1}[K] + 1))',
      '!item(K), not !item({"b": "c"}[K]) -o !rated(K)',
    ])("in %s", async (rule) => {
      expect((await factsOf([shares(rule)])).alarm).toContainEqual(["a"]);
      expect((await factsOf([shares(rule), `abstract int by ${domain}.`])).alarm).toContainEqual(["a"]);
    });
  });

  it.each(["weight[K]", "9 / 4", "9 / two"])("is not suspected in %s", async (share) => {
    const stack = [shares(`!item(K) -o !rated(K), !share(box(${share}))`), "abstract int by parity."];
    expect((await factsOf(stack)).alarm).toEqual([]);
  });
});

describe("equalities over abstract integers", () => {
  const trees = (line: string, left: string, right: string): string => `
    sort t = leaf(int) | node(int, t) | many(list(t)) | fn(t -> t) | named(map(string, t)).
    pred !p(t). pred !q(t). pred !both. pred !same. pred !second(int). ${line} !p(${left}), !q(${right}).
    rule both: !p(X), !q(X) -o !both.
    rule same: !p(_), ${left} = ${right} -o !same.
    rule second: !p(node(_, leaf(B))) -o !second(B).`;

  it.each([
    ["truncate t to 0.", "leaf(2)", "leaf(3)"],
    ["truncate t to 1.", "node(1, leaf(2))", "node(1, leaf(3))"],
    ["truncate t to 2.", "node(1, node(1, leaf(2)))", "node(1, node(1, node(3, leaf(4))))"],
    ["truncate t to 1.", "many([leaf(2)])", "many([leaf(3)])"],
    ["truncate t to 1.", "fn(\\x. node(2, x))", "fn(\\x. node(3, x))"],
    ["truncate t to 1.", 'named({"k": leaf(2)})', 'named({"k": leaf(3)})'],
    ["truncate list(t) to 1.", "many([leaf(1), leaf(2)])", "many([leaf(1), leaf(3)])"],
  ])("%s joins %s and %s, as in a run", async (...parts) => {
    const stack = [trees(...parts), "abstract int by intervals."];
    expect(await factsOf(stack.slice(0, 1))).toMatchObject({ both: [[]], same: [[]] });
    expect(await factsOf(stack)).toMatchObject({ both: [[]], same: [[]] });
    await expectVerified(stack);
  });

  it("keep the integers above a truncation's depth, and no others", async () => {
    const stack = [trees("truncate t to 1.", "node(1, leaf(2))", "node(1, leaf(3))"), "abstract int by intervals."];
    expect(await factsOf(stack)).toMatchObject({ p: [["node([1, 1], leaf([-Inf, Inf]))"]], second: [["[-Inf, Inf]"]] });
  });

  it("let an expect see the spellings of initial facts", async () => {
    const base = trees("truncate t to 1.", "node(1, leaf(2))", "node(1, node(3, leaf(4)))");
    const { status } = await onStack([base, "abstract int by signs. expect no !p(node(_, node(_, _)))."], "run");
    expect(status).toBe(1);
  });

  it("build all that an equation with arithmetic builds in a run", async () => {
    const base = `sort t = f(int, int) | g(t) | h(int). pred !p(t). pred !hit. !p(f(3, 1)).
      equation f(N + 1 + 1, N) = g(g(h(N))). rule hit: !p(g(_)) -o !hit.`;
    expect((await factsOf([base])).hit).toEqual([[]]);
    expect((await factsOf([base, "abstract int by signs."])).hit).toEqual([[]]);
  });

  it.each([
    ["a != that an equation decides", "equation a = b. rule r: !k(X), X != b, X != c -o !blocked."],
    [
      "a merge that a not prevents",
      "pred !off. !off. rule r: not !off -o a = b. rule s: !k(X), !k(Y), X = a, Y = b, X != Y -o !hit.",
    ],
  ])("do not upset %s", async (_, rules) => {
    const last = rules.includes("!hit") ? "" : "rule hit: not !blocked -o !hit.";
    const base = `sort key = a | b | c. pred !k(key). pred !blocked. pred !hit. !k(a), !k(b), !k(c). ${rules} ${last}`;
    expect((await factsOf([base])).hit).toEqual([[]]);
    expect((await factsOf([base, "abstract int by signs."])).hit).toEqual([[]]);
  });
});

describe("a first equality on a sort inside one that the base truncates", () => {
  const base = `sort t = z | y | a(u) | c(list(t)). sort u = b(t) | m | n. sort v = v1 | v2.
    pred !p(t). pred !q(t). pred !both. pred !listed. pred go. truncate t to 1.
    rule both: !p(X), !q(X), X = a(_) -o !both.
    rule listed: !p(X), !q(X), X = c(_) -o !listed. rule go: go -o ().
    !p(a(b(z))), !q(a(b(y))), !p(c([z])), !q(c([y])), go.`;

  it.each([
    [["equation m = n."]],
    [["truncate u to 2."]],
    [["also go: m = n."]],
    [["equation z :: L = z :: M."]],
    [["", "equation b(b1) = m. sort t += b1."]],
  ])("loses none of its merges: %j", async (layers) => {
    expect(await factsOf([base, ...layers])).toMatchObject({ both: [[]], listed: [[]] });
    await expectVerified([base, ...layers]);
  });

  it("loses none under a binder", async () => {
    const binders = `sort t = z | lam(t -> u). sort u = b(t) | m | n. pred !p(t). pred !q(t). pred !both. truncate t to 1.
      rule both: !p(X), !q(X) -o !both. !p(lam(\\x. b(x))), !q(lam(\\x. b(z))).`;
    expect((await factsOf([binders, "equation m = n."])).both).toEqual([[]]);
  });

  it("is warned of, unless the sort lies elsewhere", async () => {
    expect((await onStack([base, "equation m = n."], "derive")).stderr).toContain("warning: truncate t to 0 is added");
    expect((await onStack([base, "equation v1 = v2."], "derive")).stderr).toBe("");
  });

  it("is refused in an analysis written by hand", async () => {
    const byHand = `${base.replace("pred go", "pred !go").replace(": go", ": !go").replace(", go", ", !go")} equation m = n.`;
    const { status, stderr } = await llaIn(
      { "base.lla": base, "a.lla": byHand },
      "check",
      "./a.lla",
      "--approximates",
      "./base.lla",
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining("would merge less than in the base")]);
  });
});

describe("a term that a dropped premise builds", () => {
  const base = (premise: string): string => `sort t = a | b | node(t) | many(list(t)). truncate t to 1.
    def m = {"k": node(b)}. pred !p(t). pred !saw(t). pred !env(map(string, t)).
    pred !other. !p(node(a)). rule r: ${premise} -o !other. rule s: !p(node(Y)) -o !saw(Y).`;

  it.each(["!p(X), X != node(b)", "!p(X), [X] != [node(b)]", "not !env(m)"])("is still built: %s", async (premise) => {
    expect((await factsOf([base(premise)])).saw).toEqual([["a"], ["b"]]);
    expect((await factsOf([base(premise), ""])).saw).toEqual([["a"], ["b"]]);
  });

  it.each(["parity", "any"])("is still built over %s, where a reader keeps the premise", async (domain) => {
    const reader = `abstract int by ${domain}. sort t += sized(int). rule own: !p(X), X != node(b) -o !other.`;
    expect((await factsOf([base("!p(X), X != node(b)"), reader])).saw).toEqual([["a"], ["b"]]);
  });

  it("gives no other sort an equality", async () => {
    const { stdout, stderr } = await onStack([base("!p(many(L)), L != []"), ""], "derive");
    expect(stdout + stderr).not.toMatch(/equation|to 0/);
  });

  it("must be built by an analysis written by hand", async () => {
    const files = { "base.lla": base("!p(X), X != node(b)"), "a.lla": base("!p(_)") };
    const { status, stderr } = await llaIn(files, "check", "./a.lla", "--approximates", "./base.lla");
    expect([status, stderr]).toEqual([2, expect.stringContaining("Add: equation node(b) = node(b).")]);
  });
});

describe("a grammar that is not the base's", () => {
  const GRAMMAR = 'grammar """ G { Top = word* \n word = letter+ } """ for ".w".';
  const spec = (made: string): string => `pred !word(string). pred !known(string). pred !unknown(string).
    ${GRAMMAR} parse word(L) -o ${made}. rule u: !word(W), not !known(W) -o !unknown(W).`;
  const check = (own: string) =>
    llaIn({ "base.lla": spec("!word(text(L))"), "a.lla": own }, "check", "./a.lla", "--approximates", "./base.lla");

  it("makes its predicates inexact, and is warned of", async () => {
    expect(await check(spec("!word( text(L) )"))).toMatchObject({ status: 0, stderr: "" });
    const { status, stderr } = await check(spec("!word(text(L)), !known(text(L))"));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/differ from the base's.*cannot soundly keep/s)]);
  });

  it("is not silently hidden by the base's", async () => {
    const { stderr } = await onStack([spec("!word(text(L))"), `${GRAMMAR} parse word(L) -o !known(text(L)).`], "check");
    expect(stderr).toContain("the base's grammar reads .w files, so this one never does");
  });
});

const CALLS = `sort fn = f | g | h. sort ctx = top | in(ctx). sort place.
  pred !defined(fn). pred call(fn, ctx). pred at(place). pred start. pred !loud(fn). pred !pure(fn).
  rule start: start -o exists X, Y. at(X), at(Y), call(f, in(top)).
  rule shout: call(F, _), !loud(F) -o ().
  !defined(f), !defined(g), !pure(f), start.`;
const NAMED = "sort place += here. skolem start: X = here, Y = here.";
const NEVER = "pred !never(fn). rule never: !defined(F), not !call(F, _) -o !never(F).";

describe("a rule that reads results", () => {
  it.each([
    [[`${NAMED} ${NEVER}`]],
    [[`${NAMED} ${NEVER}`, "truncate ctx to 0."]],
    [[`${NAMED} ${NEVER}`, "!call(h, top).", "abstract int by signs."]],
    [[NAMED, `${NEVER} pred !report(fn). rule report: !never(F) -o !report(F).`, "truncate ctx to 0."]],
  ])("keeps its not under %j", async (layers) => {
    expect((await factsOf([CALLS, ...layers])).never).toEqual([["g"]]);
    await expectVerified([CALLS, ...layers]);
  });

  it("keeps its !=", async () => {
    const reader = "pred !two. rule two: !call(_, C), C != top -o !two.";
    expect((await factsOf([CALLS, `${NAMED} ${reader}`, "truncate ctx to 0."])).two).toEqual([]);
  });

  it("is part of the semantics once the semantics reads it", async () => {
    const feeding = `${NAMED} ${NEVER} rule feed: !never(F) -o !loud(F).`;
    expect((await factsOf([CALLS, feeding, "!call(g, top)."])).loud).toContainEqual(["g"]);
  });
});

describe("an expect no on an analysis", () => {
  const EVENS = `sort t = box(int). pred !count(int). pred !want(int). pred !big. pred !boxed(t). pred !limit(string, int).
    rule up: !count(N), N < 10 -o !count(N + 2). rule big: !count(N), N = 11 -o !big.
    !count(0), !want(3), !boxed(box(1)), !limit("k", 1).`;
  const RANGES = "abstract int by intervals.";
  const MISSING = "pred !missing(int). rule missing: !want(N), not !count(N) -o !missing(N).";
  const MERGING = `sort side = l | r. pred !left(side). pred !right(side). !left(l), !right(r).
    rule merge: !want(N), not !count(N) -o l = r.`;
  const RELAYED = `${MISSING} pred !alarm. rule alarm: !missing(_) -o !alarm.`;
  const PAIR = "sort t = a | b. sort box = empty. pred !p(t). !p(a), !p(b).";
  const WRAPPED = "sort box += full(t). pred !kept(box). rule keep: !p(X) -o exists B. B = full(X), !kept(B).";

  it.each([
    [EVENS, [RANGES], "!want(N), not !count(N)"],
    [EVENS, [RANGES], "not !big"],
    [EVENS, ["abstract int by any."], "!want(N), not !count(N)"],
    [EVENS, [RANGES, ""], "!want(N), not !count(N)"],
    [EVENS, [`${RANGES} ${MISSING}`], "!missing(_)"],
    [EVENS, [RELAYED, RANGES], "!alarm"],
    [EVENS, [`${RANGES} pred !seen(int). rule seen: !count(N) -o !seen(N).`], "!want(N), not !seen(N)"],
    [EVENS, ["!count(3)."], "!want(N), not !count(N)"],
    [`${EVENS} ${RANGES}`, [], "!want(N), not !count(N)"],
    [`${EVENS} ${RANGES} ${MISSING}`, [], "!missing(N), N > 0"],
    [`${EVENS} ${MERGING} abstract int by any.`, [], "!left(X), !right(X)"],
    [CALLS, [NAMED], "!at(X), !at(Y), X != Y"],
    [CALLS, [`${NAMED} truncate ctx to 0.`], "!call(_, C), C != top"],
    [CALLS, [`${NAMED} equation f = g.`], "!defined(F), not !pure(F)"],
    [CALLS, [`${NAMED} pred !two. rule two: !at(X), !at(Y), X != Y -o !two.`], "!two"],
    [CALLS, [NAMED], "not !start"],
    [PAIR, [`${WRAPPED} equation a = b.`], "!kept(A), !kept(B), A != B"],
  ])("fails where a run may have a match (%#)", async (base, layers, premises) => {
    const stack = [base, ...layers];
    const { status, stderr } = await onStack(stack.with(-1, `${stack.at(-1)} expect no ${premises}.`), "run");
    expect([status, stderr]).toEqual([1, expect.stringContaining("the analysis cannot prove this of every run")]);
  });

  it.each([
    [EVENS, RANGES, "!count(N), N > 11"],
    [EVENS, RANGES, "!count(N), N > 11, not !want(N)"],
    [EVENS, RANGES, "!want(N), N != 3"],
    [EVENS, RANGES, "!boxed(X), X != box(1)"],
    [EVENS, RANGES, 'not !limit("k", _)'],
    [CALLS, NAMED, "!call(F, _), F != f"],
    [CALLS, NAMED, "!call(F, _), not !pure(F)"],
    [CALLS, `${NAMED} pred !allowed(fn). !allowed(f).`, "!call(F, _), not !allowed(F)"],
    [CALLS, `${NAMED} pred !called(fn). rule called: !call(F, _) -o !called(F).`, "!called(g)"],
  ])("holds where it is a proof (%#)", async (base, layer, premises) => {
    const { status, stderr } = await onStack([base, `${layer} expect no ${premises}.`], "run");
    expect(status, stderr).toBe(0);
  });

  it("differs from an expect, which speaks of the result", async () => {
    expect((await onStack([EVENS, `${RANGES} ${MISSING} expect not !missing(_).`], "run")).status).toBe(0);
  });

  it.each(["!want(N), not !count(N)", "!missing(_)"])("fails in the printout too: %s", async (premises) => {
    const { stdout } = await onStack([EVENS, `${RANGES} ${MISSING} expect no ${premises}.`], "derive");
    expect((await onStack([stdout], "run")).status).toBe(1);
  });

  it("is held to the base that an analysis written by hand is given", async () => {
    const files = {
      "base.lla": "sort place. pred go. pred !at(place). go. rule r: go -o exists X, Y. !at(X), !at(Y).",
      "a.lla": `sort place = p. pred !go. pred !at(place). !go. rule r: !go -o exists X, Y. !at(X), !at(Y), X = p, Y = p.
        expect no !at(X), !at(Y), X != Y.`,
    };
    const statusOf = async (command: string) =>
      (await llaIn(files, command, "./a.lla", "--approximates", "./base.lla")).status;
    expect([await statusOf("check"), await statusOf("verify")]).toEqual([2, 1]);
  });
});
