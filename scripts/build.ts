/** Builds dist/: the command, the library, its types and the notices. `--clean` also removes what recent builds left there. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { bundleAll } from "./bundle.ts";
import { ROOT } from "./shipped.ts";

const DIST = join(ROOT, "dist");
/** A command that is still running may yet load the pages of the build that it started from. */
const GRACE_MILLISECONDS = process.argv.includes("--clean") ? 0 : 10 * 60_000;

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(folder, path), { throwIfNoEntry: false })?.isFile(),
  );
}

function emitTypes(folder: string): void {
  const compiler = join(ROOT, "node_modules/typescript/bin/tsc");
  const project = join(ROOT, "scripts/tsconfig.types.json");
  execFileSync(process.execPath, [compiler, "--project", project, "--outDir", folder], { stdio: "inherit" });
}

/** File by file, and the entry points last, so that dist/ works at every moment, even during two builds at once. */
function publish(draft: string): void {
  const isEntry = (path: string): number => Number(dirname(path) === ".");
  const built = filesIn(draft).sort((left, right) => isEntry(left) - isEntry(right));
  for (const path of built) {
    mkdirSync(dirname(join(DIST, path)), { recursive: true });
    renameSync(join(draft, path), join(DIST, path));
  }
  for (const path of filesIn(DIST).filter((path) => !built.includes(path))) {
    const written = statSync(join(DIST, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written >= GRACE_MILLISECONDS) rmSync(join(DIST, path), { force: true });
  }
}

const draft = mkdtempSync(join(ROOT, "node_modules/.lla-build-"));
try {
  await bundleAll(draft);
  emitTypes(join(draft, "types"));
  publish(draft);
} finally {
  rmSync(draft, { recursive: true, force: true });
}
