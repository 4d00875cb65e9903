/** Definition 3 for a clause that is searched for, as `compile/write-firing.ts` has it for the others. */

import { isHidden } from "../../compile/catalog.ts";
import type { Clause } from "../../compile/clause.ts";
import type { Expression } from "../../compile/expression.ts";
import type { TermId } from "../../terms/terms.ts";
import type { LinearTable } from "../linear-table.ts";
import type { Row, SearchContext } from "./rows.ts";

export class SearchedFiring {
  /** The merges' sides, the facts' arguments, and last the substitution. */
  private readonly expressions: readonly Expression[];

  constructor(
    private readonly clause: Clause,
    private readonly context: SearchContext,
    private readonly isObserved: boolean,
  ) {
    const { merges, facts, variables } = clause;
    this.expressions = [...merges.flat(), ...facts.flatMap(({ args }) => args), ...variables.values()];
  }

  /** Says whether the conclusions were defined. */
  consume(rows: readonly Row[]): boolean {
    const { machine, values } = this.context;
    for (const { slot, sortNumber } of this.clause.fresh) values.slots[slot] = machine.terms.freshName(sortNumber);
    const terms = values.compute(this.expressions);
    if (!terms) return false;
    if (machine.steps >= machine.budget) machine.stop();
    for (const { table, row, place } of rows) {
      (table as LinearTable).consume(row);
      // The partners just used go to the back of their buckets, so that the others get their turn.
      place?.index.rotate(place.key, place.entry);
    }
    const added = this.add(terms);
    this.count(terms, added - this.clause.facts.filter(({ relation }) => isHidden(relation)).length);
    return true;
  }

  conclude(): void {
    const { machine, values } = this.context;
    const terms = values.compute(this.expressions);
    if (!terms) return;
    const { version } = machine.classes;
    machine.isSealed = this.clause.account !== undefined && machine.steps >= machine.budget;
    const added = this.add(terms);
    machine.isSealed = false;
    if (added > 0 || version !== machine.classes.version) this.count(terms, added);
  }

  /** Gives the number of new facts. */
  private add(terms: readonly TermId[]): number {
    const { classes, database } = this.context.machine;
    let [at, added] = [0, 0];
    for (; at < 2 * this.clause.merges.length; at += 2) classes.equate(terms[at], terms[at + 1]);
    for (const { relation, args } of this.clause.facts) {
      added += database.filled(relation, terms.slice(at, at + args.length)).add();
      at += args.length;
    }
    return added;
  }

  private count(terms: readonly TermId[], added: number): void {
    const { machine } = this.context;
    const { account, variables } = this.clause;
    if (account === undefined) return;
    machine.steps++;
    machine.firings[account]++;
    machine.newFacts[account] += added;
    if (this.isObserved) machine.observe(account, terms.slice(terms.length - variables.size));
  }
}
