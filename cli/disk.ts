/** Reading and writing the user's files. */
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { withShipped } from "../api/files.ts";
import { type Files, refuse, type Source } from "../engine/core/diagnostics.ts";
import { pulse } from "../engine/support/budget.ts";
import { decodeSource } from "../engine/syntax/decode.ts";
import { type Terminal, tellAll } from "./terminal.ts";

/** A little under the longest string that JavaScript can hold. */
const LARGEST_FILE_MEGABYTES = 500;
const BUFFER_SIZE = 1 << 16;

/** Such as `ENOENT`; empty for an error that is not the system's. */
export function errorCode(error: unknown): string {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : "";
}

/** Such as `no such file or directory`, for an error that is the system's. */
export function systemCauseOf(error: unknown): string | undefined {
  return error instanceof Error && "errno" in error ? getSystemErrorMap().get(Number(error.errno))?.[1] : undefined;
}

function refuseAccess(verb: string, path: string, error: unknown): never {
  const cause = systemCauseOf(error);
  if (!cause) throw error;
  return refuse(`${path}: cannot ${verb} it: ${cause}`);
}

function statusOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch (error) {
    const absent = ["ENOENT", "ENOTDIR", "ERR_INVALID_ARG_VALUE"].includes(errorCode(error));
    return absent ? undefined : refuseAccess("reach", path, error);
  }
}

export function isFolder(path: string): boolean {
  return statusOf(path)?.isDirectory() ?? false;
}

export function refuseFolder(path: string | undefined): void {
  if (path !== undefined && isFolder(path)) refuse(`${path}: this is a folder, not a file`);
}

function readSource(path: string, terminal: Terminal): Source | undefined {
  const status = statusOf(path);
  if (!status || status.isDirectory()) return undefined;
  if (status.size > LARGEST_FILE_MEGABYTES * 2 ** 20) refuse(`${path}: larger than ${LARGEST_FILE_MEGABYTES} MB`);
  // The bytes, and then their text.
  pulse(2 * status.size);
  try {
    const { source, warnings } = decodeSource(path, fs.readFileSync(path));
    tellAll(terminal, warnings);
    return source;
  } catch (error) {
    return refuseAccess("read", path, error);
  }
}

function realPath(path: string): string {
  return statusOf(path)?.isFile() ? fs.realpathSync.native(path) : path;
}

/** The user's files and the shipped ones. */
export function diskFiles(terminal: Terminal): Files {
  return withShipped({ read: (path) => readSource(path, terminal), identify: realPath });
}

export function makeFolder(path: string): void {
  if (statusOf(path)?.isDirectory() === false) refuse(`${path}: this is a file, not a folder`);
  try {
    fs.mkdirSync(path, { recursive: true });
  } catch (error) {
    refuseAccess("make", path, error);
  }
}

/** Refuses a place that cannot be written, so that a long run is not lost at its end. */
export function requireWritable(path: string): void {
  refuseFolder(path);
  if (!isFolder(dirname(path))) refuse(`${path}: cannot write it: there is no folder ${dirname(path)}`);
}

function writeChunks(path: string, chunks: Iterable<string>, mode?: number): void {
  const descriptor = fs.openSync(path, "w", mode);
  try {
    let pending = "";
    for (const chunk of chunks) {
      pending += chunk;
      if (pending.length < BUFFER_SIZE) continue;
      fs.writeFileSync(descriptor, pending);
      pending = "";
    }
    fs.writeFileSync(descriptor, pending);
  } finally {
    fs.closeSync(descriptor);
  }
}

const drafts = new Set<string>();

/** For work that was broken into, which runs no handler of its own. */
export function discardDrafts(): void {
  for (const draft of drafts) fs.rmSync(draft, { force: true });
  drafts.clear();
}

/** A reader sees the old file or the whole new one. A link stays a link, and a device or a pipe is written to. */
export function writeAtomically(path: string, chunks: Iterable<string>): void {
  requireWritable(path);
  const old = statusOf(path);
  const target = realPath(path);
  const draft = old && !old.isFile() ? target : join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  if (draft !== target) drafts.add(draft);
  try {
    writeChunks(draft, chunks, old?.mode);
    if (draft !== target) fs.renameSync(draft, target);
    drafts.delete(draft);
  } catch (error) {
    discardDrafts();
    refuseAccess("write", path, error);
  }
}
