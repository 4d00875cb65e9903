import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";

/** Runs a command with --save, lets `edit` change the text, and gives the file's path. */
export async function saved(command: readonly string[], edit = (text: string): string => text): Promise<string> {
  const path = join(scratch(), "state.lla");
  const { status, stderr } = await lla(command, "--count", "--save", path);
  expect(status, stderr).toBe(0);
  writeFileSync(path, edit(readFileSync(path, "utf8")));
  return path;
}

/** The path of a new file with this text. */
export function file(text: string, name = "a.lla"): string {
  return join(scratch({ [name]: text }), name);
}

/** An edit that removes the first line that starts so. */
export function without(start: string): (text: string) => string {
  return (text) => {
    const lines = text.split("\n");
    const at = lines.findIndex((line) => line.startsWith(start));
    expect(at).toBeGreaterThanOrEqual(0);
    return lines.toSpliced(at, 1).join("\n");
  };
}
