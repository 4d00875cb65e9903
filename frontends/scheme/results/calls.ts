/** The call graph that an analysis found. */

import type { Label } from "../../../engine/core/program.ts";
import type { Finished } from "../../../engine/report/finished.ts";
import { shownRows } from "../../../engine/report/shown.ts";
import { append } from "../../../engine/support/groups.ts";
import type { TermId } from "../../../engine/terms/terms.ts";
import { labelOf } from "./anatomy.ts";

/** The second column's values for each value of the first, in source order. */
export type Grouped = readonly (readonly [key: TermId, values: readonly TermId[]])[];

export function groupsOf({ program, outcome }: Finished, predicate: string): Grouped {
  const groups = new Map<TermId, TermId[]>();
  for (const [key, value] of shownRows(program, outcome.state, predicate)) append(groups, key, value);
  return [...groups];
}

const sameStart = (left: Label, right: Label): boolean =>
  left.file === right.file && left.line === right.line && left.column === right.column;

/**
 * The calls that were reached, without those by which a `do` or a named `let` calls itself.
 * A procedure that may arrive with the wrong arity is never entered, but it is a target all the same.
 */
export function writtenCalls(finished: Finished, withPrelude = false): Grouped {
  const { terms } = finished.outcome.state;
  const misfits = new Map(groupsOf(finished, "wrong_arity"));
  return groupsOf(finished, "calls").flatMap(([site, targets]): Grouped => {
    const label = labelOf(terms, site);
    const isLoop = targets.length === 1 && sameStart(label, labelOf(terms, targets[0]));
    if (isLoop || (label.file !== "" && !withPrelude)) return [];
    return [[site, [...new Set([...targets, ...(misfits.get(site) ?? [])])]]];
  });
}
