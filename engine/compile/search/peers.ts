/**
 * Two linear premises are peers if they can change places, along with their own variables, and leave the premises as
 * they were: `p(A), p(B), A + B > 9`. A fact that is no use to one is then no use to the other.
 */
import { postorder, reachable } from "../../graphs.ts";
import { append, grouped, tally } from "../../groups.ts";
import { type Clause, expressionsIn, type Goal, type Scan, scansIn } from "../clause.ts";
import { type Expression, partsOf, type Slot, slotsIn } from "../expression.ts";

/** These give one result whatever the order and grouping of their operands. */
const ORDERLESS = new Set(["+", "*", "min", "max"]);

/** A premise is compared with so many earlier kinds, and a clause's comparisons read so many parts in all. */
const KINDS_COMPARED = 4;
const PARTS_READ = 1_000_000;

export interface Peer {
  /** The same for peers, and only for them. */
  readonly kind: number;
  /** The slots that change places with it, and that other goals use. */
  readonly own: readonly Slot[];
}

function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind !== "builtin" || !ORDERLESS.has(expression.name)) return partsOf(expression);
  const isLink = (part: Expression): boolean => part.kind === "builtin" && part.name === expression.name;
  const links = reachable<Expression>([expression], (link) => partsOf(link).filter(isLink));
  return [...links].flatMap((link) => partsOf(link).filter((part) => !isLink(part)));
}

type Renaming = ReadonlyMap<Slot, number>;

/** Gives two goals one number if they say the same. */
class Meanings {
  partsRead = 0;
  private readonly numbers = new Map<string, number>();

  constructor(private readonly isLocal: (slot: Slot) => boolean) {}

  private number(head: string, parts: number[], isOrderless = false): number {
    const text = `${head} ${isOrderless ? parts.sort() : parts}`;
    if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
    this.partsRead++;
    return this.numbers.get(text) as number;
  }

  of(goal: Goal, renaming: Renaming, locals = new Map<Slot, string>()): number {
    if (goal.kind === "absent")
      return this.number(
        "not",
        goal.goals.map((inner) => this.of(inner, renaming, locals)),
      );
    const nameOf = (slot: Slot): string => {
      if (this.isLocal(slot) && !locals.has(slot)) locals.set(slot, `local ${locals.size}`);
      return locals.get(slot) ?? `slot ${renaming.get(slot) ?? slot}`;
    };
    const headOf = (part: Expression): string => {
      if (part.kind === "slot") return nameOf(part.slot);
      if (part.kind === "constant") return `constant ${part.term}`;
      if (part.kind === "node") return `node ${part.symbol}`;
      return part.kind === "builtin" ? part.name : `${part.kind} ${"indices" in part ? part.indices : ""}`;
    };
    const roots = expressionsIn(goal);
    const numbers = new Map<Expression, number>();
    const numbersOf = (parts: readonly Expression[]): number[] => parts.map((part) => numbers.get(part) as number);
    for (const part of postorder(roots, operandsOf)) {
      const head = headOf(part);
      numbers.set(part, this.number(head, numbersOf(operandsOf(part)), ORDERLESS.has(head)));
    }
    const verb = goal.kind === "scan" ? `scan ${goal.relation.id}` : goal.kind === "test" ? goal.comparison : goal.kind;
    return this.number(verb, numbersOf(roots), verb === "equal" || verb === "!=");
  }
}

/** For each linear scan. */
export function peersIn({ goals }: Clause): Map<Scan, Peer> {
  const users = new Map<Slot, Goal[]>();
  for (const goal of goals) for (const slot of slotsIn(expressionsIn(goal))) append(users, slot, goal);
  const isLocal = (slot: Slot): boolean => users.get(slot)?.length === 1;
  const meanings = new Meanings(isLocal);
  const canSwap = (ones: readonly Slot[], others: readonly Slot[]): boolean => {
    if (ones.length > 0 && meanings.partsRead > PARTS_READ) return false;
    const swap = new Map(
      ones.flatMap((one, at): [Slot, Slot][] => [
        [one, others[at]],
        [others[at], one],
      ]),
    );
    const touched = [...new Set([...swap.keys()].flatMap((slot) => users.get(slot) ?? []))];
    const said = (renaming: Renaming): string =>
      touched
        .map((goal) => meanings.of(goal, renaming))
        .sort()
        .join();
    return said(swap) === said(new Map());
  };

  const peers = new Map<Scan, Peer>();
  const linear = scansIn(goals).filter(({ relation }) => relation.linear);
  for (const scans of grouped(linear, ({ relation }) => relation).values()) {
    const sharers = tally(scans.flatMap(({ args }) => [...slotsIn(args)]));
    const kinds = new Map<number, Peer[]>();
    for (const scan of scans) {
      const own = [...slotsIn(scan.args)].filter((slot) => sharers.get(slot) === 1 && !isLocal(slot));
      const shape = meanings.of(scan, new Map(own.map((slot, at) => [slot, ~at])));
      const first = kinds
        .get(shape)
        ?.slice(-KINDS_COMPARED)
        .find((other) => canSwap(own, other.own));
      const peer = { kind: first?.kind ?? peers.size, own };
      if (!first) append(kinds, shape, peer);
      peers.set(scan, peer);
    }
  }
  return peers;
}
