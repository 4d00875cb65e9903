/**
 * A backtracking search over a schedule. Three things keep it from trying every way to share out linear facts:
 *
 * - A level that fails goes back to the last level that had a part in its failure, and skips those between.
 * - A fact that failed a premise is not offered to it again, nor to its peers, and neither are copies of that fact.
 * - Seats get their rows all at once, at the end.
 */

import type { Scan } from "../../compile/clause.ts";
import type { Move } from "../../compile/search/moves.ts";
import { type Level, Schedule, Web } from "../../compile/search/schedule.ts";
import { compares } from "../../evaluation/comparisons.ts";
import type { TermId } from "../../terms/terms.ts";
import type { PersistentTable } from "../persistent-table.ts";
import { contentsOf, identityOf, matchRow, type Row, rowsOf, type SearchContext, shuffled, unbind } from "./rows.ts";
import { seat } from "./seating.ts";

/** Whose choices a level's failures depend on. */
class Blame {
  /** Every level up to this one is to blame, besides those in `levels`. */
  upTo = -1;
  readonly levels: Set<number>;

  constructor(levels: Iterable<number> = []) {
    this.levels = new Set(levels);
  }

  get last(): number {
    let last = this.upTo;
    for (const level of this.levels) last = Math.max(last, level);
    return last;
  }

  inherit(other: Blame, own: number): void {
    this.upTo = Math.max(this.upTo, Math.min(other.upTo, own - 1));
    for (const level of other.levels) if (level < own && level > this.upTo) this.levels.add(level);
  }
}

/** A level that is being tried. */
interface Frame {
  readonly level: Level;
  readonly depth: number;
  readonly blame: Blame;
  /** Pauses at each match. */
  matches?: Iterator<unknown>;
  /** The linear row that it has matched. */
  held?: Row;
}

/** Is given the linear rows of a match, and says whether to stop. */
type Accept = (rows: readonly Row[]) => boolean;

const negations = new WeakMap<Move, Schedule>();

export class Search {
  /** How many times the premises were all met. */
  found = 0;
  private readonly frames: Frame[] = [];
  private readonly holders = new Map<number, Frame>();
  /** By kind of peer and fact, the level at which that fact led nowhere. */
  private readonly failures = new Map<string, Frame>();

  constructor(
    private readonly schedule: Schedule,
    private readonly context: SearchContext,
    /** The row for the first level. */
    private readonly trigger?: Row,
  ) {}

  /** Says whether `accept` stopped it. */
  run(accept: Accept): boolean {
    const { frames } = this;
    for (;;) {
      const level = this.schedule.level(frames.length);
      let blame: Blame | undefined;
      if (level) {
        const frame: Frame = { level, depth: frames.length, blame: new Blame(level.parents) };
        frame.matches = this.matchesAt(frame);
        frames.push(frame);
      } else {
        blame = this.conclude(accept);
        if (!blame) return true;
      }
      for (;;) {
        if (blame) frames.length = blame.last + 1;
        const frame = frames.at(-1);
        if (!frame) return false;
        if (blame) frame.blame.inherit(blame, frame.depth);
        this.context.machine.tick();
        if (!frame.matches?.next().done) break;
        ({ blame } = frame);
      }
    }
  }

  /** Seats the seats and offers the match. Gives where to go back to, unless the search is over. */
  private conclude(accept: Accept): Blame | undefined {
    const { schedule, context } = this;
    const { random } = context;
    const benches = Array.from(schedule.seats.values(), (seats) => {
      const blame = new Blame(seats[0].parents);
      return { seats, blame, size: seats.length, rows: this.freeRows(seats[0], blame) };
    });
    const seating = seat(benches);
    if ("short" in seating) return new Blame([...seating.short].flatMap(({ blame }) => [...blame.levels]));

    const matched = this.frames.flatMap(({ held }) => held ?? []);
    for (const [{ seats }, rows] of seating.rows) {
      for (const [at, level] of (random ? [...shuffled(seats, random)] : seats).entries()) {
        matchRow(level, rows[at], context.values);
        this.holds(level.satellites);
        matched.push(rows[at]);
      }
    }
    this.found++;
    return accept(matched) ? undefined : Object.assign(new Blame(), { upTo: schedule.lastDecisive });
  }

  private holds(schedule?: Schedule): boolean {
    return !schedule?.level(0) || new Search(schedule, this.context).run(() => true);
  }

