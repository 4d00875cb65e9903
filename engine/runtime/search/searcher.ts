/** Runs a clause that is too large or too crowded to be written out as loops. */

import { decisiveSlots, type Scan } from "../../compile/clause.ts";
import type { Slot } from "../../compile/expression.ts";
import type { CompileOptions } from "../../compile/options.ts";
import type { Move, SearchPlan } from "../../compile/search/moves.ts";
import { Schedule, Web } from "../../compile/search/schedule.ts";
import { grouped } from "../../support/groups.ts";
import type { TermId } from "../../terms/terms.ts";
import type { Table } from "../table.ts";
import { SearchedFiring } from "./firing.ts";
import type { Row, SearchContext } from "./rows.ts";
import { Search } from "./search.ts";
import { Values } from "./values.ts";

/** Each schedule is as large as the clause, so only this many moves' worth are kept. */
const MOST_MOVES_KEPT = 100_000;

function wholeIndex({ probes }: Move): number {
  return probes[probes.length - 1].index;
}

/** Says whether there are facts enough for some scans, given the scan that a new fact has matched. */
type Quota = (trigger?: Move) => boolean;

export class Searcher {
  private readonly context: SearchContext;
  private readonly web: Web;
  private readonly firing: SearchedFiring;
  private readonly decisive: ReadonlySet<Slot>;
  private readonly quotas: readonly Quota[];
  private readonly schedules = new Map<Move | undefined, Schedule>();
  /** The quota that was last unmet, and is likely to be again. */
  private lacking = 0;
  private turn = 0;

  constructor(
    private readonly plan: SearchPlan,
    { machine, indexes, options }: Pick<SearchContext, "machine" | "indexes"> & { readonly options: CompileOptions },
  ) {
    const { clause, moves } = plan;
    const values = new Values(machine.terms, clause.newSlot());
    const random = options.seeded && clause.consumes ? machine.random : undefined;
    this.context = { machine, indexes, values, random, draws: clause.consumes };
    this.web = new Web(moves);
    this.firing = new SearchedFiring(clause, this.context, options.observed);
    this.decisive = decisiveSlots(clause);
    const byTable = grouped(
      this.web.scans.filter(({ peer }) => peer),
      (move) => this.tableOf(move),
    );
    this.quotas = [
      ...Array.from(
        byTable,
        ([table, { length }]): Quota =>
          () =>
            table.count >= length,
      ),
      ...Array.from(
        grouped(this.web.scans, wholeIndex),
        ([index, scans]): Quota =>
          (trigger) => {
            // A linear trigger may not be filed yet.
            const needed = scans[0].peer
              ? scans.length - Number(trigger !== undefined && wholeIndex(trigger) === index)
              : 1;
            return indexes[index].count(0, needed) === needed;
          },
      ),
    ];
  }

  private tableOf({ step }: Move): Table {
    return this.context.machine.database.tables[(step as Scan).relation.id];
  }

  private hasEnough(trigger?: Move): boolean {
    const { quotas } = this;
    for (let met = 0; met < quotas.length; met++, this.lacking = (this.lacking + 1) % quotas.length) {
      if (!quotas[this.lacking](trigger)) return false;
    }
    return true;
  }

  private searchFrom(trigger?: Move, row?: Row): Search {
    const schedule = this.schedules.get(trigger) ?? new Schedule(this.web, { trigger, decisive: this.decisive });
    if (this.schedules.size * this.plan.moves.length < MOST_MOVES_KEPT) this.schedules.set(trigger, schedule);
    return new Search(schedule, this.context, row);
  }

  /** Fires for a new row that may match the move at this position. Says whether it consumed the row. */
  from(position: number, row: number, member: TermId): boolean {
    const trigger = this.plan.moves[position];
    if (!this.hasEnough(trigger)) return false;
    const matched = { table: this.tableOf(trigger), row, member };
    if (!trigger.peer) return this.exhaust(trigger, matched);
    // Peers take turns at the new fact. If it suits none of them, one search shows that.
    const peers = this.web.peers.get(trigger.peer.kind) ?? [];
    const first = this.context.random?.below(peers.length) ?? this.turn;
    for (let tried = 0; tried < peers.length; tried++) {
      const search = this.searchFrom(peers[(first + tried) % peers.length], matched);
      if (search.run((rows) => this.firing.consume(rows))) {
        this.turn++;
        return true;
      }
      if (search.found === 0) break;
    }
    return false;
  }

  /** Fires for all the facts there are. */
  everywhere(): false {
    return this.hasEnough() && this.exhaust();
  }

  private exhaust(trigger?: Move, row?: Row): false {
    const { firing, context } = this;
    const { consumes, isQuery } = this.plan.clause;
    const record = (): boolean => {
      firing.conclude();
      return false;
    };
    if (consumes) {
      while (this.searchFrom(trigger, row).run((rows) => firing.consume(rows)));
      return false;
    }
    if (isQuery) {
      // Whether there is any answer is much the easier question, and often the only one.
      const any = new Search(new Schedule(this.web, { trigger }), context, row);
      any.run(record);
      if (any.found === 0) return false;
    }
    this.searchFrom(trigger, row).run(record);
    return false;
  }
}
