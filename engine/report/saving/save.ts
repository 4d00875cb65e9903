/** A state as a spec of its own: declarations, definitions, equalities, and one fact a line. */

import type { Program, Term } from "../../core/program.ts";
import { INT, sortText } from "../../core/sorts.ts";
import { mapSubterms } from "../../core/traversals.ts";
import type { Outcome, State } from "../../evaluation/run.ts";
import { equatableSortOf } from "../../reference/equations.ts";
import { tellsSort } from "../../syntax/phrases.ts";
import { printProgram, printTerm } from "../../syntax/print.ts";
import { childrenOf, folder } from "../../terms/fold.ts";
import { sortRows } from "../../terms/order.ts";
import type { TermId } from "../../terms/terms.ts";
import { atomText } from "../values.ts";
import { CUT_OFF_LINE, FIRST_LINE, LAST_LINE } from "./format.ts";
import { Quoter } from "./quote.ts";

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

type Row = readonly TermId[];

/** Each spelling beside its class's smallest member. One that is both is listed only if nothing else would build it. */
function equalitiesOf(state: State, rows: readonly Row[]): Row[] {
  const spellings = sortRows(state.terms, state.spellings());
  if (spellings.length === 0) return [];
  const isMerged = ([spelling, smallest]: Row): boolean => spelling !== smallest;
  const implied = new Set<TermId>();
  const build = folder<true>(state.terms, (term) => {
    for (const child of childrenOf(state.terms, term)) implied.add(child);
    return true;
  });
  for (const term of [...rows, ...spellings].flat()) build(term);
  for (const term of [...rows, ...spellings.filter(isMerged)].flat()) implied.add(term);
  return spellings.filter((pair) => isMerged(pair) || !implied.has(pair[0]));
}

function* linesOf(program: Program, { state, limit }: Outcome): Iterable<string> {
  const { terms } = state;
  const tables = Array.from(program.predicates.values(), (predicate) => {
    const rows = Array.from(state.rows(predicate.name), (row) => [...row]);
    return { predicate, rows: sortRows(terms, rows) };
  });
  const allRows = tables.flatMap(({ rows }) => rows);
  const equalities = equalitiesOf(state, allRows);
  const quoter = new Quoter(program, terms, [...allRows, ...equalities].flat());

  const equations = equalities.map((sides) => {
    const sort = equatableSortOf(program, terms, sides[0]) ?? INT;
    return { sort, sides: sides.map((side) => quoter.quote(side, sort)) };
  });
  const columns = tables.map(({ predicate, rows }) =>
    predicate.args.map((sort, column) => {
      const distinct = new Set(rows.map((row) => row[column]));
      return new Map(Array.from(distinct, (term) => [term, quoter.quote(term, sort)]));
    }),
  );
  const definitions = quoter.definitions();
  const names = { ...program, definitions: new Map(definitions.map((one) => [one.name, one])) };
  const show = (term: Term): string => printTerm(term, names);

  yield FIRST_LINE;
  if (limit) yield CUT_OFF_LINE;
  yield `\n${printProgram(declarationsOf(program))}`;
  for (const { name, sort, value } of definitions) yield `def ${name}: ${sortText(sort)} = ${show(value)}.`;
  for (const { sort, sides } of equations) {
    const [left, right] = sides.map(show);
    yield `equation ${sides.some((side) => tellsSort(side)) ? left : `(${left} : ${sortText(sort)})`} = ${right}.`;
  }
  for (const [at, { predicate, rows }] of tables.entries()) {
    const texts = columns[at].map((column) => new Map(Array.from(column, ([id, term]) => [id, show(term)])));
    for (const row of rows) {
      const args = row.map((term, column) => texts[column].get(term) ?? "");
      yield `${atomText(program, predicate.name, args)}.`;
    }
  }
  yield LAST_LINE;
}

/** The lines of the file, each with its line end. */
export function* savedState(program: Program, outcome: Outcome): Iterable<string> {
  for (const line of linesOf(program, outcome)) yield `${line}\n`;
}
