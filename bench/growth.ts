/** `npx tsx bench/growth.ts [WORD…] [--size N]` prints the processor time of each command at one size and ten times it. */
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";
import { FAULTY, LONG, WIDE } from "../spec/scale/specs.ts";
import { file, lla } from "./workspace.ts";

const PATIENCE = 60_000;
const REPORT_TIME = "process.on('exit', () => console.error('\\n' + process.resourceUsage().userCPUTime))";

function seconds(command: string, text: string, expected: number): string {
  const [node, ...args] = lla(command, file("growth/spec.lla", text));
  const { status, stderr } = spawnSync(node, ["--import", `data:text/javascript,${REPORT_TIME}`, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 29,
    timeout: PATIENCE,
    killSignal: "SIGKILL",
  });
  if (status !== expected) return status === null ? "no end" : `exit ${status}`;
  return (Number(stderr.trim().split("\n").at(-1)) / 1e6).toFixed(2);
}

const { values, positionals: words } = parseArgs({
  allowPositionals: true,
  options: { size: { type: "string", default: "1000" } },
});
const sizes = [Number(values.size), 10 * Number(values.size)];

console.log(`| Dimension | Command | Seconds at ${sizes[0]} | At ${sizes[1]} |\n| --- | --- | --- | --- |`);
for (const [name, sized] of Object.entries({ ...LONG, ...WIDE, ...FAULTY })) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  for (const command of name in FAULTY ? ["check"] : ["check", "run", "derive"]) {
    const times = sizes.map((size) => seconds(command, sized(size), name in FAULTY ? 2 : 0));
    console.log(`| ${[name, command, ...times].join(" | ")} |`);
  }
}
