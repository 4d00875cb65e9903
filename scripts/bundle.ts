/** Bundles the sources, with the shipped specs inside. What is imported lazily stays in a chunk of its own. */
import { type BuildOptions, build, type Plugin } from "esbuild";
import { ROOT, shippedTexts } from "./shipped.ts";

/** Gives a module of the package's `imports` these contents instead of its own. */
function replacing(name: string, contents: () => string | Promise<string>): Plugin {
  return {
    name,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: name, namespace: name }));
      bundler.onLoad({ filter: /./, namespace: name }, async () => ({ contents: await contents() }));
    },
  };
}

export const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  plugins: [replacing("#shipped", () => `export const shippedTexts = new Map(${JSON.stringify([...shippedTexts])});`)],
};

/** Its dependencies are bundled too, since finding and loading their files would take longer than a small analysis. */
export async function bundleCommand(outdir: string): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: { lla: "cli/main.ts" },
    outdir,
    chunkNames: "command/[name]-[hash]",
    platform: "node",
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
