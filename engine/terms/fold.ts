import { NONE, type TermId } from "../core/term.ts";
import { tick } from "../support/budget.ts";
import type { Nodes } from "./nodes.ts";

/** A node's children, plumbing such as map entries included. */
export function childrenOf(nodes: Nodes, term: TermId): TermId[] {
  if (nodes.isLeaf(term)) return [];
  return [0, 1, 2].map((position) => nodes.field(term, position)).filter((child) => child !== NONE);
}

/**
 * Gives a memoised function that works bottom-up over nodes, without recursion. `combine` may ask for the result of
 * any child of its node. Where `shortcut` answers, the walk goes no deeper.
 */
export function folder<Result>(
  nodes: Nodes,
  combine: (term: TermId, resultOf: (child: TermId) => Result) => Result,
  shortcut: (term: TermId) => Result | undefined = () => undefined,
): (term: TermId) => Result {
  const results = new Map<TermId, Result>();
  const resultOf = (term: TermId): Result => results.get(term) as Result;
  return (root) => {
    const pending = [root];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      tick();
      if (entry < 0) results.set(-entry, combine(-entry, resultOf));
      else if (!results.has(entry)) {
        const answer = shortcut(entry);
        if (answer === undefined) pending.push(-entry, ...childrenOf(nodes, entry).reverse());
        else results.set(entry, answer);
      }
    }
    return resultOf(root);
  };
}

/** The node with each child replaced. A map's keys must stay as they are. */
export function mapChildren(nodes: Nodes, term: TermId, replace: (child: TermId) => TermId): TermId {
  if (nodes.isLeaf(term)) return term;
  const child = (position: number): TermId => nodes.field(term, position) && replace(nodes.field(term, position));
  return nodes.make(nodes.symbol(term), child(0), child(1), child(2));
}

/** Gives a memoised function that replaces subterms wherever `replace` answers. A map's keys must stay as they are. */
export function rewriter(nodes: Nodes, replace: (term: TermId) => TermId | undefined): (term: TermId) => TermId {
  return folder<TermId>(nodes, (term, resultOf) => mapChildren(nodes, term, resultOf), replace);
}

/** Gives a memoised count of a term's nodes as a tree, which sharing can make astronomical. */
export function treeSizer(nodes: Nodes): (term: TermId) => number {
  return folder<number>(nodes, (term, sizeOf) =>
    childrenOf(nodes, term).reduce((sum, child) => sum + sizeOf(child), 1),
  );
}
