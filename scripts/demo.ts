/** `npm start`: runs a program on Fig. 3's rules, then analyses it with the 0CFA derived from those rules. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./shipped.ts";

const EXAMPLE = "examples/lambda/identity.lam";

console.log(`$ cat ${EXAMPLE}\n${readFileSync(join(ROOT, EXAMPLE), "utf8").trimEnd()}`);
for (const args of [
  ["run", EXAMPLE],
  ["analyze", "0cfa", EXAMPLE],
]) {
  console.log(`\n$ lla ${args.join(" ")}`);
  execFileSync(process.execPath, ["dist/lla.js", ...args], { cwd: ROOT, stdio: "inherit" });
}
console.log("\nNext: npx lla derive lambda/0cfa, or npx lla --help");
