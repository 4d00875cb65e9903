/** Runs whole processes, and times them. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export type Command = readonly [program: string, ...args: string[]];

export interface Measurement {
  readonly seconds: number;
  /** Known only where GNU time is installed. */
  readonly megabytes?: number;
  readonly output: string;
}

const GNU_TIME = "/usr/bin/time";

/** Settings such as NODE_OPTIONS would change what Node does before it runs anything. */
const PLAIN = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

export function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

export function measureOnce(command: Command): Measurement {
  const hasTime = process.platform === "linux" && existsSync(GNU_TIME);
  const [program, ...args] = hasTime ? [GNU_TIME, "-f", "%M", ...command] : command;
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 29, env: PLAIN });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return { seconds, megabytes: hasTime ? Number(stderr.trim().split("\n").at(-1)) / 1024 : undefined, output: stdout };
}

const ENOUGH_SECONDS = 6;

/** The median of up to `runs` runs. It stops early once those so far took several seconds. */
export function measure(command: Command, runs = 5): Measurement {
  const all = [measureOnce(command)];
  while (all.length < runs && all.reduce((sum, { seconds }) => sum + seconds, 0) < ENOUGH_SECONDS)
    all.push(measureOnce(command));
  return all.sort((left, right) => left.seconds - right.seconds)[all.length >> 1];
}
