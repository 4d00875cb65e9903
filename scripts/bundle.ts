/** Bundles the sources, with the shipped specs inside. What is imported lazily is run only when it is asked for. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { type BundleOutput, NOTICES_FILE, noticesOf } from "./notices.ts";
import { pages, pagesBeside } from "./pages.ts";
import { deferOhm, embedShipped, precompileGrammars } from "./plugins.ts";
import { ROOT } from "./shipped.ts";

export const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  format: "esm",
  target: "es2023",
  logLevel: "warning",
  // These two inline the runtime's constants, and let each of its fields hold one kind of value from the start.
  minifySyntax: true,
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, alwaysStrict: true } },
  plugins: [embedShipped, precompileGrammars],
};

/** Its dependencies are bundled too, since finding and loading their files would take longer than a small analysis. */
async function bundleMain(outdir: string): Promise<[path: string, made: BundleOutput]> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["cli/main.ts"],
    entryNames: "[name]-[hash]",
    outdir,
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    platform: "node",
    supported: { "dynamic-import": false },
    metafile: true,
    minifyWhitespace: true,
    lineLimit: 120,
    plugins: [embedShipped, precompileGrammars, deferOhm, pagesBeside(outdir)],
  });
  const [[path, made]] = Object.entries(metafile.outputs);
  return [resolve(ROOT, path), made];
}

async function bundleCommand(outdir: string): Promise<BundleOutput[]> {
  const [bundle, made] = await bundleMain(join(outdir, "command"));
  execFileSync(process.execPath, ["--import", "tsx", "scripts/warm-up.ts", bundle], { cwd: ROOT });
  const contents = `#!/usr/bin/env node
    import { fileURLToPath } from "node:url";
    import { load } from "./cli/launch.ts";
    const bundle = new URL(${JSON.stringify(relative(outdir, bundle))}, import.meta.url);
    await load(fileURLToPath(bundle)).main(process.argv.slice(2));`;
  await build({ ...COMMON, stdin: { contents, resolveDir: ROOT }, platform: "node", outfile: join(outdir, "lla.js") });
  return [made, ...(await pages()).outputs];
}

async function bundleLibrary(outdir: string): Promise<BundleOutput[]> {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: { index: "api/index.ts" },
    outdir,
    splitting: true,
    chunkNames: "library/[name]-[hash]",
    platform: "neutral",
    packages: "external",
    metafile: true,
  });
  return Object.values(metafile.outputs);
}

/** The command with its pages, the library, and the licences of all that they include. */
export async function bundleAll(outdir: string): Promise<void> {
  const outputs = await Promise.all([bundleCommand(outdir), bundleLibrary(outdir)]);
  writeFileSync(join(outdir, NOTICES_FILE), noticesOf(outputs.flat()));
}