  /** Whether a level that is still being tried is in the way, and if so blames it. */
  private blames(culprit: Frame | undefined, blame: Blame): boolean {
    if (!culprit || this.frames[culprit.depth] !== culprit) return false;
    blame.levels.add(culprit.depth);
    return true;
  }

  /** The rows that suit a linear scan and that no earlier level holds. */
  private *freeRows(level: Level, blame: Blame, isSpent?: (row: Row) => boolean): Generator<Row> {
    for (const row of rowsOf(level, this.context)) {
      const holder = this.holders.get(identityOf(row));
      if ((holder?.blame !== blame && this.blames(holder, blame)) || isSpent?.(row)) continue;
      if (this.holds(level.satellites)) yield row;
    }
  }

  private *matchesAt(frame: Frame): Generator<void> {
    const { level, depth } = frame;
    const { move } = level;
    if (depth === 0 && this.trigger) {
      if (!matchRow(level, this.trigger, this.context.values)) return;
      if (move.peer) this.hold(frame, this.trigger);
      yield;
    } else if (level.isSeat) {
      if (!this.freeRows(level, frame.blame).next().done) yield;
    } else if (move.peer) yield* this.linearMatches(frame);
    else if (move.step.kind === "scan") yield* this.persistentMatches(level, move.step);
    else yield* this.guardMatches(level);
  }

  private hold(frame: Frame, row: Row): void {
    if (frame.held) this.holders.delete(identityOf(frame.held));
    frame.held = row;
    this.holders.set(identityOf(row), frame);
  }

  private *linearMatches(frame: Frame): Generator<void> {
    const { level, blame } = frame;
    const { followers } = level;
    const { failures, found } = this;
    const markOf = (row: Row): string => `${level.move.peer?.kind} ${contentsOf(row)}`;
    const tried = new Set<string>();
    const isSpent = (row: Row): boolean => {
      if (tried.size + failures.size === 0) return false;
      const mark = markOf(row);
      return tried.has(mark) || (followers !== undefined && this.blames(failures.get(mark), blame));
    };
    const rows = this.freeRows(level, blame, isSpent);
    for (let ahead: Row[] = []; ; ) {
      // Until there is a match, the rows left behind are no use to the followers, who need one each of those ahead.
      const needed = 1 + (this.found === found ? (followers ?? 0) : 0);
      while (ahead.length < needed) {
        const next = rows.next();
        if (next.done) return;
        ahead.push(next.value);
      }
      const [row] = ahead;
      const before = this.found;
      matchRow(level, row, this.context.values);
      this.hold(frame, row);
      yield;
      const mark = markOf(row);
      tried.add(mark);
      if (followers !== undefined && this.found === before) failures.set(mark, frame);
      ahead = ahead.filter((other) => !tried.has(markOf(other)));
    }
  }

  private *persistentMatches(level: Level, { relation, args }: Scan): Generator<void> {
    const { machine, values } = this.context;
    if (level.binds.length > 0 || args.some(({ kind }) => kind === "node")) {
      for (const _ of rowsOf(level, this.context)) yield;
      return;
    }
    const table = machine.database.tables[relation.id] as PersistentTable;
    table.tuple.set(values.compute(args) ?? []);
    if (table.has()) yield;
  }

  private *guardMatches(level: Level): Generator<void> {
    const { machine, values, draws } = this.context;
    const { move } = level;
    const { step, negated = [] } = move;
    const inputs = values.compute(move.inputs);
    if (!inputs || step.kind === "scan") return;
    if (step.kind === "absent") {
      if (!negations.has(move)) negations.set(move, new Schedule(new Web(negated), { given: step.needs }));
      if (!this.holds(negations.get(move))) yield;
      return;
    }
    const operands =
      step.kind !== "each" && step.mergeable ? inputs.map((term) => machine.classes.canonical(term)) : inputs;
    if (step.kind === "test") {
      if (compares(machine.terms, operands[0], step.comparison, operands[1])) yield;
      return;
    }
    const source = step.kind === "each" && (step.source === "choices" && draws ? "draws" : step.source);
    for (const term of source ? machine[source](...(operands as [TermId])) : operands) {
      machine.tick();
      unbind(level, values);
      if (values.match(step.pattern, term)) yield;
    }
  }
}
