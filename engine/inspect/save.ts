/** A state as a spec of its own: declarations, definitions, equalities, and one fact a line. */
import type { Outcome } from "../evaluation.ts";
import type { Program, Term } from "../program.ts";
import { equatableSortOf } from "../reference/equations.ts";
import { mapSubterms } from "../rules.ts";
import { INT, sortText } from "../sorts.ts";
import { printProgram, printProposition, printTerm } from "../syntax/print.ts";
import { sortRows } from "../terms/order.ts";
import { Quoter } from "./quote.ts";
import { atomText } from "./values.ts";

export const FIRST_LINE = "format 1.";
export const CUT_OFF_LINE = "% This state is unfinished: its run reached a limit.";
export const LAST_LINE = "% End of the saved state.";

function declarationsOf(program: Program): Program {
  const inlined = (term: Term): Term => {
    const definition = term.kind === "defined" ? program.definitions.get(term.name) : undefined;
    return definition ? inlined(definition.value) : mapSubterms(term, inlined);
  };
  const { abstraction } = program;
  return {
    ...program,
    definitions: new Map(),
    abstraction: abstraction && { ...abstraction, args: abstraction.args.map(inlined) },
    rules: [],
    facts: [],
    equations: [],
    truncations: [],
    inputs: [],
    expectations: [],
    grammars: [],
  };
}

/** A spelling is saved as its equation with the smallest member of its class. */
function* linesOf(program: Program, { state, limit }: Outcome): Iterable<string> {
  const { terms } = state;
  const tables = Array.from(program.predicates.values(), (predicate) => ({
    predicate,
    rows: sortRows(
      terms,
      Array.from(state.rows(predicate.name), (row) => [...row]),
    ),
  }));
  const spellings = sortRows(terms, state.spellings());
  const quoter = new Quoter(program, terms, [...tables.flatMap(({ rows }) => rows), ...spellings].flat());
  const declarations = declarationsOf(program);

  const equations = spellings.map(([spelling, smallest]) => {
    const sort = equatableSortOf(program, terms, spelling) ?? INT;
    return { kind: "equality", sort, left: quoter.quote(spelling, sort), right: quoter.quote(smallest, sort) } as const;
  });
  const quoted = tables.map(({ predicate, rows }) =>
    predicate.args.map((sort, column) => {
      const distinct = new Set(rows.map((row) => row[column]));
      return new Map(Array.from(distinct, (term) => [term, quoter.quote(term, sort)]));
    }),
  );
  const definitions = quoter.definitions();
  const names = { ...declarations, definitions: new Map(definitions.map((one) => [one.name, one])) };

  yield FIRST_LINE;
  if (limit) yield CUT_OFF_LINE;
  yield `\n${printProgram(declarations)}`;
  for (const { name, sort, value } of definitions) yield `def ${name}: ${sortText(sort)} = ${printTerm(value, names)}.`;
  for (const equation of equations) yield `equation ${printProposition(equation, names)}.`;
  for (const [at, { predicate, rows }] of tables.entries()) {
    const texts = quoted[at].map((column) => new Map(Array.from(column, ([id, term]) => [id, printTerm(term, names)])));
    for (const row of rows) {
      yield `${atomText(
        program,
        predicate.name,
        row.map((term, column) => texts[column].get(term) ?? ""),
      )}.`;
    }
  }
  yield LAST_LINE;
}

/** The lines of the file, each with its line end. */
export function* savedState(program: Program, outcome: Outcome): Iterable<string> {
  for (const line of linesOf(program, outcome)) yield `${line}\n`;
}
