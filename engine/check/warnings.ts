/** Rules that are legal, but can hardly be what was meant. */

import { canMerge } from "../merging.ts";
import type { Atom, Program, Rule, Term } from "../program.ts";
import { atomsIn, effectsOf, firesForEver, isLinear } from "../rules.ts";
import { declared } from "../sorts.ts";
import type { MadeFactTree } from "../syntax/tree.ts";
import type { Report } from "./report.ts";

function predicatesIn(clause: MadeFactTree): string[] {
  return clause.kind === "atom" ? [clause.predicate.text] : clause.facts.flatMap(predicatesIn);
}

/** The predicates whose facts can come from outside the spec. */
function openPredicates({ inputs, grammars }: Program): Set<string> {
  const clauses = grammars.flatMap((grammar) => grammar.clauses);
  const parsed = clauses.flatMap((clause) => ("facts" in clause ? clause.facts.flatMap(predicatesIn) : []));
  return new Set([...inputs, ...parsed]);
}

/** Gives a test for "these atoms of one predicate have no clash of constructors or literals". */
function compatibility(program: Program): (premise: Atom, fact: Atom) => boolean {
  const mergeable = canMerge(program);
  const mayMatch = (left: Term, right: Term): boolean => {
    if (left.kind === "string" && right.kind === "string") return left.value === right.value;
    if (left.kind === "int" && right.kind === "int") return left.value === right.value || !!program.abstraction;
    if (left.kind !== "construct" || right.kind !== "construct") return true;
    if (mergeable(declared(program.constructors.get(left.name)?.sort ?? ""))) return true;
    return left.name === right.name && left.args.every((arg, index) => mayMatch(arg, right.args[index]));
  };
  return (premise, fact) => premise.args.every((arg, index) => mayMatch(arg, fact.args[index]));
}

/** Gives, for each rule that can never fire, a premise that nothing can match. */
function starvedRules(program: Program, isGiven: (atom: Atom) => boolean): Map<Rule, Atom> {
  const compatible = compatibility(program);
  const unmet = new Map(
    program.rules.map((rule) => [rule, new Set(atomsIn(rule.premises).filter((atom) => !isGiven(atom)))]),
  );
  const waiting = new Map<string, Map<Atom, Rule>>();
  for (const [rule, premises] of unmet) {
    for (const atom of premises)
      waiting.set(atom.predicate, (waiting.get(atom.predicate) ?? new Map()).set(atom, rule));
  }
  const ready = program.rules.filter((rule) => unmet.get(rule)?.size === 0);
  const possible = program.facts.concat(ready.flatMap(({ conclusions }) => atomsIn(conclusions)));
  for (const fact of possible) {
    const premises = waiting.get(fact.predicate) ?? new Map<Atom, Rule>();
    for (const [premise, rule] of premises) {
      if (!compatible(premise, fact)) continue;
      premises.delete(premise);
      unmet.get(rule)?.delete(premise);
      if (unmet.get(rule)?.size === 0) possible.push(...atomsIn(rule.conclusions));
    }
  }
  return new Map([...unmet].flatMap(([rule, [first]]) => (first ? [[rule, first] as const] : [])));
}

/**
 * `own` are the rules of the file that was asked for: one that it imports may serve a feature that it does not use.
 * A file with no way to get a first fact is a module, which the files that import it will feed.
 */
export function warnOfIdleRules(program: Program, own: (rule: Rule) => boolean, report: Report): void {
  const open = openPredicates(program);
  if (program.facts.length === 0 && open.size === 0) return;
  const made = new Set(
    [...program.facts, ...program.rules.flatMap(({ conclusions }) => atomsIn(conclusions))].map(
      (atom) => atom.predicate,
    ),
  );
  const isUnmade = ({ predicate }: Atom): boolean => !made.has(predicate) && !open.has(predicate);
  // A predicate that nothing gives is blamed where it is read, and not again in every rule downstream.
  const starved = starvedRules(program, (atom) => open.has(atom.predicate) || isUnmade(atom));
  for (const rule of program.rules.filter(own)) {
    const unmade = atomsIn(rule.premises).find(isUnmade);
    const premise = unmade ?? starved.get(rule);
    if (!premise) continue;
    const { predicate, at } = premise;
    const cause = unmade
      ? `no rule, initial fact or input gives ${predicate}`
      : `no fact that can arise matches this ${predicate}`;
    const advice = `Add an initial fact, a rule that concludes it, or the line input ${predicate}.`;
    report.warn(`the rule ${rule.name} can never fire: ${cause}`, at, advice);
  }
}

export function warnOfEndlessRules(program: Program, rules: readonly Rule[], report: Report): void {
  for (const rule of rules.filter((candidate) => firesForEver(program, candidate))) {
    const { fresh, atoms } = effectsOf(rule);
    const linear = atoms.find((atom) => isLinear(program, atom));
    const makes = linear ? `another linear ${linear.predicate}` : `a fresh name for ${fresh.join(", ")}`;
    const advice = linear
      ? `Give it a linear premise, or make ${linear.predicate} persistent.`
      : `Give it a linear premise, or define the existential by a conclusion ${fresh[0]} = ….`;
    const cause = `it consumes nothing, and each firing makes ${makes}`;
    report.warn(`the rule ${rule.name} fires for ever once it can: ${cause}`, rule.at, advice);
  }
}
