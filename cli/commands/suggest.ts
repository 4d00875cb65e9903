/** `lla derive SPEC --suggest` */
import { basename, resolve, sep } from "node:path";
import { SHIPPED } from "../../api/files.ts";
import { loadSpec } from "../../api/load.ts";
import { suggestApproximation } from "../../approximations/suggest/suggest.ts";
import type { Files } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import { diskFiles } from "../disk.ts";
import { openSpec } from "../job.ts";
import type { ParamOptions } from "../options.ts";
import { budgetOn, Exit, type ExitStatus, type Terminal } from "../terminal.ts";

const DRAFT = "<suggestion>.lla";

/** Where the suggestion will be saved is not known, so only a spec in this folder is named by a relative path. */
function nameOf(path: string): string {
  if (path.startsWith(SHIPPED)) return path.slice(SHIPPED.length).replace(/^(ssos|analyses)\/|\.lla$/g, "");
  return resolve(path) === resolve(basename(path)) ? basename(path) : resolve(path).replaceAll(sep, "/");
}

export async function perform(name: string, options: ParamOptions, terminal: Terminal): Promise<ExitStatus> {
  const { path, program } = openSpec(name, options, terminal);
  const disk = diskFiles({ ...terminal, tell: () => {} });
  function derive(text: string): Program {
    const files: Files = { ...disk, read: (file) => (file === DRAFT ? { file, text } : disk.read(file)) };
    return loadSpec(DRAFT, files, { params: options.set }).program;
  }
  const draft = (): string => suggestApproximation(program, nameOf(path), derive);
  terminal.write(budgetOn(terminal).spend("drafting an approximation", draft));
  return Exit.done;
}
