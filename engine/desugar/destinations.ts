/**
 * Destination-adding says adjacency with ordinary linear facts:
 *
 *     a, b -o c, d    becomes    a(Gap0, Gap1), b(Gap1, Gap2) -o exists New1. c(Gap0, New1), d(New1, Gap2)
 */
import type { Atom, Expectation, Predicate, Program, Proposition, Rule, Term, Variables } from "../core/program.ts";
import { variable } from "../core/traversals.ts";
import { endsInGaps, GAP, unusedSerial } from "./gaps.ts";

type IsOrdered = (part: Proposition) => part is Atom;

/** Gives the nth ordered atom, from 0, the gaps that `gapsOf(n)` names. */
function place<Kind extends Proposition>(
  parts: readonly Kind[],
  isOrdered: IsOrdered,
  gapsOf: (n: number) => Term[],
): Kind[] {
  let placed = 0;
  return parts.map((part) => (isOrdered(part) ? { ...part, args: [...part.args, ...gapsOf(placed++)] } : part));
}

function between(gaps: readonly string[]): (n: number) => Term[] {
  return (n) => gaps.slice(n, n + 2).map(variable);
}

/** `stem0`, `stem1` and so on, each primed until it is none of the variables. */
function numbered(stem: string, count: number, variables: Variables): string[] {
  return Array.from({ length: count }, (_, index) => {
    let name = `${stem}${index}`;
    while (variables.has(name)) name += "'";
    return name;
  });
}

function including(variables: Variables, gaps: readonly string[]): Variables {
  return new Map([...variables, ...gaps.map((name) => [name, GAP] as const)]);
}

function placeRule(rule: Rule, isOrdered: IsOrdered): Rule {
  const gapsAround = (parts: readonly Proposition[], stem: string): string[] => {
    const count = parts.filter(isOrdered).length;
    return numbered(stem, count && count + 1, rule.variables);
  };
  const matched = gapsAround(rule.premises, "Gap");
  const made = gapsAround(rule.conclusions, "New");
  const [first, last] = [matched[0], matched[matched.length - 1]];

  // With no place to take over, the conclusions start a row of their own.
  const fresh = matched.length === 0 ? made : made.slice(1, -1);
  const concluded = matched.length === 0 ? made : [first, ...fresh, last];
  const conclusions = place(rule.conclusions, isOrdered, between(concluded));

  // With nothing to take their place, the neighbours of the premises meet.
  if (matched.length > 0 && made.length === 0) {
    conclusions.push({ kind: "equality", sort: GAP, left: variable(first), right: variable(last), at: rule.at });
  }
  return {
    ...rule,
    variables: including(rule.variables, [...matched, ...fresh]),
    premises: place(rule.premises, isOrdered, between(matched)),
    existentials: [...rule.existentials, ...fresh],
    conclusions,
  };
}

/** An `expect` asks which facts there are, wherever they lie. */
function placeExpectation(expectation: Expectation, isOrdered: IsOrdered): Expectation {
  const { premises, variables } = expectation;
  const count = 2 * premises.filter(isOrdered).length;
  const unused = numbered("_", count + variables.size, new Map()).filter((name) => !variables.has(name));
  return {
    ...expectation,
    variables: including(variables, unused.slice(0, count)),
    premises: place(premises, isOrdered, (n) => between(unused)(2 * n)),
  };
}

function placePredicate({ ordered, ...predicate }: Predicate): Predicate {
  const placed = ordered ? { ...predicate, args: [...predicate.args, GAP, GAP] } : predicate;
  return endsInGaps(placed) ? { ...placed, destinations: 2 } : placed;
}

export function addDestinations(program: Program): Program {
  const declared = [...program.predicates.values()];
  if (!declared.some((predicate) => predicate.ordered || endsInGaps(predicate))) return program;
  const isOrdered = (part: Proposition): part is Atom =>
    part.kind === "atom" && program.predicates.get(part.predicate)?.ordered === true;
  const first = unusedSerial(program);
  const gap = (n: number): Term => ({ kind: "name", sort: GAP, serial: first + n });
  return {
    ...program,
    sorts: new Map(program.sorts).set(GAP.name, program.sorts.get(GAP.name) ?? { name: GAP.name }),
    predicates: new Map(declared.map((predicate) => [predicate.name, placePredicate(predicate)])),
    rules: program.rules.map((rule) => placeRule(rule, isOrdered)),
    facts: place(program.facts, isOrdered, (n) => [gap(n), gap(n + 1)]),
    expectations: program.expectations.map((expectation) => placeExpectation(expectation, isOrdered)),
  };
}
