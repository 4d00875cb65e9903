import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";
import { HOSTILE } from "./programs.ts";

async function printed(spec: string, command: string, ...options: string[]): Promise<string> {
  const { stdout, stderr, status } = await lla(command, join(scratch({ "a.lla": spec }), "a.lla"), options);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** Each edge as `from -> to: label`, read as Graphviz reads it. */
function edgesIn(dot: string): string[] {
  const label = String.raw`label="((?:[^"\\]|\\.)*)"`;
  const plain = (text = ""): string => text.replace(/\\(.)/g, "$1").replaceAll("&amp;", "&");
  const nodes = new Map(
    Array.from(dot.matchAll(RegExp(`^ +(\\w+) \\[${label}\\];$`, "gm")), ([, id, text]) => [id, text]),
  );
  return Array.from(
    dot.matchAll(RegExp(`^ +(\\w+) -> (\\w+)(?: \\[${label}(, style=dashed)?\\])?;$`, "gm")),
    ([, from, to, text, dashed]) =>
      `${plain(nodes.get(from))} ${dashed ? "..>" : "->"} ${plain(nodes.get(to))}${text ? `: ${plain(text)}` : ""}`,
  );
}

describe("derive --latex", () => {
  it("sets each rule of 0CFA, with its Skolem equalities", async () => {
    const { stdout } = await lla("derive", "lambda/0cfa", "--latex");
    const rules = (await lla("derive", "lambda/0cfa")).stdout.match(/^rule /gm) ?? [];
    expect(stdout.match(/^\\inferrule\[/gm)).toHaveLength(rules.length);
    expect(stdout).toContain(String.raw`{\exists D_{1}.\; {!}\textsf{eval}(E_{1}, D_{1}) \\ `);
    expect(stdout).toContain(String.raw`D_{1} = \textsf{of}(E_{1})}`);
  });

  it("sets guards, maps, and empty sides", async () => {
    const spec = `pred m(map(int, int)). pred !n_1(int).
      rule a_b: m(M), K in M, K mod 2 != 0, not !n_1(K), choose V in 1 .. K -o m(M[K := V]).
      rule c: m({}) -o ().  rule d: () -o !n_1(1).`;
    expect((await printed(spec, "derive", "--latex")).split("\n").slice(2, -2)).toEqual([
      String.raw`\inferrule[a\_b]`,
      String.raw`  {\textsf{m}(M) \\ K \in M \\ K \bmod 2 \neq 0 \\ \textsf{not}\ {!}\textsf{n\_1}(K) \\ ` +
        String.raw`\textsf{choose}\ V \in 1 \mathrel{..} K}`,
      String.raw`  {\textsf{m}(M[K \mapsto V])}`,
      ...["\\and", "\\inferrule[c]", String.raw`  {\textsf{m}(\{\})}`, String.raw`  {\mathbf{1}}`],
      ...["\\and", "\\inferrule[d]", "  { }", String.raw`  {{!}\textsf{n\_1}(1)}`],
    ]);
  });

  it("keeps a string as text", async () => {
    const literal = JSON.stringify(HOSTILE);
    const latex = await printed(`pred !p(string). rule r: () -o !p(${literal}).`, "derive", "--latex");
    const [, inside = ""] = /\\texttt\{(.*)\}\)\}$/m.exec(latex) ?? [];
    const ESCAPE = /\\symbol\{(\d+)\}|\\ /g;
    expect(inside.replace(ESCAPE, "")).not.toMatch(/[\\{}$&#^_%~]/);
    expect(inside.replace(ESCAPE, (_, code = "32") => String.fromCharCode(Number(code)))).toBe(literal);
  });
});

describe("--dot", () => {
  it("draws which firing made each copy that another used", async () => {
    const spec = `pred ore. pred coin. pred !open. pred key. pred bar.
      rule unlock: key -o !open, coin, coin.
      rule melt: coin, coin, ore, !open -o bar.
      key, ore, ore.  output bar.`;
    expect(edgesIn(await printed(spec, "run", "--dot"))).toEqual([
      "start -> 1 unlock: key",
      "1 unlock -> 2 melt: coin",
      "1 unlock -> 2 melt: coin",
      "start -> 2 melt: ore",
      "1 unlock ..> 2 melt: !open",
      "start -> end: ore",
      "2 melt -> end: bar",
    ]);
  });

  it("draws an analysis's flows", async () => {
    const { stdout } = await lla(
      "analyze",
      "0cfa",
      join(scratch({ "p.lam": "(\\x. x x) (\\y. y)" }), "p.lam"),
      "--dot",
    );
    expect(edgesIn(stdout)).toEqual([
      "x 1:3 -> \\y. y 1:12",
      "y 1:13 -> \\y. y 1:12",
      "(\\x. x x) (\\y. y) 1:1 -> \\x. x x 1:2",
      "x x 1:6 -> \\y. y 1:12",
    ]);
  });

  it("keeps a string as text", async () => {
    const [text, rest] = [JSON.stringify(HOSTILE), '"two\\nlines"'];
    const dot = await printed(`pred !e(string, string, string). !e(${text}, ${text}, ${rest}).`, "run", "--dot");
    expect(edgesIn(dot)).toEqual([`${HOSTILE} -> ${rest}: ${HOSTILE}`]);
  });

  it("says that a run was cut off", async () => {
    const { stdout, status } = await lla("run", "spec/cases/core/counter.lla", "--max-steps", "2", "--dot");
    expect(status).toBe(3);
    expect(edgesIn(stdout)).toContain("2 step -> cut off: at(#2)");
  });
});
