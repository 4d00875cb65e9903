import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";

const COUNTER = "spec/cases/core/counter.lla";
const CLOSURE = "spec/cases/core/closure.lla";
const PROGRAM = "spec/cases/lambda/alpha.lam";
const DEEP = 100_000;

type Case = [what: string, files: Record<string, string | Uint8Array>, commandLine: string, message: RegExp];

const CASES: Case[] = [
  ["a syntax error", { "a.lla": "pred p.\nrule r: p -o ,.\n" }, "run ./a.lla", /^a\.lla:2:14: .*expected/i],
  ["a syntax error in a program", { "a.lam": "\\x.\n  (x ." }, "run ./a.lam", /^a\.lam:2:6: /],
  ["an unbound variable", { "a.lam": "\\x.\n  x why" }, "analyze 0cfa ./a.lam", /^a\.lam:2:5: .*why/],
  ["a missing spec", {}, "run ./none.lla", /^none\.lla: no such file/],
  ["a missing program", {}, "analyze 0cfa ./none.lam", /^none\.lam: no such file/],
  ["a missing import", { "a.lla": '\nimport "b.lla".' }, "check ./a.lla", /^a\.lla:2:\d+: .*b\.lla/],
  ["an import cycle", { "a.lla": 'import "b.lla".', "b.lla": 'import "a.lla".' }, "run ./a.lla", /^b\.lla:1:.*cycle/],
  ["an unknown analysis", {}, `analyze 0cfaa ${PROGRAM}`, /unknown analysis.*"0cfaa"\n.*0cfa, .*kcfa/],
  ["an unknown param", {}, `analyze kcfa ${PROGRAM} --set depth=1`, /depth/],
  ["a param of the wrong sort", {}, `analyze kcfa ${PROGRAM} --set k=two`, /two/],
  ["a bad row", { "edge.facts": "1\t2\n\n3\tx\n" }, `run ${CLOSURE} --facts ./`, /^edge\.facts:3:3: .*int.*"x"/],
  ["a short row", { "edge.facts": "1\t2\n3 4\n" }, `run ${CLOSURE} --facts ./`, /^edge\.facts:2:1: .*1 cell.*takes 2/],
  ["a missing input", {}, `run ${CLOSURE} --facts ./`, /edge\.facts: no such file/],
  ["no --facts", {}, `run ${CLOSURE}`, /edge is an input[\s\S]*--facts DIR/],
  ["a missing folder", {}, `run ${CLOSURE} --facts ./none`, /^none: no such folder/],
  ["a folder for a program", { "a.lam/b": "" }, "run ./a.lam", /^a\.lam: this is a folder/],
  ["a folder for a spec", {}, "run spec/cases", /^spec\/cases: this is a folder/],
  ["a binary file", { "a.lla": Uint8Array.of(0x89, 0x50, 1, 2, 0xff) }, "run ./a.lla", /not a text file/],
  ["an unknown extension", { "a.xyz": "" }, "run ./a.xyz", /no shipped language reads \.xyz[\s\S]*\.lam/],
  ["a program of another language", {}, `run ${COUNTER} ${PROGRAM}`, /no grammar for this file's extension/],
  ["operands in the wrong order", {}, `run ${PROGRAM} 0cfa`, /comes before the program/],
  ["a program with no analysis", {}, `analyze ${PROGRAM}`, /is a program[\s\S]*0cfa, .*kcfa/],
  ["nothing to run", {}, "run", /nothing to run/],
  ["a bad query", {}, `run ${COUNTER} --query att(X)`, /^--query:1:1: .*att/],
  ["an unknown command", {}, "anlyze", /Did you mean analyze/],
  ["an unknown option", {}, `run ${COUNTER} --jsn`, /Did you mean --json/],
  ["two formats", {}, `run ${COUNTER} --json --count`, /cannot be used with/],
  ["--inv for a language without it", {}, `analyze 0cfa ${PROGRAM} --inv`, /--inv needs a \.whl program/],
  ["a file for --out", { out: "" }, `run ${COUNTER} --out ./out`, /^out: this is a file/],
  ["no folder for --save", {}, `run ${COUNTER} --save ./none/s.lla`, /there is no folder/],
  [
    "nesting past the limit",
    { "a.lla": `sort n = z | s(n). pred p(n).\np(${"s(".repeat(DEEP)}z${")".repeat(DEEP)}).` },
    "run ./a.lla",
    /^a\.lla:2:\d+: .*nest/,
  ],
];

describe("bad input gets exit 2, and a message with the place and the cause", () => {
  it.each(CASES)("%s", async (_, files, commandLine, message) => {
    const { status, stdout, stderr } = await llaIn(files, ...commandLine.split(" "));
    expect(stderr).toMatch(message);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  });

  it.each([
    "--max-steps=-1",
    "--max-steps=1.5",
    "--max-steps=",
    "--timeout=0",
    "--max-memory=1GB",
    "--seed=x",
    "--set=k",
  ])("%s", async (option) => {
    const { status, stderr } = await lla("run", COUNTER, option);
    expect(stderr).toContain(`option '${option.split("=")[0]} `);
    expect(status).toBe(2);
  });

  it("check goes on after a file with errors", async () => {
    const { status, stdout, stderr } = await lla("check", "spec/cases/rejected/range.lla", COUNTER);
    expect(stderr).toMatch(/^spec\/cases\/rejected\/range\.lla:4:/);
    expect(stdout).toContain(`${COUNTER}: ok`);
    expect(status).toBe(2);
  });
});
