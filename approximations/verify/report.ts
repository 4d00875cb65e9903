/** A verdict, for people and as JSON. */
import { type Diagnostic, formatDiagnostic } from "../../engine/core/diagnostics.ts";
import type { Program } from "../../engine/core/program.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import type { Sources } from "../../engine/report/finished.ts";
import { factAgainstSource, jsonValue } from "../../engine/report/values.ts";
import { counted, withCommas } from "../../engine/support/wording.ts";
import type { TermId, Terms } from "../../engine/terms/terms.ts";
import type { Precision } from "./precision.ts";
import { type ConcreteRun, holds, type Verdict } from "./verify.ts";

export interface Examined {
  readonly program: Program;
  readonly terms: Terms;
  readonly result: Additions;
  readonly sources: Sources;
  readonly hasBase: boolean;
}

const ROWS_SHOWN = 10;

function checkLines(name: string, counterexamples: readonly Diagnostic[], success: string): string[] {
  if (counterexamples.length === 0) return [`${name}: ${success}`];
  const lines = counterexamples.flatMap((found) => formatDiagnostic(found).split("\n"));
  return [`NOT ${name}:`, ...lines.map((line) => `  ${line}`)];
}

function runsText(runs: readonly ConcreteRun[]): string {
  const steps = runs.reduce((total, run) => total + run.steps, 0);
  const cut = runs.filter(({ limit }) => limit).length;
  const caveat = cut === 0 ? "" : `; ${withCommas(cut)} cut off at a limit, and checked that far`;
  return `${counted(runs.length, "concrete run")} (${counted(steps, "step")}${caveat})`;
}

function precisionLines({ program, terms, sources }: Examined, outputs: readonly Precision[]): string[] {
  const linesOf = ({ predicate, witnessed, unwitnessed }: Precision): string[] => {
    const rows = counted(witnessed.length + unwitnessed.length, "row");
    const hidden = unwitnessed.length - ROWS_SHOWN;
    return [
      `  ${predicate}: ${withCommas(witnessed.length)} of ${rows}${unwitnessed.length > 0 ? ", but not" : ""}`,
      ...unwitnessed
        .slice(0, ROWS_SHOWN)
        .map((args) => `    ${factAgainstSource(program, terms, sources, { predicate, args })}`),
      ...(hidden > 0 ? [`    … and ${withCommas(hidden)} more, which --json lists`] : []),
    ];
  };
  return ["precision: the concrete runs witnessed", ...outputs.flatMap(linesOf)];
}

export function verdictLines(examined: Examined, { saturated, supported, sound, runs, precision }: Verdict): string[] {
  const { program, result, hasBase } = examined;
  const facts = counted(result.facts.length, "fact");
  const rules = counted(program.rules.length, "rule");
  const unchecked = hasBase ? "there were no concrete runs" : "this spec approximates nothing (see --approximates)";
  return [
    ...checkLines("saturated", saturated, `its ${rules} can add nothing to the ${facts}`),
    ...checkLines("supported", supported, `every fact has a derivation from the initial state`),
    ...(sound
      ? checkLines("sound", sound, `the result generalises every state of ${runsText(runs)}`)
      : [`soundness was not checked: ${unchecked}`]),
    ...(precision ? precisionLines(examined, precision) : []),
  ];
}

export function verdictJson({ terms, result }: Examined, verdict: Verdict): string {
  const { saturated, supported, sound, runs, precision } = verdict;
  const values = (rows: readonly (readonly TermId[])[]) => rows.map((row) => row.map((term) => jsonValue(terms, term)));
  const counterexamples = Object.entries({ saturated, supported, sound }).flatMap(([check, found = []]) =>
    found.map((diagnostic) => ({ check, message: formatDiagnostic(diagnostic) })),
  );
  const outputs = precision?.map(({ predicate, witnessed, unwitnessed }) => [
    predicate,
    { witnessed: values(witnessed), unwitnessed: values(unwitnessed) },
  ]);
  return JSON.stringify({
    status: holds(verdict) ? "verified" : "failed",
    size: result.facts.length,
    saturated: saturated.length === 0,
    supported: supported.length === 0,
    sound: sound ? sound.length === 0 : null,
    counterexamples,
    runs,
    precision: outputs ? Object.fromEntries(outputs) : null,
  });
}
