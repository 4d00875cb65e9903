/** Queries on a machine that has stopped, each compiled as a rule that concludes its answers. */

import type { Relation } from "../compile/catalog.ts";
import type { Clause } from "../compile/clause.ts";
import { type Compiled, compileClauses } from "../compile/compile.ts";
import type { Estimate } from "../compile/join-order.ts";
import { lowerQuery } from "../compile/lower.ts";
import type { Query, Question, Sort } from "../core/program.ts";
import { INT } from "../core/sorts.ts";
import { variable } from "../core/traversals.ts";
import type { About, Rows, Substitution } from "../evaluation/run.ts";
import { inBatches, matchOf, type Template, type TemplateUse, templatesOf } from "../evaluation/templates.ts";
import { tick } from "../support/budget.ts";
import type { TermId } from "../terms/terms.ts";
import type { Machine } from "./machine.ts";
import { Stratum } from "./stratum.ts";
import type { Table } from "./table.ts";

const NO_LIMIT = Number.POSITIVE_INFINITY;
const POSITION = "the position";

/** Thrown to end a search that has all the matches that are wanted. */
const ENOUGH = Symbol("enough");

/** Asks after each new row. Not through `watch`, which is called while the table is still changing. */
function stopWhen(table: Table, isEnough: () => boolean): void {
  const { add }: Table = Object.getPrototypeOf(table);
  table.add = () => {
    const added = add.call(table);
    if (added > 0 && isEnough()) throw ENOUGH;
    return added;
  };
}

function untilEnough(search: () => void): void {
  try {
    search();
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
}

function saturate(stratum: Stratum): void {
  stratum.open();
  stratum.work(NO_LIMIT);
}

interface Prepared {
  readonly clause: Clause;
  readonly table: Table;
  /** By column. */
  readonly names: readonly string[];
  readonly shown: (term: TermId, column: number) => TermId;
}

interface Triggered extends Prepared {
  readonly asked: Relation;
}

export class Queries {
  constructor(
    private readonly machine: Machine,
    private readonly compiled: Compiled,
    private readonly smallest: (term: TermId) => TermId,
  ) {}

  /** The clauses are filed on the tables only for the length of the work. */
  private withStratum(
    clauses: readonly Clause[],
    work: (stratum: Stratum) => void,
    estimate = this.compiled.estimate,
  ): void {
    const options = { ...this.compiled.options, observed: false, profiled: false, seeded: false, reclaiming: false };
    const stratum = new Stratum(
      this.machine,
      compileClauses(clauses, { ...this.compiled, options, estimate }),
      options,
    );
    this.machine.budget = NO_LIMIT;
    try {
      work(stratum);
    } finally {
      stratum.close();
    }
  }

  private buildClosedTerms(queries: readonly Query[]): void {
    const { catalog, classes } = this.machine;
    if (!catalog.hasEqualities) return;
    const before = classes.version;
    for (const term of catalog.instantiator.closedTerms(queries)) classes.build(term);
    if (classes.version !== before) this.withStratum(this.compiled.equations, saturate);
  }

  /** A clause that adds a row to `table` for each match. */
  private prepare(query: Question): Prepared {
    const { catalog, classes, database } = this.machine;
    const { clause, answers, names } = lowerQuery(catalog, query, catalog.program.rules.length);
    const mergeable = names.map((name) => catalog.canMerge(query.variables.get(name) as Sort));
    const shown = (term: TermId, column: number): TermId =>
      mergeable[column] ? this.smallest(classes.build(term)) : term;
    database.open([answers]);
    return { clause, table: database.tables[answers.id], names, shown };
  }

  private search(query: Question, limit = NO_LIMIT): Rows & Pick<Prepared, "names"> {
    this.buildClosedTerms([query]);
    const { clause, table, names, shown } = this.prepare(query);
    let length = 0;
    stopWhen(table, () => ++length >= limit);
    if (limit > 0) this.withStratum([clause], (stratum) => untilEnough(() => saturate(stratum)));
    return {
      names,
      length,
      *[Symbol.iterator]() {
        for (const row of table.facts()) {
          tick();
          yield row.map(shown);
        }
      },
    };
  }

  answers(query: Query, variables: readonly string[], limit?: number): Rows {
    const rows = this.search({ ...query, asked: new Set(variables) }, limit);
    const columns = variables.map((name) => rows.names.indexOf(name));
    return {
      length: rows.length,
      *[Symbol.iterator]() {
        for (const row of rows) yield columns.map((column) => row[column]);
      },
    };
  }

  matches(query: Question, limit?: number): Substitution[] {
    const rows = this.search(query, limit);
    return Array.from(rows, (row) => new Map(rows.names.map((name, column) => [name, row[column]])));
  }

  firstMatches(queries: readonly Query[], about: About): (Substitution | undefined)[] {
    const found: (Substitution | undefined)[] = queries.map(() => undefined);
    this.buildClosedTerms(queries);
    for (const batch of inBatches(templatesOf(queries, this.machine.catalog.instantiator))) {
      const triggered = batch.map((template) => this.prepareTemplate(template));
      const triggers = new Set(triggered.map(({ asked }) => asked));
      // A join that starts elsewhere then ends at once, since nothing has been asked when it runs.
      const estimate: Estimate = (scan, ...rest) =>
        triggers.has(scan.relation) ? -NO_LIMIT : this.compiled.estimate(scan, ...rest);
      const clauses = triggered.map(({ clause }) => clause);
      this.withStratum(
        clauses,
        (stratum) => {
          saturate(stratum);
          for (const [at, { instances }] of batch.entries()) {
            for (const one of instances)
              found[one.position] = about(one.position, () => this.ask(stratum, triggered[at], one));
          }
        },
        estimate,
      );
    }
    return found;
  }

  /** The clause is triggered by a row of `asked`, which has the position and the constants of an instance. */
  private prepareTemplate({ query, parameters }: Template): Triggered {
    const columns = [POSITION, ...parameters];
    const asked = this.machine.catalog.scratch(false, columns.length);
    const { clause, ...prepared } = this.prepare({
      variables: new Map([[POSITION, INT], ...query.variables]),
      premises: [
        { kind: "atom", predicate: asked.name, args: columns.map((name) => variable(name)) },
        ...query.premises,
      ],
    });
    // Only a table that some clause adds to is a trigger.
    const again = { relation: asked, args: columns.map((name) => clause.facts[0].args[prepared.names.indexOf(name)]) };
    return { ...prepared, asked, clause: { ...clause, facts: [...clause.facts, again] } };
  }

  private ask(
    stratum: Stratum,
    { asked, table, names, shown }: Triggered,
    instance: TemplateUse,
  ): Substitution | undefined {
    const { catalog, classes, database, terms } = this.machine;
    const position = terms.int(instance.position);
    let row: readonly TermId[] | undefined;
    stopWhen(table, () => {
      if (table.tuple[names.indexOf(POSITION)] === position) row = [...table.tuple];
      return row !== undefined;
    });
    const constants = instance.constants.map((term) => (catalog.holdsEquated(term) ? classes.build(term) : term));
    database.add(asked, [position, ...constants]);
    untilEnough(() => stratum.work(NO_LIMIT));
    stopWhen(table, () => false);
    const values = row?.map(shown);
    return values && matchOf(instance, (name) => values[names.indexOf(name)]);
  }
}
