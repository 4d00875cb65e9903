/** Mends what breaks the law of soundness by asking less, and leaves a note of each change. */

import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import { boundVariables } from "../../engine/core/modes.ts";
import type { Expectation, Premise, Program, Query, Rule, Truncation } from "../../engine/core/program.ts";
import type { Report } from "../../engine/core/report.ts";
import { INT, sortText } from "../../engine/core/sorts.ts";
import { unstratified } from "../../engine/core/strata.ts";
import { termsOf, variablesIn } from "../../engine/core/traversals.ts";
import { grouped } from "../../engine/support/groups.ts";
import { printProposition } from "../../engine/syntax/print.ts";
import { type Contrast, contrastOf } from "./contrast.ts";
import { interruptedTruncations, lostTerms, readersOf, type UnsoundPremise, unsoundPremises, ZERO } from "./law.ts";
import { type UnprovenPremise, unprovenPremises } from "./proofs.ts";

/** Whether a premise in doubt binds no variable, so that its rule can do without it. Any other is refused. */
const CAN_BE_DROPPED: Readonly<Record<Premise["kind"], boolean>> = {
  not: true,
  guard: true,
  atom: false,
  choice: false,
};

/** The variables that only the dropped premises mention go with them. */
export function without<Asking extends Query & Partial<Pick<Rule, "conclusions">>>(
  query: Asking,
  dropped: ReadonlySet<Premise>,
): Asking {
  const premises = query.premises.filter((premise) => !dropped.has(premise));
  if (premises.length === query.premises.length) return query;
  const mentioned = variablesIn([...premises, ...(query.conclusions ?? [])].flatMap(termsOf));
  return { ...query, premises, variables: new Map([...query.variables].filter(([name]) => mentioned.has(name))) };
}

/** The base's negative premises that would have to wait for one rule that depends on them. */
function circularPremises({ approximation, counterparts }: Contrast): UnsoundPremise[] {
  const cycles = unstratified(approximation).filter(({ rule }) => counterparts.has(rule));
  const together = cycles.filter(({ rule, culprit }) => culprit === cycles[0].culprit || culprit === rule);
  return [...new Map(together.map((cycle) => [cycle.premise, cycle])).values()].map(({ rule, premise, culprit }) => {
    return { rule, premise, reason: `it would have to wait for the rule ${culprit.name}, which depends on it` };
  });
}

function dropNegations(program: Program, base: Program, semantics: Program, report: Report): Program {
  const contrast = contrastOf(program, base);
  const unsound = unsoundPremises(contrast, semantics).filter(({ premise }) => CAN_BE_DROPPED[premise.kind]);
  const doomed = unsound.length > 0 ? unsound : circularPremises(contrast);
  if (doomed.length === 0) return program;
  const readers = readersOf(program, semantics);
  for (const { rule, premise, reason } of doomed) {
    const message = `the premise ${printProposition(premise, base)} of the rule ${rule.name} is dropped: ${reason}`;
    // A reader's results change with it, which its user must hear of.
    report.add([{ severity: readers.has(rule) ? "warning" : "note", message, at: premise.at }]);
  }
  const dropped = new Set(doomed.map(({ premise }) => premise));
  return { ...program, rules: program.rules.map((rule) => without(rule, dropped)) };
}

function keepBuilt(program: Program, base: Program): Program {
  const lost = lostTerms(program, base);
  return lost.length === 0 ? program : { ...program, equations: [...program.equations, ...lost] };
}

/** Depth 0 merges all that any depth did. */
function collapseInterrupted(program: Program, semantics: Program, report: Report): Program {
  const added = interruptedTruncations(program, semantics).map(({ truncation: { sort }, inner, at }): Truncation => {
    const reason = `no depth is counted through ${sortText(inner)} once it has equalities, and less would merge than in the base`;
    report.add([{ severity: "warning", message: `truncate ${sortText(sort)} to 0 is added: ${reason}`, at }]);
    return { sort, depth: ZERO, at };
  });
  return added.length === 0 ? program : { ...program, truncations: [...program.truncations, ...added] };
}

/** Each change lets rules fire more often or merge more, which may call for another. */
export function weakenRules(program: Program, base: Program, semantics: Program, report: Report): Program {
  for (let before = program; ; ) {
    const dropped = keepBuilt(dropNegations(before, base, semantics, report), base);
    const after = collapseInterrupted(dropped, semantics, report);
    if (after === before) return after;
    before = after;
  }
}

/** An `expect` cannot be written with no premise at all. */
const ALWAYS: Premise = { kind: "guard", relation: "=", sort: INT, left: ZERO, right: ZERO };

/** Without the premises in doubt, and those that need a variable which only they bind. */
function weakened(expectation: Expectation, unproven: readonly UnprovenPremise[], program: Program): Expectation {
  const dropped = new Set(unproven.map(({ premise }) => premise));
  const shared = boundVariables(expectation.premises);
  for (let before = 0; before < dropped.size; ) {
    before = dropped.size;
    const bound = boundVariables(expectation.premises.filter((premise) => !dropped.has(premise)));
    const isStranded = (premise: Premise): boolean =>
      [...variablesIn(termsOf(premise))].some((name) => shared.has(name) && !bound.has(name));
    for (const premise of expectation.premises.filter(isStranded)) dropped.add(premise);
  }
  const rest = without(expectation, dropped);
  const doubts = unproven.map((one) => `${printProposition(one.premise, program)} may hold in a run: ${one.reason}`);
  return { ...rest, premises: rest.premises.length > 0 ? rest.premises : [ALWAYS], doubts };
}

/** Each `expect no` keeps only the premises that the analysis meets whenever a run does. */
export function weakenProofs(program: Program, semantics: Program): { program: Program; notes: Diagnostic[] } {
  const unproven = unprovenPremises(program, semantics);
  const notes = unproven.map(({ premise, reason }): Diagnostic => {
    const message = `the premise ${printProposition(premise, program)} of an expect no is dropped: ${reason}`;
    return { severity: "note", message, at: premise.at };
  });
  const doubts = grouped(unproven, ({ expectation }) => expectation);
  const expectations = program.expectations.map((expectation) => {
    const own = doubts.get(expectation);
    return own ? weakened(expectation, own, program) : expectation;
  });
  return { program: { ...program, expectations }, notes };
}
