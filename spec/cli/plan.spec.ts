import { describe, expect, it } from "vitest";
import { languages } from "../../api/catalogue.ts";
import { printPlan } from "../../engine/report/plan/print.ts";
import { accepted } from "../evaluators/agreement.ts";
import { programs } from "../generators/programs.ts";
import { shares } from "../generators/property.ts";
import { lla } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";

async function planOf(spec: string): Promise<string> {
  const { status, stdout, stderr } = await llaIn({ "a.lla": spec }, "derive", "./a.lla", "--plan");
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Within each stratum, the indexes that joins use are those that are listed. */
function requireIndexesListed(plan: string): void {
  for (const stratum of plan.split(/^Stratum .*$/m)) {
    const numbers = (pattern: RegExp) => new Set(Array.from(stratum.matchAll(pattern), ([, number]) => number));
    expect(numbers(/, in index (\d+)/g)).toEqual(numbers(/^index (\d+):/gm));
  }
}

describe("derive --plan", () => {
  it("shows strata, sets and a not", async () => {
    const plan = await planOf(`pred !edge(int, int). pred !path(int, int). pred !end(int). input edge.
      rule base: !edge(X, Y) -o !path(X, Y).
      rule step: !path(X, Y), !edge(Y, Z) -o !path(X, Z).
      rule end: !edge(_, Y), not !path(Y, _) -o !end(Y).`);
    expect(plan).toBe(`Stratum 1 of 2

rule base, at a.lla:2:7
  once:
    scan every !edge(X, Y), in index 2

rule step, at a.lla:3:7
  for each new !path(X, Y) [a set of X]:
    look up !edge(Y, Z) by Y, in index 1

index 1: !edge(KEY, _)
index 2: !edge(_, _)

Stratum 2 of 2

rule end, at a.lla:4:7
  once:
    scan every !edge(_, Y), in index 1
    check that this finds nothing:
      look up !path(Y, _) by Y, in index 2

index 1: !edge(_, _)
index 2: !path(KEY, _)
`);
  });

  it.each([
    ["p(big(A, z, B, s(C), D)) -o p(s(A))", "for each new p(big(A, z, B, s(C), D)): fire"],
    ["p(lam(\\y. s(F(y)))) -o p(F(z))", "match F = \\x. ?1"],
    ["l([z, X, s(Y)]) -o p(X), p(Y)", "for each new l([z, X, s(Y)]): fire"],
    ["l(H :: T) -o l(T), p(H)", "for each new l(H :: T): fire"],
    ["m(M), K in M, M[K] > -K * (K + 1) -o n(K)", "try each key K of M\n    check M[K] > -K * (K + 1)"],
    ["n(X), choose Y in 1 .. X -o n(Y)", "try each choice Y of 1 .. X"],
    ["n(A), n(B), n(C), n(D), A + B > C + D -o n(A)", "the search orders these as it goes:"],
    ["n(D), c(D, I), c(I, D) -o n(I)", "or, where it starts with fewer facts:"],
    ["() -o n(1)", "for each new turn: fire"],
  ])("writes %s in the user's words", async (rule, line) => {
    const plan = await planOf(`sort t = z | s(t) | big(t, t, t, t, t) | lam(t -> t).
      pred p(t). pred l(list(t)). pred m(map(int, int)). pred n(int). pred c(int, int). rule r: ${rule}.`);
    expect(plan).toContain(line);
    requireIndexesListed(plan);
  });

  it("shows where adding the manual's guard removes the scan", async () => {
    const spec = (guard: string) => `pred !at(int). input at. rule r: !at(X), !at(Y), Y = X + 1${guard} -o !at(X * Y).`;
    expect(await planOf(spec(""))).toContain("scan every");
    expect(await planOf(spec(", X = Y - 1"))).not.toContain("scan every");
  });

  it("says when there is nothing to plan", async () => {
    expect(await planOf("pred p. p.")).toBe("There are no rules.\n");
  });

  it("shows an equation's joins once, though there is no rule", async () => {
    const plan = await planOf("sort t = z | s(t). pred !p(t). equation s(s(X)) = X. !p(z).");
    expect(plan.match(/^(?:equation|Stratum).*/gm)).toEqual(["equation, at a.lla:1:32"]);
  });

  it("cannot be combined with another printout", async () => {
    expect((await lla("derive", "lambda/0cfa", "--plan", "--latex")).status).toBe(2);
  });

  it.each(languages().flatMap(({ analyses }) => analyses.slice(0, 2).map(({ name }) => name)))(
    "has a join for each rule of %s",
    async (name) => {
      const [plan, derived] = [await lla("derive", name, "--plan"), await lla("derive", name)];
      const planned = plan.stdout.matchAll(/^(?:instance of )?rule (\S+), at .*\n {2}(?:for each new|once)/gm);
      const written = derived.stdout.matchAll(/^rule (\S+):/gm);
      expect(Array.from(planned, ([, rule]) => rule).sort()).toEqual(Array.from(written, ([, rule]) => rule).sort());
    },
  );

  it.each([false, true])(
    "lists the indexes that the joins of generated programs use (equalities: %s)",
    (equalities) => {
      const share = shares(programs({ linear: true, equalities }), 40, ({ text }) => {
        const program = accepted(text);
        if (!program) return "refused";
        const plan = printPlan(program);
        requireIndexesListed(plan);
        return plan.includes("index 1") ? "indexed" : "plain";
      });
      expect(share("indexed")).toBeGreaterThan(0.3);
    },
  );
});
