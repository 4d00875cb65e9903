/** Supported: every fact and equality of the result has a derivation from the initial state. */
import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import { type Audit, audit } from "../../engine/lattices/audit.ts";
import type { AbstractContext } from "../../engine/lattices/context.ts";
import { recordingProgram, systemOf } from "../../engine/lattices/schemas.ts";
import { Database, settingOf } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { holdsAll, holdsMerge } from "../../engine/reference/firing.ts";
import { saturate } from "../../engine/reference/saturate.ts";
import { type Claim, counterexample, MOST_COUNTEREXAMPLES } from "./claim.ts";

/** How many firings may stray outside a result that is not saturated, since the program need not end. */
const MOST_STRAYS = 10_000;
const FIRINGS_PER_FACT = 8;

const NO_DERIVATION = "no derivation from the initial state";

function straysFor({ contents }: Claim): number {
  return MOST_STRAYS + FIRINGS_PER_FACT * contents.facts.length;
}

function unmerged(claim: Claim, derived: Database): string[] {
  const shapes = claim.shapes({ facts: [], merges: claim.contents.merges }).merges;
  const lacking = claim.contents.merges.filter((_, at) => !holdsMerge(derived, shapes[at]));
  return lacking.slice(0, MOST_COUNTEREXAMPLES).map((merge) => `${claim.showMerge(merge)} has ${NO_DERIVATION}`);
}

/** Derives the result again. Every derivation of a saturated result stays inside it, so only such are followed. */
function unsupportedShapes(claim: Claim, initial: Additions, isSaturated: boolean): string[] {
  const derived = new Database(claim.database.setting);
  let strays = isSaturated ? 0 : MOST_STRAYS;
  saturate(derived, claim.shapes(initial), (conclusions) => holdsAll(claim.database, conclusions) || strays-- > 0);
  const shapes = claim.shapes(claim.contents).facts;
  const lacking = claim.contents.facts.filter((_, at) => !derived.find(shapes[at]));
  const facts = lacking.slice(0, MOST_COUNTEREXAMPLES).map((fact) => `${claim.showFact(fact)} has ${NO_DERIVATION}`);
  return [...facts, ...unmerged(claim, derived)];
}

/**
 * Over abstract integers, terms are built and merged wherever a rule's shapes match, even if the values rule that out.
 * So the equalities are derived again from shapes, straying from the result only as far as they make it necessary.
 */
function unsupportedMerges(claim: Claim, values: AbstractContext, initial: Additions): string[] {
  const { program, terms, pulse } = claim.setting;
  const { schemas } = systemOf(program.rules, values);
  const recording = recordingProgram(values, schemas, { predicates: [], merges: false, derives: true });
  const isInside = ({ facts, merges }: Additions): boolean =>
    holdsAll(claim.database, { facts: facts.filter(({ predicate }) => program.predicates.has(predicate)), merges });
  for (let allowed = 0; ; allowed = 10 * allowed || 10) {
    const derived = new Database(settingOf(recording, terms, pulse));
    let strays = allowed;
    saturate(derived, claim.shapes(initial), (conclusions) => isInside(conclusions) || strays-- > 0);
    const lacking = unmerged(claim, derived);
    if (lacking.length === 0 || strays >= 0 || allowed >= straysFor(claim)) return lacking;
  }
}

function unsupportedValues(claim: Claim, values: AbstractContext, initial: Additions, first?: Audit): string[] {
  const { shortfalls } = first ?? audit(values, initial.facts, claim.contents, straysFor(claim));
  const facts = shortfalls.slice(0, MOST_COUNTEREXAMPLES).map(({ fact, derived }) => {
    const part = derived ? `, which gives only ${claim.showFact(derived)}` : "";
    return `${claim.showFact(fact)} has ${NO_DERIVATION}${part}`;
  });
  return claim.contents.merges.length === 0 ? facts : [...facts, ...unsupportedMerges(claim, values, initial)];
}

/** `audited` is of the result alone, which is enough if it is saturated. */
export function checkSupported(claim: Claim, initial: Additions, isSaturated: boolean, audited?: Audit): Diagnostic[] {
  const { values } = claim;
  const found = values
    ? unsupportedValues(claim, values, initial, isSaturated ? audited : undefined)
    : unsupportedShapes(claim, initial, isSaturated);
  return found.slice(0, MOST_COUNTEREXAMPLES).map((message) => counterexample(message));
}
