/**
 * Runs the manual. In a `console` block, each `$ lla …` or `$ cat …` line is followed by exactly what it prints,
 * messages included, where a line `…` stands for any lines. Every `lla` block must pass `check`, unless it is marked
 * `fragment`. A block marked `file=NAME` is saved under that name for the commands further down its page.
 */
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { describe, expect, it, onTestFinished } from "vitest";
import { filesUnder, ROOT } from "../scripts/shipped.ts";
import { lla } from "./support/lla.ts";
import { scratch } from "./support/scratch.ts";

interface Block {
  readonly info: readonly string[];
  readonly text: string;
  readonly line: number;
}

function blocksOf(page: string): Block[] {
  const text = readFileSync(join(ROOT, page), "utf8");
  return Array.from(text.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm), (match) => ({
    info: match[1].split(" "),
    text: match[2],
    line: text.slice(0, match.index).split("\n").length,
  }));
}

function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Takes `> FILE` at the end, as a shell would. */
async function outputOf(commandLine: string): Promise<string> {
  const [program, ...args] = parseArgsStringToArgv(commandLine);
  if (program === "cat") return args.map((path) => readFileSync(path, "utf8")).join("");
  expect(program, "a console block may run only lla and cat").toBe("lla");
  if (args.at(-2) !== ">") return (await lla(args)).transcript;
  const { stdout, stderr } = await lla(args.slice(0, -2));
  save(args[args.length - 1], stdout);
  return stderr;
}

function fits(expected: string, actual: string): boolean {
  const literal = (line: string): string => `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\n`;
  const lines = expected.split("\n").map((line) => (line.trim() === "…" ? "(?:.*\n)*?" : literal(line)));
  return new RegExp(`^${lines.join("")}$`).test(`${actual}\n`);
}

async function tryBlock({ info, text, line }: Block, page: string): Promise<void> {
  const file = info.find((word) => word.startsWith("file="))?.slice("file=".length);
  if (file) save(file, text);
  if (info[0] === "lla" && !info.includes("fragment")) {
    const path = file ?? `line-${line}.lla`;
    save(path, text);
    const { status, stderr } = await lla("check", path);
    expect.soft(status, `${page}:${line}\n${stderr}`).toBe(0);
  }
  if (info[0] !== "console") return;
  for (const session of text.split(/^\$ /m).slice(1)) {
    const [commandLine, ...output] = session.trimEnd().split("\n");
    const [expected, actual] = [output.join("\n"), (await outputOf(commandLine)).trimEnd()];
    if (!fits(expected, actual)) expect.soft(actual, `${page}:${line}: ${commandLine}`).toBe(expected);
  }
}

describe("the manual's examples", () => {
  const pages = ["README.md", ...filesUnder("docs").filter((path) => path.endsWith(".md"))];

  it.each(pages)("of %s work as shown", async (page) => {
    // A copy of the repository's specs and examples, so that a command may write files.
    const folder = scratch();
    for (const name of ["analyses", "examples", "ssos", "spec/cases"]) {
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    }
    process.chdir(folder);
    onTestFinished(() => process.chdir(ROOT));
    for (const block of blocksOf(page)) await tryBlock(block, page);
  });

  it("are held to every line but those left out", () => {
    expect(fits("a\n…\nd", "a\nb\nc\nd")).toBe(true);
    expect(fits("a\n…\nd", "a\nb\nc")).toBe(false);
    expect(fits("a.", "ab")).toBe(false);
  });
});
