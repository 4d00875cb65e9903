/** The process's own terminal. Writes block, so output is never lost at exit nor piled up behind a slow reader. */
import { fstatSync, writeSync } from "node:fs";
import { errorCode } from "./disk.ts";
import type { Terminal } from "./terminal.ts";

const STDOUT = 1;
const STDERR = 2;
const BUFFER_SIZE = 1 << 16;
const ERASE_LINE = "\r\x1b[K";

/** Whoever read our output has stopped, as `head` does. */
export class OutputClosed extends Error {}

function writeWhole(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (descriptor === STDERR) return;
      else throw ["EPIPE", "ECONNRESET", "EOF"].includes(code) ? new OutputClosed() : error;
    }
  }
}

export class Stdio implements Terminal {
  private pending = "";
  private showingProgress = false;

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFER_SIZE) this.flush();
  }

  tell(message: string): void {
    this.progress("");
    writeWhole(STDERR, `${message}\n`);
  }

  progress(text: string): void {
    this.flush();
    if (text === "" || !fstatSync(STDERR).isCharacterDevice() || !process.stderr.isTTY) this.eraseProgress();
    else {
      writeWhole(STDERR, ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
      this.showingProgress = true;
    }
  }

  onInterrupt(listener: () => void): () => void {
    process.once("SIGINT", listener);
    return () => process.off("SIGINT", listener);
  }

  flush(): void {
    const text = this.pending;
    if (text === "") return;
    this.pending = "";
    this.eraseProgress();
    writeWhole(STDOUT, text);
  }

  private eraseProgress(): void {
    if (this.showingProgress) writeWhole(STDERR, ERASE_LINE);
    this.showingProgress = false;
  }
}
