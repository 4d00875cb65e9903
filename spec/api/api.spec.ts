import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import * as api from "../../api/index.ts";
import { COMMON } from "../../scripts/bundle.ts";
import { llaIn } from "../support/run.ts";

const { check, derive, InputError, languages, run } = api;

const SELF = { "self.lam": "(\\x. x) (\\y. y)" };
const COUNT = {
  "count.lla": "param last = 3. pred !n(int). rule up: !n(X), X < last -o !n(X + 1). !n(1). expect !n(3).",
};

describe("the API", () => {
  it("exports only what it promises", () => {
    expect(Object.keys(api).sort()).toEqual(["InputError", "check", "derive", "languages", "run"]);
  });

  it("runs a program on the interpreter for its extension", async () => {
    const { status, facts } = await run({ program: "self.lam", files: SELF });
    expect({ status, facts }).toEqual({ status: "quiescent", facts: { result: [["1:10-1:15"]] } });
  });

  it("analyses it", async () => {
    const result = await run({ spec: "0cfa", program: "self.lam", files: SELF });
    expect(result.facts.binds).toEqual([["1:3-1:4", "1:10-1:15"]]);
    expect(result.text()).toContain("x 1:3 <- \\y. y 1:10");
    expect(result.text()).toBe(result.text());
  });

  it("gives a Scheme program's value in Scheme's notation, as the command's JSON does", async () => {
    const files = { "a.scm": '(display "hi") (list 1 2)' };
    const { facts } = await run({ program: "a.scm", files });
    expect(facts).toMatchObject({ result: [["(1 2)"]], displayed: [["hi"]] });
    expect(JSON.parse((await llaIn(files, "run", "./a.scm", "--json")).stdout).facts).toEqual(facts);
  });

  it("takes params, and reports failed expects", async () => {
    const { facts, failures } = await run({ spec: "count.lla", files: COUNT, params: { last: 2 } });
    expect(facts).toEqual({ n: [[1], [2]] });
    expect(failures).toEqual([expect.stringContaining("expect failed")]);
  });

  it("reads inputs through a function", async () => {
    const texts = new Map([
      ["a.lla", "pred !p(int). input p."],
      ["data/p.csv", "n\r\n7\r\n"],
    ]);
    expect((await run({ spec: "a.lla", facts: "data", files: (path) => texts.get(path) })).facts).toEqual({ p: [[7]] });
  });

  it("stops at a signal", async () => {
    const files = { "a.lla": "pred spin. rule again: spin -o spin. spin." };
    expect(await run({ spec: "a.lla", files, signal: AbortSignal.timeout(10) })).toMatchObject({ limit: "interrupt" });
  });

  it("gives a spec's errors with their places", async () => {
    const files = { "a.lla": "pred p.\n  q." };
    expect(await check("a.lla", { files })).toMatchObject([{ severity: "error", file: "a.lla", line: 2, column: 3 }]);
    await expect(run({ spec: "a.lla", files })).rejects.toThrow(InputError);
    await expect(run({ spec: "constructor", files })).rejects.toThrow(/unknown analysis or spec/);
  });

  it("derives a program that checks", async () => {
    expect(await check("derived.lla", { files: { "derived.lla": await derive("lambda/0cfa") } })).toEqual([]);
  });

  it("lists the languages", () => {
    expect(languages().find(({ name }) => name === "lambda")?.extensions).toEqual([".lam"]);
  });

  it("runs the examples of its manual page, whose comments give what they print", async () => {
    const examples = readFileSync("docs/api.md", "utf8").match(/(?<=^```js\nimport .*\n)[\s\S]*?(?=^```)/gm) ?? [];
    expect(examples).toHaveLength(2);
    for (const example of examples) {
      const printed: string[] = [];
      await runInNewContext(`(async () => {${example}})()`, { run, console: { log: printed.push.bind(printed) } });
      expect(printed).toEqual(example.match(/(?<=; \/\/ ).*/g));
    }
  });

  it("works where there is no Node", async () => {
    const { outputFiles } = await build({
      ...COMMON,
      entryPoints: ["api/index.ts"],
      platform: "browser",
      format: "iife",
      globalName: "lla",
      splitting: false,
      write: false,
    });
    const web = { setTimeout, performance, TextDecoder, TextEncoder, structuredClone };
    const bundled: typeof api = runInNewContext(`${outputFiles[0].text}; lla`, web);
    const { facts } = await bundled.run({ spec: "0cfa", program: "self.lam", files: SELF });
    expect(JSON.stringify(facts.result)).toBe('[["1:10-1:15"]]');
  });
});
