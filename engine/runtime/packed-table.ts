import type { Relation } from "../compile/catalog.ts";
import {
  ALIVE,
  FILED,
  FIRST_COLUMN,
  JOINED_BITS,
  KNOWN_BITS,
  SET_CAPACITY,
  SET_START,
  WORD_BLOCK,
  WORD_WIDTH,
} from "../compile/offsets.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import { HEADER_WIDTH, MemberSets } from "./member-sets.ts";
import { PersistentTable } from "./persistent-table.ts";
import type { Host } from "./table.ts";
import { countBits, type Universe } from "./universe.ts";

/** A set in which one row stands for all the facts that differ only in one column, whose terms it keeps as a set. */
export class PackedTable extends PersistentTable {
  readonly sets: MemberSets;
  private readonly packed: number;
  private readonly universe: Universe;
  /** The offset in a row of its set's header. */
  private readonly header: number;

  constructor(relation: Relation, host: Host, packed: number, universe: Universe) {
    super(relation, host, HEADER_WIDTH);
    this.sets = new MemberSets(host.meter);
    this.packed = packed;
    this.universe = universe;
    this.header = FIRST_COLUMN + this.arity;
  }

  private rowOfKey(): number {
    this.tuple[this.packed] = NONE;
    const slot = this.slotOfTuple();
    if (this.slots[slot] !== 0) return this.slots[slot];
    this.host.willChange();
    return this.insert(slot, 0);
  }

  private lacking(row: number, block: number, word: number): number {
    return word & ~this.sets.known(this.cells, row + this.header, block);
  }

  private include(row: number, block: number, gained: number): void {
    this.sets.include(this.cells, row + this.header, block, gained);
    this.count += countBits(gained);
    if (this.file || this.trigger) this.enqueue(row, this.cells[row] & FILED ? this.host.backlog : this.host.agenda);
  }

  override has(): boolean {
    const member = this.universe.find(this.tuple[this.packed]);
    this.tuple[this.packed] = NONE;
    return member >= 0 && this.lacking(this.findRow(), member >> 5, 1 << member) === 0;
  }

  override add(): number {
    const member = this.universe.admit(this.tuple[this.packed]);
    const row = this.rowOfKey();
    if (this.lacking(row, member >> 5, 1 << member) === 0) return 0;
    this.host.willChange();
    this.include(row, member >> 5, 1 << member);
    return 1;
  }

  /**
   * Adds the joined members of a set to the row that `tuple` names, and gives how many were new. Each is a step of its
   * own, so close to the limit, or for an observer, they go one at a time.
   */
  addAll(source: Int32Array, start: number, end: number, observe?: (member: TermId) => void): number {
    const { host } = this;
    const row = this.rowOfKey();
    const before = this.count;
    let { words } = this.sets;
    let own = this.cells[row + this.header + SET_START];
    let mask = this.cells[row + this.header + SET_CAPACITY] - 1;
    for (let from = start; from < end; from += WORD_WIDTH) {
      const word = source[from + JOINED_BITS];
      const block = source[from + WORD_BLOCK];
      // Nearly every word is old news, and lies just where its block says.
      const home = own + (block & mask) * WORD_WIDTH;
      if (word === 0 || (mask >= 0 && words[home + WORD_BLOCK] === block && (word & ~words[home + KNOWN_BITS]) === 0)) {
        continue;
      }
      for (let rest = this.lacking(row, block, word), part = 0; rest !== 0; rest ^= part) {
        part = observe || host.steps + 32 > host.budget ? rest & -rest : rest;
        if (host.steps >= host.budget) host.stop();
        this.include(row, block, part);
        host.steps += countBits(part);
        observe?.(this.universe.lowest(block, part));
      }
      words = this.sets.words;
      own = this.cells[row + this.header + SET_START];
      mask = this.cells[row + this.header + SET_CAPACITY] - 1;
    }
    return this.count - before;
  }

  override activate(row: number): void {
    const joined = this.cells[row] & FILED;
    this.cells[row] |= FILED;
    const delta = this.sets.takePending(this.cells, row + this.header);
    this.file?.(row, delta, joined);
    this.trigger?.(row, delta, joined);
  }

  override reintroduce(row: number): void {
    this.cells[row] &= ~FILED;
    this.sets.markUnjoined(this.cells, row + this.header);
    super.reintroduce(row);
  }

  override rewrite(row: number): void {
    this.cells[row] &= ~ALIVE;
    this.sets.forEachWord(this.cells, row + this.header, (_, word) => {
      this.count -= countBits(word);
    });
    const heir = this.rowOfKey();
    this.sets.forEachWord(this.cells, row + this.header, (block, word) => {
      const gained = this.lacking(heir, block, word);
      if (gained !== 0) this.include(heir, block, gained);
    });
  }

  override *facts(): Generator<TermId[]> {
    for (let row = this.width; row < this.end; row += this.width) {
      if (!this.isAlive(row)) continue;
      const members: TermId[] = [];
      this.sets.forEachWord(this.cells, row + this.header, (block, word) => {
        for (let rest = word; rest !== 0; rest &= rest - 1) members.push(this.universe.lowest(block, rest));
      });
      for (const member of members) {
        const args = this.columns(row);
        args[this.packed] = member;
        yield args;
      }
    }
  }
}
