/** What `#pages` means when the sources run directly. The build puts the finished bundles in a file instead. */

import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { once } from "../engine/support/memo.ts";
import type { Bundles } from "../pages/document.ts";
import { type BundleOutput, noticesComment } from "./notices.ts";
import { embedShipped, precompileGrammars } from "./plugins.ts";
import { ROOT, textsUnder } from "./shipped.ts";

interface Pages {
  readonly bundles: Bundles;
  readonly outputs: readonly BundleOutput[];
}

async function bundlePages(): Promise<Pages> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      report: "playground/report.tsx",
      play: "playground/play.tsx",
      worker: "playground/worker/main.ts",
      style: "playground/styles/all.css",
    },
    outdir: "pages",
    write: false,
    metafile: true,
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
  // A page travels without the package, so it carries its own notices.
  const noticesWith = (script: string): string =>
    noticesComment([script, "worker.js", "style.css"].map((name) => metafile.outputs[`pages/${name}`]));
  const scripts = { report: noticesWith("report.js") + report, play: noticesWith("play.js") + play };
  return {
    bundles: { ...scripts, worker, style, examples: textsUnder("examples") },
    outputs: Object.values(metafile.outputs),
  };
}

export const pages = once(bundlePages);

export async function bundles(): Promise<Bundles> {
  return (await pages()).bundles;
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
