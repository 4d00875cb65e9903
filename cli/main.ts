/** The command as a process. */
import { errorCode } from "./disk.ts";
import { dispatch } from "./dispatch.ts";
import { OutputClosed, Stdio } from "./stdio.ts";
import { Exit } from "./terminal.ts";

export async function main(args: readonly string[]): Promise<void> {
  const terminal = new Stdio();
  try {
    process.exitCode = await dispatch(args, terminal);
    terminal.flush();
  } catch (error) {
    if (error instanceof OutputClosed) return;
    if (process.env.LLA_DEBUG) throw error;
    const ofTheSystem = /^E[A-Z]+$/.test(errorCode(error));
    terminal.tell(
      ofTheSystem ? `${error}` : `internal error: ${error}\n  This is a fault in lla. LLA_DEBUG=1 shows where.`,
    );
    process.exitCode = ofTheSystem ? Exit.badInput : Exit.fault;
  }
}
