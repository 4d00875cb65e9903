import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Command } from "commander";
import { languageOf } from "../../api/catalogue.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import { makeFolder, writeAtomically } from "../disk.ts";
import { namesSpec } from "../job.ts";
import { examples } from "../options.ts";
import { scaffold } from "../scaffold.ts";
import { Exit, type ExitStatus, print, type Terminal } from "../terminal.ts";

export function declare(command: Command): void {
  command.argument("<NAME>", "the folder to make; its name is also the extension of the language's programs");
  examples(command, ["lla new tiny"]);
}

/** The folder's letters and digits, unless files with that extension already mean something. */
function extensionFor(folder: string): string {
  const letters = basename(resolve(folder)).replace(/[^\p{L}\p{N}]/gu, "");
  const extension = `.${letters.toLowerCase()}`;
  const isTaken = extension === ".ohm" || namesSpec(extension) || languageOf(extension) !== undefined;
  return isTaken ? ".program" : extension;
}

/** As a shell needs it. */
function quoted(path: string): string {
  return /^[\p{L}\p{N}_./\\:-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

export async function perform([folder]: string[], _options: unknown, terminal: Terminal): Promise<ExitStatus> {
  if (folder.trim() === "") refuse("the new language needs a name", undefined, "For instance: lla new tiny");
  const extension = extensionFor(folder);
  const files = Array.from(scaffold(extension), ([name, text]) => ({ path: join(folder, name), text }));
  const taken = files.find(({ path }) => existsSync(path));
  if (taken) refuse(`${taken.path} already exists, so nothing was written`, undefined, "Choose another name.");
  makeFolder(folder);
  for (const { path, text } of files) writeAtomically(path, [text]);

  const [interpreter, analysis, example] = ["interpreter.lla", "analysis.lla", `example${extension}`].map((name) =>
    quoted(join(folder, name)),
  );
  print(terminal, [
    ...files.map(({ path }) => `Wrote ${path}`),
    "",
    "Try:",
    `  lla run ${interpreter} ${example}`,
    `  lla analyze ${analysis} ${example}`,
    `  lla verify ${analysis} ${example}`,
    `  lla test ${quoted(folder)}`,
  ]);
  return Exit.done;
}
