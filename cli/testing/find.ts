import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { refuse } from "../../engine/core/diagnostics.ts";
import { errorCode, isFolder } from "../disk.ts";

export interface Found {
  /** Sorted within each folder. */
  readonly specs: string[];
  readonly folders: string[];
}

export const isSpec = (path: string): boolean => path.toLowerCase().endsWith(".lla");

export const isIgnored = (name: string): boolean => name.startsWith(".") || name === "node_modules";

function search(folder: string, found: Found): void {
  found.folders.push(folder);
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isIgnored(name));
    for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
      // A link to a folder is not followed, since it may lead in a circle.
      if (entry.isDirectory()) search(join(folder, entry.name), found);
      else if (isSpec(entry.name)) found.specs.push(join(folder, entry.name));
    }
  } catch (error) {
    if (errorCode(error) === "") throw error;
    refuse(`${folder}: cannot list it (${errorCode(error)})`);
  }
}

/** Each path is a spec, or a folder that is searched to any depth. */
export function findSpecs(paths: readonly string[]): Found {
  const found: Found = { specs: [], folders: [] };
  for (const path of paths) {
    if (isFolder(path)) search(path, found);
    else if (isSpec(path)) {
      found.specs.push(path);
      found.folders.push(dirname(path));
    } else refuse(`${path}: no such folder`, undefined, "Give a folder of .lla files, or one such file.");
  }
  return { ...found, specs: [...new Set(found.specs)] };
}
