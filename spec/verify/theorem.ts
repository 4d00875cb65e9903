/** Holds one generated approximation to Theorem 1, and to all else that an analysis promises. Each check throws. */
import { deepEqual, ok } from "node:assert/strict";
import { openSavedState } from "../../api/saved.ts";
import { type Spec, semanticsOf } from "../../api/spec.ts";
import { verify } from "../../approximations/verify/verify.ts";
import { checkQuery } from "../../engine/check/text.ts";
import { InputError } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import { finish, type Outcome } from "../../engine/evaluation/run.ts";
import { settingOf } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { snapshotOf } from "../../engine/reference/snapshot.ts";
import { savedState } from "../../engine/report/saving/save.ts";
import { start } from "../../engine/start.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { contentsOf } from "../evaluators/agreement.ts";
import type { Approximated } from "../generators/approximations.ts";
import { loadText, programOf } from "../support/load.ts";

function derived({ files, approximation }: Approximated): Spec | undefined {
  try {
    return loadText(approximation, { files });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Shapes that grow for ever take no steps, so memory is bounded too. */
const ANALYSIS = { maxSteps: 300, maxMemoryMegabytes: 4 };
const RUN = { maxSteps: 50 };

const run = (program: Program, options: object = {}): Outcome => finish(start(program, new Terms(), options));

const factsOf = (program: Program, { state }: Outcome): string[] =>
  contentsOf(program, state).filter((line) => !line.startsWith("spelling"));

/** Gives the number of steps of a concrete run. */
function requireVerified(spec: Spec, terms: Terms, result: Additions, seeds: number[]): number {
  const setting = settingOf(spec.program, terms);
  const base = semanticsOf(spec).program;
  const {
    saturated,
    supported,
    sound = [],
    runs,
  } = verify({ setting, result, factsFor: () => [], base, seeds, limits: RUN });
  deepEqual(
    [...saturated, ...supported, ...sound].map(({ message, suggestion }) => [message, suggestion]),
    [],
  );
  return runs[0]?.steps;
}

function requireSavedWhole(spec: Spec, outcome: Outcome): void {
  const text = [...savedState(spec.program, outcome)].join("");
  deepEqual(factsOf(spec.program, run(programOf(text))), factsOf(spec.program, outcome));
  const terms = new Terms();
  requireVerified(spec, terms, openSavedState("saved.lla", { read: (file) => ({ file, text }) }, terms).contents, []);
}

/** Gives how many of the questions a concrete run answers yes. The analysis must prove none of those impossible. */
function requireNoFalseProof(spec: Spec, { state }: Outcome, questions: readonly string[], seed: number): number {
  const base = semanticsOf(spec).program;
  return questions.filter((text, at) => {
    // A query builds its closed terms, so each has a run of its own.
    const concrete = run(base, { ...RUN, seed });
    if (concrete.limit || concrete.state.matches(checkQuery(base, { file: "query", text }), 1).length === 0)
      return false;
    ok(state.matches(spec.program.expectations[at], 1).length > 0, `a false proof: expect no ${text}`);
    return true;
  }).length;
}

/** Says what kind of case it was. */
export function checkTheorem(texts: Approximated, seed: number): string {
  const spec = derived(texts);
  if (!spec) return "refused";
  const outcome = run(spec.program, ANALYSIS);
  if (outcome.limit) return "long";
  const steps = requireVerified(spec, outcome.state.terms, snapshotOf(spec.program, outcome.state), [seed, seed + 1]);
  deepEqual(factsOf(spec.program, run(programOf(printProgram(spec.program)))), factsOf(spec.program, outcome));
  requireSavedWhole(spec, outcome);
  const answered = requireNoFalseProof(spec, outcome, texts.questions, seed);
  return steps <= 1 ? "idle" : answered > 0 ? "busy and answered" : "busy";
}
