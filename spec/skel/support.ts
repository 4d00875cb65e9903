import { withShipped } from "../../api/files.ts";
import { loadSpec } from "../../api/load.ts";
import type { Spec } from "../../api/spec.ts";
import { InputError } from "../../engine/core/diagnostics.ts";
import { finish } from "../../engine/evaluation/run.ts";
import { jsonValue } from "../../engine/report/values.ts";
import { start } from "../../engine/start.ts";
import { Terms } from "../../engine/terms/terms.ts";

export interface Extras {
  readonly call?: string;
  /** The rest of a spec that imports the Skel file. */
  readonly given?: string;
}

export function loadSkel(skel: string, { call, given }: Extras = {}): Spec {
  const texts = new Map([
    ["a.sk", skel],
    ["a.lla", `import "a.sk".\n${given}`],
  ]);
  const files = withShipped({ read: (file) => (texts.has(file) ? { file, text: texts.get(file) ?? "" } : undefined) });
  const options = call === undefined ? {} : { call: { file: "--call", text: call } };
  return loadSpec(given === undefined ? "a.sk" : "a.lla", files, options);
}

/** Every value that the call returns, sorted. */
export function resultsOf(skel: string, call: string, given?: string): string[] {
  const terms = new Terms();
  const { status, state } = finish(start(loadSkel(skel, { call, given }).program, terms, { maxSteps: 100_000 }));
  if (status !== "quiescent") throw new Error(`${call} does not end`);
  return Array.from(state.rows("returned"), (row) => row.map((term) => jsonValue(terms, term)).join(", ")).sort();
}

/** The first line of each error. */
export function errorsOf(skel: string, extras?: Extras): string[] {
  try {
    loadSkel(skel, extras);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.split("\n").filter((line) => !line.startsWith(" "));
  }
}
