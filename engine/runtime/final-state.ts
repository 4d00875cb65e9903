import type { Compiled } from "../compile/compile.ts";
import type { Query } from "../core/program.ts";
import type { About, Rows, State, Substitution } from "../evaluation/run.ts";
import { tick } from "../support/budget.ts";
import { mapChildren } from "../terms/fold.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import type { Machine } from "./machine.ts";
import { Queries } from "./queries.ts";
import { smallestMembers } from "./smallest.ts";

/** A machine that has stopped, seen as a `State`. */
export class FinalState implements State {
  readonly terms: Terms;
  private readonly queries: Queries;
  private members?: { readonly version: number; readonly smallest: (term: TermId) => TermId };

  constructor(
    private readonly machine: Machine,
    compiled: Compiled,
  ) {
    this.terms = machine.terms;
    this.queries = new Queries(machine, compiled, (term) => this.smallest(term));
  }

  private smallest(term: TermId): TermId {
    const { classes } = this.machine;
    if (this.members?.version !== classes.version) {
      this.members = { version: classes.version, smallest: smallestMembers(this.terms, classes) };
    }
    return this.members.smallest(term);
  }

  count(predicate: string): number {
    return this.machine.database.tables[this.machine.catalog.predicate(predicate).id].count;
  }

  rows(predicate: string): Iterable<readonly TermId[]> {
    const { id, mergeable } = this.machine.catalog.predicate(predicate);
    const table = this.machine.database.tables[id];
    return { [Symbol.iterator]: () => this.respelt(table.facts(), mergeable) };
  }

  private *respelt(rows: Iterable<TermId[]>, mergeable: readonly boolean[]): Generator<TermId[]> {
    const canMerge = mergeable.includes(true);
    for (const row of rows) {
      tick();
      yield canMerge ? row.map((term, column) => (mergeable[column] ? this.smallest(term) : term)) : row;
    }
  }

  spellings(): (readonly [TermId, TermId])[] {
    const closed = this.machine.classes.nodes().filter((node) => this.terms.loose[node] === 0);
    return closed.map((node) => [mapChildren(this.terms, node, (child) => this.smallest(child)), this.smallest(node)]);
  }

  matches(query: Query, limit?: number): Substitution[] {
    return this.queries.matches(query, limit);
  }

  firstMatches(queries: readonly Query[], about: About): (Substitution | undefined)[] {
    return this.queries.firstMatches(queries, about);
  }

  answers(query: Query, variables: readonly string[], limit?: number): Rows {
    return this.queries.answers(query, variables, limit);
  }
}
