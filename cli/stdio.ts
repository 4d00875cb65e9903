/** The process's own terminal. Writes block, so output is never lost at exit nor piled up behind a slow reader. */
import { fstatSync, writeSync } from "node:fs";
import { errorCode, systemCauseOf } from "./disk.ts";
import type { Terminal } from "./terminal.ts";

const STDOUT = 1;
const STDERR = 2;
const BUFFER_SIZE = 1 << 16;
const ERASE_LINE = "\r\x1b[K";

/** A command that makes more writes than this to nobody is streaming, as a trace does, and has this long to end. */
const PATIENCE = { writes: 100, milliseconds: 3000 };

/** The command was given up before its status was known, since it kept writing and nobody was reading. */
export class Abandoned extends Error {}

/** Once it fails, it drops what it is given, so that the command can go on to its own exit status. */
class Stream {
  /** Whoever read it has stopped, as `head` does. */
  isClosed = false;
  /** Any other reason why it cannot be written, such as a full disk. */
  failure?: string;
  private ignored = 0;
  private deadline = Number.POSITIVE_INFINITY;

  constructor(private readonly descriptor: number) {}

  get isLost(): boolean {
    return this.isClosed || this.failure !== undefined;
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length && !this.isLost; ) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        const code = errorCode(error);
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        else if (["EPIPE", "ECONNRESET", "EOF"].includes(code)) this.isClosed = true;
        else this.failure = systemCauseOf(error) ?? code;
      }
    }
  }

  /** Counts a write that nobody will read. */
  ignore(): void {
    if (++this.ignored === PATIENCE.writes) this.deadline = performance.now() + PATIENCE.milliseconds;
    if (performance.now() < this.deadline) return;
    this.deadline = Number.POSITIVE_INFINITY;
    throw new Abandoned();
  }
}

export interface Stdio extends Terminal {
  flush(): void;
  /** Why standard output could not be written, unless its reader just stopped. */
  failure(): string | undefined;
}

export function openStdio(): Stdio {
  const [output, errors] = [new Stream(STDOUT), new Stream(STDERR)];
  let pending = "";
  let showingProgress = false;

  function eraseProgress(): void {
    if (showingProgress) errors.write(ERASE_LINE);
    showingProgress = false;
  }

  function flush(): void {
    const text = pending;
    if (text === "") return;
    pending = "";
    eraseProgress();
    output.write(text);
  }

  return {
    flush,
    failure: () => output.failure,
    isUnread: () => output.isLost,
    write(text) {
      if (output.isLost) output.ignore();
      else pending += text;
      if (pending.length >= BUFFER_SIZE) flush();
    },
    tell(message) {
      flush();
      eraseProgress();
      if (errors.isClosed) errors.ignore();
      else errors.write(`${message}\n`);
    },
    progress(text) {
      flush();
      if (text === "" || !fstatSync(STDERR).isCharacterDevice() || !process.stderr.isTTY) return eraseProgress();
      errors.write(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
      showingProgress = true;
    },
    onInterrupt(listener) {
      process.once("SIGINT", listener);
      return () => process.off("SIGINT", listener);
    },
  };
}
