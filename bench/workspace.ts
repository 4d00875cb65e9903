/** Where the benchmark keeps its inputs and compiled peers, and the commands that use them. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Tables } from "./inputs.ts";
import { type Command, measureOnce } from "./measure.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const WORKSPACE = join(tmpdir(), "lla-bench");

export function inProject(path: string): string {
  return join(ROOT, path);
}

export function folder(name: string): string {
  mkdirSync(join(WORKSPACE, name), { recursive: true });
  return join(WORKSPACE, name);
}

export function file(name: string, text: string): string {
  folder(dirname(name));
  writeFileSync(join(WORKSPACE, name), text);
  return join(WORKSPACE, name);
}

export function factsFolder(name: string, tables: Tables): string {
  for (const [predicate, rows] of Object.entries(tables)) {
    file(`${name}/${predicate}.facts`, rows.map((row) => `${row.join("\t")}\n`).join(""));
  }
  return folder(name);
}

export function lla(...args: string[]): Command {
  return [process.execPath, inProject("dist/lla.js"), ...args];
}

/** Compiles a peer's program with one more directive, unless an earlier run has. Compiling is not timed. */
export function souffle(name: string, directive: string): string {
  const text = `${readFileSync(inProject(`bench/peers/${name}.dl`), "utf8")}\n${directive}\n`;
  const binary = join(folder("souffle"), `${name}-${createHash("sha256").update(text).digest("hex").slice(0, 12)}`);
  if (!existsSync(binary)) {
    writeFileSync(`${binary}.dl`, text);
    measureOnce(["souffle", "-j1", "-o", binary, `${binary}.dl`]);
  }
  return binary;
}

export function readLines(path: string): string[] {
  return readFileSync(path, "utf8").split("\n").slice(0, -1);
}
