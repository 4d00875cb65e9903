import type { CompiledStratum } from "../compile/compile.ts";
import type { Linked } from "../compile/generate.ts";
import { keysOf } from "../compile/indexes.ts";
import { QUEUED } from "../compile/offsets.ts";
import type { CompileOptions } from "../compile/options.ts";
import { BUILTINS } from "../core/builtins.ts";
import { hasLinearPredicates } from "../core/rules.ts";
import { lookUp } from "../terms/maps.ts";
import { sizes } from "../terms/sizes.ts";
import { abstractOver, apply } from "../terms/substitution.ts";
import { LinearTable } from "./linear-table.ts";
import type { Machine } from "./machine.ts";
import { Roster } from "./roster.ts";
import { Entries, Index } from "./row-index.ts";
import { Searcher } from "./search/searcher.ts";

const HELPERS = {
  apply,
  abstractOver,
  lookUp,
  Roster,
  builtins: [...BUILTINS.values()].map(({ compute }) => compute),
};

const EXPOSURE_PERIOD = 251;

/** Compiled clauses, linked to a machine's tables, with indexes of their own. */
export class Stratum {
  private readonly linked: Linked;
  private readonly entries: readonly Entries[];
  private readonly reclaiming: boolean;
  private reclaimAt = 0;
  private activations = 0;
  private catchUpAt = 0;
  private exposeAt = 0;
  private exposed = 0;
  /** The classes' version when the clauses that merges can enable were last run. */
  private recheckedVersion = -1;

  constructor(
    private readonly machine: Machine,
    compiled: CompiledStratum,
    options: CompileOptions,
  ) {
    const { clauses, relations, indexes, searches, link } = compiled;
    const { catalog, database, meter } = machine;
    this.reclaiming =
      options.reclaiming && !options.observed && !catalog.hasEqualities && hasLinearPredicates(catalog.program);
    const [lasting, removable] = [new Entries(meter, false), new Entries(meter, true)];
    this.entries = [lasting, removable];
    database.open(relations);
    for (const { token } of clauses) if (token) database.add(token, []);
    database.consumed.entries = removable;
    const made = indexes.all.map(
      ({ relation, args, known }) =>
        new Index(relation.linear ? removable : lasting, machine.random, keysOf(args, known).length === 1),
    );
    const searchers = searches.map((plan) => new Searcher(plan, { machine, indexes: made, options }));
    this.linked = link(machine, made, searchers, HELPERS);
    // The code holds its constants by id.
    machine.terms.pin();
    this.planReclaim(machine.terms.live);
    if (!clauses.some(({ consumes }) => consumes)) this.exposeAt = Number.POSITIVE_INFINITY;
  }

  /** Every fact is new to a stratum. */
  open(): void {
    const { database } = this.machine;
    for (const { relation, file, trigger } of this.linked.handlers) {
      const table = database.tables[relation];
      table.file = file;
      table.trigger = trigger;
      if (table.file || table.trigger) table.forEachRow((row) => table.reintroduce(row));
    }
    this.runAll(this.linked.opening);
  }

  close(): void {
    const { agenda, backlog, database } = this.machine;
    while (backlog.size > 0) backlog.release(agenda, 0);
    database.consumed.sweep();
    for (const { relation } of this.linked.handlers) {
      const table = database.tables[relation];
      table.file = table.trigger = undefined;
    }
    while (agenda.size > 0) {
      agenda.pop();
      database.tables[agenda.table].cells[agenda.row] &= ~QUEUED;
    }
    for (const entries of this.entries) entries.discard();
  }

  private runAll(joins: readonly (() => void)[]): void {
    for (const join of joins) {
      join();
      this.machine.database.tidy();
    }
  }

  /** Waits for enough new terms to pay for the next collection, which visits so many things and skims all terms. */
  private planReclaim(visits: number): void {
    const { live, size } = this.machine.terms;
    this.reclaimAt = this.reclaiming ? live + visits + (size >> 3) + sizes.smallHeap : Number.POSITIVE_INFINITY;
  }

  /**
   * Takes up the work that is cheaper in bulk, and says whether classes had changed. It waits for an empty agenda, or
   * for twice as long as last time, so that it gets its turn in a run that never ends.
   */
  private catchUp(): boolean {
    const { agenda, backlog, classes } = this.machine;
    const isOverdue = this.activations > this.catchUpAt;
    if (isOverdue) this.catchUpAt = 2 * this.activations + 64;
    backlog.release(agenda, this.machine.work);
    if (classes.version === this.recheckedVersion || (agenda.size > 0 && !isOverdue)) return false;
    this.recheckedVersion = classes.version;
    this.runAll([() => classes.retruncate(), ...this.linked.afterMerges]);
    return true;
  }

  /** Two linear facts that could each fire alone meet only if one is filed while it waits, so now and then all are. */
  private exposeNewFacts(): void {
    const { agenda, database, isSeeded } = this.machine;
    agenda.forEachLatest(agenda.pushed - this.exposed, (id, row) => {
      const table = database.tables[id];
      if (table instanceof LinearTable) table.expose(row);
    });
    this.exposed = agenda.pushed;
    this.exposeAt = this.activations + (isSeeded ? 0 : Math.min(EXPOSURE_PERIOD, this.activations >> 6));
  }

  /** Gives true once nothing is left to do, or false when the clock passes `pauseAt`. */
  work(pauseAt: number): boolean {
    const { machine } = this;
    const { agenda, database, terms } = machine;
    for (;;) {
      if (agenda.size === 0 || this.activations > this.catchUpAt) {
        if (!this.catchUp() && agenda.size === 0) return true;
        continue;
      }
      if (this.activations >= this.exposeAt) this.exposeNewFacts();
      agenda.pop();
      const { row } = agenda;
      const table = database.tables[agenda.table];
      table.cells[row] &= ~QUEUED;
      if (table.isAlive(row)) table.activate(row);
      database.tidy();
      this.activations++;
      if (terms.live > this.reclaimAt) this.planReclaim(database.reclaimTerms());
      if (--machine.fuel < 0) machine.refuel();
      if (machine.now > pauseAt) return false;
    }
  }
}
