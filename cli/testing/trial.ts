/** Runs one spec for the sake of its `expect`s. */
import { basename, dirname, join } from "node:path";
import { FRONTENDS } from "../../api/frontends.ts";
import { prepare } from "../../api/job.ts";
import { type Files, loadSpec } from "../../api/load.ts";
import { reportOn } from "../../api/report.ts";
import { formatDiagnostic, InputError, refuse } from "../../engine/diagnostics.ts";
import type { RunOptions } from "../../engine/evaluation.ts";
import { counted } from "../../engine/inspect/wording.ts";
import type { Program } from "../../engine/program.ts";
import { complete } from "../drive.ts";
import type { Terminal } from "../terminal.ts";

export interface Trial {
  readonly verdict: "passed" | "failed" | "unfinished" | "broken" | "checked";
  readonly detail: string;
  readonly messages: readonly string[];
}

const MOST_ERRORS = 20;

/** `sum.lla` and `sum.signs.lla` are both run on `sum.whl`, if they can read it. */
function programBeside(path: string, { grammars }: Program, files: Files): string | undefined {
  const stem = join(dirname(path), basename(path).split(".")[0]);
  const readers = grammars.length > 0 ? grammars : FRONTENDS;
  return readers.flatMap(({ extensions }) => extensions.map((end) => stem + end)).find((file) => files.read(file));
}

async function run(path: string, files: Files, options: RunOptions, terminal: Terminal): Promise<Trial> {
  const { program } = loadSpec(path, files);
  const { expectations, inputs, facts } = program;
  if (expectations.length === 0) return { verdict: "checked", detail: "no expects", messages: [] };

  const source = programBeside(path, program, files);
  // On an empty state every `expect no` would pass.
  if (!source && facts.length === 0 && inputs.length === 0 && program.grammars.length > 0) {
    const wanted = basename(path).split(".")[0] + program.grammars[0].extensions[0];
    refuse(`${path} has expects, but no program to run them on`, undefined, `Save one beside it as ${wanted}.`);
  }
  const needsFiles = inputs.some((name) => !facts.some(({ predicate }) => predicate === name));
  const job = await prepare({
    spec: path,
    program: source,
    files,
    inputs: needsFiles ? { folder: dirname(path) } : undefined,
    warn: () => {},
  });
  const finished = await complete(job, options, terminal);
  const { messages, failures } = await reportOn(job, finished);
  const all = `${counted(expectations.length, "expect")}${source ? ` on ${basename(source)}` : ""}`;
  if (finished.outcome.limit) return { verdict: "unfinished", detail: `${all} not checked`, messages };
  if (failures.length === 0) return { verdict: "passed", detail: all, messages: [] };
  return { verdict: "failed", detail: `${failures.length} of ${all}`, messages: [...failures, ...messages] };
}

export async function trial(path: string, files: Files, options: RunOptions, terminal: Terminal): Promise<Trial> {
  try {
    return await run(path, files, options, terminal);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const messages = error.diagnostics.slice(0, MOST_ERRORS).map(formatDiagnostic);
    return { verdict: "broken", detail: counted(error.diagnostics.length, "error"), messages };
  }
}
