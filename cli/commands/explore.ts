import type { Command } from "commander";
import { firstLimit } from "../../api/evaluate.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import { READING_FACTS } from "../../engine/evaluation/run.ts";
import { Exploration } from "../../engine/explore/explore.ts";
import { Findings } from "../../engine/explore/schedules.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { type Budget, pulse } from "../../engine/support/budget.ts";
import { cutoffText, LimitReached } from "../../engine/support/limits.ts";
import { counted, withCommas } from "../../engine/support/wording.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { openJob } from "../job.ts";
import { examples, type JobOptions, jobOptions, limitOptions, optionOf } from "../options.ts";
import { printAnswer } from "../output.ts";
import { Exit, type ExitStatus, type Terminal } from "../terminal.ts";

const DEFAULT_STEPS = 1_000_000;
const SLICE_MILLISECONDS = 250;

export function declare(command: Command): void {
  command
    .argument("[SPEC]", "a path, or a shipped name such as lambda/interpreter")
    .argument("[PROGRAM]", "a program for the spec; alone, its extension picks the shipped interpreter")
    .option("--json", "print the numbers of states and of finals, the failures and the results as JSON");
  limitOptions(jobOptions(command));
  optionOf(command, "--seed").hideHelp();
  optionOf(command, "--max-steps").description += ` over all schedules (default: ${withCommas(DEFAULT_STEPS)})`;
  examples(command, ["lla explore workers.lla", "lla explore workers.lla --json --timeout 60"]);
}

async function work(exploration: Exploration, budget: Budget, terminal: Terminal): Promise<void> {
  try {
    while (!budget.spend("exploring", () => exploration.advance(SLICE_MILLISECONDS))) {
      const { states, finals } = exploration;
      terminal.progress(`${counted(states, "state")}, ${withCommas(finals.length)} final (Ctrl-C stops and reports)`);
      await new Promise(setImmediate);
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    exploration.cutoff = error;
    budget.relent(error.limit);
  } finally {
    terminal.progress("");
  }
}

export async function perform(operands: string[], options: JobOptions, terminal: Terminal): Promise<ExitStatus> {
  const { spec, facts, sources, budget } = await openJob(operands, options, terminal);
  const { program } = spec;
  if (program.abstraction) {
    refuse("an analysis over abstract integers has no schedules to explore", program.abstraction.at, "Try: lla verify");
  }
  const terms = new Terms();
  const exploration = budget.spend(
    READING_FACTS,
    () => new Exploration(settingOf(program, terms, pulse), facts(program, terms), options.maxSteps ?? DEFAULT_STEPS),
  );
  await work(exploration, budget, terminal);

  try {
    const findings = budget.spend("checking the expects", () => new Findings(exploration, sources));
    const printed = printAnswer(terminal, options, findings);
    if (options.json && exploration.cutoff) terminal.tell(cutoffText(exploration.cutoff));
    for (const line of findings.failureLines()) terminal.tell(line);
    if (findings.failures.length > 0) return Exit.failed;
    return exploration.limit ? Exit.limit : printed;
  } catch (error) {
    throw firstLimit(exploration, error);
  }
}
