import { Heap } from "../support/heap.ts";
import type { Meter } from "../terms/meter.ts";
import { Agenda } from "./agenda.ts";

interface Lane {
  readonly rows: Agenda;
  /** The work that its rows have caused so far. */
  spent: number;
  /** Of two that have spent alike, the older goes first. */
  readonly rank: number;
}

/**
 * Packed rows that gained members after they were joined. The longer one waits, the more members go at once, so they
 * wait for the agenda to empty. Then each table gets an equal share of the work: cheap rows, which tend to discover
 * more of a program, run many times for each run of the costly ones that carry values round it.
 */
export class Backlog {
  size = 0;
  /** By table. */
  private readonly lanes: Lane[] = [];
  private laneCount = 0;
  /** The lanes that have rows, but for the current one. */
  private readonly waiting = new Heap<Lane>((left, right) => left.spent - right.spent || left.rank - right.rank);
  private current?: Lane;
  private since = 0;

  constructor(private readonly meter: Meter) {}

  push(table: number, row: number): void {
    this.lanes[table] ??= { rows: new Agenda(this.meter), spent: 0, rank: this.laneCount++ };
    const lane = this.lanes[table];
    lane.rows.push(table, row);
    if (lane.rows.size === 1 && lane !== this.current) this.waiting.push(lane);
    this.size++;
  }

  /** Moves one row to the agenda. All `work` since the last call is charged to the last row's table. */
  release(agenda: Agenda, work: number): void {
    if (this.current) {
      this.current.spent += work - this.since;
      if (this.current.rows.size > 0) this.waiting.push(this.current);
    }
    this.since = work;
    this.current = this.waiting.pop();
    if (!this.current) return;
    const { rows } = this.current;
    rows.pop();
    this.size--;
    agenda.push(rows.table, rows.row);
  }
}
