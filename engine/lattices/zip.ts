import { NONE, type TermId } from "../core/term.ts";
import type { Nodes } from "../terms/nodes.ts";

/**
 * Walks terms side by side, without recursion, and builds one with the first's constructors. `settle` gives the result
 * at a place, or nothing to go deeper, which it may do only where all have the same constructor. One NONE makes the
 * whole result NONE.
 */
export function zip(
  nodes: Nodes,
  roots: readonly TermId[],
  settle: (parts: readonly TermId[]) => TermId | undefined,
): TermId {
  const atOnce = settle(roots);
  if (atOnce !== undefined) return atOnce;
  const known = new Map<string, TermId>();
  const path = [{ parts: roots, key: "", children: [] as TermId[] }];
  for (;;) {
    const { parts, key, children } = path[path.length - 1];
    const position = children.length;
    if (position < 3 && nodes.field(parts[0], position) !== NONE) {
      const inner = parts.map((part) => nodes.field(part, position));
      const result = settle(inner) ?? known.get(inner.join());
      if (result === NONE) return NONE;
      if (result === undefined) path.push({ parts: inner, key: inner.join(), children: [] });
      else children.push(result);
      continue;
    }
    const built = nodes.make(nodes.symbol(parts[0]), children[0] ?? NONE, children[1] ?? NONE, children[2] ?? NONE);
    path.pop();
    if (path.length === 0) return built;
    known.set(key, built);
    path[path.length - 1].children.push(built);
  }
}
