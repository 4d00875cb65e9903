import type { Clause } from "../compile/clause.ts";
import { lowerQuery } from "../compile/lower.ts";
import type { State, Substitution } from "../evaluation.ts";
import type { Query, Sort, Term } from "../program.ts";
import { allSubterms, termsOf, variablesIn } from "../rules.ts";
import { mapChildren } from "../terms/fold.ts";
import { LimitReached } from "../terms/meter.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Machine } from "./machine.ts";
import { smallestMembers } from "./smallest.ts";
import { Stratum, type StratumOptions } from "./stratum.ts";

/** A machine that has stopped, seen as a `State`. */
export class FinalState implements State {
  readonly terms: Terms;
  private readonly machine: Machine;
  private readonly equations: readonly Clause[];
  private readonly options: StratumOptions;
  private members?: { readonly version: number; readonly smallest: (term: TermId) => TermId };

  constructor(machine: Machine, equations: readonly Clause[], options: StratumOptions) {
    this.terms = machine.terms;
    this.machine = machine;
    this.equations = equations;
    this.options = { ...options, observed: false, profiled: false, seeded: false, reclaiming: false };
  }

  private smallest(term: TermId): TermId {
    const { classes } = this.machine;
    if (this.members?.version !== classes.version) {
      this.members = { version: classes.version, smallest: smallestMembers(this.terms, classes) };
    }
    return this.members.smallest(term);
  }

  count(predicate: string): number {
    return this.machine.database.tables[this.machine.schema.predicate(predicate).id].count;
  }

  rows(predicate: string): Iterable<readonly TermId[]> {
    const { id, mergeable } = this.machine.schema.predicate(predicate);
    const table = this.machine.database.tables[id];
    const facts = (): Iterator<TermId[]> =>
      mergeable.includes(true) ? this.respelt(table.facts(), mergeable) : table.facts();
    return { [Symbol.iterator]: facts };
  }

  private *respelt(rows: Iterable<TermId[]>, mergeable: readonly boolean[]): Generator<TermId[]> {
    for (const row of rows) yield row.map((term, column) => (mergeable[column] ? this.smallest(term) : term));
  }

  spellings(): (readonly [TermId, TermId])[] {
    const closed = this.machine.classes.nodes().filter((node) => this.terms.loose[node] === 0);
    return closed.map((node) => [mapChildren(this.terms, node, (child) => this.smallest(child)), this.smallest(node)]);
  }

  private saturate(clauses: readonly Clause[]): void {
    const stratum = new Stratum(this.machine, clauses, this.options);
    try {
      stratum.open();
      stratum.work(Number.POSITIVE_INFINITY);
    } catch (error) {
      if (!(error instanceof LimitReached && error.limit === "steps")) throw error;
    } finally {
      this.machine.isSealed = false;
      stratum.close();
    }
  }

  /** A closed term in a query counts as built, so that equations apply to it. */
  private buildClosedTerms({ premises }: Query): void {
    const { schema, classes } = this.machine;
    const before = classes.version;
    const isClosed = (term: Term): boolean => variablesIn([term]).size === 0;
    for (const term of allSubterms(premises.flatMap(termsOf)).filter(isClosed)) {
      const stored = schema.instantiator.term(term);
      if (stored !== NONE) classes.build(stored);
    }
    if (classes.version !== before) this.saturate(this.equations);
  }

  matches(query: Query, limit = Number.POSITIVE_INFINITY): Substitution[] {
    const { machine } = this;
    const { schema, classes, database } = machine;
    if (schema.hasEqualities) this.buildClosedTerms(query);
    const { clause, answers, names } = lowerQuery(schema, query, schema.program.rules.length);
    machine.budget = machine.steps + limit;
    this.saturate([clause]);
    const shown = (name: string, term: TermId): TermId =>
      schema.canMerge(query.variables.get(name) as Sort) ? this.smallest(classes.build(term)) : term;
    return Array.from(
      database.tables[answers.id].facts(),
      (row) => new Map(names.map((name, column) => [name, shown(name, row[column])])),
    );
  }
}
