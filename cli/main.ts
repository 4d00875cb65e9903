/** The command as a process. */
import { errorCode } from "./disk.ts";
import { dispatch } from "./dispatch.ts";
import { Abandoned, openStdio, type Stdio } from "./stdio.ts";
import { Exit } from "./terminal.ts";

/** What a shell reports of any program that is ended by a broken pipe. */
const BROKEN_PIPE = 141;

async function statusOf(args: readonly string[], terminal: Stdio): Promise<number> {
  try {
    return await dispatch(args, terminal);
  } catch (error) {
    if (error instanceof Abandoned) return terminal.failure() ? Exit.badInput : BROKEN_PIPE;
    if (process.env.LLA_DEBUG) throw error;
    const ofTheSystem = /^E[A-Z]+$/.test(errorCode(error));
    terminal.tell(
      ofTheSystem ? `${error}` : `internal error: ${error}\n  This is a fault in lla. LLA_DEBUG=1 shows where.`,
    );
    return ofTheSystem ? Exit.badInput : Exit.fault;
  }
}

export async function main(args: readonly string[]): Promise<void> {
  const terminal = openStdio();
  const status = await statusOf(args, terminal);
  terminal.flush();
  const failure = terminal.failure();
  if (failure) terminal.tell(`cannot write to standard output: ${failure}`);
  process.exitCode = failure && status === Exit.done ? Exit.badInput : status;
}
