import { type Notation, type Peer, peersAmong } from "../../evaluation/peers.ts";
import { grouped } from "../../support/groups.ts";
import { type Clause, decisiveSlots, expressionsIn, type Goal, scansIn } from "../clause.ts";
import { type Expression, partsOf, type Slot, slotAt } from "../expression.ts";

type Tree = Goal | Expression;

const KINDS: Record<Goal["kind"], 0> = { scan: 0, test: 0, equal: 0, spelled: 0, choice: 0, absent: 0 };
const isGoal = (tree: Tree): tree is Goal => tree.kind in KINDS;

const GOALS: Notation<Tree, Slot> = {
  headOf(tree) {
    if (tree.kind === "scan") return `scan ${tree.relation.id}`;
    if (tree.kind === "equal") return "=";
    if (tree.kind === "test") return tree.comparison;
    if (tree.kind === "builtin") return tree.name;
    if (tree.kind === "constant") return `constant ${tree.term}`;
    if (tree.kind === "node") return `node ${tree.symbol}`;
    if (tree.kind === "strict" || tree.kind === "abstraction") return `${tree.kind} ${tree.indices}`;
    return tree.kind satisfies "slot" | "apply" | "spelled" | "choice" | "absent";
  },
  childrenOf(tree) {
    if (tree.kind === "absent") return tree.goals;
    return isGoal(tree) ? expressionsIn(tree) : partsOf(tree);
  },
  variableAt: (tree) => (tree.kind === "slot" ? tree.slot : undefined),
};

/**
 * For each scan. A linear one's peers need only have the same matches, so the conclusions have no say. A persistent
 * one's must also have the same effects.
 */
export function peersIn(clause: Clause, linear: boolean): Map<Tree, Peer<Slot>> {
  const scans = scansIn(clause.goals).filter(({ relation }) => relation.linear === linear);
  const effects: Tree[] = linear ? [] : [{ kind: "node", symbol: 0, parts: Array.from(decisiveSlots(clause), slotAt) }];
  return peersAmong<Tree, Slot>(
    grouped(scans, ({ relation }) => relation).values(),
    [...clause.goals, ...effects],
    GOALS,
  );
}
