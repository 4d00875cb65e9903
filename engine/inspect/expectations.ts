/** Which `expect`s fail on a final state, and why. */
import type { Diagnostic } from "../diagnostics.ts";
import type { State } from "../evaluation.ts";
import type { Atom, Expectation, Program, Query } from "../program.ts";
import { atomsIn, strictVariables, variablesIn } from "../rules.ts";
import { Instantiator } from "../terms/instantiate.ts";
import type { Finished } from "./finished.ts";
import { bindingsText, namedVariables } from "./query.ts";
import { sortedRows } from "./results.ts";
import { atomText, briefFact, briefTerm } from "./values.ts";
import { counted } from "./wording.ts";

const FACTS_SHOWN = 5;

function witness(program: Program, state: State, expectation: Expectation): string {
  const [match] = state.matches(expectation, 1);
  const instantiator = new Instantiator(program, state.terms);
  const facts = atomsIn(expectation.premises).flatMap((atom) => instantiator.fact(atom, match) ?? []);
  const variables = namedVariables(expectation);
  const bound = variables.flatMap((name) => match.get(name) ?? []);
  const values = bindingsText(
    variables,
    bound.map((term) => briefTerm(state.terms, term)),
  );
  const found = facts.map((fact) => briefFact(program, state.terms, fact)).join(", ");
  return `${found ? `The final state has ${found}` : "It holds"}${values && `, with ${values}`}.`;
}

/** An analysis's `expect no` has lost the premises that are in doubt, and the rest have a match. */
function unproven(program: Program, state: State, expectation: Expectation, doubts: readonly string[]): Diagnostic {
  const rest = expectation.premises.length > 0 ? [`The rest has a match. ${witness(program, state, expectation)}`] : [];
  const advice = "To ask only about the analysis's result, write an expect without no, such as: expect not !p(_).";
  return {
    severity: "error",
    message: "expect failed: the analysis cannot prove this of every run",
    at: expectation.at,
    suggestion: [...doubts.map((doubt) => `${doubt}.`), ...rest, advice].join("\n  "),
  };
}

function failsAlone(state: State, { variables }: Query, atom: Atom): boolean {
  const own = strictVariables(atom.args);
  if (own.size < variablesIn(atom.args).size) return false;
  const query = { variables: new Map([...variables].filter(([name]) => own.has(name))), premises: [atom] };
  return state.matches(query, 1).length === 0;
}

function absence(program: Program, state: State, expectation: Expectation): Pick<Diagnostic, "at" | "suggestion"> {
  const culprit = atomsIn(expectation.premises).find((atom) => failsAlone(state, expectation, atom));
  if (!culprit) return { suggestion: "Nothing in the final state meets all of its premises at once." };
  const { predicate, at } = culprit;
  const count = state.count(predicate);
  const name = atomText(program, predicate, []);
  const rows = Array.from(sortedRows(program, state, predicate, FACTS_SHOWN));
  const facts = rows.map((args) => `\n    ${briefFact(program, state.terms, { predicate, args })}`).join("");
  const others = `The final state has ${counted(count, `other ${name} fact`)}${count > FACTS_SHOWN ? ", such as" : ""}`;
  return { at, suggestion: count === 0 ? `The final state has no ${name} fact.` : `${others}:${facts}` };
}

export function failedExpectations({ program, outcome }: Finished): Diagnostic[] {
  const { state, limit } = outcome;
  if (limit) return [];
  return program.expectations
    .filter((expectation) => state.matches(expectation, 1).length > 0 === expectation.negated)
    .map((expectation): Diagnostic => {
      if (expectation.doubts) return unproven(program, state, expectation, expectation.doubts);
      if (expectation.negated) {
        const suggestion = witness(program, state, expectation);
        return { severity: "error", message: "expect failed: this has a match", at: expectation.at, suggestion };
      }
      const { at = expectation.at, suggestion } = absence(program, state, expectation);
      return { severity: "error", message: "expect failed: this has no match", at, suggestion };
    });
}
