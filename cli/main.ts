#!/usr/bin/env node
import { errorCode } from "./disk.ts";
import { dispatch } from "./dispatch.ts";
import { OutputClosed, Stdio } from "./stdio.ts";
import { Exit } from "./terminal.ts";

const terminal = new Stdio();
try {
  process.exitCode = await dispatch(process.argv.slice(2), terminal);
  terminal.flush();
} catch (error) {
  if (!(error instanceof OutputClosed)) {
    if (process.env.LLA_DEBUG) throw error;
    const ofTheSystem = /^E[A-Z]+$/.test(errorCode(error));
    terminal.tell(
      ofTheSystem ? `${error}` : `internal error: ${error}\n  This is a fault in lla. LLA_DEBUG=1 shows where.`,
    );
    process.exitCode = ofTheSystem ? Exit.badInput : Exit.fault;
  }
}
