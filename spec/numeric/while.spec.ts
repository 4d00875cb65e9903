import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { loadFile } from "../support/load.ts";
import { llaIn } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";
import { evaluate, rowsOf } from "./support.ts";

const interpreter = loadFile("ssos/while/interpreter.lla").program;
const intervals = loadFile("analyses/while/intervals.lla").program;

function final(text: string, program = intervals): Record<string, string> {
  return Object.fromEntries(rowsOf(evaluate(program, text), "final"));
}

async function annotated(text: string): Promise<string> {
  const path = join(scratch({ "p.whl": text }), "p.whl");
  expect((await lla("analyze", "intervals", path, "--inv")).status).toBe(0);
  return readFileSync(`${path}.inv`, "utf8");
}

const PUBLISHED = {
  count: `x := 0; // {"x": [0, 0]}
skip; // {"x": [0, 11]}
while x < 10 do {
skip; // {"x": [0, 9]}
x := (x + 2); // {"x": [2, 11]}
};
skip; // {"x": [10, 11]}
`,
  diverge: `x := 10; // {"x": [10, 10]}
skip; // {"x": [10, Inf]}
while x > 0 do {
skip; // {"x": [10, Inf]}
x := (x + 1); // {"x": [11, Inf]}
};
skip; // BOTTOM STATE
y := 0; // BOTTOM STATE
`,
  halve: `x := [(-10), 10]; // {"x": [-10, 10]}
if (x / 2) = x then {
skip; // {"x": [-1, 0]}
y := x; // {"y": [-1, 0], "x": [-1, 0]}
} else {
skip; // {"x": [-10, 10]}
y := 0; // {"y": [0, 0], "x": [-10, 10]}
};
skip; // {"y": [-1, 0], "x": [-10, 10]}
`,
};

describe("--inv", () => {
  it.each(Object.entries(PUBLISHED))("gives Micheletti's invariants for %s.whl", async (name, expected) => {
    expect(await annotated(readFileSync(`examples/while/${name}.whl`, "utf8"))).toBe(expected);
  });

  it("writes a program that means the same", async () => {
    const text = `a := 5; b := - --a - -a++ * 2; { skip; c := -7 / 2 };
      if not (a < 9 or b = 0) or true and c-- != 0 then d := ++c else { d := 0 }`;
    expect(final(await annotated(text), interpreter)).toEqual(final(text, interpreter));
    expect(final(text, interpreter)).toEqual({ a: "5", b: "4", c: "-4", d: "-4" });
  });

  it("tells a point with nothing known from one that is not reached", async () => {
    expect(await annotated("while true do skip")).toBe(
      "skip; // {}\nwhile true do {\nskip; // {}\nskip; // {}\n};\nskip; // BOTTOM STATE\n",
    );
  });
});

describe("runs", () => {
  it("short-circuit", () => {
    const text = "x := 0; if false and x++ = 0 then skip else skip; if true or 1 / x = 0 then skip else x := 9";
    expect(final(text, interpreter)).toEqual({ x: "0" });
  });

  it("draw from a range by the seed", () => {
    const draw = (seed: number): string => rowsOf(evaluate(interpreter, "x := [3, 5]", { seed }), "final")[0][1];
    const draws = Array.from({ length: 12 }, (_, seed) => draw(seed));
    expect(new Set(draws)).toEqual(new Set(["3", "4", "5"]));
    expect(draw(7)).toBe(draws[7]);
  });

  it("report a division by zero at its place", async () => {
    expect((await llaIn({ "p.whl": "x := 0;\ny := 1 / x" }, "run", "./p.whl")).stderr).toContain(
      "p.whl:2:6: warning: division by zero",
    );
  });
});

describe("intervals", () => {
  it("let a side effect in a test happen exactly once", () => {
    const text = readFileSync("examples/while/effect.whl", "utf8");
    expect(final(text, interpreter)).toEqual({ x: "3", y: "2" });
    expect(final(text)).toEqual({ x: "[3, 3]", y: "[2, 9]" });
  });

  it("take an unassigned variable to be unknown, and still narrow it", () => {
    expect(final("if x > 3 then y := x else y := 4")).toEqual({ x: "[-Inf, Inf]", y: "[4, Inf]" });
  });

  it("keep an outer counter's bounds through an inner loop", () => {
    const text = "i := 0; k := 0; while i < 10 do { j := 0; while j < i do j := j + 1; k := j; i := i + 1 }";
    expect(final(text)).toMatchObject({ i: "[10, 10]", k: "[0, 9]" });
  });

  it("do not widen a variable that is only ever set to a constant", () => {
    expect(final("x := 0; while c > 0 do if d > 0 then x := 5 else skip").x).toBe("[0, 5]");
  });

  it("take work in proportion to the length of a program", () => {
    const nest = "i := 0; while i < 9 do { j := 0; while j < i do { s := s + j; j := j + 1 }; i := i + 1 };";
    const steps = (copies: number): number => evaluate(intervals, `s := 0; ${nest.repeat(copies)}`).steps;
    expect(steps(20)).toBeLessThan(11 * steps(2));
  });

  it("take work that is polynomial in the depth of nesting", () => {
    const nest = (depth: number): string =>
      depth === 0
        ? "s := s + 1"
        : `i${depth} := 0; while i${depth} < 9 do { ${nest(depth - 1)}; i${depth} := i${depth} + 1 }`;
    const steps = (depth: number): number => evaluate(intervals, `s := 0; ${nest(depth)}`).steps;
    expect(steps(16)).toBeLessThan(10 * steps(8));
  });
});
