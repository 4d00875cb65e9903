/** Many queries on one abstract state, in time that grows with their number and not with its product by the facts'. */

import type { Atom, Query } from "../core/program.ts";
import { atomsRead } from "../core/traversals.ts";
import type { About, Fact, Substitution } from "../evaluation/run.ts";
import { inBatches } from "../evaluation/templates.ts";
import type { Merge } from "../reference/equations.ts";
import { grouped } from "../support/groups.ts";
import { remembered } from "../support/memo.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import { matchesOfEach } from "./closure.ts";
import type { AbstractContext } from "./context.ts";

export class AbstractQueries {
  /** By predicate and column, and then by the shape that stands there. */
  private readonly indexes = new Map<string, Map<TermId, Fact[]>>();

  constructor(
    private readonly context: AbstractContext,
    private readonly tables: ReadonlyMap<string, readonly Fact[]>,
    private readonly spellings: () => Merge[],
  ) {}

  private index(predicate: string, column: number): Map<TermId, Fact[]> {
    return remembered(this.indexes, `${predicate} ${column}`, () =>
      grouped(this.tables.get(predicate) ?? [], ({ args }) => this.context.lattice.shape(args[column])),
    );
  }

  /** All the facts that may match. A constant with no integer and no equalities in it matches only its own shape. */
  private candidates({ predicate, args }: Atom): readonly Fact[] {
    const { program, constants, lattice, canMerge } = this.context;
    const sorts = program.predicates.get(predicate)?.args ?? [];
    return args.reduce((fewest, arg, column) => {
      const constant = canMerge(sorts[column]) ? NONE : constants.term(arg);
      if (constant === NONE || lattice.shape(constant) !== constant) return fewest;
      const some = this.index(predicate, column).get(constant) ?? [];
      return some.length < fewest.length ? some : fewest;
    }, this.tables.get(predicate) ?? []);
  }

  private matchesOfEach(queries: readonly Query[]): Substitution[][] {
    const lists = new Set(queries.flatMap(({ premises }) => atomsRead(premises)).map((atom) => this.candidates(atom)));
    const facts = [...new Set([...lists].flat())];
    return matchesOfEach(this.context, { facts, merges: this.spellings() }, queries);
  }

  matches(query: Query, limit?: number): Substitution[] {
    return this.matchesOfEach([query])[0].slice(0, limit);
  }

  firstMatches(queries: readonly Query[], about: About): (Substitution | undefined)[] {
    if (queries.length === 1) return [about(0, () => this.matches(queries[0]).at(0))];
    return [...inBatches(queries)].flatMap((batch) => this.matchesOfEach(batch).map((matches) => matches.at(0)));
  }
}
