/** What `#shipped` means when the sources run directly. The build puts the same texts in the bundle instead. */
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export function filesUnder(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath ?? entry.path, entry.name)).replaceAll(sep, "/"));
}

export const shippedTexts: ReadonlyMap<string, string> = new Map(
  ["analyses", "ssos"]
    .flatMap(filesUnder)
    .sort()
    .map((path) => [path, readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n")]),
);
