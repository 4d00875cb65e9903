import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, kCfa, zeroCfa } from "../oracles/flow.ts";
import { closedTerms, type LambdaProgram } from "../oracles/lambda.ts";
import { lla, llaJson } from "../support/lla.ts";
import { loadFile } from "../support/load.ts";
import { scratch } from "../support/scratch.ts";
import { rowsOf, starts } from "./rows.ts";

const programs = fc.sample(closedTerms(), { seed: 2009, numRuns: 40 });
const terminating = programs.filter(({ exp }) => evaluate(exp).result.length > 0);
const DEPTHS = [0, 1, 2, 3];

describe("on generated terms", () => {
  const kcfas = DEPTHS.map((k) => loadFile("analyses/lambda/kcfa.lla", { k: String(k) }));
  const results = new Map<LambdaProgram, Record<string, string[]>[]>();
  const kcfaRows = (program: LambdaProgram): Record<string, string[]>[] => {
    if (!results.has(program))
      results.set(
        program,
        kcfas.map((spec) => rowsOf(spec, program.text)),
      );
    return results.get(program) ?? [];
  };

  test("the sample has terms that end, terms that do not, and terms on which k matters", () => {
    expect(terminating.length).toBeGreaterThan(15);
    expect(terminating.length).toBeLessThan(programs.length);
    const sharpened = (k: number): LambdaProgram[] =>
      programs.filter(({ exp }) => kCfa(exp, k).binds.length < kCfa(exp, k - 1).binds.length);
    expect(sharpened(1).length).toBeGreaterThan(3);
    expect(sharpened(2).length).toBeGreaterThan(0);
  });

  test("0CFA equals a direct implementation, and holds all that a run does", () => {
    const spec = loadFile("analyses/lambda/0cfa.lla");
    for (const { text, exp } of programs) {
      const rows = rowsOf(spec, text);
      expect(rows, text).toEqual(zeroCfa(exp));
      for (const [name, seen] of Object.entries(evaluate(exp))) {
        expect(rows[name], text).toEqual(expect.arrayContaining(seen));
      }
    }
  });

  test("kCFA equals a direct implementation", () => {
    for (const program of programs) {
      expect(kcfaRows(program), program.text).toEqual(DEPTHS.map((k) => kCfa(program.exp, k)));
    }
  });

  test("a larger k is never less precise, and never misses what a run does", () => {
    for (const program of programs) {
      const chain = [...kcfaRows(program), { ...evaluate(program.exp) }];
      for (const k of DEPTHS) {
        for (const [name, finer] of Object.entries(chain[k + 1])) {
          expect(chain[k][name], program.text).toEqual(expect.arrayContaining(finer));
        }
      }
    }
  });

  test("truncating to 1 gives what the paper's equation gives", () => {
    const folder = scratch({
      "1cfa.lla": 'approximate "lambda/collecting".\nequation (A : label) :: _L1 = A :: _L2.\n',
    });
    const spec = loadFile(`${folder}/1cfa.lla`);
    for (const program of programs) expect(rowsOf(spec, program.text), program.text).toEqual(kcfaRows(program)[1]);
  });

  test.each([
    "ssos/lambda/interpreter.lla",
    "ssos/lambda/van-horn.lla",
    "ssos/lambda/contours.lla",
    "analyses/lambda/van-horn-persistent.lla",
  ])("%s computes the value", (path) => {
    const spec = loadFile(path);
    for (const [seed, { text, exp }] of terminating.entries()) {
      expect(rowsOf(spec, text, { seed }), text).toEqual({ result: evaluate(exp).result });
    }
  });

  test("the collecting interpreter is exact", () => {
    const spec = loadFile("analyses/lambda/collecting.lla");
    for (const { text, exp } of terminating) expect(rowsOf(spec, text), text).toEqual(evaluate(exp));
  });
});

describe(".lam files", () => {
  const file = (text: string): string => `${scratch({ "a.lam": text })}/a.lam`;

  test.each(["0cfa", "kcfa"])("to %s a let binds a variable, and is no call", async (analysis) => {
    const { facts } = await llaJson("analyze", analysis, file("let id = \\x. x in\nid id\n"));
    expect(starts(facts.binds)).toEqual(["1:11 1:10", "1:5 1:10"]);
    expect(facts.calls).toEqual([["2:1-2:6", "1:10-1:15"]]);
  });

  test.each([
    ["application goes to the left", "(\\a. \\b. a) (\\c. c) (\\d. d)", "1:14"],
    ["a last operand needs no brackets", "(\\a. a) \\b. b b", "1:9"],
    ["an inner binder hides an outer one", "let x = \\a. a in let x = \\b. x in x", "1:26"],
    ["a name may start with a keyword", "let letter = \\inner. inner in letter % in", "1:14"],
  ])("%s", async (_, text, result) => {
    expect(starts((await llaJson("run", file(text))).facts.result)).toEqual([result]);
  });

  test("a long chain of lets is no deep nesting", async () => {
    const chain = Array.from({ length: 5000 }, (_, at) => `let v${at + 1} = v${at} in\n`).join("");
    const { facts } = await llaJson("run", file(`let v0 = \\x. x in\n${chain}v5000`));
    expect(starts(facts.result)).toEqual(["1:10"]);
  });

  test("an unbound variable is refused at its place", async () => {
    const { status, stderr } = await lla("run", file("\\x.\n  x y"));
    expect(status).toBe(2);
    expect(stderr).toContain("a.lam:2:5: ");
  });
});
