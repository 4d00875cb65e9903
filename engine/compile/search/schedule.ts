/** The order of a search's moves. It depends on where the search starts, and is worked out only as far as that gets. */
import { append, grouped } from "../../support/groups.ts";
import type { Slot } from "../expression.ts";
import type { Move, Probe } from "./moves.ts";

/** Some moves, with the ways to find those that may come next. */
export class Web {
  readonly users = new Map<Slot, Move[]>();
  readonly scanners = new Map<Slot, Move[]>();
  readonly needers = new Map<Slot, Move[]>();
  readonly peers: ReadonlyMap<number | undefined, readonly Move[]>;
  /** Those that need nothing, scans apart. */
  readonly free: readonly Move[];
  /** Those that bind what most others wait for come first, and of two such the linear one. */
  readonly scans: readonly Move[];

  constructor(moves: readonly Move[]) {
    for (const move of moves) {
      for (const slot of move.slots) append(this.users, slot, move);
      for (const slot of move.needs) append(this.needers, slot, move);
      if (move.step.kind === "scan") for (const slot of move.slots) append(this.scanners, slot, move);
    }
    const weight = ({ slots, peer }: Move): number =>
      slots.reduce((most, slot) => Math.max(most, this.users.get(slot)?.length ?? 0), 0) + (peer ? 0.5 : 0);
    this.peers = grouped(moves, ({ peer }) => peer?.kind);
    this.free = moves.filter(({ step, needs }) => step.kind !== "scan" && needs.length === 0);
    this.scans = moves
      .filter(({ step }) => step.kind === "scan")
      .map((move) => ({ move, weight: weight(move) }))
      .sort((one, other) => other.weight - one.weight)
      .map(({ move }) => move);
  }
}

/** A move in its place. */
export interface Level {
  readonly move: Move;
  /** The slots that it is the first to bind. */
  readonly binds: readonly Slot[];
  /** The levels that bind the rest. */
  readonly parents: readonly number[];
  /** Those whose keys are known. */
  readonly probes: readonly Probe[];
  /** Of a linear scan whose own slots are unbound: how many of its peers are in the same position, and come later. */
  readonly followers?: number;
  readonly isSeat?: boolean;
  /** What a row must also pass. A seat has the moves that only it feeds, and a scan with followers those it makes ready. */
  readonly satellites?: Schedule;
}

export interface Start {
  /** The scan that a new fact has matched. */
  readonly trigger?: Move;
  readonly given?: Iterable<Slot>;
  /** The slots for which the search must try every value. */
  readonly decisive?: ReadonlySet<Slot>;
}

/** First in, first out. A whole list enters at no cost. */
class Queue {
  private readonly lists: (readonly Move[])[] = [];
  private list = 0;
  private at = 0;

  add(moves: readonly Move[] = []): void {
    this.lists.push(moves);
  }

  next(taken: ReadonlySet<Move>): Move | undefined {
    for (; this.list < this.lists.length; this.list++, this.at = 0) {
      for (const moves = this.lists[this.list]; this.at < moves.length; this.at++) {
        if (!taken.has(moves[this.at])) return moves[this.at];
      }
    }
    return undefined;
  }
}

const GIVEN = -1;

/**
 * Tests come as soon as they can, and a scan with a known key before one without. A *seat* is a linear scan on whose
 * row no other linear scan depends, except that it needs a row of its own. Its level only asks whether some row would do.
 */
export class Schedule {
  /** Seats that are peers can take the same rows, and are grouped. Only the first has a level of its own. */
  readonly seats = new Map<number | Move, Level[]>();
  /** The last level that binds a decisive slot. */
  lastDecisive = GIVEN;
  private readonly levels: Level[] = [];
  private readonly binders = new Map<Slot, number>();
  private readonly taken = new Set<Move>();
  private readonly unmet = new Map<Move, number>();
  private readonly queues = {
    tests: new Queue(),
    loops: new Queue(),
    keyed: new Queue(),
    scans: new Queue(),
    choices: new Queue(),
  };
  private readonly decisive?: ReadonlySet<Slot>;

  constructor(
    private readonly web: Web,
    { trigger, given = [], decisive }: Start,
  ) {
    this.decisive = decisive;
    this.queues.scans.add(web.scans);
    for (const move of web.free) this.offer(move);
    for (const slot of given) this.bind(slot, GIVEN);
    if (trigger) this.place(this.levelOf(trigger));
  }

