import { join } from "node:path";
import { type Finish, lla } from "./lla.ts";
import { scratch } from "./scratch.ts";

/** Runs a command line in a new folder holding these files. `./` stands for that folder, and is left out of the output. */
export async function llaIn(files: Record<string, string | Uint8Array>, ...args: string[]): Promise<Finish> {
  const folder = scratch(files);
  const finish = await lla(args.map((arg) => (arg.startsWith("./") ? join(folder, arg) : arg)));
  const local = (text: string): string => text.replaceAll(`${folder}/`, "");
  return {
    ...finish,
    stdout: local(finish.stdout),
    stderr: local(finish.stderr),
    transcript: local(finish.transcript),
  };
}

export function runText(spec: string, ...options: string[]): Promise<Finish> {
  return llaIn({ "a.lla": spec }, "run", "./a.lla", ...options);
}
