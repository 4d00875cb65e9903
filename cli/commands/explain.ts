import type { Command } from "commander";
import { firstLimit } from "../../api/evaluate.ts";
import { Inquiry } from "../../api/inquiry.ts";
import type { Job } from "../../api/job.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { accountLines, accountOf } from "../../engine/explain/account.ts";
import { SHORT } from "../../engine/explain/derivation.ts";
import { type Explanation, explainEnding, explainFact } from "../../engine/explain/explanation.ts";
import { limitReport } from "../../engine/report/ending/limit.ts";
import type { Finished } from "../../engine/report/finished.ts";
import { outputsOf, shownArity } from "../../engine/report/shown.ts";
import { atomText } from "../../engine/report/values.ts";
import { drive, runToEnd } from "../drive.ts";
import { openJob } from "../job.ts";
import { examples, type JobOptions, jobOptions, limitOptions, runOptionsOf, wholeNumber } from "../options.ts";
import { printAnswer } from "../output.ts";
import { Exit, type ExitStatus, type Terminal } from "../terminal.ts";

interface Options extends JobOptions {
  readonly fact?: string;
  readonly depth?: number;
}

/** Lines are indented by their depth, so the output grows with its square. */
const DEEPEST = 1000;

export function declare(command: Command): void {
  const depth = `show every firing down to depth N, at most ${DEEPEST} (default: the nearest ${SHORT.firings})`;
  command
    .argument("[SPEC]", "a path, or a shipped name such as lambda/0cfa")
    .argument("[PROGRAM]", "a program for the spec; alone, its extension picks the shipped interpreter")
    .option("--fact <FACT>", "the fact to explain; it may hold variables, _, and labels by their start, as @2:5")
    .option("--depth <N>", depth, wholeNumber)
    .option("--json", "print the explanation as JSON");
  examples(limitOptions(jobOptions(command)), [
    'lla explain 0cfa program.lam --fact "binds(@2:5, _)"',
    'lla explain closure.lla --facts data --fact "path(1, 9)"',
    "lla explain stuck.anf",
  ]);
}

type Asked = [Finished, explain: (finished: Finished) => Explanation];

async function onFact(job: Job, text: string, options: Options, terminal: Terminal): Promise<Asked> {
  const { depth } = options;
  if (depth !== undefined && depth > DEEPEST)
    refuse(`--depth is at most ${DEEPEST}`, undefined, "Explain a fact further down the tree.");
  const bounds = depth === undefined ? SHORT : { depth, firings: Number.POSITIVE_INFINITY };
  const inquiry = new Inquiry(job);
  const readings = job.budget.spend("reading --fact", () => inquiry.read({ file: "--fact", text }));
  const finished = await drive(job, inquiry.begin(runOptionsOf(options)), terminal);
  return [finished, () => explainFact(finished, () => inquiry.history(finished), readings, bounds)];
}

async function onEnding(job: Job, options: Options, terminal: Terminal): Promise<Asked> {
  const { program, path } = job.spec;
  if (!hasLinearPredicates(program)) {
    const name = outputsOf(program).at(0)?.predicate;
    const advice =
      name && `Name a fact: --fact '${atomText(program, name, Array(shownArity(program, name)).fill("_"))}'`;
    refuse(`${path} has no linear predicate, so it cannot be stuck`, undefined, advice);
  }
  return [await runToEnd(job, runOptionsOf(options), terminal), explainEnding];
}

export async function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const job = await openJob(operands, options, terminal);
  const [finished, explain] = await (options.fact === undefined
    ? onEnding(job, options, terminal)
    : onFact(job, options.fact, options, terminal));
  const { budget } = job;
  const { status, limit } = finished.outcome;
  const messages = budget.spend("reporting on the run", () => limitReport(finished));
  try {
    const explanation = budget.spend("explaining", () => explain(finished));
    const account = budget.spend("explaining", () => accountOf(finished, explanation));
    const json = (): string => JSON.stringify({ status, answer: explanation.kind, ...account });
    const printed = printAnswer(terminal, options, { json, lines: () => accountLines(account) });
    return limit ? Exit.limit : printed;
  } catch (error) {
    throw firstLimit(finished.outcome, error);
  } finally {
    for (const line of messages) terminal.tell(line);
  }
}
