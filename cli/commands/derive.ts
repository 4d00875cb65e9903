import { type Command, Option } from "commander";
import type { Program } from "../../engine/core/program.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { openSpec } from "../job.ts";
import { examples, type ParamOptions, paramOptions } from "../options.ts";
import { budgetOn, Exit, type ExitStatus, print, type Terminal, tellAll } from "../terminal.ts";

interface Options extends ParamOptions {
  readonly suggest?: boolean;
  readonly latex?: boolean;
  readonly plan?: boolean;
}

export function declare(command: Command): void {
  command
    .argument("<ANALYSIS>", "a path, or a shipped name such as lambda/0cfa")
    .option("--suggest", "take a spec instead, and print a first approximation of it to edit")
    .addOption(new Option("--latex", "print the rules for the LaTeX package mathpartir").conflicts("suggest"))
    .addOption(new Option("--plan", "print each rule's joins and indexes").conflicts(["suggest", "latex"]));
  examples(paramOptions(command), [
    "lla derive lambda/0cfa",
    "lla derive lambda/kcfa --set k=2 > 2cfa.lla",
    "lla derive mine.lla --suggest > my-analysis.lla",
    "lla derive mine.lla --plan",
  ]);
}

async function printerFor({ latex, plan }: Options): Promise<(program: Program) => string> {
  if (plan) return (await import("../../engine/report/plan/print.ts")).printPlan;
  return latex ? (await import("../../engine/syntax/latex.ts")).latexRules : printProgram;
}

export async function perform([name]: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  if (options.suggest) return (await import("./suggest.ts")).perform(name, options, terminal);
  const { program, diagnostics } = openSpec(name, options, terminal);
  // A note is about the derived program, so it stays with it.
  const notes = diagnostics.filter(({ severity }) => severity === "note");
  print(
    terminal,
    notes.map(({ message }) => `% Note: ${message.replaceAll("\n", " ")}`),
  );
  const show = await printerFor(options);
  print(terminal, [budgetOn(terminal).spend("printing the program", () => show(program).trimEnd())]);
  tellAll(terminal, diagnostics);
  return Exit.done;
}
