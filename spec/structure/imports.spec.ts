import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { filesUnder, ROOT } from "../../scripts/shipped.ts";

/** What each top-level folder may import, besides itself. */
const BELOW = new Map([
  ["engine", []],
  ["approximations", ["engine"]],
  ["frontends", ["engine"]],
  ["api", ["engine", "approximations", "frontends"]],
  ["pages", ["engine", "approximations", "frontends", "api"]],
  ["playground", ["engine", "approximations", "frontends", "api", "pages"]],
  ["cli", ["engine", "approximations", "frontends", "api", "pages", "package.json"]],
]);

const NODE_GLOBAL = /(?<![\w.])(?:process\.\w|Buffer[.(]|require\(|setImmediate\b|__dirname\b|import\.meta\b)/;

function breaches(path: string, text: string): string[] {
  const [layer] = path.split("/");
  const code = text.replace(/^\s*(?:\/\/|\/?\*).*$/gm, "");
  const imports = Array.from(code.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm), ([, name]) => name);
  const allowed = [layer, ...(BELOW.get(layer) ?? [])];
  const upward = imports.filter(
    (name) => name.startsWith(".") && !allowed.includes(posix.join(path, "..", name).split("/")[0]),
  );
  const ofNode = layer === "cli" ? [] : [...imports.filter(isBuiltin), ...(NODE_GLOBAL.exec(code) ?? [])];
  return [...upward, ...ofNode].map((name) => `${path} uses ${name}`);
}

describe("imports point one way, and only the command uses Node", () => {
  it.each([...BELOW.keys()])("in %s/", (layer) => {
    const paths = filesUnder(layer).filter((path) => /\.tsx?$/.test(path));
    expect(paths).not.toEqual([]);
    expect(paths.flatMap((path) => breaches(path, readFileSync(join(ROOT, path), "utf8")))).toEqual([]);
  });

  it.each([
    'import { x } from "../../api/job.ts";',
    'const { x } = await import("../../approximations/derive.ts");',
    'import { x } from "node:fs";',
    "const used = process.memoryUsage();",
  ])("would catch %s in the engine", (line) => {
    expect(breaches("engine/runtime/run.ts", line)).toHaveLength(1);
  });
});
