/** Equations with variables and `truncate`, which both apply to the terms that have been built. */

import { equatedSorts, sidesAwaited } from "../core/merging.ts";
import type { Atom, Equation, Program, Sort, Term } from "../core/program.ts";
import { declared, sortText } from "../core/sorts.ts";
import type { Fact } from "../evaluation/run.ts";
import { prefixer } from "../evaluation/truncation.ts";
import { FIRST_CONSTRUCTOR, NAME } from "../terms/symbols.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Database } from "./database.ts";
import { type Match, someMatch } from "./matcher.ts";

export type Merge = readonly [TermId, TermId];

/** What an initial state holds, or a firing adds. */
export interface Additions {
  readonly facts: readonly Fact[];
  readonly merges: readonly Merge[];
}

/** A closed term's sort, if that is one on which there can be equations. */
export function equatableSortOf(program: Program, terms: Terms, term: TermId): Sort | undefined {
  const symbol = terms.symbol(term);
  if (terms.loose[term] > 0 || (symbol < FIRST_CONSTRUCTOR && symbol !== NAME)) return undefined;
  const view = terms.view(term);
  if (view.kind === "construct") return declared(program.constructors.get(view.name)?.sort ?? "");
  return "sort" in view ? view.sort : undefined;
}

export function sortNameOf({ setting, terms }: Database, term: TermId): string | undefined {
  const sort = equatableSortOf(setting.program, terms, term);
  return sort && sortText(sort);
}

/** An equation reads as a rule, whose premises say that its sides have been built. */
interface Instances {
  readonly premises: readonly Atom[];
  readonly equation: Equation;
}

/** No predicate of a program has a space in its name. */
const builtPredicate = (sort: string): string => `built ${sort}`;

function instancesOf(equation: Equation): Instances[] {
  const predicate = builtPredicate(sortText(equation.sort));
  const built = (side: Term): Atom => ({ kind: "atom", predicate, args: [side] });
  return sidesAwaited(equation).map((sides) => ({ premises: sides.map(built), equation }));
}

/** Adds to a database, and keeps its classes closed under the program's equations. */
export class Equations {
  /** Whether the program can merge anything. If not, no term is ever recorded as built. */
  readonly active: boolean;
  private readonly instances: readonly Instances[];
  private readonly depths: readonly (readonly [sort: Sort, depth: number])[];
  private readonly byPrefix = new Map<string, TermId>();
  private termsSeen = 0;
  private rowsSeen = 0;
  private mergesSeen = 0;

  constructor(private readonly database: Database) {
    const { program, terms } = database.setting;
    this.active = equatedSorts(program).size > 0;
    this.instances = program.equations.filter(({ variables }) => variables.size > 0).flatMap(instancesOf);
    this.depths = program.truncations.map(({ sort, depth }) => [sort, Number(terms.numeric(database.evaluate(depth)))]);
  }

  /** Whether a merge has been made whose consequences may not all be visible. */
  get unsettled(): boolean {
    return this.mergesSeen < this.database.classes.merges;
  }

  /** Applies the equations to the new terms alone. `settle` finds what that misses. */
  assume({ facts, merges }: Additions): void {
    const { classes } = this.database;
    if (this.active) for (const { args } of facts) for (const arg of args) classes.build(arg);
    for (const [left, right] of merges) classes.merge(left, right);
    while (this.termsSeen < classes.built.length) for (const [left, right] of this.due()) classes.merge(left, right);
    for (const fact of facts) this.database.add(fact);
  }

  settle(): void {
    while (this.unsettled) {
      this.mergesSeen = this.database.classes.merges;
      this.database.refresh();
      this.termsSeen = 0;
      this.byPrefix.clear();
      this.assume({ facts: [], merges: [] });
    }
  }

  /** The merges that the terms built since the last call ask for. */
  due(): Merge[] {
    const { database } = this;
    const { classes } = database;
    const due: Merge[] = [];
    const ask = (left: TermId, right: TermId): void => {
      if (left !== NONE && right !== NONE && classes.canonical(left) !== classes.canonical(right))
        due.push([left, right]);
    };
    const { program, terms } = database.setting;
    const prefixers = this.depths.map(([sort]) => prefixer(program, terms, sort, classes));
    for (; this.termsSeen < classes.built.length; this.termsSeen++) {
      const term = classes.built[this.termsSeen];
      const sort = sortNameOf(database, term);
      if (sort === undefined) continue;
      if (this.instances.length > 0) database.add({ predicate: builtPredicate(sort), args: [term] });
      for (const [at, [truncated, depth]] of this.depths.entries()) {
        for (const prefix of sortText(truncated) === sort ? prefixers[at](term, depth) : []) {
          const key = `${sort} ${depth} ${prefix}`;
          if (this.byPrefix.has(key)) ask(term, this.byPrefix.get(key) ?? NONE);
          else this.byPrefix.set(key, term);
        }
      }
    }
    for (const { premises, equation } of this.instances) {
      const instance = ({ substitution }: Match): boolean => {
        ask(database.evaluate(equation.left, substitution), database.evaluate(equation.right, substitution));
        return false;
      };
      someMatch(database, premises, instance, { since: this.rowsSeen });
    }
    this.rowsSeen = database.now;
    return due;
  }
}
