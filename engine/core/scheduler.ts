/** The one way to choose which premise is read next. */
import { append } from "../support/groups.ts";
import { Heap } from "../support/heap.ts";

/** One way to read a premise. It is *ready* once all that it needs is known. */
export interface Offer<Variable> {
  readonly premise: object;
  readonly needs: Iterable<Variable>;
  /** Lower ranks go first. Left out, it is 0. */
  readonly rank?: number;
}

interface Entry<Way> {
  readonly way: Way;
  readonly rank: number;
  readonly serial: number;
  unmet: number;
}

export class Scheduler<Variable, Way extends Offer<Variable>> {
  /** The premises that have been offered and not yet taken. */
  readonly waiting = new Set<object>();
  private readonly needers = new Map<Variable, Entry<Way>[]>();
  private readonly ready = new Heap<Entry<Way>>((one, other) => one.rank - other.rank || one.serial - other.serial);
  private offers = 0;

  /** It adds to `known`. */
  constructor(
    readonly known: Set<Variable>,
    ways: Iterable<Way> = [],
  ) {
    for (const way of ways) this.offer(way);
  }

  offer(way: Way): void {
    const unknown = [...way.needs].filter((variable) => !this.known.has(variable));
    const entry = { way, rank: way.rank ?? 0, serial: this.offers++, unmet: unknown.length };
    this.waiting.add(way.premise);
    for (const variable of unknown) append(this.needers, variable, entry);
    if (unknown.length === 0) this.ready.push(entry);
  }

  learn(variables: Iterable<Variable>): void {
    for (const variable of variables) {
      if (this.known.size === this.known.add(variable).size) continue;
      for (const entry of this.needers.get(variable) ?? []) if (--entry.unmet === 0) this.ready.push(entry);
    }
  }

  private pop(): Entry<Way> | undefined {
    let entry = this.ready.pop();
    while (entry && !this.waiting.has(entry.way.premise)) entry = this.ready.pop();
    return entry;
  }

  /** Of the ready ways of lowest rank, the first offered; or with `isCheaper`, which looks at them all, the cheapest. */
  take(isCheaper?: (one: Way, other: Way) => boolean): Way | undefined {
    let best = this.pop();
    if (!best) return undefined;
    const seen = [best];
    for (let rival = isCheaper && this.pop(); rival; rival = this.pop()) {
      seen.push(rival);
      if (rival.rank !== best.rank) break;
      if (isCheaper?.(rival.way, best.way)) best = rival;
    }
    for (const entry of seen) if (entry !== best) this.ready.push(entry);
    this.waiting.delete(best.way.premise);
    return best.way;
  }
}
