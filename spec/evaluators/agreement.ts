/** Holds the compiled evaluator to the reference. Each check throws where they disagree. */
import { fail, ok } from "node:assert/strict";
import { InputError } from "../../engine/core/diagnostics.ts";
import { equatedSorts } from "../../engine/core/merging.ts";
import { boundVariables } from "../../engine/core/modes.ts";
import type { Program } from "../../engine/core/program.ts";
import { hasLinearPredicates } from "../../engine/core/rules.ts";
import { stratify } from "../../engine/core/strata.ts";
import {
  type Firing,
  finish,
  type Optimisations,
  type Outcome,
  type RunOptions,
  type State,
} from "../../engine/evaluation/run.ts";
import { Database, settingOf } from "../../engine/reference/database.ts";
import { initialAdditions } from "../../engine/reference/firing.ts";
import { matches } from "../../engine/reference/matcher.ts";
import { saturate } from "../../engine/reference/saturate.ts";
import { type ProgramState, Semantics } from "../../engine/reference/semantics.ts";
import { snapshotOf } from "../../engine/reference/snapshot.ts";
import { viewOf } from "../../engine/reference/view.ts";
import { tracer } from "../../engine/report/trace.ts";
import { start } from "../../engine/start.ts";
import { printTerm } from "../../engine/terms/print.ts";
import { type TermId, Terms } from "../../engine/terms/terms.ts";
import { programOf } from "../support/load.ts";

const NAMES = ["sets", "planner", "indexes", "hoisting", "reclaiming"] as const satisfies (keyof Optimisations)[];

/** All on, each off by itself, and all off. */
export const VARIANTS: readonly RunOptions[] = [[], ...NAMES.map((name) => [name]), NAMES].map((off) => ({
  optimisations: Object.fromEntries(off.map((name) => [name, false])),
}));

