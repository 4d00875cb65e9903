import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { rowsOf, starts } from "../paper/rows.ts";
import { lla, llaJson } from "../support/lla.ts";
import { loadFile } from "../support/load.ts";
import { llaIn } from "../support/run.ts";

const interpreter = loadFile("ssos/ml/interpreter.lla");

const PROGRAMS: readonly (readonly [program: string, result: string])[] = [
  ["10 - 2 - 3 * 4 / 5", "int(6)"],
  ["let x = 1 in let f y = x + y in let x = 10 in f x", "int(11)"],
  ["let rec fact n = if n < 1 then 1 else n * fact (n - 1) in fact 21", "int(51090942171709440000)"],
  ["case inr (1, true) of inl x -> x | inr p -> inl (snd p)", "inl(truth(true))"],
  ["(fun byname x -> 1) (raise Unused ())", "int(1)"],
  ["(fun x -> 1) (raise Used 2)", 'uncaught("Used", int(2))'],
  ["try (try raise A 1 with B x -> 0) with A x -> x + 1", "int(2)"],
  ["try (try raise A 1 with A x -> raise A (x + 1)) with A x -> x", "int(2)"],
  ["let f = try (fun _ -> raise A 1) with A _ -> (fun _ -> 0) in f ()", 'uncaught("A", int(1))'],
  ["1 + (callcc k -> 10 + throw k 2)", "int(3)"],
  // Features that are well known to get in each other's way.
  [
    `let n = ref 0 in (fun byneed x -> (try x with A _ -> 0); x + x)
      (n := !n + 1; if !n = 1 then raise A () else !n)`,
    "int(4)",
  ],
  ["let n = ref 0 in (fun byneed x -> (x || x)) (n := !n + 1; !n)", "both(int(1), int(1))"],
  ["try (raise A 1 || 2) with A x -> x", "int(1)"],
  ["try (1 || raise A 2) with A x -> x", "int(2)"],
  ["try (raise A 1 || raise A 2) with A x -> x", "int(1)"],
  ["let f = future (raise A 5) in (try touch f with A x -> x) + (try touch f with A x -> x)", "int(10)"],
  ["try (spawn (raise A 1); 0) with A x -> x", "int(0)"],
  ["let c = channel in (send c 7 || receive c)", "both(done, int(7))"],
  ["try (callcc k -> try throw k 1 with A _ -> 2) + raise A 3 with A x -> x", "int(3)"],
];

const EXAMPLES = new Map([
  ["exceptions.ml", "int(13)"],
  ["futures.ml", "int(13)"],
  ["generator.ml", "int(10)"],
  ["lists.ml", "int(30)"],
  ["passing.ml", "both(both(int(1), int(2)), both(int(1), int(0)))"],
  ["pipeline.ml", "int(42)"],
]);

async function finalResults(example: string): Promise<Set<string>> {
  const { results } = JSON.parse((await lla("explore", `examples/ml/${example}`, "--json")).stdout);
  return new Set(results.map(({ facts }: { facts: { result: string[][] } }) => facts.result.join() || "stuck"));
}

describe("the small ML", () => {
  it.each(PROGRAMS)("runs %s", (program, result) => {
    for (const seed of [undefined, 1]) {
      const { result: rows } = rowsOf(interpreter, program, { seed });
      expect(rows).toEqual([result]);
    }
  });

  it.each([...EXAMPLES])("runs %s", async (name, result) => {
    expect((await llaJson("run", `examples/ml/${name}`)).facts.result).toEqual([[result]]);
  });

  it("blocks a send until there is a receive", () => {
    expect(rowsOf(interpreter, "let c = channel in send c 1; receive c").result).toEqual([]);
  });

  it("has a race that explore finds", { timeout: 60_000 }, async () => {
    expect(await finalResults("race.ml")).toEqual(new Set(["int(1)", "int(2)"]));
  });

  it("has a deadlock that explore finds", { timeout: 60_000 }, async () => {
    expect(await finalResults("deadlock.ml")).toEqual(new Set(["int(1)", "stuck"]));
  });
});

describe("the analyses of ML", () => {
  async function rows(analysis: string, output: string, program: string): Promise<string[]> {
    const { stdout } = await llaIn({ "p.ml": program }, "analyze", analysis, "./p.ml", "--json");
    return starts(JSON.parse(stdout).facts[output]);
  }

  it("follow functions through cells, pairs, channels and lazy arguments, and keep them apart", async () => {
    const program = [
      "let f = fun x -> x in",
      "let g = fun y -> y in",
      "let c = channel in spawn (send c (ref f, g));",
      "let a = !(fst (receive c)) in",
      "(fun byname b -> (fun byneed d -> d) b) g",
    ];
    expect(await rows("0cfa", "binds", program.join("\n"))).toEqual([
      "1:5 1:9",
      "2:5 2:9",
      "4:5 1:9",
      "5:13 2:9",
      "5:30 2:9",
    ]);
  });

  it("report the exceptions that no handler stops, in any thread", async () => {
    const program = `spawn (raise A ());\nfuture (raise B ());
      try (if 1 < 2 then raise C () else raise D ()) with C _ -> 0`;
    expect(await rows("exceptions", "escapes", program)).toEqual(["A 1:8", "D 3:42"]);
  });

  it("pair each receive with the sends on its channel only", async () => {
    expect(starts((await llaJson("analyze", "channels", "examples/ml/pipeline.ml")).facts.meets)).toEqual([
      "4:26 5:1",
      "6:1 4:8",
    ]);
  });

  // The three share every rule but those that read off their results.
  const ANALYSES = ["0cfa", "exceptions", "channels"];
  const pairs = readdirSync("examples/ml").map((example, at) => [ANALYSES[at % ANALYSES.length], example]);
  it.each(pairs)("verify: %s of %s", { timeout: 60_000 }, async (analysis, example) => {
    const { status, transcript } = await lla("verify", analysis, `examples/ml/${example}`, "--runs", "1");
    expect(status, transcript).toBe(0);
  });
});
