import { describe, expect, it } from "vitest";
import { begin } from "../../api/evaluate.ts";
import { withShipped } from "../../api/files.ts";
import { prepare } from "../../api/job.ts";
import { type Firing, finish } from "../../engine/evaluation/run.ts";
import { jsonValue } from "../../engine/report/values.ts";
import { NONE, Terms } from "../../engine/terms/terms.ts";
import { lla, llaJson } from "../support/lla.ts";
import { diskFiles } from "../support/load.ts";
import { saved } from "./support.ts";

/** Rows with each label cut to where it starts, and without those that lie in the prelude. */
async function findings(path: string, k = 0): Promise<Record<string, string[]>> {
  const { facts } = await llaJson("analyze", k === 0 ? ["0cfa"] : ["kcfa", "--set", `k=${k}`], path);
  const starts = (rows: (string | number)[][]): string[] =>
    rows.map((row) => row.join(" ").replace(/-\d+:\d+/g, "")).filter((row) => !row.startsWith("prelude"));
  return Object.fromEntries(Object.entries(facts).map(([name, rows]) => [name, starts(rows)]));
}

async function callsMade(program: string): Promise<Set<string>> {
  const terms = new Terms();
  const calls = new Set<string>();
  const observe = ({ rule, substitution }: Firing): void => {
    if (rule.name !== "enter") return;
    calls.add(["L", "S"].map((name) => jsonValue(terms, substitution.get(name) ?? NONE)).join(" "));
  };
  finish(begin(await prepare({ program, files: withShipped(diskFiles), warn() {} }), { observe }, terms));
  return calls;
}

describe("the Scheme analyses", () => {
  it.each(["examples/scheme/evaluator.scm", "spec/scheme/programs/forms.scm"])(
    "foresee each call that %s makes",
    async (path) => {
      const made = await callsMade(path);
      expect(made.size).toBeGreaterThan(0);
      for (const analysis of ["0cfa", "kcfa"]) {
        const foreseen = new Set((await llaJson("analyze", analysis, path)).facts.calls.map((row) => row.join(" ")));
        expect([...made].filter((call) => !foreseen.has(call))).toEqual([]);
      }
    },
  );

  it("tell calls apart by their last k sites", async () => {
    const path = saved("(define (id x) x)\n(define (via y) (id y))\n(via (lambda () 1))\n(via (lambda () 2))");
    expect((await findings(path, 1)).result).toEqual(["3:6", "4:6"]);
    expect((await findings(path, 2)).result).toEqual(["4:6"]);
  });

  it("follow procedures through pairs, vectors, assignments, rest arguments and continuations", async () => {
    const { calls, binds } = await findings(
      saved(`(define (a) 0)
(define (b) 0)
((car (cons a b)))
((vector-ref (vector b) 0))
(define x a) (set! x b)
((apply (lambda (f . r) (car r)) (list a b)))
((call/cc (lambda (k) (k a) b)))`),
    );
    const from = (rows: string[], start: string): string[] => rows.filter((row) => row.startsWith(`${start} `));
    expect(from(calls, "3:1")).toEqual(["3:1 1:1"]);
    expect(from(calls, "4:1")).toEqual(["4:1 2:1"]);
    expect(from(binds, "5:9")).toEqual(["5:9 1:1", "5:9 2:1"]);
    expect(from(calls, "6:1")).toContain("6:1 2:1");
    expect(from(calls, "7:1")).toEqual(["7:1 1:1"]);
    expect(from(calls, "7:23")).toEqual(["7:23 7:2"]);
  });

  it("saturate where a run makes numbers, strings, symbols and operands without end", async () => {
    const path = saved(`(define (f n s . r)
      (apply f (+ n 1) (symbol->string (string->symbol (string-append s (number->string n)))) (make-vector n r) r))
      (f 0 "")`);
    expect((await llaJson("analyze", "kcfa", path)).status).toBe("saturated");
  });

  it("find wrong arities, non-procedures and undefined names", async () => {
    const cases = [
      "((lambda (x) x))",
      "((lambda (x . r) x))",
      "(apply (lambda () 0) '(1))",
      "(1)",
      "(apply 'a '())",
      "z",
    ];
    const found = await findings(saved(`(case (+ 1 1)\n${cases.map((text) => `((0) ${text})`).join("\n")})`));
    expect(found.wrong_arity).toEqual(["2:6 2:7", "3:6 3:7", "4:6 4:13"]);
    expect(found.non_procedure).toEqual(["5:6 number", "6:6 symbol"]);
    expect(found.undefined).toEqual(["7:6"]);
  });

  it("show the prelude's insides only on request", async () => {
    const path = saved("(map (lambda (x) x) '(1))");
    const { stdout } = await lla("analyze", "0cfa", path);
    expect(stdout).toContain("-> the standard map");
    expect(stdout).toContain("Functions never called: none");
    expect(stdout).not.toContain("prelude");
    expect((await lla("analyze", "0cfa", path, "--prelude")).stdout).toMatch(
      /\(f \(car items\)\) prelude.scm:\S+ +-> \(lambda/,
    );
  });

  it("warn where they stop at a name that no Scheme defines", async () => {
    const { status, stderr } = await lla("analyze", "0cfa", saved("(raed)"));
    expect(status).toBe(0);
    expect(stderr).toContain("1:2: warning: the variable raed is not bound, so the analysis takes the run to stop");
  });

  it("pass verify", async () => {
    expect((await lla("verify", "kcfa", "examples/scheme/generator.scm")).status).toBe(0);
  });
});
