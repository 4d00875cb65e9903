/** Finds a post-fixpoint of a graph of instances. Each loop settles before anything after it is looked at. */
import { NONE, type TermId } from "../terms/terms.ts";
import type { AbstractContext } from "./context.ts";
import { type Cell, fire, type Graph, type Instance, inputsOf, PAUSE_EVERY, type Pausing } from "./graph.ts";
import { appended } from "./lists.ts";
import { type Ordering, weakTopologicalOrder } from "./order.ts";

/** Descending passes for each visit to a loop. With infinite bounds they could go on for ever. */
const MOST_DESCENTS = 8;

/** How often a loop forgets what it knew. Without a bound, the work would be exponential in the depth of nesting. */
const MOST_RESTARTS = 32;

interface Loop {
  /** What reaches the head from outside. */
  entry: TermId;
  descents: number;
  restarts: number;
}

/** Told each time that an instance is applied, with the work to do. */
export type Monitor = (instance: Instance, apply: () => boolean) => void;

export class Solver {
  private readonly cells: readonly Cell[];
  private readonly order: Ordering;
  /** The places in the order that have to be looked at again. */
  private readonly dirty: Uint8Array;
  private readonly loops = new Map<Cell, Loop>();

  constructor(
    private readonly context: AbstractContext,
    { cells, instances }: Graph,
    private readonly monitor: Monitor,
  ) {
    this.cells = cells;
    const successors = cells.map((): number[] => []);
    for (const instance of instances) {
      for (const input of inputsOf(instance)) {
        for (const { index } of instance.conclusions)
          successors[input.index] = appended(successors[input.index], index);
      }
    }
    this.order = weakTopologicalOrder(
      cells.length,
      (index) => successors[index],
      (index, isInside) =>
        cells[index].given !== NONE ||
        cells[index].producers.some(({ premises }) => !premises.some((premise) => isInside(premise.index))),
    );
    this.dirty = new Uint8Array(this.order.sequence.length).fill(1);
  }

  *solve(): Pausing<void> {
    const { dirty, cells, order } = this;
    for (let at = 0, visits = 1; at >= 0 && at < dirty.length; at = dirty[at] ? at : dirty.indexOf(1, at), visits++) {
      dirty[at] = 0;
      const vertex = order.sequence[at];
      if (vertex < 0) {
        if (this.goRound(cells[~vertex])) at = order.position[~vertex];
      } else if (order.end[vertex] > 0) this.enter(cells[vertex]);
      else this.assign(cells[vertex], this.gather(cells[vertex], cells[vertex].producers));
      if (visits % PAUSE_EVERY === 0) yield;
    }
  }

  /** Withdraws facts. Solving again takes back what they gave to others. */
  forget(cells: readonly Cell[]): void {
    for (const cell of cells) this.assign(cell, NONE);
  }

  /** Sets a loop's head from what reaches it from outside. Nothing is widened here, since nothing has fed back. */
  private enter(head: Cell): void {
    const loop = this.loopAt(head);
    const entry = this.gather(
      head,
      head.producers.filter((instance) => !this.feedsBack(instance, head)),
    );
    if (entry === loop.entry) return;
    const { lattice } = this.context;
    const hasShrunk = lattice.join(loop.entry, entry) !== entry;
    const restarts = entry === NONE || (hasShrunk && loop.restarts++ < MOST_RESTARTS);
    this.assign(head, restarts ? entry : lattice.join(head.value, entry));
    this.dirty[this.order.end[head.index]] = 1;
    loop.entry = entry;
    loop.descents = loop.restarts > MOST_RESTARTS ? MOST_DESCENTS : 0;
  }

  /** At the end of a loop: widens or narrows its head, and says whether the body has to be done again. */
  private goRound(head: Cell): boolean {
    const { lattice } = this.context;
    const loop = this.loopAt(head);
    const next = this.gather(head, head.producers);
    if (next === head.value) return false;
    const joined = lattice.join(head.value, next);
    if (head.value === NONE) this.assign(head, next);
    else if (joined !== head.value) this.assign(head, lattice.widen(loop.entry || joined, head.value, joined));
    else if (loop.descents++ < MOST_DESCENTS) this.assign(head, next);
    else return false;
    this.dirty[this.order.end[head.index]] = 1;
    return true;
  }

  private loopAt(head: Cell): Loop {
    const loop = this.loops.get(head) ?? { entry: NONE, descents: 0, restarts: 0 };
    this.loops.set(head, loop);
    return loop;
  }

  private feedsBack(instance: Instance, { index }: Cell): boolean {
    const { position, end } = this.order;
    return end[index] > 0 && inputsOf(instance).some((input) => position[input.index] >= position[index]);
  }

  private gather(cell: Cell, producers: readonly Instance[]): TermId {
    let value = cell.given;
    for (const instance of producers) {
      if (instance.stale) this.monitor(instance, () => this.refresh(instance));
      const { results = [], conclusions } = instance;
      for (let at = 0; at < results.length; at++) {
        if (conclusions[at] === cell) value = this.context.lattice.join(value, results[at]);
      }
    }
    return value;
  }

  /** Says whether the instance concluded anything that it had not before. */
  private refresh(instance: Instance): boolean {
    const before = instance.results;
    instance.results = fire(instance, this.context);
    instance.stale = false;
    return instance.results?.some((row, at) => row !== before?.[at]) ?? false;
  }

  private assign(cell: Cell, value: TermId): void {
    if (value === cell.value) return;
    cell.value = value;
    const { position, end } = this.order;
    for (const instance of cell.consumers) {
      instance.stale = true;
      for (const target of instance.conclusions) {
        this.dirty[(this.feedsBack(instance, target) ? end : position)[target.index]] = 1;
      }
    }
  }
}
