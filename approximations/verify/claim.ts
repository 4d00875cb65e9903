/** The result under test, loaded into the reference matcher and taken at its word. */

import type { Diagnostic } from "../../engine/core/diagnostics.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import { type AbstractContext, contextOf } from "../../engine/lattices/context.ts";
import { eraseIntegers } from "../../engine/lattices/erase.ts";
import type { Lattice } from "../../engine/lattices/lattice.ts";
import { type Database, type Setting, settingOf } from "../../engine/reference/database.ts";
import type { Additions, Merge } from "../../engine/reference/equations.ts";
import { databaseOf } from "../../engine/reference/snapshot.ts";
import type { Row } from "../../engine/reference/tables.ts";
import { smallestMembers } from "../../engine/reference/view.ts";
import { briefFact, briefTerm } from "../../engine/report/values.ts";
import { NONE, type TermId } from "../../engine/terms/terms.ts";

/** A check keeps this many of its counterexamples. */
export const MOST_COUNTEREXAMPLES = 3;

export class Claim {
  /** The result. Under `abstract int` it holds the facts' shapes, and its program is the one over shapes. */
  readonly database: Database;
  /** How to read its abstract integers, unless it has none or their domain has only one value. */
  readonly values?: AbstractContext;
  /** Where there are `values`, the join of the facts of each shape. There is one, unless the result was edited. */
  private readonly joined = new Map<Row | undefined, Fact>();
  private readonly smallest: (term: TermId) => TermId;

  constructor(
    readonly setting: Setting,
    readonly contents: Additions,
    readonly lattice?: Lattice,
  ) {
    const overShapes = lattice ? settingOf(eraseIntegers(setting.program), setting.terms, setting.pulse) : setting;
    this.database = databaseOf(overShapes, this.shapes(contents));
    this.smallest = lattice ? (term) => term : smallestMembers(this.database);
    if (!lattice || lattice.integers.isOnePoint) return;
    this.values = contextOf(setting.program, lattice);
    for (const fact of contents.facts) this.join(fact, this.values);
  }

  private join(fact: Fact, { lattice, respell }: AbstractContext): void {
    const row = this.rowOf(fact);
    const earlier = this.joined.get(row)?.args;
    const args = fact.args.map((arg, at) =>
      lattice.join(earlier?.[at] ?? NONE, respell(lattice.lift(arg), lattice.shape(earlier?.[at] ?? arg))),
    );
    this.joined.set(row, { predicate: fact.predicate, args });
  }

  shapes(additions: Additions): Additions {
    const shape = this.lattice?.shape;
    if (!shape) return additions;
    return {
      facts: additions.facts.map(({ predicate, args }) => ({ predicate, args: args.map(shape) })),
      merges: additions.merges.map(([left, right]) => [shape(left), shape(right)]),
    };
  }

  /** The row that equals the fact, integers apart if they are abstract. */
  rowOf(fact: Fact): Row | undefined {
    return this.database.find(this.lattice ? { ...fact, args: fact.args.map(this.lattice.shape) } : fact);
  }

  /** The result's fact of a shape that it has. */
  valueOf(shape: Fact): Fact {
    return this.joined.get(this.database.find(shape)) ?? shape;
  }

  /** Whether the result has the fact, or an abstract one that contains it. */
  covers(fact: Fact): boolean {
    const row = this.rowOf(fact);
    const outer = this.joined.get(row)?.args;
    const { lattice } = this;
    if (!outer || !lattice) return row !== undefined;
    return fact.args.map(lattice.lift).every((arg, at) => lattice.meet(arg, outer[at]) === arg);
  }

  equates(merge: Merge): boolean {
    const [left, right] = merge.map((side) => this.database.classes.canonical(this.lattice?.shape(side) ?? side));
    return left === right;
  }

  showFact({ predicate, args }: Fact): string {
    return briefFact(this.setting.program, this.setting.terms, { predicate, args: args.map(this.smallest) });
  }

  showMerge([left, right]: Merge): string {
    const show = (term: TermId): string => briefTerm(this.setting.terms, term);
    return left === right ? `the term ${show(left)}` : `${show(left)} = ${show(right)}`;
  }

  /** Says what the result has in place of a fact that it does not cover. */
  lack(fact: Fact): string {
    const nearest = this.joined.get(this.rowOf(fact));
    return nearest ? `the result has only ${this.showFact(nearest)}` : "the result lacks it";
  }
}

export function counterexample(message: string, at?: Diagnostic["at"], suggestion?: string): Diagnostic {
  return { severity: "error", message, at, suggestion };
}
