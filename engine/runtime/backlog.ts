import type { Meter } from "../terms/meter.ts";
import { Agenda } from "./agenda.ts";

interface Lane {
  readonly rows: Agenda;
  /** The work that its rows have caused so far. */
  spent: number;
}

/**
 * Packed rows that gained members after they were joined. The longer one waits, the more members go at once, so they
 * wait for the agenda to empty. Then each table gets an equal share of the work: cheap rows, which tend to discover
 * more of a program, run many times for each run of the costly ones that carry values round it.
 */
export class Backlog {
  size = 0;
  private readonly lanes: Lane[] = [];
  private readonly byTable: Lane[] = [];
  private readonly meter: Meter;
  private current?: Lane;
  private since = 0;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  push(table: number, row: number): void {
    if (!this.byTable[table]) {
      this.byTable[table] = { rows: new Agenda(this.meter), spent: 0 };
      this.lanes.push(this.byTable[table]);
    }
    this.byTable[table].rows.push(table, row);
    this.size++;
  }

  /** Moves one row to the agenda. All `work` since the last call is charged to the last row's table. */
  release(agenda: Agenda, work: number): void {
    if (this.current) this.current.spent += work - this.since;
    this.since = work;
    this.current = undefined;
    for (const lane of this.lanes) {
      if (lane.rows.size > 0 && (!this.current || lane.spent < this.current.spent)) this.current = lane;
    }
    if (!this.current) return;
    const { rows } = this.current;
    rows.pop();
    agenda.push(rows.table, rows.row);
    this.size--;
  }
}
