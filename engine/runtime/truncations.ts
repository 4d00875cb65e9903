import type { Catalog } from "../compile/catalog.ts";
import type { Sort } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { type Equalities, prefixer } from "../evaluation/truncation.ts";
import type { TermId } from "../terms/terms.ts";

/** The classes that truncation reads and adds to. */
interface Partition extends Equalities {
  find(term: TermId): TermId;
  nodes(): TermId[];
  equate(left: TermId, right: TermId): void;
}

interface Cut {
  readonly sort: Sort;
  readonly depth: number;
  /** For each prefix, the first term that had it. */
  readonly owners: Map<TermId, TermId>;
  prefixesOf?: (spelling: TermId, depth: number) => TermId[];
}

/** `truncate SORT to k`: terms with the same prefix share a class. */
export class Truncations {
  /** By the sort's text. Of two for one sort, the shallower says all. */
  private readonly cuts = new Map<string, Cut>();

  constructor(
    private readonly catalog: Catalog,
    private readonly classes: Partition,
  ) {
    for (const { sort, depth } of catalog.program.truncations) {
      const own = Number(catalog.terms.intValue(catalog.instantiator.term(depth)));
      const least = Math.min(own, this.cuts.get(sortText(sort))?.depth ?? own);
      this.cuts.set(sortText(sort), { sort, depth: least, owners: new Map() });
    }
  }

  private peers(node: TermId, sort: string): TermId[] {
    const cut = this.cuts.get(sort);
    if (!cut) return [node];
    const { program, terms, rewritesRows } = this.catalog;
    // With `truncate` alone, a class's spellings all have one prefix. Other equalities can give it more.
    cut.prefixesOf ??= prefixer(program, terms, cut.sort, {
      canonical: (term) => this.classes.canonical(term),
      spellings: (leader) => (rewritesRows ? this.classes.spellings(leader) : [leader]),
    });
    return cut.prefixesOf(node, cut.depth).map((prefix) => {
      if (!cut.owners.has(prefix)) cut.owners.set(prefix, node);
      return cut.owners.get(prefix) ?? node;
    });
  }

  /** The leader of the class that a new spelling belongs in, which may be itself. */
  classOf(node: TermId, sort: string): TermId {
    const [peer] = this.peers(node, sort);
    return peer === node ? node : this.classes.find(peer);
  }

  recheck(): void {
    if (this.cuts.size === 0) return;
    for (const cut of this.cuts.values()) cut.prefixesOf = undefined;
    for (const node of this.classes.nodes()) {
      if (this.catalog.terms.loose[node] > 0) continue;
      for (const peer of this.peers(node, this.catalog.equatedSortOf(node) ?? "")) this.classes.equate(peer, node);
    }
  }
}
