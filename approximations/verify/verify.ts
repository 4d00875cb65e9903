/** Checks a saturated result without trusting the evaluator that computed it. */
import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import { type Fact, type Firing, finish, type Limit } from "../../engine/evaluation/run.ts";
import { audit } from "../../engine/lattices/audit.ts";
import { type Domains, latticeOf } from "../../engine/lattices/domains/named.ts";
import { type Setting, settingOf } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { initialAdditions } from "../../engine/reference/firing.ts";
import { executableOf } from "../../engine/start.ts";
import type { Limits } from "../../engine/support/limits.ts";
import { Claim } from "./claim.ts";
import { type Precision, Witnesses } from "./precision.ts";
import { checkSaturated } from "./saturated.ts";
import { Simulation } from "./simulation.ts";
import { checkSupported } from "./supported.ts";

export interface Verification {
  /** The analysis, whose predicates are all persistent. */
  readonly setting: Setting;
  readonly result: Additions;
  /** The initial facts beyond a program's own. */
  readonly factsFor: (program: Program) => Iterable<Fact>;
  /** What the analysis approximates. */
  readonly base?: Program;
  /** There is one concrete run for each. */
  readonly seeds: Iterable<number>;
  /** For each concrete run. */
  readonly limits: Limits;
  readonly domains?: Domains;
}

export interface ConcreteRun {
  readonly seed: number;
  readonly steps: number;
  /** What cut it off. */
  readonly limit?: Limit;
}

/** Each check gives a few counterexamples, or none if it holds. */
export interface Verdict {
  readonly saturated: readonly Diagnostic[];
  readonly supported: readonly Diagnostic[];
  /** Left out when nothing was run. */
  readonly sound?: readonly Diagnostic[];
  readonly runs: readonly ConcreteRun[];
  /** Left out unless the result was found sound. */
  readonly precision?: readonly Precision[];
}

export function holds({ saturated, supported, sound = [] }: Verdict): boolean {
  return saturated.length + supported.length + sound.length === 0;
}

function checkSound(
  claim: Claim,
  base: Program,
  witnesses: Witnesses,
  { factsFor, seeds, limits }: Verification,
): Pick<Verdict, "sound" | "runs" | "precision"> {
  const { terms, pulse } = claim.setting;
  const setting = settingOf(base, terms, pulse);
  const facts = [...factsFor(base)];
  const executable = executableOf(base, terms);
  const runs: ConcreteRun[] = [];
  for (const seed of seeds) {
    const simulation = new Simulation(claim, setting, initialAdditions(setting, facts), seed);
    const observe = (firing: Firing): void => simulation.step(firing);
    const { steps, limit, state } = finish(executable.start({ ...limits, facts, seed, observe }));
    simulation.finish(state);
    runs.push({ seed, steps, limit });
    if (simulation.failure) return { sound: [simulation.failure], runs };
    witnesses.add(simulation.images.facts());
  }
  return runs.length > 0 ? { sound: [], runs, precision: witnesses.precision() } : { runs };
}

export function verify(verification: Verification): Verdict {
  const { setting, result, factsFor, base, domains } = verification;
  const claim = new Claim(setting, result, latticeOf(setting.program, setting.terms, domains));
  const initial = initialAdditions(setting, factsFor(setting.program));
  const audited = claim.values && audit(claim.values, initial.facts, result);
  const saturated = checkSaturated(claim, initial, audited?.escapes);
  const supported = checkSupported(claim, initial, saturated.length === 0, audited);
  const concrete = base && checkSound(claim, base, new Witnesses(claim, base, initial), verification);
  return { saturated, supported, runs: [], ...concrete };
}
