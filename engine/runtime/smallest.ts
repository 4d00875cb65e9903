import { Heap } from "../support/heap.ts";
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

interface Member {
  readonly size: number;
  readonly term: TermId;
}

/** Gives each built term's smallest equal: fewest nodes, then first in the order of results. Knuth's algorithm. */
export function smallestMembers(terms: Terms, classes: Classes): (term: TermId) => TermId {
  const settled = new Map<TermId, Member>();
  const best = (term: TermId): Member => settled.get(classes.find(term)) ?? { size: 1, term };

  function settle(root: TermId): void {
    const waiting = new Map<TermId, Offer[]>([[root, []]]);
    // Only rivals for one class need the costly comparison.
    const ready = new Heap<Member & { readonly leader: TermId }>(
      (left, right) =>
        left.size - right.size || left.leader - right.leader || compareTerms(terms, left.term, right.term),
    );
    const offer = ({ leader, node }: Offer): void => {
      const size = childrenOf(terms, node).reduce((sum, child) => sum + best(child).size, 1);
      ready.push({ size, leader, term: mapChildren(terms, node, (child) => best(child).term) });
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
      const { leader } = next;
      if (settled.has(leader)) continue;
      settled.set(leader, next);
      for (const pending of waiting.get(leader) ?? []) if (--pending.waitingFor === 0) offer(pending);
    }
  }

  return (term) => {
    if (!settled.has(classes.find(term))) settle(classes.find(term));
    return best(term).term;
  };
}
