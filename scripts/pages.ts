/** What `#pages` means when the sources run directly. The build puts the finished bundles in a file instead. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Bundles } from "../api/page/document.ts";
import { embedShipped, precompileGrammars } from "./plugins.ts";
import { filesUnder, ROOT } from "./shipped.ts";

export function exampleFiles(): Bundles["examples"] {
  return filesUnder("examples")
    .sort()
    .map((path) => [path, readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n")]);
}

async function bundlePages(): Promise<Bundles> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      report: "playground/report.tsx",
      play: "playground/play.tsx",
      worker: "playground/worker/main.ts",
      style: "playground/styles/all.css",
    },
    outdir: "pages",
    write: false,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2023",
    logLevel: "warning",
    plugins: [embedShipped, precompileGrammars],
  });
  const [report, play, worker, style] = ["report.js", "play.js", "worker.js", "style.css"].map(
    (name) => outputFiles.find(({ path }) => basename(path) === name)?.text ?? "",
  );
  return { report, play, worker, style, examples: exampleFiles() };
}

let made: Promise<Bundles> | undefined;

export function bundles(): Promise<Bundles> {
  made ??= bundlePages();
  return made;
}

/** The pages are as large as all the rest of the command, so they lie in a file of their own, beside its bundle. */
export function pagesBeside(folder: string): Plugin {
  return {
    name: "pages-beside",
    setup(bundler) {
      bundler.onResolve({ filter: /^#pages$/ }, async () => {
        const text = `exports.bundles = async () => (${JSON.stringify(await bundles())});`;
        const name = `pages-${createHash("sha256").update(text).digest("hex").slice(0, 8)}.cjs`;
        mkdirSync(folder, { recursive: true });
        writeFileSync(join(folder, name), text);
        return { path: `./${name}`, external: true };
      });
    },
  };
}
