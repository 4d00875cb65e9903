import { ALIVE, FIRST_COLUMN, JOINED_BITS, KNOWN_BITS } from "../compile/layout.ts";
import type { Relation } from "../compile/schema.ts";
import type { TermId } from "../terms/terms.ts";
import { PersistentTable } from "./persistent-table.ts";
import type { Host } from "./table.ts";
import { countBits, type Universe } from "./universe.ts";

/**
 * A set in which one row stands for up to 32 facts that differ in one column. That column holds a block of the
 * universe, and a word says which of the block's members are present. Empty words have no row, so a sparse relation
 * costs what it would unpacked.
 */
export class PackedTable extends PersistentTable {
  private readonly packed: number;
  private readonly universe: Universe;
  private readonly known: number;
  private readonly joined: number;

  constructor(relation: Relation, host: Host, packed: number, universe: Universe) {
    super(relation, host, 2);
    this.packed = packed;
    this.universe = universe;
    this.known = FIRST_COLUMN + this.arity + KNOWN_BITS;
    this.joined = FIRST_COLUMN + this.arity + JOINED_BITS;
  }

  override has(): boolean {
    const member = this.universe.find(this.tuple[this.packed]);
    this.tuple[this.packed] = member >> 5;
    return (this.cells[this.slots[this.slotOfTuple()] + this.known] & (1 << member)) !== 0;
  }

  override add(): number {
    const member = this.universe.admit(this.tuple[this.packed]);
    this.tuple[this.packed] = member >> 5;
    return this.addWord(1 << member) === 0 ? 0 : 1;
  }

  /** `tuple` holds a block in the packed column. Gives the members that are new. */
  addWord(word: number): number {
    const slot = this.slotOfTuple();
    const gained = word & ~this.cells[this.slots[slot] + this.known];
    if (gained === 0) return 0;
    this.host.willChange();
    const row = this.slots[slot] || this.insert(slot);
    this.cells[row + this.known] |= gained;
    this.count += countBits(gained);
    if (this.cells[row + this.joined] === 0) this.announce(row);
    else if (this.file || this.trigger) this.enqueue(row, this.host.backlog);
    return gained;
  }

  override activate(row: number): void {
    const joined = this.cells[row + this.joined];
    const delta = this.cells[row + this.known] & ~joined;
    this.cells[row + this.joined] |= delta;
    this.file?.(row, delta, joined);
    this.trigger?.(row, delta, joined);
  }

  override reintroduce(row: number): void {
    this.cells[row + this.joined] = 0;
    super.reintroduce(row);
  }

  override rewrite(row: number): void {
    const word = this.cells[row + this.known];
    this.cells[row] &= ~ALIVE;
    this.count -= countBits(word);
    this.addWord(word);
  }

  override *facts(): Generator<TermId[]> {
    for (let row = this.width; row < this.end; row += this.width) {
      if (!this.isAlive(row)) continue;
      for (let rest = this.cells[row + this.known]; rest !== 0; rest &= rest - 1) {
        const args = this.columns(row);
        args[this.packed] = this.universe.lowest(args[this.packed], rest);
        yield args;
      }
    }
  }
}
