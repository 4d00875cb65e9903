/** Loads the bundled command with the bytecode that the build saved, since compiling it outlasts a small analysis. */
import { createRequire } from "node:module";
import type { Script } from "node:vm";
import type * as Command from "./main.ts";

// An `import` of a built-in module loads all its lazy parts too.
const require = createRequire(import.meta.url);
const { existsSync, readFileSync }: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");

/** Bytecode is good only for the Node that made it. Any other compiles the source. */
export function bytecodeOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}`;
}

export function load(bundle: string): typeof Command & { readonly script: Script } {
  const cachedData = existsSync(bytecodeOf(bundle)) ? readFileSync(bytecodeOf(bundle)) : undefined;
  const source = `(function (module, require) {${readFileSync(bundle, "utf8")}\n})`;
  const script = new vm.Script(source, { filename: bundle, cachedData });
  const module = { exports: {} as typeof Command };
  script.runInThisContext()(module, createRequire(bundle));
  return { main: module.exports.main, script };
}
