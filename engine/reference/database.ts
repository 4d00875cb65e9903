/** Facts modulo equality, in a form that can be searched. */

import type { Atom, Program, Term } from "../core/program.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { Fact, Substitution } from "../evaluation/run.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import { Congruence } from "./congruence.ts";
import { patternMatcher } from "./patterns.ts";
import { Buckets, type Row, Table } from "./tables.ts";

/** What all the states of one program share. */
export interface Setting {
  readonly program: Program;
  readonly terms: Terms;
  readonly instantiator: Instantiator;
  /** Called now and then during long work, which it may stop by throwing. */
  readonly pulse: () => void;
}

export function settingOf(program: Program, terms: Terms, pulse: () => void = () => {}): Setting {
  return { program, terms, instantiator: new Instantiator(program, terms), pulse };
}

interface Extension {
  readonly rows: Row[];
  readonly byArgs: Buckets<Row>;
}

const WORK_PER_PULSE = 1 << 14;

export class Database {
  readonly terms: Terms;
  readonly classes: Congruence;
  /** The time of the next row. */
  now = 0;
  private relations = new Map<string, Extension>();
  private readonly tables = new Map<Atom, Table>();
  private work = 0;

  constructor(
    readonly setting: Setting,
    classes = new Congruence(setting.terms),
  ) {
    this.terms = setting.terms;
    this.classes = classes;
  }

  /** Canonical, or NONE where the term is undefined. */
  evaluate(term: Term, substitution?: Substitution): TermId {
    const isPlain = term.kind === "variable" && term.args.length === 0;
    const value = isPlain ? substitution?.get(term.name) : this.setting.instantiator.term(term, substitution);
    return value ? this.classes.canonical(value) : NONE;
  }

  get size(): number {
    return [...this.relations.values()].reduce((total, { rows }) => total + rows.length, 0);
  }

  rows(predicate: string): readonly Row[] {
    return this.relations.get(predicate)?.rows ?? [];
  }

  /** Every row of the program's predicates. */
  facts(): Row[] {
    return [...this.setting.program.predicates.keys()].flatMap((predicate) => this.rows(predicate));
  }

  /** A row that equals the fact. */
  find(fact: Fact): Row | undefined {
    const args = this.canonical(fact.args);
    const candidates = this.relations.get(fact.predicate)?.byArgs.get(args);
    return candidates?.find((row) => row.args.every((arg, at) => arg === args[at]));
  }

  /** A persistent fact is kept once, and a linear one as often as it is added. */
  add(fact: Fact): void {
    const { predicate } = fact;
    this.tick();
    if (this.setting.program.predicates.get(predicate)?.persistent !== false && this.find(fact)) return;
    const relation = this.relations.get(predicate) ?? { rows: [], byArgs: new Buckets() };
    const row = { predicate, args: this.canonical(fact.args), time: this.now++ };
    relation.rows.push(row);
    relation.byArgs.add(row.args, row);
    this.relations.set(predicate, relation);
  }

  /** Until this is called, a search may miss the matches that a merge has enabled. Every row becomes new. */
  refresh(): void {
    const stale = this.relations;
    this.relations = new Map();
    this.tables.clear();
    for (const { rows } of stale.values()) for (const row of rows) this.add(row);
  }

  /** `patterns` are the atom's skeleton, whose variables are the table's columns. */
  table(atom: Atom, patterns: readonly Term[]): Table {
    const table = this.tables.get(atom) ?? new Table();
    this.tables.set(atom, table);
    const rows = this.rows(atom.predicate);
    if (table.rowsSeen === rows.length) return table;
    const match = patternMatcher(this, patterns);
    for (; table.rowsSeen < rows.length; table.rowsSeen++) {
      const row = rows[table.rowsSeen];
      this.tick();
      for (const values of match(row.args)) table.entries.push({ row, values });
    }
    return table;
  }

  tick(): void {
    if (++this.work % WORK_PER_PULSE === 0) this.setting.pulse();
  }

  private canonical(args: readonly TermId[]): readonly TermId[] {
    return this.classes.merges === 0 ? args : args.map((arg) => this.classes.canonical(arg));
  }
}
