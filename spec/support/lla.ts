import { dispatch } from "../../cli/dispatch.ts";

export interface Finish {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Both, in the order in which a terminal would show them. */
  readonly transcript: string;
}

export interface Json {
  readonly status: string;
  readonly steps: number;
  readonly facts: Record<string, (string | number)[][]>;
}

/** Runs the command in this process. Paths are absolute, or from the repository's root. */
export async function lla(...args: (string | readonly string[])[]): Promise<Finish> {
  let stdout = "";
  let stderr = "";
  let transcript = "";
  const status = await dispatch(args.flat(), {
    write: (text) => {
      stdout += text;
      transcript += text;
    },
    tell: (message) => {
      stderr += `${message}\n`;
      transcript += `${message}\n`;
    },
    progress: () => {},
    onInterrupt: () => () => {},
  });
  return { status, stdout, stderr, transcript };
}

/** What the command prints under `--json`. Throws unless it exits 0. */
export async function llaJson(...args: (string | readonly string[])[]): Promise<Json> {
  const { status, stdout, stderr } = await lla(...args, "--json");
  if (status !== 0) throw new Error(`lla ${args.flat().join(" ")} exited ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
