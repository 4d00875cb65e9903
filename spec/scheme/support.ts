import { join } from "node:path";
import { type Finish, lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";

export function saved(text: string): string {
  return join(scratch({ "p.scm": text }), "p.scm");
}

/** Messages name the file as `p.scm`. */
export async function run(text: string, ...options: string[]): Promise<Finish> {
  const path = saved(text);
  const finish = await lla("run", path, options);
  return { ...finish, stderr: finish.stderr.replaceAll(path, "p.scm") };
}
