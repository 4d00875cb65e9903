import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { languages } from "../../api/catalogue.ts";
import { aliases } from "../oracles/alias.ts";
import { anfPrograms } from "../oracles/anf.ts";
import { closedTerms } from "../oracles/lambda.ts";
import { rowsOf } from "../paper/rows.ts";
import { lla } from "../support/lla.ts";
import { loadFile, loadText } from "../support/load.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const SURE = "% As it stands: sure to saturate";

async function suggest(spec: string): Promise<string> {
  const { status, stdout, stderr } = await lla("derive", spec, "--suggest");
  expect(status, stderr).toBe(0);
  return stdout;
}

function suggestFor(text: string): Promise<string> {
  return suggest(`${scratch({ "base.lla": text })}/base.lla`);
}

/** The lines that bound the base, without their comments. */
function choices(suggestion: string): string[] {
  return suggestion.match(/^(skolem|truncate|abstract)[^%\n]*\./gm) ?? [];
}

describe("derive --suggest", () => {
  it("turns Fig. 3 into Fig. 4", async () => {
    const suggested = await runText(await suggest("spec/cases/core/interpreter.lla"));
    expect(suggested).toEqual(await lla("run", "spec/cases/core/flows.lla"));
  });

  it.each(["lambda/interpreter", "lambda/ordered"])("gives %s the precision of 0CFA", async (name) => {
    const reading = "pred !binds(label, label). rule binds: !bind(var(X), tag(F, _)) -o !binds(X, F). output binds.";
    const [suggested, figure] = [loadText((await suggest(name)) + reading), loadFile("analyses/lambda/0cfa.lla")];
    for (const { text } of fc.sample(closedTerms(), { seed: 7, numRuns: 20 })) {
      expect(rowsOf(figure, text), text).toMatchObject(rowsOf(suggested, text));
    }
  });

  it("gives Fig. 1 the precision of Fig. 2", async () => {
    const suggested = loadText(`${await suggest("anf/machine")}
      pred !points(label, label). pred !field(label, component, label). output points, field.
      rule points: !bind(var(X), loc(at(P))) -o !points(X, P).
      rule field: !store(at(P), C, loc(at(Q))) -o !field(P, C, Q).`);
    for (const { text, block } of fc.sample(anfPrograms(), { seed: 7, numRuns: 30 })) {
      expect(rowsOf(suggested, text), text).toEqual(aliases(block));
    }
  });

  it("names a cell after its initialiser's destination when there are no labels", async () => {
    const suggestion = await suggestFor(`sort exp = unit | ref(exp) | loc(dest). sort dest = top.
      pred eval(exp, dest). pred return(exp, dest). pred waiting(dest, dest). pred cell(dest, exp).
      rule unit: eval(unit, D) -o return(unit, D).
      rule ref: eval(ref(E), D) -o exists D1. eval(E, D1), waiting(D1, D).
      rule new: waiting(D1, D), return(V, D1) -o exists L. cell(L, V), return(loc(L), D).
      eval(ref(ref(unit)), top).`);
    expect(choices(suggestion)).toEqual(["skolem ref: D1 = of(E).", "skolem new: L = newL(D1)."]);
    expect((await runText(suggestion, "--count")).stdout).toContain("cell\t2\n");
  });

  it("keeps apart the parameters of one binder, and avoids the spec's own names", async () => {
    const suggestion = await suggestFor(`sort exp = var | split(exp -> exp -> exp). pred eval(exp).
      rule split: eval(split(E)) -o exists X, Y. eval(E(X, Y)).`);
    expect(choices(suggestion)).toEqual(["skolem split: X = varBinder(E).", "skolem split: Y = varBinder2(E)."]);
  });

  it("does not trust a label that two binders share", async () => {
    const suggestion = await suggestFor(`sort exp = letfun(exp -> exp, label, exp -> exp) | fun(label, exp -> exp).
      pred eval(exp). pred !bind(exp, exp).
      rule define: eval(letfun(E0, L, E)) -o exists Y. !bind(Y, fun(L, E0)), eval(E(Y)).
      rule call: eval(F), !bind(F, fun(_L, E0)) -o exists Y. eval(E0(Y)).`);
    expect(choices(suggestion)).toEqual(["skolem define: Y = var(L, E).", "skolem call: Y = var(_L, E0)."]);
  });

  it("bounds the integers and the terms that grow", async () => {
    const suggestion = await suggestFor(`sort nat = z | s(nat). pred count(int). pred unary(nat).
      rule up: count(N) -o count(N + 1). rule succ: unary(N) -o unary(s(N)). count(0), unary(z).`);
    expect(choices(suggestion)).toEqual(["abstract int by signs.", "truncate nat to 2."]);
    expect(JSON.parse((await runText(suggestion, "--json")).stdout).status).toBe("saturated");
  });

  it("says so when it cannot bound a spec", async () => {
    expect(await suggest("lambda/van-horn")).toContain("% As it stands: may never saturate");
    const keyed = "sort key. pred at(map(key, key)). rule add: at(M) -o exists K. at(M[K := K]). at({}).";
    expect(await suggestFor(keyed)).toContain("% As it stands, this is refused: ");
  });

  const interpreters = languages().flatMap(({ specs }) => specs.filter(({ name }) => name.endsWith("/interpreter")));
  it.each(interpreters.map(({ name }) => name))("writes a file that loads for %s", async (name) => {
    const suggestion = await suggest(name);
    expect(loadText(suggestion).diagnostics.filter(({ message }) => message.includes("has no skolem"))).toEqual([]);
  });

  it("offers alternatives that can be pasted in", async () => {
    const suggestion = await suggest("anf/machine");
    expect(suggestion).toContain(SURE);
    expect(suggestion.split("\n").filter((line) => line !== "" && !line.includes("% "))).toEqual([]);
    const swapped = suggestion.replace(/^(skolem .*? = ).*% or (.*?)(, | \(coarsest).*$/gm, "$1$2.");
    expect(choices(swapped).filter((line) => choices(suggestion).includes(line))).toEqual([]);
    expect((await llaIn({ "a.lla": swapped }, "check", "./a.lla")).status).toBe(0);
  });
});
