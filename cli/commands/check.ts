import type { Command } from "commander";
import type { Spec } from "../../api/spec.ts";
import { checkApproximates } from "../../approximations/definition4.ts";
import { termination } from "../../approximations/termination.ts";
import { type Diagnostic, InputError } from "../../engine/diagnostics.ts";
import { counted } from "../../engine/inspect/wording.ts";
import { hasLinearPredicates } from "../../engine/rules.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { namesSpec, openJob, openSpec } from "../job.ts";
import { examples, type ParamOptions, paramOptions } from "../options.ts";
import { Exit, type ExitStatus, print, type Terminal, tellAll } from "../terminal.ts";

interface Options extends ParamOptions {
  readonly approximates?: string;
}

export function declare(command: Command): void {
  command
    .argument("<SPEC...>", "paths or shipped names; a program of a shipped language is checked too")
    .option("--approximates <BASE>", "also check that each SPEC approximates BASE, by the paper's Definition 4");
  examples(paramOptions(command), [
    "lla check mine.lla my-analysis.lla",
    "lla check lambda/kcfa",
    "lla check by-hand.lla --approximates mine.lla",
  ]);
}

const isWarning = ({ severity }: Diagnostic): boolean => severity === "warning";

function checkSpec(name: string, base: Spec | undefined, options: Options, terminal: Terminal): string[] {
  const { program, diagnostics } = openSpec(name, options, terminal);
  const ending = hasLinearPredicates(program) || program.rules.length === 0 ? [] : [termination(program).diagnostic];
  const remarks = [...diagnostics, ...ending.filter(isWarning)];
  tellAll(terminal, remarks);
  const breaches = base ? checkApproximates(program, base.program) : [];
  if (breaches.length > 0) throw new InputError(breaches);
  const warnings = remarks.filter(isWarning).length;
  return [
    `${name}: ok${warnings === 0 ? "" : `, with ${counted(warnings, "warning")}`}`,
    ...(base ? [`  it approximates ${options.approximates}`] : []),
    ...ending.map(({ message }) => `  ${message}`),
  ];
}

async function checkProgram(path: string, options: Options, terminal: Terminal): Promise<string[]> {
  const { spec, facts } = await openJob([path], options, terminal);
  Array.from(facts(spec.program, new Terms()));
  return [`${path}: ok`];
}

export async function perform(names: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const base = options.approximates === undefined ? undefined : openSpec(options.approximates, {}, terminal);
  let status: ExitStatus = Exit.done;
  for (const name of names) {
    try {
      print(
        terminal,
        namesSpec(name) ? checkSpec(name, base, options, terminal) : await checkProgram(name, options, terminal),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tellAll(terminal, error.diagnostics);
      status = Exit.badInput;
    }
  }
  return status;
}
