import type { Meter } from "../terms/meter.ts";
import { sizes } from "../terms/sizes.ts";
import type { TermId } from "../terms/terms.ts";

/** Stands in place of a table when the user is a node. */
export const NODE_USE = -1;

/** For each class, the nodes and rows that mention its leader, so that a merge costs only what it changes. */
export class Uses {
  /** By term: its latest link, and how many it has. */
  private heads: Int32Array;
  /** Next link, table, user. */
  private links: Int32Array;
  private end = 3;

  constructor(private readonly meter: Meter) {
    this.heads = meter.allocate(2 * sizes.rows);
    this.links = meter.allocate(3 * sizes.rows);
  }

  count(leader: TermId): number {
    return this.heads[2 * leader + 1] ?? 0;
  }

  add(leader: TermId, table: number, user: number): void {
    if (2 * leader >= this.heads.length) this.heads = this.meter.grow(this.heads, 2 * leader + 2);
    if (this.end === this.links.length) this.links = this.meter.grow(this.links, 0);
    this.links[this.end] = this.heads[2 * leader];
    this.links[this.end + 1] = table;
    this.links[this.end + 2] = user;
    this.heads[2 * leader] = this.end;
    this.heads[2 * leader + 1]++;
    this.end += 3;
  }

  /** A deposed leader is never mentioned again, so this is the last look at its list. */
  drain(leader: TermId, visit: (table: number, user: number) => void): void {
    for (let link = this.heads[2 * leader] ?? 0; link !== 0; link = this.links[link]) {
      visit(this.links[link + 1], this.links[link + 2]);
    }
  }
}
