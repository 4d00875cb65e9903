import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { describe, expect, it } from "vitest";
import { components } from "../../engine/support/graphs.ts";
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

/** The rooms of a folder, each of which may import only those before it. */
const ROOMS = new Map([
  [
    "engine",
    `support core terms evaluation peg syntax desugar grammars check
    reference compile runtime lattices start.ts report explain explore tables`.split(/\s+/),
  ],
  ["approximations", ["soundness", "derive", "termination", "suggest", "verify"]],
]);

const NODE_GLOBAL = /(?<![\w.])(?:process\.\w|Buffer[.(]|require\(|setImmediate\b|__dirname\b|import\.meta\b)/;

const sourcesIn = (folder: string): string[] => filesUnder(folder).filter((path) => /\.tsx?$/.test(path));
const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");
const codeOf = (text: string): string => text.replace(/^\s*(?:\/\/|\/?\*).*$/gm, "");

/** Those of our own files are paths from the root. Imports of types count. */
function importsOf(path: string, text: string): { ours: string[]; others: string[] } {
  const names = Array.from(codeOf(text).matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm), ([, name]) => name);
  const ours = names.filter((name) => name.startsWith(".")).map((name) => posix.join(path, "..", name));
  return { ours, others: names.filter((name) => !name.startsWith(".")) };
}

function mayImport(importer: string, imported: string): boolean {
  const [[layer, room], [itsLayer, itsRoom]] = [importer.split("/"), imported.split("/")];
  if (layer !== itsLayer) return BELOW.get(layer).includes(itsLayer);
  const rooms = ROOMS.get(layer);
  return !rooms || rooms.indexOf(itsRoom) <= rooms.indexOf(room);
}

function breaches(path: string, text: string): string[] {
  const { ours, others } = importsOf(path, text);
  const upward = ours.filter((imported) => !mayImport(path, imported));
  const ofNode = path.startsWith("cli/")
    ? []
    : [...others.filter(isBuiltin), ...(NODE_GLOBAL.exec(codeOf(text)) ?? [])];
  return [...upward, ...ofNode].map((name) => `${path} uses ${name}`);
}

function circlesAmong(texts: ReadonlyMap<string, string>): string[][] {
  const groups = components(texts.keys(), (path) => importsOf(path, texts.get(path) ?? "").ours);
  return groups.filter(({ length }) => length > 1);
}

describe("imports point one way, and only the command uses Node", () => {
  it.each([...BELOW.keys()])("in %s/", (layer) => {
    const paths = sourcesIn(layer);
    expect(paths).not.toEqual([]);
    expect(paths.flatMap((path) => breaches(path, read(path)))).toEqual([]);
  });

  it.each([...ROOMS])("and every file of %s/ is in one of its rooms", (layer, rooms) => {
    expect(new Set(sourcesIn(layer).map((path) => path.split("/")[1]))).toEqual(new Set(rooms));
  });

  it.each([
    'import { x } from "../../api/job.ts";',
    'const { x } = await import("../../approximations/derive.ts");',
    'import { x } from "node:fs";',
    "const used = process.memoryUsage();",
    'import type { X } from "../lattices/graph.ts";',
    'import { start } from "../start.ts";',
  ])("would catch %s in the engine", (line) => {
    expect(breaches("engine/runtime/run.ts", line)).toHaveLength(1);
  });
});

describe("no files import each other in a circle", () => {
  const texts = new Map([...BELOW.keys(), "bench", "scripts"].flatMap(sourcesIn).map((path) => [path, read(path)]));

  it("anywhere in the source", () => {
    expect(circlesAmong(texts)).toEqual([]);
  });

  it("which would be caught", () => {
    const circles = circlesAmong(new Map(texts).set("engine/core/term.ts", 'import type { X } from "./sorts.ts";'));
    expect(circles.flat()).toContain("engine/core/sorts.ts");
  });
});
