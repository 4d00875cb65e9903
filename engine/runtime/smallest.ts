import { childrenOf, mapChildren } from "../terms/fold.ts";
import { compareTerms } from "../terms/order.ts";
import type { TermId, Terms } from "../terms/terms.ts";
import type { Classes } from "./classes.ts";

/** A spelling, waiting until each of its children's classes has a smallest member. */
interface Offer {
  readonly leader: TermId;
  readonly node: TermId;
  waitingFor: number;
}

/** A binary heap of offers by size. */
class Offers {
  private readonly heap: (readonly [size: number, leader: TermId, term: TermId])[] = [];
  private readonly terms: Terms;

  constructor(terms: Terms) {
    this.terms = terms;
  }

  private isBefore(one: number, other: number): boolean {
    const [left, right] = [this.heap[one], this.heap[other]];
    if (left[0] !== right[0]) return left[0] < right[0];
    // Only rivals for one class need the costly comparison.
    return (left[1] - right[1] || compareTerms(this.terms, left[2], right[2])) < 0;
  }

  private swap(one: number, other: number): void {
    [this.heap[one], this.heap[other]] = [this.heap[other], this.heap[one]];
  }

  push(size: number, leader: TermId, term: TermId): void {
    for (
      let at = this.heap.push([size, leader, term]) - 1;
      at > 0 && this.isBefore(at, (at - 1) >> 1);
      at = (at - 1) >> 1
    ) {
      this.swap(at, (at - 1) >> 1);
    }
  }

  pop(): readonly [size: number, leader: TermId, term: TermId] | undefined {
    if (this.heap.length > 1) this.swap(0, this.heap.length - 1);
    const first = this.heap.pop();
    for (let at = 0, child = 1; child < this.heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < this.heap.length && this.isBefore(child + 1, child)) child++;
      if (!this.isBefore(child, at)) break;
      this.swap(at, child);
    }
    return first;
  }
}

/** Gives each built term's smallest equal: fewest nodes, then first in the order of results. Knuth's algorithm. */
export function smallestMembers(terms: Terms, classes: Classes): (term: TermId) => TermId {
  const settled = new Map<TermId, { readonly size: number; readonly term: TermId }>();
  const best = (term: TermId): { readonly size: number; readonly term: TermId } =>
    settled.get(classes.find(term)) ?? { size: 1, term };

  function settle(root: TermId): void {
    const waiting = new Map<TermId, Offer[]>([[root, []]]);
    const ready = new Offers(terms);
    const offer = ({ leader, node }: Offer): void => {
      const size = childrenOf(terms, node).reduce((sum, child) => sum + best(child).size, 1);
      ready.push(
        size,
        leader,
        mapChildren(terms, node, (child) => best(child).term),
      );
    };
    for (const leader of waiting.keys()) {
      for (const node of classes.spellings(leader)) {
        const open = childrenOf(terms, node)
          .map(classes.find)
          .filter((child) => !settled.has(child));
        const pending = { leader, node, waitingFor: open.length };
        for (const child of open) {
          if (!waiting.has(child)) waiting.set(child, []);
          waiting.get(child)?.push(pending);
        }
        if (open.length === 0) offer(pending);
      }
    }
    for (let next = ready.pop(); next; next = ready.pop()) {
      const [size, leader, term] = next;
      if (settled.has(leader)) continue;
      settled.set(leader, { size, term });
      for (const pending of waiting.get(leader) ?? []) if (--pending.waitingFor === 0) offer(pending);
    }
  }

  return (term) => {
    if (!settled.has(classes.find(term))) settle(classes.find(term));
    return best(term).term;
  };
}
