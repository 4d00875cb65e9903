import type { Command } from "commander";
import { type Language, languages } from "../../api/catalogue.ts";
import { aligned } from "../../engine/support/wording.ts";
import { examples } from "../options.ts";
import { Exit, type ExitStatus, print, printJson, type Terminal } from "../terminal.ts";

interface Options {
  readonly all?: boolean;
  readonly json?: boolean;
}

export function declare(command: Command): void {
  command.option("--all", "also list the modules that interpreters are made of").option("--json", "print JSON");
  examples(command, ["lla list", "lla list --all"]);
}

function describe({ name, extensions, specs, analyses }: Language, all = false): string[] {
  const interpreters = specs.filter((spec) => spec.name === `${name}/interpreter`);
  const shown = [...(all || interpreters.length === 0 ? specs : interpreters), ...analyses];
  return [[name, ...extensions].join(" "), ...aligned(shown.map((spec) => [spec.name, spec.summary]))];
}

export async function perform(_: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const paragraphs = (): string[] => languages().map((language) => describe(language, options.all).join("\n"));
  if (options.json) printJson(terminal, { languages: languages() });
  else print(terminal, [paragraphs().join("\n\n")]);
  return Exit.done;
}
