/** Precision: which rows of the outputs some concrete run has witnessed. */

import type { Program } from "../../engine/core/program.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import { Database } from "../../engine/reference/database.ts";
import type { Additions } from "../../engine/reference/equations.ts";
import { saturate } from "../../engine/reference/saturate.ts";
import type { Row } from "../../engine/reference/tables.ts";
import { outputsOf, shownArity } from "../../engine/report/shown.ts";
import { grouped } from "../../engine/support/groups.ts";
import { sortRows } from "../../engine/terms/order.ts";
import type { TermId } from "../../engine/terms/terms.ts";
import type { Claim } from "./claim.ts";

export interface Precision {
  readonly predicate: string;
  /** Both are sorted. */
  readonly witnessed: readonly (readonly TermId[])[];
  readonly unwitnessed: readonly (readonly TermId[])[];
}

/** On concrete integers a read-off rule may never end, so it gets this many firings for each fact in play. */
const FIRINGS_PER_FACT = 20;

export class Witnesses {
  /** The rules that the analysis adds to its base, which read results off the other facts. */
  private readonly readOff: Program;
  /** The initial facts that the analysis adds to its base. */
  private readonly given: readonly Fact[];
  private readonly rows = new Set<Row | undefined>();

  constructor(
    private readonly claim: Claim,
    base: Program,
    initial: Additions,
  ) {
    const { program } = claim.setting;
    const inherited = new Set(base.rules.map(({ name }) => name));
    const rules = program.rules.filter(({ name }) => !inherited.has(name));
    this.readOff = { ...program, rules };
    this.given = initial.facts.filter(({ predicate }) => !base.predicates.has(predicate));
  }

  /** `images` are the facts of one run, as the analysis reads them. */
  add(images: readonly Fact[]): void {
    const { claim } = this;
    const seen = new Database({ ...claim.setting, program: this.readOff });
    let firings = claim.lattice ? FIRINGS_PER_FACT * (images.length + claim.contents.facts.length) : Infinity;
    const admit = ({ facts }: Additions): boolean => facts.every((fact) => claim.covers(fact)) && firings-- > 0;
    saturate(seen, { facts: [...this.given, ...images], merges: claim.lattice ? [] : claim.contents.merges }, admit);
    for (const { predicate } of outputsOf(this.readOff)) {
      for (const fact of seen.rows(predicate)) this.rows.add(claim.rowOf(fact));
    }
  }

  precision(): Precision[] {
    const { setting, contents } = this.claim;
    const byPredicate = grouped(contents.facts, ({ predicate }) => predicate);
    return outputsOf(setting.program).map(({ predicate }) => {
      const own = byPredicate.get(predicate)?.map(({ args }) => args) ?? [];
      // Ordered facts that differ only in their destinations are one row of the results.
      const arity = shownArity(setting.program, predicate);
      const shown = (args: readonly TermId[]): string => args.slice(0, arity).join();
      const rows = sortRows(setting.terms, new Map(own.map((args) => [shown(args), args])).values());
      const seen = new Set(own.filter((args) => this.rows.has(this.claim.rowOf({ predicate, args }))).map(shown));
      const isWitnessed = (args: readonly TermId[]): boolean => seen.has(shown(args));
      return { predicate, witnessed: rows.filter(isWitnessed), unwitnessed: rows.filter((row) => !isWitnessed(row)) };
    });
  }
}
