/**
 * Equality, as a union-find over the terms that have been built. The store itself is the congruence table: two
 * nodes are congruent when making them again, over their children's classes, gives one id.
 *
 * A class of an equated sort has several spellings, which patterns find through tables. Any other class merges only
 * by congruence; its leader is always its one up-to-date node, so patterns read it directly.
 */

import type { Catalog } from "../compile/catalog.ts";
import { childrenOf, folder, mapChildren } from "../terms/fold.ts";
import { sizes } from "../terms/sizes.ts";
import { NONE, type TermId, type Terms } from "../terms/terms.ts";
import type { Host, Table } from "./table.ts";
import { Truncations } from "./truncations.ts";
import { NODE_USE, Uses } from "./uses.ts";

/** Holds no term of an equated sort, so it is for ever alone in its class. */
const PLAIN = 1;
/** A child's class has since lost its id, and a newer node stands for this one. */
const RETIRED = 2;

const SPELLING_BYTES = 96;

export class Classes {
  /** Grows with each new spelling and each merge. */
  version = 0;
  /** Told of each new node whose head has an equated sort, open ones too. */
  onNode: (node: TermId, leader: TermId) => void = () => {};
  private readonly terms: Terms;
  private readonly uses?: Uses;
  private readonly truncations: Truncations;
  /** By term: a step towards its leader, or NONE if it has not been built. */
  private parents: Int32Array;
  private flags: Int32Array;
  private readonly spellingLists = new Map<TermId, TermId[]>();
  private readonly equatedNodes: TermId[] = [];
  /** Former leaders whose users have not been rewritten yet. */
  private readonly deposed: TermId[] = [];

  constructor(
    private readonly catalog: Catalog,
    private readonly host: Host,
  ) {
    this.terms = catalog.terms;
    this.parents = host.meter.allocate(sizes.rows);
    this.flags = host.meter.allocate(sizes.rows);
    if (catalog.rewritesRows) this.uses = new Uses(host.meter);
    this.truncations = new Truncations(catalog, this);
  }

  private isBuilt(term: TermId): boolean {
    return term < this.parents.length && this.parents[term] !== NONE;
  }

  private setParent(term: TermId, parent: TermId): void {
    // Each has its own test, since the meter may grow them by different amounts.
    if (term >= this.flags.length) this.flags = this.host.meter.grow(this.flags, term + 1);
    if (term >= this.parents.length) this.parents = this.host.meter.grow(this.parents, term + 1);
    this.parents[term] = parent;
  }

  /** The leader of a built term's class. */
  readonly find = (term: TermId): TermId => {
    const { parents } = this;
    let at = term;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  };

  /** Like `find`, for any term, and building nothing. */
  canonical(term: TermId): TermId {
    if (this.isBuilt(term)) return this.find(term);
    const leader = (node: TermId): TermId | undefined => (this.isBuilt(node) ? this.find(node) : undefined);
    const combine = (node: TermId, classOf: (child: TermId) => TermId): TermId => {
      const signature = mapChildren(this.terms, node, classOf);
      return leader(signature) ?? signature;
    };
    return folder(this.terms, combine, leader)(term);
  }

