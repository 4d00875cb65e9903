/** Bundles the sources, with the shipped specs inside. What is imported lazily stays in a chunk of its own. */
import { type BuildOptions, build } from "esbuild";
import { embedPages } from "./pages.ts";
import { deferOhm, embedShipped, precompileGrammars } from "./plugins.ts";
import { ROOT } from "./shipped.ts";

export const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  plugins: [embedShipped, precompileGrammars],
};

/** Its dependencies are bundled too, since finding and loading their files would take longer than a small analysis. */
export async function bundleCommand(outdir: string): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: { lla: "cli/main.ts" },
    outdir,
    chunkNames: "command/[name]-[hash]",
    platform: "node",
    plugins: [embedShipped, precompileGrammars, deferOhm, embedPages],
    banner: { js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);' },
  });
}

export async function bundleLibrary(outdir: string): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: { index: "api/index.ts" },
    outdir,
    chunkNames: "library/[name]-[hash]",
    platform: "neutral",
    packages: "external",
  });
}
