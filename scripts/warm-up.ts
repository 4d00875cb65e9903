/** Runs the commonest commands on a bundle, then saves the bytecode of every function that they used. */
import { writeFileSync } from "node:fs";
import { bytecodeOf, load } from "../cli/launch.ts";

const COMMANDS = [
  "run examples/lambda/identity.lam",
  "analyze 0cfa examples/lambda/identity.lam",
  "analyze kcfa examples/lambda/identity.lam --json",
];

const [bundle] = process.argv.slice(2);
const { main, script } = load(bundle);
for (const command of COMMANDS) {
  await main(command.split(" "));
  if (process.exitCode) throw new Error(`lla ${command} failed`);
}
writeFileSync(bytecodeOf(bundle), script.createCachedData());
