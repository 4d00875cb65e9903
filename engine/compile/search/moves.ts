/** A clause as moves that can be made in any order which gives each what it needs. The plan's size is the clause's. */

import type { Peer } from "../../evaluation/peers.ts";
import { tally } from "../../support/groups.ts";
import type { Catalog } from "../catalog.ts";
import { type Clause, type Scan, scansIn } from "../clause.ts";
import { ANYTHING, type Expression, type Pattern, type Slot, slotsIn } from "../expression.ts";
import { type IndexSpecs, keysOf } from "../indexes.ts";
import { orderGoals } from "../join-order.ts";
import { operandsOf, type Step } from "../steps.ts";
import { peersIn } from "./peers.ts";

/** How far into a pattern an index or a switch looks. */
const OUTLINE_DEPTH = 8;

/** A scan has an index for each key, up to so many. */
const MOST_KEYS = 8;

/** An index that holds every row that a scan can match, under these slots' values. */
export interface Probe {
  readonly index: number;
  readonly keys: readonly Slot[];
}

export interface Move {
  readonly step: Step;
  /** What it computes before it can be made. */
  readonly inputs: readonly Expression[];
  readonly needs: readonly Slot[];
  /** Those that it needs, and those that it binds unless they are bound already. */
  readonly slots: readonly Slot[];
  /** Of a scan. The last has no keys. */
  readonly probes: readonly Probe[];
  /** Of a linear scan. */
  readonly peer?: Peer<Slot>;
  /** Of a `not`: the moves that must have no match. */
  readonly negated?: readonly Move[];
}

export interface SearchPlan {
  readonly id: number;
  readonly clause: Clause;
  readonly moves: readonly Move[];
  /** The position of each scan's move. One scan stands for all its peers. */
  readonly starts: ReadonlyMap<Scan | undefined, number>;
}

/** The top of a scan's patterns. */
export function outlineOf(scan: Scan): Scan {
  const outline = (pattern: Pattern, depth: number): Pattern => {
    if (pattern.kind !== "node") return pattern;
    return depth === 0 ? ANYTHING : { ...pattern, parts: pattern.parts.map((part) => outline(part, depth - 1)) };
  };
  return { ...scan, args: scan.args.map((arg) => outline(arg, OUTLINE_DEPTH)) };
}

function probesFor(scan: Scan, isShared: (slot: Slot) => boolean, specs: IndexSpecs): Probe[] {
  const outline = outlineOf(scan);
  const keys = [...slotsIn(outline.args)].filter(isShared).slice(-MOST_KEYS);
  return [...(keys.length > 1 ? [keys] : []), ...keys.map((key) => [key]), []].map((some) => {
    const known = new Set(some);
    return { index: specs.serving(outline, known, true).id, keys: keysOf(outline.args, known) };
  });
}

function movesOf(steps: readonly Step[], given: readonly Slot[], specs: IndexSpecs): Move[] {
  const bare = steps.map((step) => {
    const { inputs, patterns } = operandsOf(step);
    const needs = step.kind === "absent" ? step.needs : [...slotsIn(inputs)];
    return { step, inputs, needs, slots: [...new Set([...needs, ...slotsIn(patterns)])] };
  });
  const uses = tally([...given, ...bare.flatMap(({ slots }) => slots)]);
  const isShared = (slot: Slot): boolean => (uses.get(slot) ?? 0) > 1;
  return bare.map((move): Move => {
    const { step } = move;
    if (step.kind === "absent") return { ...move, probes: [], negated: movesOf(step.steps, step.needs, specs) };
    if (step.kind === "scan") return { ...move, probes: probesFor(step, isShared, specs) };
    step.kind satisfies "test" | "match" | "each";
    return { ...move, probes: [] };
  });
}

export function planSearch(catalog: Catalog, clause: Clause, specs: IndexSpecs, id: number): SearchPlan {
  const moves = movesOf(orderGoals(catalog, clause, clause.goals, new Set()), [], specs);
  const positions = new Map(moves.map(({ step }, at) => [operandsOf(step).patterns, at]));
  const starts = new Map<Scan, number>();
  for (const linear of [true, false]) {
    const peers = peersIn(clause, linear);
    const kinds = new Set<number>();
    for (const scan of scansIn(clause.goals)) {
      const [at, peer] = [positions.get(scan.args) as number, peers.get(scan)];
      if (!peer) continue;
      if (linear) moves[at] = { ...moves[at], peer };
      if (!kinds.has(peer.kind)) starts.set(scan, at);
      kinds.add(peer.kind);
    }
  }
  return { id, clause, moves, starts };
}
