import type { Command } from "commander";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { openJob, requireSpec } from "../job.ts";
import { examples } from "../options.ts";
import { type ResultOptions, resultOptions, runAndReport } from "../results.ts";
import { type ExitStatus, type Terminal, tellAll } from "../terminal.ts";

export { NO_RESULTS } from "../results.ts";

export function declare(command: Command): void {
  command
    .argument("<ANALYSIS>", "a path, or a shipped name such as lambda/0cfa; beside a program, 0cfa is enough")
    .argument("[PROGRAM]", "the program to analyse, unless the analysis has its own initial state");
  examples(resultOptions(command), [
    "lla analyze 0cfa program.lam",
    "lla analyze kcfa program.lam --set k=2 --json",
    "lla analyze intervals program.whl --inv",
    "lla analyze my-analysis.lla program.mine --save result.lla",
  ]);
}

export async function perform(operands: string[], options: ResultOptions, terminal: Terminal): Promise<ExitStatus> {
  requireSpec(operands[0]);
  const job = await openJob(operands, options, terminal);
  if (hasLinearPredicates(job.spec.program)) {
    const message = `${operands[0]} has linear predicates, so this is one run of it and not an analysis`;
    const suggestion = 'An analysis starts with: approximate "SPEC.lla".';
    tellAll(terminal, [{ severity: "warning", message, suggestion }]);
  }
  return runAndReport(job, options, terminal);
}