export function accepted(text: string): Program | undefined {
  try {
    return programOf(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A state as sorted text, so that states of different stores compare. */
export function contentsOf(program: Program, state: State): string[] {
  const show = (row: readonly TermId[]): string => row.map((term) => printTerm(state.terms, term)).join(", ");
  const factsOf = (name: string): string[] => Array.from(state.rows(name), (row) => `${name}(${show(row)})`);
  const counts = [...program.predicates.keys()].map((name) => `${state.count(name)} of ${name}`);
  const spellings = Array.from(state.spellings(), (pair) => `spelling ${show(pair)}`);
  return [...[...program.predicates.keys()].flatMap(factsOf), ...counts, ...spellings].sort();
}

function requireSame(compiled: readonly string[], reference: readonly string[], what: string): void {
  const only = (lines: readonly string[], others: readonly string[]): string => {
    const known = new Set(others);
    return lines
      .filter((line) => !known.has(line))
      .slice(0, 8)
      .join("; ");
  };
  if (compiled.join("\n") === reference.join("\n")) return;
  fail(`${what}\n  only compiled: ${only(compiled, reference)}\n  only reference: ${only(reference, compiled)}`);
}

const MOST_MATCHES = 200;

/** Asks the premises of one rule as a query. Only one, since a query may build terms. */
function requireSameMatches(program: Program, compiled: State, reference: State): void {
  const [{ premises, variables, name }] = program.rules;
  if (compiled.matches({ premises, variables }, MOST_MATCHES).length === MOST_MATCHES) return;
  const bound = [...boundVariables(premises)];
  const answers = (state: State): string[] =>
    state
      .matches({ premises, variables })
      .map((match) => bound.map((variable) => printTerm(state.terms, match.get(variable) ?? 0)).join(", "));
  requireSame(answers(compiled).sort(), [...new Set(answers(reference))].sort(), `the matches of ${name}'s premises`);
}

export interface Replay {
  /** The name of each firing's rule. */
  readonly fired: readonly string[];
  readonly isComplete: boolean;
}

/** Each firing of an observed run is one that Definition 2 allows, and the run ends where Definition 3 leads. */
export function replay(program: Program, options: RunOptions): Replay {
  const terms = new Terms();
  const trace: Firing[] = [];
  const outcome = finish(start(program, terms, { ...options, observe: (firing) => trace.push(firing) }));
  const semantics = new Semantics(settingOf(program, terms));
  const strata = stratify(program);
  const stratumOf = ({ rule }: Firing): number => strata.findIndex((rules) => rules.includes(rule));
  const lines = trace.map(tracer(program, terms));

  // Rebuilding is deferred, so a firing may conclude what a pending merge has already made true.
  const mayIdle = equatedSorts(program).size > 0;
  const isIdle = ({ rule, substitution }: Firing, before: ProgramState): boolean =>
    mayIdle && matches(semantics.database(before), rule.premises, { given: substitution, limit: 1 }).length > 0;

  let state = semantics.initial;
  for (const [at, firing] of trace.entries()) {
    const where = `under ${JSON.stringify(options)}, in\n${lines.slice(0, at + 1).join("\n")}\nthe last firing`;
    const [step] = semantics.firings(state, firing.rule, firing.substitution);
    if (!step && isIdle(firing, state)) continue;
    ok(step, `${where} is not enabled, or not productive`);
    ok(!step.names.some((name) => state.names.includes(name)), `${where} makes a name again`);
    ok(stratumOf(semantics.enabled(state, 1)[0]) === stratumOf(firing), `${where} leaves a stratum unfinished`);
    state = semantics.evolve(state, step);
  }

  const what = `under ${JSON.stringify(options)}, after\n${lines.join("\n")}\n`;
  const [next] = semantics.enabled(state, 1);
  ok(outcome.steps === trace.length, `${what}${outcome.steps} steps were counted`);
  ok(
    outcome.limit ? next || mayIdle : !next,
    `${what}the run is ${outcome.status}, and ${next?.rule.name ?? "no rule"} is enabled`,
  );
  // A cut-off run may not yet have applied its equations to the last terms that it built.
  if (!outcome.limit || program.equations.every(({ variables }) => variables.size === 0)) {
    requireSame(
      contentsOf(program, outcome.state),
      contentsOf(program, semantics.view(state)),
      `${what}the states differ`,
    );
    requireSameMatches(program, outcome.state, semantics.view(state));
  }
  return { fired: trace.map(({ rule }) => rule.name), isComplete: !next };
}

/** The saturated state by Definitions 1 to 3, one firing at a time, unless that takes too many. */
export function stepwise(program: Program, mostSteps: number): string[] | undefined {
  const semantics = new Semantics(settingOf(program, new Terms()));
  let state = semantics.initial;
  for (let steps = 0; steps < mostSteps; steps++) {
    const [step] = semantics.enabled(state, 1);
    if (!step) return contentsOf(program, semantics.view(state));
    state = semantics.evolve(state, step);
  }
  return undefined;
}

/** The saturated state as the reference matcher finds it in rounds, unless that takes too many firings. */
export function inRounds(program: Program, mostFirings: number): string[] | undefined {
  const database = new Database(settingOf(program, new Terms()));
  let firings = 0;
  saturate(database, initialAdditions(database.setting), () => firings++ < mostFirings);
  return firings > mostFirings ? undefined : contentsOf(program, viewOf(database));
}

/** The order of firings decides how many terms are told apart before a merge, so there is room to spare. */
const MOST_STEPS = 200_000;

/** Each variant of an unobserved run reaches the expected state. */
export function requireSaturatesTo(
  program: Program,
  expected: readonly string[],
  variants: readonly RunOptions[],
): void {
  ok(!hasLinearPredicates(program));
  for (const options of variants) {
    const { status, state } = finish(start(program, new Terms(), { ...options, maxSteps: MOST_STEPS }));
    ok(status === "saturated", `under ${JSON.stringify(options)}, the run does not saturate`);
    requireSame(contentsOf(program, state), expected, `under ${JSON.stringify(options)}, the states differ`);
  }
}

/** An unobserved run takes shortcuts of its own, and must still end where no rule applies. */
export function requireQuiescent(program: Program, { limit, state }: Outcome): void {
  if (limit) return;
  const { facts, merges } = snapshotOf(program, state);
  const semantics = new Semantics(settingOf({ ...program, facts: [] }, state.terms), facts);
  const [step] = semantics.enabled({ ...semantics.initial, equalities: merges }, 1);
  ok(!step, `the run ends while ${step?.rule.name} is enabled`);
}
