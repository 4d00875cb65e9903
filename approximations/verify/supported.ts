/** Supported: every fact and equality of the result has a derivation from the initial state. */
import type { Diagnostic } from "../../engine/diagnostics.ts";
import type { Setting as AbstractSetting } from "../../engine/lattices/setting.ts";
import { shortfalls } from "../../engine/lattices/support.ts";
import type { Premise } from "../../engine/program.ts";
import { Database, type Setting } from "../../engine/reference/database.ts";
import type { Additions, Merge } from "../../engine/reference/equations.ts";
import { holdsAll, holdsMerge } from "../../engine/reference/firing.ts";
import { saturate } from "../../engine/reference/saturate.ts";
import { negativeTestOf } from "../soundness/negatives.ts";
import { type Claim, counterexample, MOST_COUNTEREXAMPLES } from "./claim.ts";

/** How many firings may stray outside a result that is not saturated, since the program need not end. */
const MOST_STRAYS = 10_000;
const FIRINGS_PER_FACT = 8;

const NO_DERIVATION = "no derivation from the initial state";

/** Over abstract integers, terms merge wherever a rule's shapes match, whatever its negative premises say. */
function positiveRules(setting: Setting): Setting {
  const { program } = setting;
  const isPositive = (premise: Premise): boolean => negativeTestOf(premise) === undefined;
  const rules = program.rules.map((rule) => ({ ...rule, premises: rule.premises.filter(isPositive) }));
  return { ...setting, program: { ...program, rules } };
}

/** Derives the result again. Every derivation of a saturated result stays inside it, so only such are followed. */
function derivedAgain(claim: Claim, setting: Setting, start: Additions, mayStray: boolean): Database {
  const derived = new Database(setting);
  let strays = mayStray ? MOST_STRAYS : 0;
  saturate(derived, claim.shapes(start), (conclusions) => holdsAll(claim.database, conclusions) || strays-- > 0);
  return derived;
}

function unmerged(claim: Claim, derived: Database): string[] {
  const shapes = claim.shapes(claim.contents).merges;
  const lacking = claim.contents.merges.filter((_, at) => !holdsMerge(derived, shapes[at]));
  return lacking.slice(0, MOST_COUNTEREXAMPLES).map((merge) => `${claim.showMerge(merge)} has ${NO_DERIVATION}`);
}

function unsupportedShapes(claim: Claim, initial: Additions, isSaturated: boolean): string[] {
  const derived = derivedAgain(claim, claim.database.setting, initial, !isSaturated);
  const shapes = claim.shapes(claim.contents).facts;
  const lacking = claim.contents.facts.filter((_, at) => !derived.find(shapes[at]));
  const facts = lacking.slice(0, MOST_COUNTEREXAMPLES).map((fact) => `${claim.showFact(fact)} has ${NO_DERIVATION}`);
  return [...facts, ...unmerged(claim, derived)];
}

/** Firings that the values rule out build and merge terms too, so the equalities are only held to the shapes. */
function unsupportedValues(claim: Claim, values: AbstractSetting, initial: Additions, isSaturated: boolean): string[] {
  const { contents, database } = claim;
  const strays = isSaturated ? undefined : MOST_STRAYS + FIRINGS_PER_FACT * contents.facts.length;
  const facts = shortfalls(values, initial.facts, contents, strays)
    .slice(0, MOST_COUNTEREXAMPLES)
    .map(({ fact, derived }) => {
      const part = derived ? `, which gives only ${claim.showFact(derived)}` : "";
      return `${claim.showFact(fact)} has ${NO_DERIVATION}${part}`;
    });
  if (contents.merges.length === 0) return facts;
  const built = contents.merges.flat().map((term): Merge => [term, term]);
  const start = { facts: [...initial.facts, ...contents.facts], merges: [...initial.merges, ...built] };
  return [...facts, ...unmerged(claim, derivedAgain(claim, positiveRules(database.setting), start, true))];
}

export function checkSupported(claim: Claim, initial: Additions, isSaturated: boolean): Diagnostic[] {
  const { values } = claim;
  const found = values
    ? unsupportedValues(claim, values, initial, isSaturated)
    : unsupportedShapes(claim, initial, isSaturated);
  return found.slice(0, MOST_COUNTEREXAMPLES).map((message) => counterexample(message));
}
