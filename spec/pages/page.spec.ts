/** What the pages show, before any browser is involved. */

import { describe, expect, it } from "vitest";
import { callGraph } from "../../engine/report/graphs/flow.ts";
import { playDataOf } from "../../pages/examples.ts";
import type { Page } from "../../pages/page.ts";
import type { Project } from "../../pages/project.ts";
import { Runner } from "../../playground/worker/runner.ts";
import { step } from "../../playground/worker/stepper.ts";
import { survey } from "../../playground/worker/survey.ts";
import { textsUnder } from "../../scripts/shipped.ts";
import { HOPS_FILES } from "./programs.ts";

function projectOf(spec: string, files: Record<string, string>, program?: string): Project {
  return { spec, program, files: Object.entries(files), params: [], options: { maxSteps: 100_000 } };
}

function pageFor(spec: string, program: string, text: string): Promise<Page> {
  return new Runner(() => {}).run(projectOf(spec, { ...HOPS_FILES, [program]: text }, program));
}

const dimmed = ({ unreached, sources }: Page): string[] => unreached.map((ends) => sources[0].text.slice(...ends));

describe("unreachable code", () => {
  it.each([
    ["lambda/0cfa", "p.lam", "let k = \\a. a a in (\\x. x) (\\y. y k)", ["a a", "y k"]],
    ["lambda", "p.lam", "(\\x. \\y. y) (\\z. z)", ["y", "z"]],
    ["while/intervals", "p.whl", "x := 1;\nif x > 0 then\n  y := 1\nelse\n  y := 2", ["  y := 2"]],
    ["while/intervals", "p.whl", "x := 1;\nwhile x > 0 do x := x + 1;\ny := 0", ["y := 0"]],
    [
      "scheme/0cfa",
      "p.scm",
      "(define (f a b) (+ a b)) (define (g c) (f c c)) (if #t (f 1 2) (g 3))",
      ["(f c c)", "(g 3)"],
    ],
    ["scheme", "p.scm", "(define a 1) (define b 2) (let ((c a) (d b)) (if (< c d) c (car d)))", ["(car d)"]],
    ["all.lla", "p.hops", HOPS_FILES["p.hops"], ["idle: next main"]],
  ])("under %s, in %s", async (spec, program, text, expected) => {
    expect(dimmed(await pageFor(spec, program, text))).toEqual(expected);
  });

  it("is not claimed of a run that was cut off", async () => {
    const project = projectOf("lambda", { "p.lam": "(\\x. x x) (\\y. y y) (\\z. z)" }, "p.lam");
    const page = await new Runner(() => {}).run({ ...project, options: { maxSteps: 50 } });
    expect(page).toMatchObject({ status: "limit", unreached: [] });
  });
});

it.each([
  ["lambda/0cfa", "p.lam", "(\\x. (\\x. x) x) (\\y. y)", ["1:11 1:8", "1:14 1:3"]],
  ["scheme/0cfa", "p.scm", "(define (f f) (f)) (f (lambda () 1))", ["1:16 1:12", "1:21 1:10"]],
])("ties the uses of a variable to its binder under %s", async (spec, program, text, expected) => {
  const { uses, places } = await pageFor(spec, program, text);
  expect(uses.map(([start, , place]) => `1:${start + 1} ${places[place].position}`).sort()).toEqual(expected);
});

it("draws calls between the functions that they lie in", async () => {
  const page = await pageFor("scheme/0cfa", "p.scm", "(define (f) (g))\n(define (g) (let loop () (loop)))\n(f)");
  const { nodes = [], edges = [] } = callGraph(page) ?? {};
  const nameOf = (node: number): string | undefined => nodes[node].text.split(" ").at(-1);
  expect(edges.map(({ from, to }) => `${nameOf(from)} ${nameOf(to)}`).sort()).toEqual([
    "1:1 2:1",
    "2:1 2:13",
    "2:13 2:13",
    "level 1:1",
  ]);
});

it("marks what an approximation changes", async () => {
  const files = {
    "base.lla": "sort n = z. pred p(n). pred !q(n). rule r: p(X), !q(X) -o exists Y. p(Y). p(z), !q(z).",
    "a.lla": 'approximate "base.lla". drop r: !q(X). skolem r: Y = X.',
  };
  const { pairs } = (await new Runner(() => {}).run(projectOf("a.lla", files))).rules;
  expect(pairs).toMatchObject([
    {
      base: { premises: ["p(X)", "!q(X)"], differences: ["none", "only", "none"] },
      approximation: { conclusions: ["!p(Y)", "Y = X"], differences: ["persistent", "persistent", "only"] },
    },
  ]);
});

it("steps along the chosen firings, and back", async () => {
  const project = projectOf("a.lla", {
    "a.lla": "pred c(int). pred got(int). pred go. rule r: go, c(X) -o got(X). go, c(1), c(2).",
  });
  expect((await step(project, [1, 0, 0])).linear.items).toEqual(["got(2)", "c(1)"]);
  expect((await step(project, [0])).linear.items).toEqual(["got(1)", "c(2)"]);
  expect((await step(project, [])).offers.items.map(({ consumes }) => consumes.join())).toEqual(["go,c(1)", "go,c(2)"]);
});

describe("the playground's menu", () => {
  const { examples, files } = playDataOf(textsUnder("examples"));
  const texts = Object.fromEntries(files);

  it("has every shipped example", () => {
    const listed = new Set(examples.map(({ path }) => path));
    const absent = textsUnder("examples").filter(([path]) => !listed.has(`<lla>/${path}`) && !/\.(ohm|md)$/.test(path));
    expect(absent.map(([path]) => path)).toEqual([]);
  });

  // Programs for one spec differ in nothing that the menu decides.
  const kinds = new Map(examples.map((example) => [example.spec, example]));
  it.each([...kinds.values()])("pairs $path with specs that read it", async ({ spec, analyses, program, call }) => {
    for (const path of [spec, ...analyses]) {
      const { problems } = await survey({
        ...projectOf(path, texts, program),
        call: call ? { file: call, text: texts[call] } : undefined,
      });
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });
});