  /** Records the term and its subterms as built, and gives its leader. */
  build(term: TermId): TermId {
    if (this.isBuilt(term)) return this.find(term);
    const pending = [term];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (this.isBuilt(node)) continue;
      const unbuilt = childrenOf(this.terms, node).filter((child) => !this.isBuilt(child));
      if (unbuilt.length > 0) {
        pending.push(node, ...unbuilt);
        continue;
      }
      const signature = mapChildren(this.terms, node, this.find);
      if (!this.isBuilt(signature)) this.register(signature);
      if (node !== signature) this.setParent(node, signature);
    }
    return this.find(term);
  }

  /** Takes in a node over leaders. A spelling can join a class at once, before anything mentions it. */
  private register(node: TermId, knownClass?: TermId): void {
    const sort = this.catalog.equatedSortOf(node);
    const isSpelling = sort !== undefined && this.terms.loose[node] === 0;
    if (isSpelling) this.host.willChange();
    const leader = isSpelling ? (knownClass ?? this.truncations.classOf(node, sort)) : node;
    this.setParent(node, leader);
    const users = childrenOf(this.terms, node).filter((child) => !(this.flags[child] & PLAIN));
    for (const child of users) this.uses?.add(child, NODE_USE, node);
    if (sort === undefined) {
      if (users.length === 0) this.flags[node] = PLAIN;
      return;
    }
    this.host.meter.charge(SPELLING_BYTES);
    this.equatedNodes.push(node);
    if (isSpelling) {
      this.version++;
      if (leader === node) this.spellingLists.set(node, [node]);
      else this.spellingLists.get(leader)?.push(node);
    }
    this.onNode(node, leader);
  }

  /** The up-to-date nodes whose heads have equated sorts. */
  nodes(): TermId[] {
    return this.equatedNodes.filter((node) => !(this.flags[node] & RETIRED));
  }

  /** A class that was never built, or is not of an equated sort, is its own one spelling. */
  spellings(leader: TermId): TermId[] {
    const known = this.isBuilt(leader) ? this.spellingLists.get(this.find(leader)) : undefined;
    return known?.filter((node) => !(this.flags[node] & RETIRED)) ?? [leader];
  }

  /** Takes effect at once for `find`. Rows and congruence follow at the next `repair`. */
  equate(left: TermId, right: TermId): void {
    this.build(left);
    const [other, one] = [this.build(right), this.find(left)];
    if (one === other) return;
    this.host.willChange();
    if ((this.uses?.count(one) ?? 0) < (this.uses?.count(other) ?? 0)) this.depose(one, other);
    else this.depose(other, one);
  }

  private depose(loser: TermId, winner: TermId): void {
    this.parents[loser] = winner;
    this.deposed.push(loser);
    this.version++;
    const lost = this.spellingLists.get(loser);
    const won = this.spellingLists.get(winner);
    if (!lost || !won) return;
    const [shorter, longer] = lost.length < won.length ? [lost, won] : [won, lost];
    for (const node of shorter) longer.push(node);
    this.spellingLists.set(winner, longer);
    this.spellingLists.delete(loser);
  }

  readonly watchRow = (table: Table, row: number): void => {
    for (const column of rewritableColumns(table)) {
      const term = table.column(row, column);
      if (!(this.flags[term] & PLAIN)) this.uses?.add(term, table.relation.id, row);
    }
  };

  get needsRepair(): boolean {
    return this.deposed.length > 0;
  }

  /** Restores congruence, and rewrites and re-queues each row that mentions a deposed leader. */
  repair(tables: readonly Table[]): void {
    const rows: number[] = [];
    for (let loser = this.deposed.pop(); loser !== undefined; loser = this.deposed.pop()) {
      this.uses?.drain(loser, (table, user) => (table === NODE_USE ? this.repairNode(user) : rows.push(table, user)));
    }
    for (let at = 0; at < rows.length; at += 2) this.repairRow(tables[rows[at]], rows[at + 1]);
  }

  private repairNode(node: TermId): void {
    if (this.flags[node] & RETIRED) return;
    this.flags[node] |= RETIRED;
    const signature = mapChildren(this.terms, node, this.find);
    const isSpelling = this.spellingLists.has(this.find(node));
    if (!this.isBuilt(signature)) this.register(signature, isSpelling ? this.find(node) : undefined);
    if (isSpelling) this.equate(node, signature);
    else if (this.find(node) !== this.find(signature)) this.depose(this.find(node), this.find(signature));
  }

  private repairRow(table: Table, row: number): void {
    if (!table.isAlive(row)) return;
    for (let column = 0; column < table.arity; column++) table.tuple[column] = table.column(row, column);
    const stale = rewritableColumns(table).filter((column) => this.find(table.tuple[column]) !== table.tuple[column]);
    for (const column of stale) table.tuple[column] = this.find(table.tuple[column]);
    if (stale.length > 0) table.rewrite(row);
  }

  /** Finds what `truncate` equates only because of other merges. */
  retruncate(): void {
    if (this.catalog.rewritesRows) this.truncations.recheck();
  }
}

function rewritableColumns({ relation }: Table): number[] {
  return relation.mergeable.flatMap((mergeable, column) => (mergeable ? [column] : []));
}
