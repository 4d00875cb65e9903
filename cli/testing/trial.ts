/** Runs one spec for the sake of its `expect`s. */
import { basename, dirname, join } from "node:path";
import { showing } from "../../api/evaluate.ts";
import { shareOf } from "../../api/fitting.ts";
import { FRONTENDS, type FrontendEntry } from "../../api/frontends.ts";
import { LOADING, prepare } from "../../api/job.ts";
import { loadSpec } from "../../api/load.ts";
import { reportOn } from "../../api/report.ts";
import { type Files, formatDiagnostic, InputError, refuse } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { RunOptions } from "../../engine/evaluation/run.ts";
import { asLimit, cutoffText, type Limit } from "../../engine/support/limits.ts";
import { counted } from "../../engine/support/wording.ts";
import { bounded } from "../bounds.ts";
import { runToEnd } from "../drive.ts";
import { type LimitOptions, runOptionsOf } from "../options.ts";
import { budgetOn, type Terminal } from "../terminal.ts";

export interface Trial {
  readonly verdict: "passed" | "failed" | "unfinished" | "broken" | "checked";
  readonly detail: string;
  readonly messages: readonly string[];
  readonly limit?: Limit;
}

const MOST_ERRORS = 20;

/** `sum.lla` and `sum.signs.lla` are both run on `sum.whl`, if they can read it. */
function programBeside(path: string, program: Program, files: Files): string | undefined {
  const stem = join(dirname(path), basename(path).split(".")[0]);
  const beside = ({ extensions }: { readonly extensions: readonly string[] }): string[] =>
    extensions.map((end) => stem + end).filter((file) => files.read(file));
  if (program.grammars.length > 0) return program.grammars.flatMap(beside).at(0);
  // A spec that has a state of its own may merely share a name with a program.
  const canRead = ({ language }: FrontendEntry): boolean =>
    program.facts.length + program.inputs.length === 0 || shareOf(language, program) > 0.5;
  const reader = FRONTENDS.find((entry) => beside(entry).length > 0 && canRead(entry));
  return reader && beside(reader)[0];
}

async function run(path: string, files: Files, options: RunOptions, terminal: Terminal): Promise<Trial> {
  const budget = budgetOn(terminal);
  const { program } = budget.spend(LOADING, () => loadSpec(path, files));
  const { expectations, inputs, facts } = program;
  if (expectations.length === 0) return { verdict: "checked", detail: "no expects", messages: [] };

  const source = budget.spend("reading the program", () => programBeside(path, program, files));
  // On an empty state every `expect no` would pass.
  if (!source && facts.length === 0 && inputs.length === 0 && program.grammars.length > 0) {
    const wanted = basename(path).split(".")[0] + program.grammars[0].extensions[0];
    refuse(`${path} has expects, but no program to run them on`, undefined, `Save one beside it as ${wanted}.`);
  }
  const needsFiles = inputs.some((name) => !facts.some(({ predicate }) => predicate === name));
  const folder = needsFiles ? { folder: dirname(path) } : undefined;
  const job = await prepare({ spec: path, program: source, files, budget, inputs: folder, warn: () => {} });
  const all = `${counted(expectations.length, "expect")}${source ? ` on ${basename(source)}` : ""}`;
  return showing(await runToEnd(job, options, terminal), budget, async (finished): Promise<Trial> => {
    const { messages, failures } = await reportOn(job, finished);
    const { limit } = finished.outcome;
    if (limit) return { verdict: "unfinished", detail: `${all} not checked`, messages, limit };
    if (failures.length === 0) return { verdict: "passed", detail: all, messages: [] };
    return { verdict: "failed", detail: `${failures.length} of ${all}`, messages: [...failures, ...messages] };
  });
}

/** Each spec has the limits to itself. */
export async function trial(path: string, files: Files, options: LimitOptions, terminal: Terminal): Promise<Trial> {
  try {
    return await bounded(terminal, options, (own) => run(path, files, runOptionsOf(options), own));
  } catch (error) {
    const reached = asLimit(error);
    if (reached)
      return { verdict: "unfinished", detail: "not checked", messages: [cutoffText(reached)], limit: reached.limit };
    if (!(error instanceof InputError)) throw error;
    const messages = error.diagnostics.slice(0, MOST_ERRORS).map(formatDiagnostic);
    return { verdict: "broken", detail: counted(error.diagnostics.length, "error"), messages };
  }
}
