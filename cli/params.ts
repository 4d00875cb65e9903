import { openSpec } from "./job.ts";
import type { Terminal } from "./terminal.ts";

/** Where --set serves two specs, each takes the params that it declares. */
export function paramsOf(
  spec: string,
  set: ReadonlyMap<string, string> | undefined,
  terminal: Terminal,
): Map<string, string> {
  if (!set) return new Map();
  const { definitions } = openSpec(spec, {}, terminal).program;
  return new Map([...set].filter(([name]) => definitions.get(name)?.param));
}
