import type { Command } from "commander";
import { refuse } from "../../engine/diagnostics.ts";
import { Exploration } from "../../engine/inspect/explore.ts";
import { Findings } from "../../engine/inspect/schedules.ts";
import { counted, grouped } from "../../engine/inspect/wording.ts";
import { settingOf } from "../../engine/reference/database.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { budgetOf } from "../budget.ts";
import { openJob } from "../job.ts";
import {
  examples,
  type JobOptions,
  jobOptions,
  type LimitOptions,
  limitOptions,
  optionOf,
  runOptionsOf,
} from "../options.ts";
import { Exit, type ExitStatus, print, type Terminal } from "../terminal.ts";

interface Options extends JobOptions, LimitOptions {
  readonly json?: boolean;
}

const DEFAULT_STEPS = 1_000_000;
const SLICE_MILLISECONDS = 250;

export function declare(command: Command): void {
  command
    .argument("[SPEC]", "a path, or a shipped name such as lambda/interpreter")
    .argument("[PROGRAM]", "a program for the spec; alone, its extension picks the shipped interpreter")
    .option("--json", "print the numbers of states and of finals, the failures and the results as JSON");
  limitOptions(jobOptions(command));
  optionOf(command, "--seed").hideHelp();
  optionOf(command, "--max-steps").description += ` over all schedules (default: ${grouped(DEFAULT_STEPS)})`;
  examples(command, ["lla explore workers.lla", "lla explore workers.lla --json --timeout 60"]);
}

async function work(exploration: Exploration, terminal: Terminal): Promise<void> {
  const stopListening = terminal.onInterrupt(() => {
    exploration.limit = "interrupt";
  });
  try {
    while (!exploration.limit && !exploration.advance(SLICE_MILLISECONDS)) {
      const { states, finals } = exploration;
      terminal.progress(`${counted(states, "state")}, ${grouped(finals.length)} final (Ctrl-C stops and reports)`);
      await new Promise(setImmediate);
    }
  } finally {
    stopListening();
    terminal.progress("");
  }
}

export async function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const { spec, facts, sources } = await openJob(operands, options, terminal);
  const { program } = spec;
  if (program.abstraction) {
    refuse("an analysis over abstract integers has no schedules to explore", program.abstraction.at, "Try: lla verify");
  }
  const limits = runOptionsOf(options);
  const terms = new Terms();
  const { pulse } = budgetOf(limits);
  let isOver = false;
  const setting = settingOf(program, terms, () => isOver || pulse());
  const exploration = new Exploration(setting, facts(program, terms), limits.maxSteps ?? DEFAULT_STEPS);
  await work(exploration, terminal);
  isOver = true;

  const findings = new Findings(exploration, sources);
  print(terminal, options.json ? [findings.json()] : findings.lines());
  for (const line of findings.failureLines()) terminal.tell(line);
  if (findings.failures.length > 0) return Exit.failed;
  return exploration.limit ? Exit.limit : Exit.done;
}
