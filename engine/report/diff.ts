/** What one state has and another lacks. */

import type { Program } from "../core/program.ts";
import type { Fact } from "../evaluation/run.ts";
import { type Database, settingOf } from "../reference/database.ts";
import type { Additions } from "../reference/equations.ts";
import { databaseOf, snapshotOf } from "../reference/snapshot.ts";
import { during, pulse, tick } from "../support/budget.ts";
import { append, tally } from "../support/groups.ts";
import { counted } from "../support/wording.ts";
import { folder } from "../terms/fold.ts";
import { mapOf } from "../terms/maps.ts";
import { sortRows } from "../terms/order.ts";
import { ENTRY, REST } from "../terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Finished, Sources } from "./finished.ts";
import { briefTerm, factAgainstSource, type JsonValue, jsonValue } from "./values.ts";

export const COMPARING = "comparing the states";

/** One of the two states. Both are in one store. */
export interface Side {
  readonly title: string;
  readonly program: Program;
  readonly contents: Additions;
  readonly sources: Sources;
}

/** Gives a memoised function from a term of one store to the same term in another. */
function copier(from: Terms, to: Terms): (term: TermId) => TermId {
  return folder<TermId>(from, (term, copyOf) => {
    if (from.symbol(term) === REST || from.symbol(term) === ENTRY) return NONE;
    const view = from.view(term);
    switch (view.kind) {
      case "int":
        return to.int(view.value);
      case "abstract":
        return to.abstract(view.text);
      case "string":
        return to.string(view.value);
      case "label":
        return to.label(view.label);
      case "name":
        return to.name(view.sort, view.serial);
      case "bound":
        return to.bound(view.index, view.args.map(copyOf));
      case "lambda":
        return to.lambda(copyOf(view.body));
      case "construct":
        return to.construct(view.name, view.args.map(copyOf));
      case "nil":
        return to.list(view.sort, []);
      case "cons":
        return to.list(view.sort, [copyOf(view.head)], copyOf(view.tail));
      case "map": {
        const entries = view.entries.map(([key, value]) => [copyOf(key), copyOf(value)] as const);
        return mapOf(to, entries);
      }
    }
  });
}

/** A run's final state, copied into another store. */
export function contentsIn(terms: Terms, { program, outcome: { state } }: Finished): Additions {
  const { facts, merges } = snapshotOf(program, state);
  const copy = copier(state.terms, terms);
  return {
    facts: facts.map(({ predicate, args }) => ({ predicate, args: args.map(copy) })),
    merges: merges.map(([left, right]) => [copy(left), copy(right)]),
  };
}

/** Sorted. Facts are compared modulo the other state's equalities, and the copies of a linear fact are counted. */
function surplus({ facts, merges }: Additions, other: Database): Additions {
  const { terms, classes } = other;
  const copies = tally(Array.from(other.facts(), (row) => other.find(row)));
  const lacking = new Map<string, Fact["args"][]>();
  for (const fact of facts) {
    tick();
    const row = other.find(fact);
    const left = copies.get(row) ?? 0;
    if (left === 0) append(lacking, fact.predicate, fact.args);
    else if (!other.setting.program.predicates.get(fact.predicate)?.persistent) copies.set(row, left - 1);
  }
  const unmerged = merges.filter(([left, right]) => classes.canonical(left) !== classes.canonical(right));
  return {
    facts: [...lacking].flatMap(([predicate, rows]) => sortRows(terms, rows).map((args) => ({ predicate, args }))),
    merges: sortRows(terms, unmerged),
  };
}

const sizeOf = ({ facts, merges }: Additions): number => facts.length + merges.length;

interface Differences {
  readonly shown: ReadonlySet<string>;
  /** Of each side's surplus, the part in the predicates shown. */
  readonly listed: readonly Additions[];
  /** How many rows that leaves out. */
  readonly hidden: number;
}

function compare(sides: readonly Side[], terms: Terms, all: boolean): Differences {
  const everything = all || sides.some(({ program }) => program.outputs.length === 0);
  const shownBy = ({ program }: Side): string[] =>
    everything ? [...program.predicates.keys()] : program.outputs.map(({ predicate }) => predicate);
  const shown = new Set(sides.flatMap(shownBy));
  let hidden = 0;
  const listed = sides.map(({ contents }, at) => {
    const other = sides[1 - at];
    const whole = during(COMPARING, () =>
      surplus(contents, databaseOf(settingOf(other.program, terms, pulse), other.contents)),
    );
    const facts = whole.facts.filter(({ predicate }) => shown.has(predicate));
    const part = { facts, merges: everything ? whole.merges : [] };
    hidden += sizeOf(whole) - sizeOf(part);
    return part;
  });
  return { shown, listed, hidden };
}

export function differenceJson(sides: readonly Side[], terms: Terms, all = false): string {
  const { shown, listed } = compare(sides, terms, all);
  const values = (row: Fact["args"]): JsonValue[] => row.map((term) => jsonValue(terms, term));
  const [left, right] = listed.map(({ facts, merges }) => {
    const rowsOf = (name: string): JsonValue[][] =>
      facts.filter(({ predicate }) => predicate === name).map(({ args }) => values(args));
    return {
      facts: Object.fromEntries(Array.from(shown, (name) => [name, rowsOf(name)])),
      equalities: merges.map(values),
    };
  });
  return JSON.stringify({ left, right });
}

export function* differenceLines(sides: readonly Side[], terms: Terms, all = false): Iterable<string> {
  const { listed, hidden } = compare(sides, terms, all);
  const sources = new Map(sides.flatMap((side) => [...side.sources]));
  const isSame = listed.every((only) => sizeOf(only) === 0);
  if (isSame) yield hidden === 0 ? "No differences." : "No differences in the outputs.";
  for (const [at, only] of isSame ? [] : listed.entries()) {
    const { title, program } = sides[at];
    yield `Only in ${title}: ${sizeOf(only) === 0 ? "nothing" : counted(sizeOf(only), "row")}`;
    for (const fact of only.facts) yield `  ${factAgainstSource(program, terms, sources, fact)}`;
    for (const [left, right] of only.merges) yield `  ${briefTerm(terms, left)} = ${briefTerm(terms, right)}`;
  }
  if (hidden > 0) yield `Outside the outputs they differ in ${counted(hidden, "row")}, which --all lists.`;
}
