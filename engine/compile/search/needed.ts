/**
 * Which clauses are searched for, rather than written out as loops. Loops are quickest, but each premise has a nest of
 * its own over all the others, and they try every way to share out facts among premises that want the same ones.
 */
import { sizes } from "../../terms/sizes.ts";
import { type Clause, concludedBy, expressionsIn, type Scan, scansIn } from "../clause.ts";
import { type Pattern, partsOf, slotsIn, subexpressions } from "../expression.ts";

const MOST_GOALS = 64;
const MOST_LINEAR_SCANS = 12;

/** A clause's loops come to the square of its scans. Those with more than a few share an allowance of so many loops. */
const FEW_SCANS = 8;
const SPARE_LOOPS = 2048;

/** Of linear premises that may want one fact. */
const MOST_COMPETING = 5;

/** Of those that no key tells apart either. */
const MOST_ALIKE = 3;

function mayOverlap(ones: readonly Pattern[], others: readonly Pattern[]): boolean {
  return ones.every((one, at) => {
    const other = others[at];
    if (one.kind === "constant" && other.kind === "constant") return one.term === other.term;
    if (one.kind !== "node" || other.kind !== "node") return true;
    return one.symbol === other.symbol && mayOverlap(one.parts, other.parts);
  });
}

function isCrowded(linear: readonly Scan[], scans: readonly Scan[]): boolean {
  const keysOf = (scan: Scan): string => {
    const elsewhere = slotsIn(scans.flatMap((other) => (other === scan ? [] : other.args)));
    return [...slotsIn(scan.args)].filter((slot) => elsewhere.has(slot)).join();
  };
  return linear.some((scan) => {
    const competing = linear.filter(({ relation, args }) => relation === scan.relation && mayOverlap(args, scan.args));
    if (competing.length <= MOST_ALIKE) return false;
    return (
      competing.length > MOST_COMPETING ||
      competing.filter((other) => keysOf(other) === keysOf(scan)).length > MOST_ALIKE
    );
  });
}

function sizeOf(clause: Clause): number {
  const roots = [...clause.goals.flatMap(expressionsIn), ...concludedBy(clause)];
  return subexpressions(roots).reduce((size, part) => size + partsOf(part).length, roots.length + clause.facts.length);
}

function needsSearch(clause: Clause, scans: readonly Scan[]): boolean {
  const linear = scans.filter(({ relation }) => relation.linear);
  return (
    clause.goals.length > MOST_GOALS ||
    linear.length > MOST_LINEAR_SCANS ||
    sizeOf(clause) > sizes.writtenParts ||
    isCrowded(linear, scans)
  );
}

export function searchedAmong(clauses: readonly Clause[]): Set<Clause> {
  const searched = new Set<Clause>();
  let spare = SPARE_LOOPS;
  for (const clause of clauses) {
    const scans = scansIn(clause.goals);
    const loops = scans.length > FEW_SCANS ? scans.length ** 2 : 0;
    if (loops > spare || needsSearch(clause, scans)) searched.add(clause);
    else spare -= loops;
  }
  return searched;
}
