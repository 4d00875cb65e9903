import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { withShipped } from "../../api/files.ts";
import { loadSpec } from "../../api/load.ts";
import type { Spec } from "../../api/spec.ts";
import type { Files } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";

type Table = Readonly<Record<string, string>>;

const ROOT = resolve(import.meta.dirname, "../..");

function readFromDisk(file: string): ReturnType<Files["read"]> {
  const path = resolve(ROOT, file);
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? { file, text: readFileSync(path, "utf8") } : undefined;
}

/** Paths are absolute, or from the repository's root. */
export const diskFiles: Files = { ...withShipped(), read: (path) => withShipped({ read: readFromDisk }).read(path) };

export function loadFile(path: string, params: Table = {}): Spec {
  return loadSpec(path, diskFiles, { params: new Map(Object.entries(params)) });
}

/** Loads `text` as `main.lla` in the repository's root. It may import `files`, files on disk and shipped specs. */
export function loadText(text: string, { files = {}, params = {} }: { files?: Table; params?: Table } = {}): Spec {
  const texts = new Map(Object.entries({ ...files, "main.lla": text }));
  const read: Files["read"] = (file) => {
    const found = texts.get(file);
    return found === undefined ? readFromDisk(file) : { file, text: found };
  };
  return loadSpec("main.lla", withShipped({ read }), { params: new Map(Object.entries(params)) });
}

export function programOf(text: string): Program {
  return loadText(text).program;
}
