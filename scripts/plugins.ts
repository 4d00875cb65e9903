/** What the build does ahead of time, so that a command starts quickly. */
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { compileOhm } from "../engine/peg/compile.ts";
import { NOTATION } from "../engine/syntax/notation.ts";
import { ROOT, shippedTexts } from "./shipped.ts";

/** Gives other contents to a module that is imported by this name. */
function replacing(name: string, contents: string): Plugin {
  return {
    name,
    setup(bundler) {
      const filter = new RegExp(`^${name}$`);
      bundler.onResolve({ filter, namespace: "file" }, () => ({ path: name, namespace: name }));
      bundler.onLoad({ filter: /./, namespace: name }, () => ({ contents, resolveDir: ROOT }));
    },
  };
}

export const embedShipped = replacing(
  "#shipped",
  `export const shippedTexts = new Map(${JSON.stringify([...shippedTexts])});`,
);

/** Starting Ohm takes longer than a small analysis, and only a user's own grammar needs it. */
export const deferOhm = replacing(
  "ohm-js",
  `for (const name of ["grammars", "pexprs"]) {
     Object.defineProperty(module.exports, name, { enumerable: true, get: () => require("ohm-js")[name] });
   }`,
);

function precompiled(file: string, text: string): string {
  const peg = compileOhm({ source: { file, text }, start: 0, end: text.length });
  return `[${JSON.stringify(text)}, () => JSON.parse(${JSON.stringify(JSON.stringify(peg))})]`;
}

export const precompileGrammars: Plugin = {
  name: "precompile-grammars",
  setup(bundler) {
    bundler.onLoad({ filter: /peg[/\\]compile\.ts$/ }, ({ path }) => {
      const grammars = [["notation", NOTATION], ...[...shippedTexts].filter(([file]) => file.endsWith(".ohm"))];
      const entries = grammars.map(([file, text]) => precompiled(file, text));
      return { contents: `${readFileSync(path, "utf8")}\nsupplyGrammars([${entries.join(",")}]);`, loader: "ts" };
    });
  },
};
