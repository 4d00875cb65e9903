import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { choosePackings } from "../../engine/compile/riders.ts";
import { finish, type RunOptions } from "../../engine/evaluation/run.ts";
import { start } from "../../engine/start.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { loadFile, programOf } from "../support/load.ts";

function run(text: string, options: RunOptions = {}) {
  const terms = new Terms();
  const outcome = finish(start(programOf(text), terms, options));
  const shown = (predicate: string) =>
    Array.from(outcome.state.rows(predicate), (row) => row.map((term) => printTerm(terms, term)).join(" ")).sort();
  return { ...outcome, terms, shown };
}

describe("fairness", () => {
  it.each([
    ["a rule that wants the same fact", "rule spin: t -o t. rule stop: t -o done. t."],
    ["facts that could each fire alone", "rule a: t -o t. rule b: u -o u. rule stop: t, u -o done. t, u."],
    ["a rule that fires for ever", "rule more: !on -o u. rule stop: t -o done. !on, t."],
    ["each persistent partner", "rule pick: t, !n(N) -o t, got(N). rule stop: got(3) -o done. t, !n(1), !n(2), !n(3)."],
  ])("starves no firing beside %s", (_, rules) => {
    const declarations = "pred t. pred u. pred done. pred !on. pred !n(int). pred got(int).";
    expect(run(`${declarations} ${rules}`, { maxSteps: 50 }).state.count("done")).toBeGreaterThan(0);
  });

  it("reaches every choice under some seed, and repeats it", () => {
    const text =
      "pred t. pred c(int). pred got(int). rule a: t, c(N) -o got(N). rule b: t -o got(0). t, c(1), c(2), c(3).";
    const outcomes = () => Array.from({ length: 60 }, (_, seed) => run(text, { seed }).shown("got").join());
    expect(new Set(outcomes())).toEqual(new Set(["0", "1", "2", "3"]));
    expect(outcomes()).toEqual(outcomes());
  });
});

const CHAIN = `pred !edge(int, int). pred !path(int, int).
  rule edges: choose A in 1 .. 100 -o !edge(A, A + 1).
  rule base: !edge(A, B) -o !path(A, B).
  rule step: !path(A, B), !edge(B, C) -o !path(A, C).`;

describe("limits", () => {
  it.each([0, 1, 250, 1234, 5149])("stops after exactly %i steps, though sets move at once", (maxSteps) => {
    const { status, steps, state } = run(CHAIN, { maxSteps });
    expect([status, steps, state.count("edge") + state.count("path")]).toEqual(["limit", maxSteps, maxSteps]);
  });

  it("is saturated when the last step allowed is the last one possible", () => {
    expect(run(CHAIN, { maxSteps: 5150 }).status).toBe("saturated");
  });

  it("stops for memory, and the state can still be read", () => {
    const { limit, state } = run("pred !n(int). rule up: !n(N) -o !n(N + 1). !n(0).", { maxMemoryMegabytes: 4 });
    expect(limit).toBe("memory");
    expect([...state.rows("n")]).toHaveLength(state.count("n"));
  });

  it("stops a search that makes nothing, for time", () => {
    const text = "pred t. rule never: t, choose N, N * N < 0 -o (). t.";
    expect(run(text, { timeoutSeconds: 0.05 }).limit).toBe("time");
  });

  it("stops an integer that squares itself", () => {
    expect(run("pred n(int). rule square: n(N) -o n(N * N). n(3).").limit).toBe("size");
  });
});

describe("a long linear run", () => {
  const COUNTDOWN = `sort box = box(int, name). sort name. pred at(box). pred tick. pred !kept(box).
    rule down: at(box(N, _)), tick, N > 0, N mod 100000 != 0 -o exists Y. at(box(N - 1, Y)), tick.
    rule keep: at(box(N, X)), tick, N > 0, N mod 100000 = 0 -o !kept(box(N, X)), at(box(N - 1, X)), tick.
    at(box(400001, #1)), tick.`;

  it("needs no more memory for being long, and ends as it would without reclaiming", () => {
    const thrifty = run(COUNTDOWN, { maxMemoryMegabytes: 16 });
    const lavish = run(COUNTDOWN, { optimisations: { reclaiming: false } });
    expect(thrifty.status).toBe("quiescent");
    expect([thrifty.shown("kept"), thrifty.shown("at")]).toEqual([lavish.shown("kept"), lavish.shown("at")]);
    expect(thrifty.terms.size * 5).toBeLessThan(lavish.terms.size);
  });
});

