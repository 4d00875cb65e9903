/** All that the pages show of a finished job, as plain data. */

import { reportOn } from "../api/report.ts";
import { causalGraph } from "../engine/explain/causal.ts";
import type { Finished } from "../engine/report/finished.ts";
import type { Diagram } from "../engine/report/graphs/diagram.ts";
import { type Sheet, sheetOf } from "../engine/report/graphs/sheet.ts";
import { firstOf, MOST_ROWS_AT_A_LIMIT } from "../engine/report/shown.ts";
import { type PairedRules, pairedRules } from "./paired-rules.ts";
import { type Extent, unreached } from "./reach.ts";
import type { Recording } from "./recording.ts";
import { type Use, usesOf } from "./variable-uses.ts";

const MOST_ROWS = 50_000;
const MOST_LINES = 2000;
const LONGEST_LINE = 2000;
const MOST_STEPS_DRAWN = 60;

export const DRAWING = "making the page";

export interface Page extends Sheet {
  readonly status: Finished["outcome"]["status"];
  readonly steps: number;
  /** Run-time errors, limits, and failed `expect`s. */
  readonly messages: readonly string[];
  /** What the command prints. */
  readonly printed: string;
  readonly unreached: readonly Extent[];
  readonly uses: readonly Use[];
  /** The first steps of a linear run. */
  readonly causes?: Diagram;
  readonly rules: PairedRules;
}

function abridged(lines: Iterable<string>): string {
  const first = [...firstOf(lines, MOST_LINES + 1)];
  if (first.length > MOST_LINES) first[MOST_LINES] = "… The command prints more lines than are shown here.";
  return first.map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line)).join("\n");
}

export async function pageOf(recording: Recording, finished: Finished): Promise<Page> {
  const { job, journal, initial } = recording;
  const { status, steps, limit } = finished.outcome;
  const { lines, messages, failures } = await reportOn(job, finished);
  return job.budget.spend(DRAWING, () => {
    const sheet = sheetOf(finished, limit ? MOST_ROWS_AT_A_LIMIT : MOST_ROWS);
    return {
      ...sheet,
      status,
      steps,
      messages: [...messages, ...failures],
      printed: abridged(lines),
      unreached: unreached(recording, finished, sheet),
      uses: usesOf(initial, finished, sheet),
      causes: journal && causalGraph(finished, journal, initial, MOST_STEPS_DRAWN),
      rules: pairedRules(job.spec),
    };
  });
}
