/** `sure to saturate` is a proof, so what it approves is run. */
import { describe, expect, test } from "vitest";
import { termination } from "../../approximations/termination/termination.ts";
import type { Program } from "../../engine/core/program.ts";
import { finish } from "../../engine/evaluation/run.ts";
import { start } from "../../engine/start.ts";
import type { Limits } from "../../engine/support/limits.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { accepted } from "../evaluators/agreement.ts";
import { PATIENCE, shares } from "../generators/property.ts";
import { programOf } from "../support/load.ts";
import { edgePrograms } from "./edges.ts";
import { growthPrograms } from "./programs.ts";
import { signaturePrograms } from "./signatures.ts";

function statusOf(program: Program, limits: Limits): string {
  return finish(start(program, new Terms(), limits)).status;
}

describe("every generated program that is approved saturates", { timeout: PATIENCE }, () => {
  test.each([
    ["over one signature", growthPrograms, 200],
    ["over signatures of their own", signaturePrograms, 60],
    ["at the edge of the proof", edgePrograms, 250],
  ])("%s", (_, texts, count) => {
    const share = shares(texts, count, (text) => {
      const program = accepted(text);
      if (!program) return "refused";
      if (termination(program).verdict !== "finite") return "doubted";
      expect(statusOf(program, { maxSteps: 50_000, maxMemoryMegabytes: 64, timeoutSeconds: 20 })).toBe("saturated");
      return "approved";
    });
    expect(share("approved")).toBeGreaterThan(0.25);
    expect(share("doubted")).toBeGreaterThan(0.25);
  });
});

describe("a program that never ends is not approved", () => {
  test.each([
    [
      "where two equations each forget one argument, and the terms between are never built",
      `sort t = z | f(t, t). pred !p(t).
      equation f(A, _X) = f(A, _Y). equation f(_X, B) = f(_Y, B).
      rule r: !p(X) -o !p(f(X, X)). !p(z).`,
    ],
    [
      "where a pattern makes a function of another spelling",
      `sort e = a | c | s(e) | lam(e -> e) | var(e -> e). pred !p(e). pred !q(e).
      rule gather: !p(X) -o c = s(X).
      rule r: !q(lam(\\x. s(E(x)))) -o !p(var(E)). !p(a), !q(lam(\\x. c)).`,
    ],
    [
      "where a pattern makes a function of a part of what was substituted",
      `sort d = top. sort c = z | mk(d -> c). sort a = wrap(c). sort t = use(a) | bind(d -> t).
      pred !c(c). pred !fn(a -> t). pred !t(t).
      rule open: !c(X), !fn(E) -o !t(E(wrap(X))).
      rule take: !t(bind(\\y. use(wrap(F(y))))) -o !c(mk(F)). !c(z), !fn(\\x. bind(\\y. use(x))).`,
    ],
    [
      "where what is substituted lies under a bound variable",
      `sort c = c. sort t = z | ho((a -> c) -> c). sort a = wrap(t). pred !p(t). pred !fn(a -> t).
      rule r: !p(Y), !fn(E) -o !p(E(wrap(Y))). !p(z), !fn(\\x. ho(\\f. f(x))).`,
    ],
    [
      "where an equation builds terms only once its integers are abstract",
      `sort e = z | f(e, int) | g(e, pad). sort pad = p | k(pad). pred !p(e).
      equation f(g(X, k(k(P))), N) = g(f(X, N + 1 + 1), P). equation z = f(g(z, p), 0). equation p = k(p).
      rule r: !p(X) -o !p(X). abstract int by any. !p(z).`,
    ],
  ])("%s", (_, text) => {
    const program = programOf(text);
    expect(termination(program).verdict).not.toBe("finite");
    expect(statusOf(program, { maxSteps: 300, maxMemoryMegabytes: 0.25 })).toBe("limit");
  });
});
