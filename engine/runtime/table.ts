import type { Relation } from "../compile/catalog.ts";
import type { RowHandler } from "../compile/generate.ts";
import { ALIVE, FIRST_COLUMN, QUEUED } from "../compile/offsets.ts";
import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import type { Agenda } from "./agenda.ts";
import type { Backlog } from "./backlog.ts";

/** What a table needs of the machine around it. */
export interface Host {
  readonly meter: Meter;
  readonly agenda: Agenda;
  readonly backlog: Backlog;
  steps: number;
  readonly budget: number;
  stop(): never;
  /** Throws if no further step may be taken. */
  willChange(): void;
}

/** A relation's rows, in one typed array. To add or find a fact, write its terms into `tuple` first. */
export abstract class Table {
  readonly arity: number;
  readonly tuple: Int32Array;
  cells: Int32Array;
  /** How many facts it holds. */
  count = 0;
  /** The current stratum's handlers. */
  file: RowHandler | undefined = undefined;
  trigger: RowHandler | undefined = undefined;
  /** Told of each new row, when a merge may have to rewrite it. */
  watch: ((table: Table, row: number) => void) | undefined = undefined;
  protected readonly width: number;
  /** The offset past the last row. Offset 0 is no row. */
  protected end: number;
  private keptEnd = 0;

  constructor(
    readonly relation: Relation,
    protected readonly host: Host,
    extraCells: number,
  ) {
    this.arity = relation.mergeable.length;
    this.tuple = new Int32Array(this.arity);
    this.width = FIRST_COLUMN + this.arity + extraCells;
    this.end = this.width;
    this.cells = host.meter.allocate(this.width * sizes.rows);
  }

  /** Gives the number of new facts, 0 or 1. */
  abstract add(): number;

  /** Joins a row that the agenda gave back. */
  abstract activate(row: number): void;

  /** Replaces the row's terms by those in `tuple`. */
  abstract rewrite(row: number): void;

  /** Introduces an old row to a new stratum. A row that no join waits for is only filed. */
  abstract reintroduce(row: number): void;

  protected newRow(): number {
    if (this.end === this.cells.length) this.cells = this.host.meter.grow(this.cells, 0);
    this.end += this.width;
    return this.end - this.width;
  }

  /** A row is counted as it comes alive, since whatever allocates next may end the run. */
  protected fill(row: number, facts: number): void {
    const { cells, tuple } = this;
    cells[row] |= ALIVE;
    this.count += facts;
    for (let column = 0; column < tuple.length; column++) cells[row + FIRST_COLUMN + column] = tuple[column];
    this.watch?.(this, row);
  }

  protected enqueue(row: number, queue: Agenda | Backlog = this.host.agenda): void {
    if (this.cells[row] & QUEUED) return;
    queue.push(this.relation.id, row);
    this.cells[row] |= QUEUED;
  }

  isAlive(row: number): boolean {
    return (this.cells[row] & ALIVE) !== 0;
  }

  column(row: number, column: number): TermId {
    return this.cells[row + FIRST_COLUMN + column];
  }

  forEachRow(visit: (row: number) => void): void {
    for (let row = this.width; row < this.end; row += this.width) if (this.isAlive(row)) visit(row);
  }

  /**
   * Saves its terms from the next `reclaim`, and gives how many rows it will visit again. A run that reclaims neither
   * packs nor rewrites a row, so a persistent one is visited once.
   */
  keepTerms(terms: Terms): number {
    const forGood = !this.relation.linear;
    for (let row = this.keptEnd; row < this.end; row += this.width) {
      if (!this.isAlive(row)) continue;
      for (let column = 0; column < this.arity; column++) terms.keep(this.column(row, column), forGood);
    }
    if (forGood) this.keptEnd = this.end;
    return (this.end - this.keptEnd) / this.width;
  }

  protected columns(row: number): TermId[] {
    const args = new Array<TermId>(this.arity);
    for (let column = 0; column < this.arity; column++) args[column] = this.column(row, column);
    return args;
  }

  *facts(): Generator<TermId[]> {
    for (let row = this.width; row < this.end; row += this.width) if (this.isAlive(row)) yield this.columns(row);
  }
}
