/** Saturated: the result holds the initial state, and no rule or equation can add to it. */
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { escapes } from "../../engine/lattices/closure.ts";
import type { Rule } from "../../engine/program.ts";
import { Database } from "../../engine/reference/database.ts";
import { type Additions, Equations } from "../../engine/reference/equations.ts";
import { conclusionsOf, effectsOfRule, holdsAll, holdsMerge } from "../../engine/reference/firing.ts";
import { type Match, someMatch } from "../../engine/reference/matcher.ts";
import { Repeats } from "../../engine/reference/repeats.ts";
import { INT } from "../../engine/sorts.ts";
import { type Claim, counterexample, MOST_COUNTEREXAMPLES } from "./claim.ts";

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

function productiveFiring(claim: Claim, rule: Rule): Diagnostic[] {
  const { database } = claim;
  const { fresh } = effectsOfRule(rule);
  const { terms } = database;
  const names = fresh.map(
    (name) => [name, terms.freshName(terms.sortNumber(rule.variables.get(name) ?? INT))] as const,
  );
  const found: Diagnostic[] = [];
  const repeats = new Repeats(rule);
  const isProductive = ({ substitution, rows }: Match): boolean => {
    if (repeats.has(substitution)) return false;
    const firing = { rule, substitution: names.length > 0 ? new Map([...substitution, ...names]) : substitution };
    const conclusions = conclusionsOf(database.setting, firing);
    if (!conclusions) return false;
    repeats.add(substitution);
    if (names.length === 0 && holdsAll(database, conclusions)) return false;
    const [addition = `a fresh name for ${fresh[0]}`] = [
      ...conclusions.facts.filter((fact) => !database.find(fact)).map((fact) => claim.showFact(fact)),
      ...conclusions.merges.filter((merge) => !holdsMerge(database, merge)).map((merge) => claim.showMerge(merge)),
    ];
    const premises = rows.length > 0 ? `from ${rows.map((row) => claim.showFact(row)).join(", ")}` : undefined;
    found.push(counterexample(`rule ${rule.name} can still add ${addition}`, rule.at, premises));
    return true;
  };
  someMatch(database, rule.premises, isProductive);
  return found;
}

/** Over abstract integers, saturated means a post-fixpoint. */
function productiveFirings(claim: Claim): Diagnostic[] {
  const { lattice, setting, contents } = claim;
  const { program } = setting;
  if (!lattice || lattice.lift(setting.terms.int(0)) === lattice.integers.top) {
    return claim.database.setting.program.rules.flatMap((rule) => productiveFiring(claim, rule));
  }
  return escapes(program, lattice, contents.facts)
    .slice(0, MOST_COUNTEREXAMPLES)
    .map(({ rule, fact }) =>
      counterexample(`rule ${rule.name} can still add ${claim.showFact(fact)}`, rule.at, claim.lack(fact)),
    );
}

export function checkSaturated(claim: Claim, initial: Additions): Diagnostic[] {
  const found = [...missingAtStart(claim, initial), ...unappliedEquations(claim), ...productiveFirings(claim)];
  return found.slice(0, MOST_COUNTEREXAMPLES);
}
