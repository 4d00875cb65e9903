/** Whether a program saturates on every input. `finite` is a proof; the other verdicts are only suspicions. */

import type { Diagnostic, Span } from "../../engine/core/diagnostics.ts";
import { buildingDirections } from "../../engine/core/merging.ts";
import { variableUpToEta } from "../../engine/core/modes.ts";
import type { Atom, Equation, Premise, Program, Rule, Sort, Term } from "../../engine/core/program.ts";
import { effectsOf } from "../../engine/core/rules.ts";
import { atomsIn, predicatesIn, subterms, termsOf, variablesIn } from "../../engine/core/traversals.ts";
import { eraseIntegers } from "../../engine/lattices/erase.ts";
import { components } from "../../engine/support/graphs.ts";
import { groupedByEach } from "../../engine/support/groups.ts";
import { selfFeeding } from "./flows.ts";
import { bodySort, ProgramFlows } from "./program-flows.ts";
import { Obstacle, RuleFlows } from "./rule-flows.ts";

export interface Termination {
  readonly verdict: "finite" | "grows" | "unknown";
  /** The rule, and the constructor or operator in it, through which terms may grow without end. */
  readonly rule?: string;
  readonly through?: string;
  /** The verdict as a sentence for people. */
  readonly diagnostic: Diagnostic;
}

function unknown(reason: string, at?: Span, suggestion?: string): Termination {
  const message = `cannot tell whether this saturates: ${reason}`;
  return { verdict: "unknown", diagnostic: { severity: "note", message, at, suggestion } };
}

function grows(reason: string, at: Span | undefined, suggestion: string): Termination {
  const message = `may never saturate: ${reason}`;
  return { verdict: "grows", diagnostic: { severity: "warning", message, at, suggestion } };
}

/** Gives a test for "the rule's conclusions lead back to this premise". */
function feedback(rules: readonly Rule[]): (rule: Rule, premise: Atom) => boolean {
  const readers = groupedByEach(rules, ({ premises }) => predicatesIn(premises));
  const loops = components<Rule | string>(rules, (from) =>
    typeof from === "string" ? (readers.get(from) ?? []) : predicatesIn(from.conclusions),
  );
  const loopOf = new Map(loops.flatMap((loop) => loop.map((member) => [member, loop] as const)));
  return (rule, { predicate }) => loopOf.get(rule) === loopOf.get(predicate);
}

const IS_A_TEST: Readonly<Record<Premise["kind"], boolean>> = { guard: true, not: true, atom: false, choice: false };

/** A test may come to fail, and an argument that shrinks as another grows may be used up. */
function mayRunOut({ premises, conclusions }: Rule): boolean {
  const places = (atoms: readonly Atom[], namesIn: (arg: Term) => Iterable<string | undefined>): string[] =>
    atoms.flatMap(({ predicate, args }) =>
      args.flatMap((arg, at) => Array.from(namesIn(arg), (name) => `${predicate} ${at} ${name}`)),
    );
  const inside = new Set(places(atomsIn(premises), (arg) => variablesIn(subterms(arg))));
  return (
    premises.some(({ kind }) => IS_A_TEST[kind]) ||
    places(atomsIn(conclusions), (arg) => [variableUpToEta(arg) ?? ""]).some((place) => inside.has(place))
  );
}

