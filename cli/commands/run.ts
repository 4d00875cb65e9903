import type { Command } from "commander";
import { openJob } from "../job.ts";
import { examples } from "../options.ts";
import { type ResultOptions, resultOptions, runAndReport } from "../results.ts";
import type { ExitStatus, Terminal } from "../terminal.ts";

export { NO_RESULTS } from "../results.ts";

export function declare(command: Command): void {
  command
    .argument("[SPEC]", "a path, or a shipped name such as lambda/interpreter")
    .argument("[PROGRAM]", "a program for the spec; alone, its extension picks the shipped interpreter");
  examples(resultOptions(command), [
    "lla run program.lam",
    "lla run mine.lla program.mine --trace",
    "lla run closure.lla --facts data --out results",
    'lla run counter.lla --max-steps 10 --query "at(X)"',
  ]);
}

export async function perform(operands: string[], options: ResultOptions, terminal: Terminal): Promise<ExitStatus> {
  return runAndReport(await openJob(operands, options, terminal), options, terminal);
}
