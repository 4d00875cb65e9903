import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finish } from "../../engine/evaluation/run.ts";
import { rowsOfNeighbours } from "../../engine/report/neighbours.ts";
import { start } from "../../engine/start.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { closedTerms } from "../oracles/lambda.ts";
import { rowsOf } from "../paper/rows.ts";
import { lla, llaJson } from "../support/lla.ts";
import { loadFile, programOf } from "../support/load.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const BRACKETS = "ordered pred open(int). ordered pred close(int). rule match: open(X), close(X) -o ().\n";

const TOKENS = `${BRACKETS}
grammar """
  Tokens {
    Program = Token*
    Token = "(" digit -- open
          | ")" digit -- close
  }
""" for ".tok".
parse Token_open(_, N) -o open(N).
parse Token_close(_, N) -o close(N).
`;

async function factsOf(spec: string): Promise<unknown> {
  return JSON.parse((await runText(spec, "--json")).stdout).facts;
}

/** Each row of the final state, as the word that its predicates spell. */
function finalWords(spec: string, seed?: number): string[] {
  const program = programOf(spec);
  const { state } = finish(start(program, new Terms(), { seed }));
  return rowsOfNeighbours(program.predicates.values(), state).map((row) => row.map((fact) => fact.predicate).join(""));
}

function normalForms(word: string, rules: readonly (readonly [string, string])[]): Set<string> {
  const reached = new Set([word]);
  const normal = new Set<string>();
  for (const from of reached) {
    const successors = rules.flatMap(([left, right]) =>
      [...from].flatMap((_, at) =>
        from.startsWith(left, at) ? from.slice(0, at) + right + from.slice(at + left.length) : [],
      ),
    );
    if (successors.length === 0) normal.add(from);
    for (const successor of successors) reached.add(successor);
  }
  return normal;
}

describe("ordered facts", () => {
  it("match only their neighbours, and are shown at their declared arity", async () => {
    expect(await factsOf(`${BRACKETS} open(1), open(2), close(2), close(1).`)).toEqual({ open: [], close: [] });
    const both = [[1], [2]];
    expect(await factsOf(`${BRACKETS} open(1), open(2), close(1), close(2).`)).toEqual({ open: both, close: both });
    expect(await factsOf(`${BRACKETS} close(1). open(1).`)).toEqual({ open: [[1]], close: [[1]] });
  });

  it("rewrite a word as a string rewriting system does, under any schedule", () => {
    const word = (minLength: number, maxLength: number): fc.Arbitrary<string> =>
      fc.string({ unit: fc.constantFrom("a", "b", "c"), minLength, maxLength });
    const shrinks = ([left, right]: [string, string]): boolean =>
      right.length < left.length || (right.length === left.length && right < left);
    const systems = fc.array(fc.tuple(word(1, 3), word(0, 3)).filter(shrinks), { minLength: 1, maxLength: 3 });
    const atoms = (letters: string): string => [...letters].join(", ") || "()";
    const property = fc.property(systems, word(5, 9), fc.nat(), (rules, initial, seed) => {
      const written = rules.map(([left, right], at) => `rule r${at}: ${atoms(left)} -o ${atoms(right)}.`);
      const spec = `ordered pred a. ordered pred b. ordered pred c. ${written.join(" ")} ${atoms(initial)}.`;
      expect([...normalForms(initial, rules)]).toContain(finalWords(spec, seed).join(" "));
    });
    fc.assert(property, { seed: 2009, numRuns: 120 });
  });

  it("look past other facts and guards, and keep clear of a rule's own names", () => {
    const spec = `ordered pred a(int). ordered pred b. ordered pred c. pred coin. pred !allowed(int).
      rule buy: a(Gap0), coin, !allowed(Gap0), Gap0 > 0, a(New1), New1 > Gap0 -o c, !allowed(New1), b.
      b, a(1), coin, !allowed(1), a(2), c.`;
    expect(finalWords(spec)).toEqual(["bcbc"]);
  });

  it("start a row of their own when a rule has no ordered premise", () => {
    const spec = `ordered pred a. ordered pred b. pred go. rule begin: go -o b, a. rule meet: a, b -o (). a, go, go.`;
    expect(finalWords(spec).sort()).toEqual(["a", "ba", "ba"]);
  });

  it("empty a deep nest", () => {
    expect(finalWords(BRACKETS + "open(1). ".repeat(5000) + "close(1). ".repeat(5000))).toEqual([]);
  });

  it("are found by an expect or a query wherever they lie", async () => {
    const spec = `${BRACKETS} open(1), open(2), close(3).`;
    expect((await runText(`${spec} expect close(_), open(1). expect no open(3).`)).status).toBe(0);
    expect((await runText(`${spec} expect open(1), open(1).`)).status).toBe(1);
    expect((await runText(spec, "--query", "open(X), X > 1", "--count")).stdout).toBe("matches\t1\n");
  });

  it("come from a program and then from input files, after the spec's own, in the printout too", async () => {
    const original = `${TOKENS} input close. open(7), open(8).`;
    for (const spec of [original, printProgram(programOf(original))]) {
      const files = { "a.lla": spec, "p.tok": "(1 (2 )2 (3 )3", "in/close.facts": "1\n8\n9\n7\n" };
      const { stdout } = await llaIn(files, "run", "./a.lla", "./p.tok", "--facts", "./in", "--json");
      expect(JSON.parse(stdout).facts).toEqual({ open: [[7]], close: [[7], [9]] });
    }
  });

  it("are printed as ordinary facts that run to the same result", async () => {
    const spec = `${BRACKETS} sort key. pred has(key). has(#2), open(1), open(2), close(2), close(3). expect close(3).`;
    const { stdout } = await llaIn({ "a.lla": spec }, "derive", "./a.lla");
    expect(stdout).toContain("rule match: open(X, Gap0, Gap1), close(X, Gap1, Gap2) -o Gap0 = Gap2.");
    expect(stdout).not.toContain("ordered");
    expect(await runText(stdout, "--json")).toEqual(await runText(spec, "--json"));
  });

  it("are shown once each in an analysis, however many places they lie in", async () => {
    const folder = scratch({ "a.lla": `${BRACKETS} open(1), open(1).`, "b.lla": 'approximate "a.lla".' });
    expect((await llaJson("run", `${folder}/b.lla`)).facts.open).toEqual([[1]]);
    expect((await lla("run", `${folder}/b.lla`, "--count")).stdout).toBe("open\t1\nclose\t0\n");
  });
});

describe("the ordered lambda interpreter", () => {
  it.each(["identity", "wrapper", "church"])("gives Fig. 3's result on %s.lam", async (name) => {
    const path = `examples/lambda/${name}.lam`;
    expect((await llaJson("run", "lambda/ordered", path)).facts).toEqual((await llaJson("run", path)).facts);
  });

  it("has a 0CFA with Fig. 4's answers", () => {
    const [ordered, figure] = ["ordered-0cfa", "0cfa"].map((name) => loadFile(`analyses/lambda/${name}.lla`));
    for (const { text } of fc.sample(closedTerms(), { seed: 2009, numRuns: 40 })) {
      expect(rowsOf(ordered, text), text).toEqual(rowsOf(figure, text));
    }
  });

  it("has a 0CFA that verifies", async () => {
    expect((await lla("verify", "ordered-0cfa", "examples/lambda/wrapper.lam")).status).toBe(0);
  });
});
