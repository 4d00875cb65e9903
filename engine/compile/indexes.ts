/** Which indexes a stratum's scans need. Scans that filter and key alike share one. */
import { remembered } from "../support/memo.ts";
import type { Scan } from "./clause.ts";
import { ANYTHING, type Pattern, partsOf, type Slot, slotsIn } from "./expression.ts";

/** Holds the rows that have the scan's constructors, under the terms found where its `known` slots stand. */
export interface IndexSpec extends Scan {
  readonly id: number;
  readonly known: ReadonlySet<Slot>;
  /** Whether a key lies in the packed column, so that each member of a set has an entry of its own. */
  readonly byMember: boolean;
}

function shapeOf(pattern: Pattern, known: ReadonlySet<Slot>): string {
  if (pattern.kind === "slot") return known.has(pattern.slot) ? "key" : "_";
  if (pattern.kind === "constant") return `#${pattern.term}`;
  return `${pattern.symbol}(${pattern.parts.map((part) => shapeOf(part, known)).join()})`;
}

export function scanShape({ relation, args }: Scan, known: ReadonlySet<Slot>): string {
  return `${relation.name}(${args.map((arg) => shapeOf(arg, known)).join()})`;
}

/** The key slots, left to right, with repeats. */
export function keysOf(patterns: readonly Pattern[], known: ReadonlySet<Slot>): Slot[] {
  return patterns.flatMap((pattern) => {
    if (pattern.kind === "slot") return known.has(pattern.slot) ? [pattern.slot] : [];
    return keysOf(partsOf(pattern) as readonly Pattern[], known);
  });
}

const MULTIPLIER = 0x2545f491;

/** Further keys would only nest the code deeper. */
const MOST_HASHED = 64;

/** Code for a bucket's key. That is only a hash, so a join still compares each term. */
export function keyHash(values: readonly string[]): string {
  if (values.length === 0) return "0";
  return values.slice(0, MOST_HASHED).reduce((hash, value) => `(Math.imul(${hash}, ${MULTIPLIER}) + ${value} | 0)`);
}

/** What that code gives. */
export function keyOf(keys: readonly Slot[], values: Int32Array): number {
  let hash = 0;
  for (let at = 0; at < keys.length && at < MOST_HASHED; at++)
    hash = (Math.imul(hash, MULTIPLIER) + values[keys[at]]) | 0;
  return hash;
}

export class IndexSpecs {
  private readonly byShape = new Map<string, IndexSpec>();

  get all(): IndexSpec[] {
    return [...this.byShape.values()];
  }

  serving({ relation, args }: Scan, known: ReadonlySet<Slot>, wantsMembers = false): IndexSpec {
    const packed = relation.packing && args[relation.packing.column];
    const byMember =
      packed !== undefined &&
      (wantsMembers || packed.kind === "constant" || [...slotsIn([packed])].some((slot) => known.has(slot)));
    // A whole set is filed at once, whatever its members look like.
    const filtered = args.map(
      (arg, column): Pattern => (column === relation.packing?.column && !byMember ? ANYTHING : arg),
    );
    const scan = { kind: "scan", relation, args: filtered } as const;
    const shape = `${scanShape(scan, known)} ${byMember}`;
    return remembered(this.byShape, shape, () => ({ ...scan, id: this.byShape.size, known, byMember }));
  }
}
