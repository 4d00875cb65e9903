import type { Command } from "commander";
import { resolveSpec } from "../../api/catalogue.ts";
import { openSavedState } from "../../api/saved.ts";
import { refuse } from "../../engine/core/diagnostics.ts";
import { COMPARING, contentsIn, differenceJson, differenceLines, type Side } from "../../engine/report/diff.ts";
import { limitReport } from "../../engine/report/ending/limit.ts";
import { isSavedState } from "../../engine/report/saving/format.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { diskFiles } from "../disk.ts";
import { runToEnd } from "../drive.ts";
import { namesSpec, openJob, paramsOf } from "../job.ts";
import {
  assignment,
  examples,
  type JobOptions,
  jobOptions,
  limitOptions,
  type Params,
  runOptionsOf,
} from "../options.ts";
import { printAnswer } from "../output.ts";
import { budgetOn, Exit, type ExitStatus, printJson, type Terminal } from "../terminal.ts";

interface Options extends JobOptions {
  readonly left?: Params;
  readonly right?: Params;
  readonly all?: boolean;
}

export function declare(command: Command): void {
  command
    .argument("<LEFT>", "a saved state, a spec or an analysis")
    .argument("[RIGHT]", "another; left out, it is LEFT again, with the params of --right")
    .argument("[PROGRAM]", "the program that the specs or analyses run on")
    .option("--left <NAME=VALUE>", "override a param of LEFT alone; may be repeated", assignment)
    .option("--right <NAME=VALUE>", "override a param of RIGHT alone; may be repeated", assignment)
    .option("--all", "list the differences in every predicate and in the equalities, not just in the outputs")
    .option("--json", "print the differences as JSON");
  examples(limitOptions(jobOptions(command)), [
    "lla diff before.lla after.lla",
    "lla diff 0cfa kcfa program.lam",
    "lla diff kcfa program.lam --left k=0 --right k=1",
  ]);
}

/** One of the two things to compare. */
interface Request {
  readonly name: string;
  readonly own: Params;
  readonly isSaved: boolean;
}

function requestsOf(operands: readonly string[], options: Options, terminal: Terminal): [Request[], string[]] {
  const files = diskFiles(terminal);
  const isSaved = (name: string): boolean => {
    const source = budgetOn(terminal).spend(`reading ${name}`, () => files.read(name));
    return source !== undefined && isSavedState(source);
  };
  const last = operands[operands.length - 1];
  const endsInProgram = operands.length === 3 || !(namesSpec(last) || operands.some(isSaved));
  const names = endsInProgram ? operands.slice(0, -1) : operands;
  if (names.length === 0 || (names.length === 1 && !options.left && !options.right)) {
    const advice = "Give two saved states, two analyses, or one analysis with --left and --right params.";
    refuse("there is only one thing to compare", undefined, advice);
  }
  const requests = [options.left, options.right].map((own = new Map(), at): Request => {
    const name = names[at] ?? names[0];
    if (isSaved(name) && own.size > 0) refuse(`${name} is a saved state, and has no params`);
    return { name, own, isSaved: isSaved(name) || !namesSpec(name) };
  });
  return [requests, operands.slice(names.length)];
}

export async function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  const [requests, program] = requestsOf(operands, options, terminal);
  const files = diskFiles(terminal);
  const shared = requests.map(({ name, isSaved }) =>
    isSaved ? new Map() : paramsOf(resolveSpec(name, program[0], files), options.set, terminal),
  );
  const unknown = [...(options.set?.keys() ?? [])].find((name) => !shared.some((params) => params.has(name)));
  if (unknown !== undefined) refuse(`--set ${unknown}: neither side has a param of that name`);

  const budget = budgetOn(terminal);
  const terms = new Terms();
  const sides: Side[] = [];
  for (const [at, { name, own, isSaved }] of requests.entries()) {
    const title = [name, ...[...own].map((setting) => setting.join("="))].join(" ");
    const unfinished = `${title} is unfinished: its run reached a limit.`;
    if (isSaved) {
      const saved = budget.spend(`reading ${name}`, () => openSavedState(name, diskFiles(terminal), terms));
      if (saved.unfinished) terminal.tell(unfinished);
      sides.push({ ...saved, title, sources: new Map() });
      continue;
    }
    // A side that runs does so in a store of its own, so that both number their fresh names alike.
    const job = await openJob([name, ...program], { ...options, set: new Map([...shared[at], ...own]) }, terminal);
    const finished = await runToEnd(job, runOptionsOf(options), terminal);
    const { limit } = finished.outcome;
    if (limit) {
      for (const line of [...limitReport(finished), unfinished]) terminal.tell(line);
      if (options.json) printJson(terminal, { status: "limit", limit });
      return Exit.limit;
    }
    sides.push({ ...finished, title, contents: budget.spend(COMPARING, () => contentsIn(terms, finished)) });
  }
  return printAnswer(terminal, options, {
    json: () => differenceJson(sides, terms, options.all),
    lines: () => differenceLines(sides, terms, options.all),
  });
}
