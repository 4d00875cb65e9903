/** What `truncate SORT to k` means. A term's prefix is the term with a hole wherever k of SORT's constructors lie above. */

import { equatedSorts } from "../core/merging.ts";
import type { Program, Sort } from "../core/program.ts";
import { canHold, sameSort, sortText } from "../core/sorts.ts";
import { complete, type Task } from "../support/tasks.ts";
import { childrenOf } from "../terms/fold.ts";
import { APPLY, ENTRY } from "../terms/symbols.ts";
import type { TermId, Terms } from "../terms/terms.ts";

export interface Equalities {
  canonical(term: TermId): TermId;
  spellings(term: TermId): readonly TermId[];
}

type Prefixes = Task<TermId[], TermId[]>;

/**
 * Gives the prefixes of a spelling: several if a class within it has spellings that disagree. Depth is counted through
 * binders, lists, maps and other sorts' constructors, but a class of another equated sort is taken whole. It remembers
 * what it finds, so make a new one after a merge.
 */
export function prefixer(
  program: Program,
  terms: Terms,
  truncated: Sort,
  classes: Equalities,
): (spelling: TermId, depth: number) => TermId[] {
  const equated = equatedSorts(program);
  const holds = canHold(program, (sort) => sameSort(sort, truncated));
  const hole = [terms.int(0)];
  const known = new Map<string, TermId[]>();

  function sortsWithin(node: TermId, sort: Sort): readonly Sort[] {
    if (sort.kind === "arrow") return [sort.to];
    if (sort.kind === "list") return [sort.element, sort];
    if (sort.kind === "map") return terms.symbol(node) === ENTRY ? [sort.key, sort.value] : [sort, sort, sort];
    sort.kind satisfies "declared" | "int" | "string" | "label";
    return program.constructors.get(terms.describe(terms.symbol(node)).name)?.args ?? [];
  }

  function* ofNode(node: TermId, sort: Sort, depthWithin: number): Prefixes {
    if (terms.isLeaf(node) || terms.symbol(node) === APPLY) return [classes.canonical(node)];
    const sorts = sortsWithin(node, sort);
    let choices: TermId[][] = [[]];
    for (const [at, part] of (sort.kind === "declared" ? terms.args(node) : childrenOf(terms, node)).entries()) {
      const options = yield ofClass(classes.canonical(part), sorts[at], depthWithin);
      choices = choices.flatMap((chosen) => options.map((option) => [...chosen, option]));
    }
    return choices.map((args) => terms.build(terms.symbol(node), args));
  }

  /** `depth` is how many of the truncated sort's constructors may still be passed. */
  function* ofClass(leader: TermId, sort: Sort, depth: number): Prefixes {
    const isTruncated = sameSort(sort, truncated);
    if (isTruncated ? depth === 0 : equated.has(sortText(sort)) || !holds(sort)) return isTruncated ? hole : [leader];
    const key = `${leader} ${depth} ${sortText(sort)}`;
    if (!known.has(key)) {
      const found = new Set<TermId>();
      for (const node of isTruncated ? classes.spellings(leader) : [leader]) {
        // A name is its own prefix, whatever else is in its class.
        const prefixes = terms.isLeaf(node) ? [node] : yield* ofNode(node, sort, depth - Number(isTruncated));
        for (const prefix of prefixes) found.add(prefix);
      }
      known.set(key, [...found]);
    }
    return known.get(key) ?? [];
  }

  return (spelling, depth) => {
    if (depth === 0) return hole;
    return terms.isLeaf(spelling) ? [spelling] : complete<TermId[]>(ofNode(spelling, truncated, depth - 1));
  };
}
