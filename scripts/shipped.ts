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

export function textsUnder(...folders: string[]): [path: string, text: string][] {
  const paths = folders.flatMap(filesUnder).sort();
  return paths.map((path) => [path, readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n")]);
}

export const shippedTexts: ReadonlyMap<string, string> = new Map(textsUnder("analyses", "ssos"));
