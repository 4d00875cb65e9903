import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { llaJson } from "../support/lla.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

describe("large inputs and results", () => {
  it("a term 300,000 deep is built, matched, counted, printed and read back", async () => {
    const depth = 300_000;
    const folder = scratch({
      "deep.lla": `sort nat = z | s(nat). pred build(int, nat). pred count(nat, int). pred !term(nat). pred !depth(int).
        output term, depth.
        rule build: build(N, T), N > 0 -o build(N - 1, s(T)).
        rule built: build(0, T) -o !term(T), count(T, 0).
        rule count: count(s(T), N) -o count(T, N + 1).
        rule done:  count(z, N) -o !depth(N).
        build(${depth}, z).`,
      "read.lla": "sort nat = z | s(nat). pred !term(nat). input term.",
    });
    const term = [[`${"s(".repeat(depth)}z${")".repeat(depth)}`]];
    expect((await llaJson("run", join(folder, "deep.lla"), "--out", folder)).facts).toEqual({ term, depth: [[depth]] });
    expect((await llaJson("run", join(folder, "read.lla"), "--facts", folder)).facts).toEqual({ term });
  });

  it("a file of 50,000 initial facts is read", async () => {
    const facts = Array.from({ length: 50_000 }, (_, at) => `!edge(${at}, ${at + 1}).`);
    expect((await runText(`pred !edge(int, int).\n${facts.join("\n")}`, "--count")).stdout).toBe("edge\t50000\n");
  });

  it("a term of 2^60 leaves is printed with its sharing", async () => {
    const { status, stdout } = await runText(`sort tree = leaf | node(tree, tree). pred grow(int, tree).
      rule double: grow(N, T), N > 0 -o grow(N - 1, node(T, T)). grow(60, leaf).`);
    expect(stdout).toMatch(/^grow\(0, node\((t\d+), \1\) where t1 = /);
    expect(stdout.length).toBeLessThan(3000);
    expect(status).toBe(0);
  });

  it("lines are counted right across a long .csv file", async () => {
    const rows = Array.from({ length: 45_000 }, (_, at) => `${at},"two\nlines"\n`).join("");
    const files = { "a.lla": "pred !p(int, string). input p.", "p.csv": rows };
    expect((await llaIn(files, "run", "./a.lla", "--facts", "./", "--count")).stdout).toBe("p\t45000\n");
    const { stderr } = await llaIn({ ...files, "p.csv": `${rows}x,y` }, "run", "./a.lla", "--facts", "./");
    expect(stderr).toMatch(/^p\.csv:90001:1: /);
  });
});
