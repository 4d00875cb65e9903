import { describe, expect, it } from "vitest";
import type { Program } from "../../engine/core/program.ts";
import { loadFile } from "../support/load.ts";
import { llaIn } from "../support/run.ts";
import { evaluate, rowsOf } from "./support.ts";

const interpreter = loadFile("ssos/sil/interpreter.lla").program;
const intervals = loadFile("analyses/sil/intervals.lla").program;
const signs = loadFile("analyses/sil/signs.lla").program;

function results(program: Program, text: string): string[] {
  const outcome = evaluate(program, text);
  return [...rowsOf(outcome, "final"), ...rowsOf(outcome, "error")].map((row) => row.join(" "));
}

describe("runs", () => {
  it.each([
    ["x := 2 + 3 * 4 mod 5 - -1 - +2;;", ["x 3"]],
    ["if ¬ 1 > 2 & false | ~ ~ 1 <> 2 % a\ncomment % then x := 1 else y := 2 fi;;", ["x 1", "y uninitialised"]],
    ["if true | false & false then modulus := 1 else modulus := 2 fi;;", ["modulus 1"]],
    ["x := -1073741823 - 1;;", ["x -1073741824"]],
    ["x := -1073741824;;", ["@1:7-1:17 arithmetic error: overflow"]],
    ["x := -1073741823 - 1; y := -x;;", ["@1:28-1:30 arithmetic error: overflow"]],
    ["x := -7 / 2;;", ["@1:6-1:12 arithmetic error: the dividend is negative"]],
    ["x := 7 mod -2;;", ["@1:6-1:14 arithmetic error: the divisor is negative"]],
    ["x := y + 1 / 0;;", ["@1:6-1:7 initialisation error: the variable is uninitialised"]],
    ["x := 1 / 0 + y;;", ["@1:6-1:11 arithmetic error: division by zero"]],
    ["if true | y = 0 then skip else skip fi;;", ["@1:11-1:12 initialisation error: the variable is uninitialised"]],
  ])("%s", (text, expected) => {
    expect(results(interpreter, text)).toEqual(expected);
  });

  it("report an error at its line", async () => {
    const { stderr } = await llaIn({ "p.sil": "x := 1;\ny := z;;" }, "run", "./p.sil");
    expect(stderr).toContain("p.sil:2:6: warning: initialisation error");
  });
});

describe("analyses", () => {
  it("give a second row to a variable that may be uninitialised", async () => {
    const { stdout } = await llaIn(
      { "p.sil": "if ? < 0 then x := 5 else skip fi;;" },
      "analyze",
      "intervals",
      "./p.sil",
      "--json",
    );
    expect(JSON.parse(stdout).facts.final.sort()).toEqual([
      ["x", "[5, 5]"],
      ["x", "uninitialised"],
    ]);
  });

  it("know that a variable is initialised once it has been read", () => {
    expect(results(signs, "if ? < 0 then x := 5 else skip fi; y := x;;")).toEqual([
      "x +",
      "y +",
      "@1:41-1:42 initialisation error: the variable is uninitialised",
    ]);
  });

  it("keep the value of a variable that a loop may initialise", () => {
    const text = "while ? < 0 do if ? < 0 then x := 5 else skip fi od;;";
    expect(results(intervals, text)).toEqual(["x [5, 5]", "x uninitialised"]);
  });

  it("do not keep a store for each set of initialised variables", () => {
    const text = Array.from({ length: 40 }, (_, at) => `if ? < 0 then x${at} := 1 else skip fi`).join(";");
    expect(results(intervals, `${text};;`)).toHaveLength(80);
  });

  it("stay within the machine integers after widening", () => {
    expect(results(intervals, "x := 2; while ? < 0 do if ? < 0 then x := x + 1 else skip fi od;;")).toEqual([
      "x [2, 1073741823]",
      "@1:43-1:48 arithmetic error: overflow",
    ]);
  });

  it("raise no alarm at a numeral that fits", () => {
    expect(results(signs, "x := 1073741823; y := x / 2;;")).toEqual(["x +", "y 0+"]);
    expect(results(signs, "x := 1073741824;;")).toEqual(["@1:6-1:16 arithmetic error: overflow"]);
  });
});
