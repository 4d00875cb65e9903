/** The paper's Λ: which terms are equal, and which spellings of each class have been built. */
import { childrenOf, folder, mapChildren } from "../terms/fold.ts";
import type { TermId, Terms } from "../terms/terms.ts";

/**
 * A union-find over stored terms. A spelling's *signature* is the same node with each child replaced by its class's
 * representative. Every spelling's signature lies in its class, so congruent terms meet there.
 *
 * Equalities relate closed terms, which read the same under any binder. A lambda is therefore a node like any other.
 */
export class Congruence {
  /** Every node built so far, oldest first, leaving out those that were congruent to an older one. */
  readonly built: TermId[] = [];
  /** How many times two classes have become one. */
  merges = 0;
  private readonly parents = new Map<TermId, TermId>();
  /** For each representative: its class's spellings, and the spellings that have a child in its class. */
  private readonly classes = new Map<TermId, { spellings: TermId[]; users: TermId[] }>();
  private canonicalForms?: (term: TermId) => TermId;

  constructor(private readonly terms: Terms) {}

  /** Two terms are equal exactly when this gives the same for both. It builds nothing. */
  canonical(term: TermId): TermId {
    if (this.merges === 0) return term;
    if (this.parents.has(term)) return this.find(term);
    this.canonicalForms ??= folder<TermId>(
      this.terms,
      (node, canonicalOf) => this.find(mapChildren(this.terms, node, canonicalOf)),
      (node) => (this.parents.has(node) ? this.find(node) : undefined),
    );
    return this.canonicalForms(term);
  }

  isBuilt(term: TermId): boolean {
    return this.parents.has(this.canonical(term));
  }

  /** The signatures of the term's class. A term that was never built has only its own. */
  spellings(term: TermId): TermId[] {
    const representative = this.canonical(term);
    const spellings = this.merges > 0 && this.classes.get(representative)?.spellings;
    return spellings ? [...new Set(spellings.map((spelling) => this.signature(spelling)))] : [representative];
  }

  /** Builds the term and its subterms. */
  build(root: TermId): void {
    const pending = [root];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (this.parents.has(term)) continue;
      const unbuilt = childrenOf(this.terms, term).filter((child) => !this.parents.has(child));
      if (unbuilt.length > 0) pending.push(term, ...unbuilt);
      else this.parents.set(term, this.classOf(this.signature(term)));
    }
  }

  merge(left: TermId, right: TermId): void {
    this.build(left);
    this.build(right);
    const pending = [[left, right]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      for (const user of this.union(this.find(pair[0]), this.find(pair[1]))) {
        const signature = this.signature(user);
        if (this.parents.has(signature)) pending.push([user, signature]);
        else this.parents.set(signature, this.find(user));
      }
    }
  }

  /** Gives the spellings whose signatures have changed. */
  private union(left: TermId, right: TermId): TermId[] {
    if (left === right) return [];
    const weight = (term: TermId): number => this.classAt(term).users.length + this.classAt(term).spellings.length;
    const [kept, lost] = (weight(left) - weight(right) || right - left) > 0 ? [left, right] : [right, left];
    const { spellings, users } = this.classAt(lost);
    for (const spelling of spellings) this.classAt(kept).spellings.push(spelling);
    for (const user of users) this.classAt(kept).users.push(user);
    this.classes.delete(lost);
    this.parents.set(lost, kept);
    this.merges++;
    this.canonicalForms = undefined;
    return users;
  }

  private classOf(signature: TermId): TermId {
    if (this.parents.has(signature)) return this.find(signature);
    this.parents.set(signature, signature);
    this.classes.set(signature, { spellings: [signature], users: [] });
    for (const child of childrenOf(this.terms, signature)) this.classAt(child).users.push(signature);
    this.built.push(signature);
    return signature;
  }

  private classAt(representative: TermId): { spellings: TermId[]; users: TermId[] } {
    const found = this.classes.get(representative);
    if (!found) throw new Error(`term ${representative} represents no class`);
    return found;
  }

  private signature(term: TermId): TermId {
    return mapChildren(this.terms, term, (child) => this.find(child));
  }

  private find(term: TermId): TermId {
    const parent = this.parents.get(term) ?? term;
    return parent === term ? term : this.find(parent);
  }
}
