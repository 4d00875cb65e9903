// Installs the locked dependencies in a fresh clone. Plain JavaScript, since nothing is there yet to run TypeScript.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const installed = (name) => existsSync(new URL(`node_modules/${name}/package.json`, root));

if (!Object.keys({ ...dependencies, ...devDependencies }).every(installed)) {
  const verb = existsSync(new URL("node_modules", root)) ? "install" : "ci";
  // A global install from git passes its own settings down to this one.
  const options = "--include=dev --global=false --location=project --ignore-scripts --no-audit --no-fund";
  execSync(`npm ${verb} ${options}`, { cwd: root, stdio: ["ignore", process.stderr, "inherit"] });
}
