import type { Index } from "./row-index.ts";

/** Some joins, none of which can fire while this keyless index is empty. */
export type Shift = readonly [index: Index, joins: readonly number[]];

/** Very many joins that want the same facts. A new fact goes only to those that may have a partner for it. */
export class Roster {
  private readonly awake = new Set<Shift>();

  constructor(private readonly shifts: readonly Shift[]) {}

  /** A row has entered that shift's index. */
  wake(shift: number): void {
    this.awake.add(this.shifts[shift]);
  }

  forEach(visit: (join: number) => void): void {
    for (const shift of this.awake) {
      const [index, joins] = shift;
      if (index.last(0) === 0) this.awake.delete(shift);
      else for (const join of joins) visit(join);
    }
  }
}
