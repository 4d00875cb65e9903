/** Supported: every fact and equality of the result has a derivation from the initial state. */
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { holdsIntegers } from "../../engine/lattices/erase.ts";
import type { Premise } from "../../engine/program.ts";
import { Database, type Setting } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { holdsAll, holdsMerge } from "../../engine/reference/firing.ts";
import { saturate } from "../../engine/reference/saturate.ts";
import { type Claim, counterexample, MOST_COUNTEREXAMPLES } from "./claim.ts";

/** How many firings may stray outside a result that is not saturated, since the program need not end. */
const MOST_STRAYS = 10_000;

/** Shapes alone cannot tell whether a fact about abstract integers is absent. */
function rulesOverShapes({ database: { setting }, lattice }: Claim): Setting {
  if (!lattice) return setting;
  const { program } = setting;
  const holds = holdsIntegers(program);
  const isDecided = (premise: Premise): boolean =>
    premise.kind !== "not" || !program.predicates.get(premise.atom.predicate)?.args.some(holds);
  const rules = program.rules.map((rule) => ({ ...rule, premises: rule.premises.filter(isDecided) }));
  return { ...setting, program: { ...program, rules } };
}

/** Derives the result again. Every derivation of a saturated result stays inside it, so only such are followed. */
export function checkSupported(claim: Claim, initial: Additions, isSaturated: boolean): Diagnostic[] {
  const derived = new Database(rulesOverShapes(claim));
  let strays = isSaturated ? 0 : MOST_STRAYS;
  saturate(derived, claim.shapes(initial), (conclusions) => holdsAll(claim.database, conclusions) || strays-- > 0);

  const { facts, merges } = claim.contents;
  const shapes = claim.shapes(claim.contents);
  const unsupported = facts.filter((_, at) => !derived.find(shapes.facts[at]));
  const unmerged = merges.filter((_, at) => !holdsMerge(derived, shapes.merges[at]));
  return [
    ...unsupported.slice(0, MOST_COUNTEREXAMPLES).map((fact) => claim.showFact(fact)),
    ...unmerged.slice(0, MOST_COUNTEREXAMPLES).map((merge) => claim.showMerge(merge)),
  ]
    .slice(0, MOST_COUNTEREXAMPLES)
    .map((shown) => counterexample(`${shown} has no derivation from the initial state`));
}
