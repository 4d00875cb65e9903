import type { Command } from "commander";
import { languageOf } from "../../api/catalogue.ts";
import { grammarFor } from "../../api/fitting.ts";
import { type Spec, semanticsOf } from "../../api/spec.ts";
import { checkApproximates, grammarWarnings } from "../../approximations/soundness/definition4.ts";
import { termination } from "../../approximations/termination/termination.ts";
import { type Diagnostic, InputError, refuse } from "../../engine/core/diagnostics.ts";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { counted } from "../../engine/support/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { namesSpec, openJob, openSpec } from "../job.ts";
import { examples, type ParamOptions, paramOptions } from "../options.ts";
import { budgetOn, Exit, type ExitStatus, print, type Terminal, tellAll } from "../terminal.ts";

interface Options extends ParamOptions {
  readonly approximates?: string;
}

export function declare(command: Command): void {
  command
    .argument("<SPEC...>", "paths or shipped names; a program is checked too, after its spec if that is your own")
    .option("--approximates <BASE>", "also check that each SPEC approximates BASE, by the paper's Definition 4");
  examples(paramOptions(command), [
    "lla check mine.lla my-analysis.lla",
    "lla check lambda/kcfa",
    "lla check by-hand.lla --approximates mine.lla",
  ]);
}

const isWarning = ({ severity }: Diagnostic): boolean => severity === "warning";

function checkSpec(name: string, spec: Spec, base: Spec | undefined, options: Options, terminal: Terminal): string[] {
  const { program, diagnostics } = spec;
  const checking = <Value>(work: () => Value): Value => budgetOn(terminal).spend(`checking ${name}`, work);
  const isAnalysis = !hasLinearPredicates(program) && program.rules.length > 0;
  const ending = isAnalysis ? [checking(() => termination(program).diagnostic)] : [];
  const ofGrammars = base ? grammarWarnings(program, base.program) : [];
  const remarks = [...diagnostics, ...ending.filter(isWarning), ...ofGrammars];
  tellAll(terminal, remarks);
  const breaches = base ? checking(() => checkApproximates(program, base.program, semanticsOf(base).program)) : [];
  if (breaches.length > 0) throw new InputError(breaches);
  const warnings = remarks.filter(isWarning).length;
  return [
    `${name}: ok${warnings === 0 ? "" : `, with ${counted(warnings, "warning")}`}`,
    ...(base ? [`  it approximates ${options.approximates}`] : []),
    ...ending.map(({ message }) => `  ${message}`),
  ];
}

async function checkProgram(path: string, reader: string[], options: Options, terminal: Terminal): Promise<string[]> {
  const { spec, facts, budget } = await openJob([...reader, path], options, terminal);
  budget.spend(`reading ${path}`, () => Array.from(facts(spec.program, new Terms())));
  return [`${path}: ok`];
}

export async function perform(names: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const base = options.approximates === undefined ? undefined : openSpec(options.approximates, {}, terminal);
  let status: ExitStatus = Exit.done;
  let last: { readonly name: string; spec?: Spec } | undefined;
  function checkOne(name: string): string[] | Promise<string[]> {
    // The last spec reads a program if it has a grammar for it, or if no shipped language does.
    const isItsOwn = last?.spec && grammarFor(last.spec.program, name) && !name.endsWith(".lla");
    if (!isItsOwn && namesSpec(name)) {
      last = { name };
      last.spec = openSpec(name, options, terminal);
      return checkSpec(name, last.spec, base, options, terminal);
    }
    if (!isItsOwn && name.endsWith(".ohm")) refuse(`${name} is a grammar`, undefined, "Check the spec that names it.");
    return checkProgram(name, last && (isItsOwn || !languageOf(name)) ? [last.name] : [], options, terminal);
  }
  for (const name of names) {
    try {
      print(terminal, await checkOne(name));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tellAll(terminal, error.diagnostics);
      status = Exit.badInput;
    }
  }
  return status;
}
