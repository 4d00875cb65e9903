import type { Catalog, Relation } from "../compile/catalog.ts";
import { reserveWrittenNames } from "../evaluation/written-names.ts";
import { childrenOf } from "../terms/fold.ts";
import type { TermId } from "../terms/terms.ts";
import { Classes } from "./classes.ts";
import { Consumed, LinearTable } from "./linear-table.ts";
import { PackedTable } from "./packed-table.ts";
import { PersistentTable } from "./persistent-table.ts";
import type { Host, Table } from "./table.ts";
import { Universe } from "./universe.ts";

/** The facts and equalities of a run. */
export class Database {
  /** By relation. */
  readonly tables: Table[] = [];
  readonly universes: Universe[] = [];
  readonly consumed = new Consumed();
  readonly classes: Classes;
  /** The tables that mirror what has been built, by the head symbol or the sort that they follow. */
  private readonly mirrors = new Map<number | string, Table>();

  constructor(
    private readonly catalog: Catalog,
    private readonly host: Host,
  ) {
    reserveWrittenNames(catalog.program, catalog.terms);
    this.classes = new Classes(catalog, host);
    this.classes.onNode = (node, leader) => this.mirror(node, leader);
  }

  private createTable(relation: Relation): Table {
    const { host } = this;
    if (relation.linear) return new LinearTable(relation, host, this.consumed);
    if (!relation.packing) return new PersistentTable(relation, host);
    const { column, universe } = relation.packing;
    this.universes[universe] ??= new Universe(host.meter);
    return new PackedTable(relation, host, column, this.universes[universe]);
  }

  /** Makes the tables that are not there yet. */
  open(relations: readonly Relation[]): void {
    const mirrorCount = this.mirrors.size;
    for (const relation of relations) {
      if (this.tables[relation.id]) continue;
      const table = this.createTable(relation);
      this.tables[relation.id] = table;
      if (this.catalog.rewritesRows && relation.mergeable.includes(true)) table.watch = this.classes.watchRow;
      const followed = relation.spelling ?? relation.classesOf;
      if (followed !== undefined) this.mirrors.set(followed, table);
    }
    if (this.mirrors.size === mirrorCount) return;
    for (const node of this.classes.nodes()) this.mirror(node, this.classes.find(node));
  }

  private mirror(node: TermId, leader: TermId): void {
    const { terms } = this.catalog;
    const spellings = this.mirrors.get(terms.symbol(node));
    spellings?.tuple.set([leader, ...childrenOf(terms, node).map(this.classes.find)]);
    spellings?.add();
    const classes = terms.loose[node] === 0 ? this.mirrors.get(this.catalog.equatedSortOf(node) ?? "") : undefined;
    classes?.tuple.set([leader]);
    classes?.add();
  }

  add(relation: Relation, args: readonly TermId[]): void {
    this.filled(relation, args).add();
  }

  /** The relation's table, with these terms built and in its `tuple`. */
  filled({ id, mergeable }: Relation, args: readonly TermId[]): Table {
    const table = this.tables[id];
    for (let column = 0; column < args.length; column++) {
      table.tuple[column] = mergeable[column] ? this.classes.build(args[column]) : args[column];
    }
    return table;
  }

  /** Does what had to wait until no join was walking the tables. */
  tidy(): void {
    if (this.classes.needsRepair) this.classes.repair(this.tables);
    this.consumed.sweep();
  }

  get factCount(): number {
    return this.tables.slice(0, this.catalog.program.predicates.size).reduce((sum, { count }) => sum + count, 0);
  }

  /** Frees the terms that only consumed facts held, and gives how many rows and live terms it had to visit. */
  reclaimTerms(): number {
    const { terms } = this.catalog;
    return this.tables.reduce((rows, table) => rows + table.keepTerms(terms), 0) + terms.reclaim();
  }
}
