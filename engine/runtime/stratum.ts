import type { Clause } from "../compile/clause.ts";
import { type GenerateOptions, generate, type Linked } from "../compile/generate.ts";
import type { Estimate } from "../compile/join-order.ts";
import { QUEUED } from "../compile/layout.ts";
import { planStratum } from "../compile/plan.ts";
import { BUILTINS } from "../terms/builtins.ts";
import { lookUp } from "../terms/maps.ts";
import { abstractOver, apply } from "../terms/substitution.ts";
import type { Machine } from "./machine.ts";
import { Entries, Index } from "./row-index.ts";
import { countBits } from "./universe.ts";

const HELPERS = {
  apply,
  abstractOver,
  lookUp,
  countBits,
  builtins: [...BUILTINS.values()].map(({ compute }) => compute),
};

/** Too few garbage terms to be worth a collection. */
const SMALL_HEAP = 1 << 17;

export interface StratumOptions extends GenerateOptions {
  readonly estimate: Estimate;
  readonly reclaiming: boolean;
}

/** Some clauses, compiled and linked to a machine's tables, with indexes of their own. */
export class Stratum {
  private readonly machine: Machine;
  private readonly linked: Linked;
  private readonly entries: readonly Entries[];
  private readonly reclaiming: boolean;
  private reclaimAt = 0;
  private activations = 0;
  /** When the clauses that merges can enable were last run. */
  private rechecked = { version: -1, activations: 0 };

  constructor(machine: Machine, clauses: readonly Clause[], options: StratumOptions) {
    const { schema, database, meter } = machine;
    this.machine = machine;
    this.reclaiming = options.reclaiming;
    const { code, indexes } = generate(schema, planStratum(schema, clauses, options.estimate), options);
    const [lasting, removable] = [new Entries(meter, false), new Entries(meter, true)];
    this.entries = [lasting, removable];
    database.catchUp();
    database.consumed.entries = removable;
    const made = indexes.map(({ relation }) => new Index(relation.linear ? removable : lasting, machine.random));
    this.linked = new Function("machine", "indexes", "helpers", code)(machine, made, HELPERS);
    // The code holds its constants by id.
    machine.terms.pin();
    this.planReclaim();
  }

  /** Every fact is new to a stratum. */
  open(): void {
    const { database } = this.machine;
    for (const table of database.tables) {
      table.file = this.linked.file[table.relation.id];
      table.trigger = this.linked.trigger[table.relation.id];
      if (table.file || table.trigger) table.forEachRow((row) => table.reintroduce(row));
    }
    this.runAll(this.linked.opening);
  }

  close(): void {
    const { agenda, database } = this.machine;
    database.consumed.sweep();
    for (const table of database.tables) table.file = table.trigger = undefined;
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

  private planReclaim(): void {
    const { terms, database } = this.machine;
    this.reclaimAt = this.reclaiming ? 2 * terms.live + database.factCount + SMALL_HEAP : Number.POSITIVE_INFINITY;
  }

  /** Gives true once nothing is left to do, or false when the clock passes `pauseAt`. */
  work(pauseAt: number): boolean {
    const { machine } = this;
    const { agenda, classes, database, terms } = machine;
    for (;;) {
      // Doubling the wait keeps rechecks cheap, yet fair in a run whose agenda never empties.
      const isDue = agenda.size === 0 || this.activations > 2 * this.rechecked.activations + 64;
      if (isDue && classes.version !== this.rechecked.version) {
        this.rechecked = { version: classes.version, activations: this.activations };
        this.runAll([() => classes.retruncate(), ...this.linked.afterMerges]);
        continue;
      }
      if (agenda.size === 0) return true;

      agenda.pop();
      const { row } = agenda;
      const table = database.tables[agenda.table];
      table.cells[row] &= ~QUEUED;
      if (table.isAlive(row)) table.activate(row);
      database.tidy();
      this.activations++;
      if (terms.live > this.reclaimAt) {
        database.reclaimTerms();
        this.planReclaim();
      }
      if (--machine.fuel < 0) machine.refuel();
      if (machine.now > pauseAt) return false;
    }
  }
}
