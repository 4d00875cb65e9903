/** The licences of the libraries in a bundle, found from the files that the bundler read. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";
import { ROOT } from "./shipped.ts";

export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";

/** What one output was made from. */
export type BundleOutput = Pick<Metafile["outputs"][string], "inputs">;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
}

/** With their dependencies, since a library may come with those already bundled into it, as dagre does. */
function packagesIn(outputs: readonly BundleOutput[]): string[] {
  const paths = outputs.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(paths.flatMap((path) => PACKAGE.exec(path) ?? []));
  for (const folder of folders) {
    const { name: own, dependencies = {} } = manifestOf(folder);
    for (const name of Object.keys(dependencies)) {
      const places = [`${folder}/node_modules/${name}`, folder.slice(0, -own.length) + name];
      folders.add(places.find((place) => existsSync(join(ROOT, place))) ?? `node_modules/${name}`);
    }
  }
  return [...folders].sort();
}

function noticeOf(folder: string): string {
  const { name, version } = manifestOf(folder);
  const files = readdirSync(join(ROOT, folder)).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  const texts = files.map((file) => readFileSync(join(ROOT, folder, file), "utf8").replaceAll("\r\n", "\n"));
  return [`== ${name} ${version} ==`, ...texts.map((text) => text.trim())].join("\n\n");
}

export function noticesOf(outputs: readonly BundleOutput[]): string {
  const heading = "lla includes the libraries below, each under its own licence.";
  return `${[heading, ...packagesIn(outputs).map(noticeOf)].join("\n\n")}\n`;
}

/** For the top of a script in a web page, so it can end neither the comment nor the element. */
export function noticesComment(outputs: readonly BundleOutput[]): string {
  return `/*!\n${noticesOf(outputs).replace(/\*(?=\/)|<(?=[/!])/g, "$& ")}*/\n`;
}