it("gives no fresh name that a rule of a later stratum spells out", () => {
  const { shown } = run(`sort t. pred go. pred !made(t). pred !written(t). pred !never.
    rule make: go -o exists D. !made(D).
    rule block: !made(#9) -o !never.
    rule late: not !never -o !written(#10).
    go.`);
  expect([shown("made"), shown("written")]).toEqual([["#11"], ["#10"]]);
});

describe("tables", () => {
  it("give one answer whichever premise a join starts at", () => {
    const text = readFileSync("bench/specs/array.lla", "utf8");
    expect(run(text).shown("sum")).toEqual(["499500"]);
    expect(run(text, { optimisations: { indexes: false } }).shown("sum")).toEqual(["499500"]);
  });

  it("know a fact again that was added with a fresh name", () => {
    const { state } = run(`sort name. pred make(int). pred again(name). pred !seen(name, int). pred !other(name).
      rule make: make(N), N > 0 -o exists X. !seen(X, 0), !seen(X, 0), !other(X), again(X), make(N - 1).
      rule again: again(X) -o !seen(X, 0), !other(X).
      make(500).`);
    expect([state.count("seen"), state.count("other")]).toEqual([500, 500]);
  });

  it("do not know a fact that is absent, however many were added with fresh names before the look-up", () => {
    for (let names = 1; names < 70; names++) {
      const { state } = run(`sort t = a. pred !p(t). pred !bad. pred go(int).
        rule make: go(N), N < ${names} -o exists D. !p(D), go(N + 1).
        rule ghost: !p(_), !p(a) -o !bad.
        go(0).`);
      expect([state.count("p"), state.count("bad")]).toEqual([names, 0]);
    }
  });

  it("find every partner while an index grows dense and empties", () => {
    const { shown, state } = run(`pred fill(int). pred box(int, int). pred take(int, int).
      rule fill: fill(N), N < 3000 -o box(N, 1), box(N, 2), fill(N + 1).
      rule turn: fill(3000) -o take(0, 0).
      rule take: take(N, Sum), box(N, A), box(N, B) -o take(N + 1, Sum + A + B).
      fill(0).`);
    expect([shown("take"), state.count("box")]).toEqual([["3000 9000"], 0]);
  });
});

describe("equalities", () => {
  it.each([
    ["s(X)", 3],
    ["lam(\\x. X)", 3],
    ["node([z, X])", 3],
    ["record({1: X})", 3],
    ["boxed(box(X, 7))", 3],
  ])("truncate a sort that recurs as in %s", (wrapped, count) => {
    const { status, state } = run(
      `sort t = z | s(t) | lam(t -> t) | node(list(t)) | record(map(int, t)) | boxed(box). sort box = box(t, int).
      pred !p(t). truncate t to 2. rule wrap: !p(X) -o !p(${wrapped}). !p(z).`,
      { maxSteps: 100 },
    );
    expect([status, state.count("p")]).toEqual(["saturated", count]);
  });

  it.each(["truncate t to 1.", "equation s(X) = s(Y)."])(
    "apply to a term written only in a premise, by %s",
    (merge) => {
      const { state } = run(`sort t = z | s(t). pred !p(t). pred !yes. pred !no. ${merge} !p(s(z)).
      rule yes: !p(s(s(z))) -o !yes. rule no: not !p(s(s(s(z)))) -o !no.`);
      expect([state.count("yes"), state.count("no")]).toEqual([1, 0]);
    },
  );

  it("follows 20,000 merges, each enabled by the one before", () => {
    const { state } = run(`sort t = at(int) | f(t). pred !link(t, t). pred !reached(t).
      rule links: choose N in 1 .. 20000 -o !link(f(at(N - 1)), at(N)).
      rule merge: !reached(X), !link(f(X), Y) -o X = Y.
      !reached(at(0)).`);
    expect(state.count("link")).toBe(1);
  });

  it("shows a `not` the rows that merges rewrote", () => {
    const { shown } = run(`sort t = a | b | c. pred !p(t, t). pred !q(t). pred !alone(t).
      rule alone: !q(X), !p(_, X), not !p(X, _) -o !alone(X).
      equation a = b. !p(b, c), !p(c, a), !q(a), !q(c).`);
    expect(shown("alone")).toEqual([]);
  });
});

describe("sets", () => {
  it("are chosen for the value that rides through 0CFA, and the source that rides through a closure", () => {
    const flows = choosePackings(loadFile("spec/cases/core/flows.lla").program);
    expect([flows.get("return")?.column, flows.get("bind")?.column]).toEqual([0, 1]);
    expect(flows.get("return")?.universe).toBe(flows.get("bind")?.universe);
    expect(choosePackings(programOf(CHAIN)).get("path")?.column).toBe(0);
  });
});
