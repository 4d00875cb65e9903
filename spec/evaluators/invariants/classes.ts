// biome-ignore-all lint/complexity/useLiteralKeys: brackets reach private fields, and keep their types
/** What holds of the classes of equal terms between any two steps. */
import { equal, ok } from "node:assert/strict";
import type { Machine } from "../../../engine/runtime/machine.ts";
import { childrenOf } from "../../../engine/terms/fold.ts";
import { NONE, type TermId } from "../../../engine/terms/terms.ts";
import { requireLive } from "./terms.ts";

export function checkClasses({ classes, terms, catalog }: Machine): void {
  const { find } = classes;
  const isBuilt = (term: TermId): boolean => classes["isBuilt"](term);
  ok(!classes.needsRepair, "a merge was left unrepaired");
  for (const term of [...classes["parents"].keys()].filter(isBuilt)) {
    requireLive(terms, term, "a class");
    const children = childrenOf(terms, term);
    ok([...children, classes["parents"][term]].every(isBuilt), "a built term has a part or a leader that is not built");
    const [first = NONE, second = NONE, third = NONE] = children.map(find);
    const current = children.length === 0 ? term : terms.find(terms.symbol(term), first, second, third);
    ok(isBuilt(current) && find(current) === find(term), "congruent terms are in different classes");
    const isSpelling = catalog.equatedSortOf(term) !== undefined && terms.loose[term] === 0;
    if (isSpelling) ok(classes.spellings(term).includes(current), "a class has lost a spelling");
    else equal(find(term), current, "a class with one spelling is led by a stale node");
  }
  for (const [leader, spellings] of classes["spellingLists"]) {
    ok(
      spellings.every((node) => find(node) === leader),
      "a class lists another's spelling",
    );
  }
}
