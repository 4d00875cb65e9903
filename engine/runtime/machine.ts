import type { Catalog } from "../compile/catalog.ts";
import type { RowHandler } from "../compile/generate.ts";
import { pulse } from "../support/budget.ts";
import { blame, LimitReached } from "../support/limits.ts";
import { mapEntries } from "../terms/maps.ts";
import type { Meter } from "../terms/meter.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import { Agenda } from "./agenda.ts";
import { Backlog } from "./backlog.ts";
import { integersOf } from "./choices.ts";
import type { Classes } from "./classes.ts";
import { Database } from "./database.ts";
import { Random } from "./random.ts";
import type { Host } from "./table.ts";
import { Turns } from "./turns.ts";

/** Loop iterations between looks at the clock. */
const FUEL = 4096;

/** What generated code sees of a run. An account is a rule's position in the program, or one past for a query. */
export class Machine implements Host {
  readonly terms: Terms;
  readonly meter: Meter;
  readonly agenda: Agenda;
  readonly backlog: Backlog;
  readonly database: Database;
  readonly classes: Classes;
  readonly random: Random;
  readonly isSeeded: boolean;
  readonly firings: Float64Array;
  readonly newFacts: Float64Array;
  readonly milliseconds: Float64Array;
  steps = 0;
  budget = Number.POSITIVE_INFINITY;
  /** Set during a firing past the budget, which may go on only so long as it proves unproductive. */
  isSealed = false;
  fuel = FUEL;
  private refuellings = 0;
  deadline = Number.POSITIVE_INFINITY;
  /** The clock, as of the last refuelling. */
  now = performance.now();
  observe: (account: number, values: readonly TermId[]) => void = () => {};

  constructor(
    readonly catalog: Catalog,
    seed?: number,
  ) {
    this.terms = catalog.terms;
    this.meter = catalog.terms.meter;
    this.random = new Random(seed ?? 0);
    this.isSeeded = seed !== undefined;
    this.agenda = new Agenda(this.meter, this.isSeeded ? this.random : undefined);
    this.backlog = new Backlog(this.meter);
    this.database = new Database(catalog, this);
    this.classes = this.database.classes;
    const accounts = catalog.program.rules.length + 1;
    this.firings = new Float64Array(accounts);
    this.newFacts = new Float64Array(accounts);
    this.milliseconds = new Float64Array(accounts);
  }

  stop(): never {
    throw new LimitReached("steps");
  }

  willChange(): void {
    if (this.isSealed) this.stop();
  }

  /** Loop iterations so far: a measure of cost that, unlike time, is the same on every run. */
  get work(): number {
    return (this.refuellings + 1) * FUEL - this.fuel;
  }

  /** Counts one iteration, as generated code does for itself. */
  tick(): void {
    if (--this.fuel < 0) this.refuel();
  }

  refuel(): void {
    this.refuellings++;
    this.fuel = FUEL;
    this.now = performance.now();
    if (this.now > this.deadline) throw new LimitReached("time");
    pulse();
  }

  /** Gives the error to throw in place of one that came up while this rule was matched or fired. */
  blame(error: unknown, account: number): unknown {
    return blame(error, this.catalog.program.rules[account]?.name);
  }

  /**
   * Reports the firing that moved one member, the value at `position`. Where a rule moves several sets, a firing
   * already `reported` at this match may have had that member too, and then this is no step of its own.
   */
  observeMove(reported: Set<TermId>[], position: number, account: number, values: readonly TermId[]): void {
    if (reported[position]?.has(values[position])) {
      this.steps--;
      this.firings[account]--;
      return;
    }
    for (const [at, value] of values.entries()) reported[at] = (reported[at] ?? new Set()).add(value);
    this.observe(account, values);
  }

  turnsAmong(joins: readonly RowHandler[]): Turns {
    return new Turns(joins, this.isSeeded ? this.random : undefined);
  }

  timed(account: number, join: RowHandler): RowHandler {
    return (row, delta, joined) => {
      const started = performance.now();
      try {
        return join(row, delta, joined);
      } finally {
        this.milliseconds[account] += performance.now() - started;
      }
    };
  }

  keys(map: TermId): TermId[] {
    return mapEntries(this.terms, map).map(([key]) => key);
  }

  spellings(leader: TermId): TermId[] {
    return this.classes.spellings(leader);
  }

  choices(...range: TermId[]): Generator<TermId> {
    return this.integers(range);
  }

  draws(...range: TermId[]): Generator<TermId> {
    return this.integers(range, this.random);
  }

  private *integers(range: readonly TermId[], random?: Random): Generator<TermId> {
    const bounds = range.map((bound) => this.terms.intValue(bound));
    for (const value of integersOf(bounds, random)) yield this.terms.int(value);
  }
}
