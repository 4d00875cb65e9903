/** Saturated: the result holds the initial state, and no rule or equation can add to it. */
import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import { Database } from "../../engine/reference/database.ts";
import { type Additions, Equations } from "../../engine/reference/equations.ts";
import { effectsOfRule, holdsMerge } from "../../engine/reference/firing.ts";
import { type Claim, counterexample, MOST_COUNTEREXAMPLES } from "./claim.ts";
import { type Productive, productiveFirings } from "./firings.ts";
import { escapingFirings } from "./postfixpoint.ts";

function missingAtStart(claim: Claim, { facts, merges }: Additions): Diagnostic[] {
  const absent = facts.filter((fact) => !claim.covers(fact)).slice(0, MOST_COUNTEREXAMPLES);
  const unmerged = merges.filter((merge) => !claim.equates(merge)).slice(0, MOST_COUNTEREXAMPLES);
  return [
    ...absent.map((fact) => counterexample(`${claim.showFact(fact)} is an initial fact, and ${claim.lack(fact)}`)),
    ...unmerged.map((merge) => counterexample(`${claim.showMerge(merge)} is an equation, and the result lacks it`)),
  ];
}

function unappliedEquations(claim: Claim): Diagnostic[] {
  const { setting, classes } = claim.database;
  return new Equations(new Database(setting, classes))
    .due()
    .slice(0, 1)
    .map((merge) => counterexample(`the equations give ${claim.showMerge(merge)}, and the result lacks it`));
}

function describe(claim: Claim, { rule, premises, conclusions, isUnwitnessed }: Productive): Diagnostic {
  const escaping = conclusions.facts.find((fact) => !claim.covers(fact));
  const unmerged = conclusions.merges.find((merge) => !holdsMerge(claim.database, merge));
  const [fresh] = effectsOfRule(rule).fresh;
  const addition = escaping ? claim.showFact(escaping) : unmerged && claim.showMerge(unmerged);
  const remarks = [
    ...(premises.length > 0 ? [`from ${premises.map((fact) => claim.showFact(fact)).join(", ")}`] : []),
    ...(escaping && claim.rowOf(escaping) ? [claim.lack(escaping)] : []),
  ];
  const message = `rule ${rule.name} ${isUnwitnessed ? "may" : "can"} still add ${addition ?? `a fresh name for ${fresh}`}`;
  return counterexample(message, rule.at, remarks.join("; ") || undefined);
}

export function checkSaturated(claim: Claim, initial: Additions, suspicions?: readonly Productive[]): Diagnostic[] {
  const firings = claim.values ? escapingFirings(claim, claim.values, suspicions) : productiveFirings(claim);
  const productive = firings.slice(0, MOST_COUNTEREXAMPLES).map((firing) => describe(claim, firing));
  const found = [...missingAtStart(claim, initial), ...unappliedEquations(claim), ...productive];
  return found.slice(0, MOST_COUNTEREXAMPLES);
}