/** Gives a function that adds a rule's terms to the flows. */
function ruleFollower(shared: ProgramFlows): (rule: Rule) => void {
  const { equations, predicates, rules } = shared.program;
  const isFed = feedback(rules);
  const hasMerges = equations.length > 0 || rules.some((rule) => effectsOf(rule).merges.length > 0);
  const column = (sort: Sort) => ({ sort, flow: shared.flow(shared.given(bodySort(sort))) });
  const columns = new Map(Array.from(predicates, ([name, { args }]) => [name, args.map(column)]));
  const columnsOf = (predicate: string) => columns.get(predicate)?.entries() ?? [];
  return (rule) => {
    const { definitions, merges, atoms } = effectsOf(rule);
    const doubtful = hasMerges || mayRunOut(rule);
    const flows = new RuleFlows(shared, { ...rule, rule: rule.name, definitions, doubtful });

    // A premise that the rule cannot feed bounds its variables best, so those come first.
    const rank = (atom: Atom): number => Number(isFed(rule, atom));
    for (const { predicate, args } of atomsIn(rule.premises).sort((one, other) => rank(one) - rank(other))) {
      for (const [at, { sort, flow }] of columnsOf(predicate)) flows.match(args[at], sort, flow);
    }
    flows.solve();
    const places = new Map(rule.conclusions.flatMap((part) => termsOf(part).map((term) => [term, part.at] as const)));
    for (const [name, sort] of rule.variables) {
      const definition = definitions.get(name);
      if (!definition) continue;
      flows.at = places.get(definition);
      flows.variable(name).include(flows.build(definition, sort));
    }
    for (const { sort, left, right, at } of merges) {
      flows.at = at;
      for (const side of [left, right]) flows.build(side, sort);
    }
    for (const { predicate, args, at } of atoms) {
      flows.at = at;
      for (const [at, { sort, flow }] of columnsOf(predicate)) flow.include(flows.build(args[at], sort));
    }
  };
}

/** A side that matches a built term may build the other side. */
function followEquation(equation: Equation, shared: ProgramFlows): void {
  const { variables, sort, at } = equation;
  for (const [side, other] of buildingDirections(equation)) {
    const flows = new RuleFlows(shared, { variables, premises: [], definitions: new Map(), doubtful: true });
    flows.at = at;
    flows.match(side, sort, shared.everything(sort));
    flows.build(other, sort);
  }
}

function endlessNames(program: Program): Termination | undefined {
  for (const rule of program.rules) {
    const [name] = effectsOf(rule).fresh;
    if (name === undefined) continue;
    const reason = `rule ${rule.name} makes a new name for ${name} each time it fires`;
    const remedy = `Give it a term: skolem ${rule.name}: ${name} = ….`;
    return { ...grows(reason, rule.at, remedy), rule: rule.name, through: name };
  }
  return undefined;
}

function growingTerms(program: Program): Termination | undefined {
  const shared = new ProgramFlows(program);
  const followRule = ruleFollower(shared);
  for (const source of [...program.rules, ...program.equations]) {
    try {
      if ("name" in source) followRule(source);
      else followEquation(source, shared);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      return unknown(`${"name" in source ? `rule ${source.name}` : "an equation"} ${error.message}`, source.at);
    }
  }
  const isFollowed = shared.settle();
  const growth = selfFeeding(shared.growing)?.growth;
  if (!growth) return undefined;
  const { rule, through, isArithmetic, doubtful, at } = growth;
  const reason = `terms can grow through ${through} in ${rule === undefined ? "an equation" : `rule ${rule}`}`;
  const remedy = isArithmetic
    ? "To bound integers, say: abstract int by DOMAIN."
    : "To bound them, use a Skolem term with fewer arguments, or truncate their sort.";
  return { ...(doubtful || !isFollowed ? unknown : grows)(reason, at, remedy), rule, through };
}

export function termination(program: Program): Termination {
  const linear = [...program.predicates.values()].find(({ persistent }) => !persistent);
  if (linear) return unknown(`${linear.name} is linear, so a rule may fire again on the same facts`, linear.at);
  const finite: Termination = {
    verdict: "finite",
    diagnostic: { severity: "note", message: "sure to saturate: every input leads to finitely many facts" },
  };
  // Over abstract integers only shapes can grow without end, since each shipped domain widens or has finite height.
  const shapes = program.abstraction ? eraseIntegers(program) : program;
  return endlessNames(shapes) ?? growingTerms(shapes) ?? finite;
}