  /** Undefined past the last. */
  level(depth: number): Level | undefined {
    const { tests, loops, keyed, scans, choices } = this.queues;
    const { levels, taken } = this;
    while (levels.length <= depth) {
      const move =
        tests.next(taken) ?? loops.next(taken) ?? keyed.next(taken) ?? scans.next(taken) ?? choices.next(taken);
      if (!move) break;
      const satellites = move.peer && this.satellitesOf(move);
      if (satellites) this.seat(move, satellites);
      else this.place(this.isFresh(move) ? this.leading(move) : this.levelOf(move));
    }
    return levels[depth];
  }

  private offer(move: Move): void {
    const { step } = move;
    if (step.kind === "each") this.queues[step.source === "choices" ? "choices" : "loops"].add([move]);
    else {
      step.kind satisfies "test" | "match" | "absent" | "scan";
      this.queues.tests.add([move]);
    }
  }

  private bind(slot: Slot, depth: number): void {
    this.binders.set(slot, depth);
    if (this.decisive?.has(slot)) this.lastDecisive = depth;
    this.queues.keyed.add(this.web.scanners.get(slot));
    for (const move of this.web.needers.get(slot) ?? []) {
      const unmet = (this.unmet.get(move) ?? move.needs.length) - 1;
      this.unmet.set(move, unmet);
      if (unmet === 0) this.offer(move);
    }
  }

  private levelOf(move: Move, reads: readonly Slot[] = move.slots): Level {
    const { binders } = this;
    return {
      move,
      binds: move.slots.filter((slot) => !binders.has(slot)),
      parents: reads.map((slot) => binders.get(slot) ?? GIVEN).filter((depth) => depth !== GIVEN),
      probes: move.probes.filter(({ keys }) => keys.every((key) => binders.has(key))),
    };
  }

  private place(level: Level): void {
    const depth = this.levels.push(level) - 1;
    this.taken.add(level.move);
    for (const slot of level.binds) this.bind(slot, depth);
  }

  private isFresh(move: Move): boolean {
    return !this.taken.has(move) && move.peer !== undefined && !move.peer.own.some((slot) => this.binders.has(slot));
  }

  private leading(scan: Move): Level {
    const peers = this.web.peers.get(scan.peer?.kind) ?? [];
    const followers = peers.filter((other) => other !== scan && this.isFresh(other)).length;
    if (followers === 0) return { ...this.levelOf(scan), followers };
    const own = new Set(scan.slots);
    const users = new Set(scan.peer?.own.flatMap((slot) => this.web.users.get(slot) ?? []));
    const isReady = ({ needs }: Move): boolean => needs.every((slot) => own.has(slot) || this.binders.has(slot));
    return {
      ...this.filtered(
        scan,
        [...users].filter((user) => user !== scan && isReady(user)),
      ),
      followers,
    };
  }

  private filtered(scan: Move, satellites: readonly Move[]): Level {
    const reads = [scan, ...satellites].flatMap(({ slots }) => slots);
    const given = new Set([...scan.slots, ...reads.filter((slot) => this.binders.has(slot))]);
    return { ...this.levelOf(scan, reads), satellites: new Schedule(new Web(satellites), { given }) };
  }

  /** The moves tied to a linear scan by unbound slots, if it is a seat. */
  private satellitesOf(scan: Move): Move[] | undefined {
    const tied = new Set([scan]);
    const followed = new Set<Slot>();
    for (const { slots } of tied) {
      for (const slot of slots) {
        if (this.binders.has(slot) || followed.has(slot)) continue;
        if (this.decisive?.has(slot)) return undefined;
        followed.add(slot);
        for (const user of this.web.users.get(slot) ?? []) {
          if (user.peer && user !== scan) return undefined;
          tied.add(user);
        }
      }
    }
    return [...tied].slice(1);
  }

  private seat(move: Move, satellites: readonly Move[]): void {
    const level = { ...this.filtered(move, satellites), isSeat: true };
    const group = move.peer && this.isFresh(move) ? move.peer.kind : move;
    if (!this.seats.has(group)) this.levels.push(level);
    append(this.seats, group, level);
    for (const each of [move, ...satellites]) this.taken.add(each);
  }
}
