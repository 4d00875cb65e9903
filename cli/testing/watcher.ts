import { type FSWatcher, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { refuse } from "../../engine/core/diagnostics.ts";
import { errorCode, isFolder } from "../disk.ts";
import { isIgnored, isSpec } from "./find.ts";

/** An editor saves in several steps. */
const SETTLING_MILLISECONDS = 80;

/** Watches folders, not files: many editors save by putting a new file in the old one's place. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly files = new Set<string>();
  private changed = false;
  private closed = false;
  private wake = (): void => {};

  /** For specs and folders that come and go in it. */
  addFolder(path: string): void {
    const folder = resolve(path);
    if (this.closed || this.watchers.has(folder) || !isFolder(folder)) return;
    try {
      const watcher = watch(folder, (_, name) => this.notice(folder, name));
      this.watchers.set(folder, watcher);
      watcher.on("error", () => this.forget(folder));
    } catch (error) {
      refuse(`${path}: cannot watch it (${errorCode(error)})`);
    }
  }

  /** It need not exist yet. */
  addFile(path: string): void {
    this.files.add(resolve(path));
    this.addFolder(dirname(path));
  }

  /** True once something has changed since the last call; false once closed. */
  async nextChange(): Promise<boolean> {
    if (!this.changed && !this.closed) {
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
    await new Promise((settled) => setTimeout(settled, SETTLING_MILLISECONDS));
    this.changed = false;
    return !this.closed;
  }

  close(): void {
    this.closed = true;
    for (const folder of this.watchers.keys()) this.forget(folder);
    this.wake();
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private notice(folder: string, name: string | null): void {
    if (name !== null) {
      const path = join(folder, name);
      const matters = !isIgnored(name) && (isSpec(name) || this.watchers.has(path) || isFolder(path));
      if (!matters && !this.files.has(path)) return;
      // A folder that is made anew needs a new watcher.
      this.forget(path);
    }
    this.changed = true;
    this.wake();
  }
}
