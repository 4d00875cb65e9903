/** Which `expect`s fail on a final state, and why. */

import { type Diagnostic, formatPlace, type Span } from "../../core/diagnostics.ts";
import { strictVariables } from "../../core/modes.ts";
import type { Atom, Expectation, Program, Query } from "../../core/program.ts";
import { atomsIn, variablesIn } from "../../core/traversals.ts";
import { Instantiator } from "../../evaluation/instantiate.ts";
import { type About, firstMatches, type State, type Substitution } from "../../evaluation/run.ts";
import { during } from "../../support/budget.ts";
import { counted } from "../../support/wording.ts";
import type { Finished } from "../finished.ts";
import { bindingsText, namedVariables } from "../query.ts";
import { shownRows } from "../shown.ts";
import { atomText, briefFact, briefTerm } from "../values.ts";

const FACTS_SHOWN = 5;

/** Names the expect at a position, for the message if a limit is reached there. */
export function aboutExpects(expectations: readonly Pick<Expectation, "at">[]): About {
  return (position, work) => {
    const { at } = expectations[position];
    return during(`checking ${at ? `the expect at ${formatPlace(at)}` : "an expect"}`, work);
  };
}

function failure(reason: string, at: Span | undefined, suggestion: string | undefined): Diagnostic {
  return { severity: "error", message: `expect failed: ${reason}`, at, suggestion };
}

function witness(program: Program, instantiator: Instantiator, expectation: Expectation, match: Substitution): string {
  const { terms } = instantiator;
  const facts = atomsIn(expectation.premises).flatMap((atom) => instantiator.fact(atom, match) ?? []);
  const variables = namedVariables(expectation);
  const texts = variables.flatMap((name) => match.get(name) ?? []).map((term) => briefTerm(terms, term));
  const values = bindingsText(variables, texts);
  const found = facts.map((fact) => briefFact(program, terms, fact)).join(", ");
  return `${found ? `The final state has ${found}` : "It holds"}${values && `, with ${values}`}.`;
}

/** An analysis's `expect no` has lost the premises that are in doubt, and the rest have a match. */
function unproven({ premises, at }: Expectation, doubts: readonly string[], found: string): Diagnostic {
  const rest = atomsIn(premises).length > 0 ? [`The rest has a match. ${found}`] : [];
  const advice = "To ask only about the analysis's result, write an expect without no, such as: expect not !p(_).";
  const lines = [...doubts.map((doubt) => `${doubt}.`), ...rest, advice];
  return failure("the analysis cannot prove this of every run", at, lines.join("\n  "));
}

/** Nothing, if the atom needs other premises to bind its variables. */
function alone({ variables }: Query, atom: Atom): Query | undefined {
  const own = strictVariables(atom.args);
  if (own.size < variablesIn(atom.args).size) return undefined;
  return { variables: new Map([...variables].filter(([name]) => own.has(name))), premises: [atom] };
}

/** For each of these expects that has one, its first atom that has no match even by itself. */
function culpritsOf(state: State, unmatched: readonly Expectation[]): Map<Expectation, Atom> {
  const suspects = unmatched.flatMap((expectation) =>
    atomsIn(expectation.premises).flatMap((atom) => {
      const query = alone(expectation, atom);
      return query ? { expectation, atom, query } : [];
    }),
  );
  const queries = suspects.map(({ query }) => query);
  const matches = firstMatches(state, queries, aboutExpects(suspects.map(({ expectation }) => expectation)));
  const guilty = suspects.filter((_, position) => !matches[position]);
  return new Map(guilty.reverse().map(({ expectation, atom }) => [expectation, atom]));
}

function factsInstead(program: Program, state: State, predicate: string): string {
  const count = state.count(predicate);
  const name = atomText(program, predicate, []);
  const rows = Array.from(shownRows(program, state, predicate, FACTS_SHOWN));
  const facts = rows.map((args) => `\n    ${briefFact(program, state.terms, { predicate, args })}`).join("");
  const others = `The final state has ${counted(count, `other ${name} fact`)}${count > FACTS_SHOWN ? ", such as" : ""}`;
  return count === 0 ? `The final state has no ${name} fact.` : `${others}:${facts}`;
}

/** One for each that fails, in order. */
export function failedExpectations({ program, outcome }: Finished): Diagnostic[] {
  const { state, limit } = outcome;
  const { expectations } = program;
  if (limit || expectations.length === 0) return [];
  const matches = during("checking the expects", () => firstMatches(state, expectations, aboutExpects(expectations)));
  const unmatched = expectations.filter(({ negated }, position) => !negated && !matches[position]);
  const culprits = culpritsOf(state, unmatched);
  const blamed = new Set(Array.from(culprits.values(), ({ predicate }) => predicate));
  const instead = new Map(Array.from(blamed, (predicate) => [predicate, factsInstead(program, state, predicate)]));
  const instantiator = new Instantiator(program, state.terms);
  return expectations.flatMap((expectation, position): Diagnostic | [] => {
    const match = matches[position];
    if (!match === expectation.negated) return [];
    if (match) {
      const suggestion = witness(program, instantiator, expectation, match);
      if (expectation.doubts) return unproven(expectation, expectation.doubts, suggestion);
      return failure("this has a match", expectation.at, suggestion);
    }
    const culprit = culprits.get(expectation);
    const suggestion = culprit
      ? instead.get(culprit.predicate)
      : "Nothing in the final state meets all of its premises at once.";
    return failure("this has no match", culprit?.at ?? expectation.at, suggestion);
  });
}
