import { grouped } from "../../groups.ts";
import { type Notation, type Peer, peersAmong } from "../../peers.ts";
import { type Clause, expressionsIn, type Goal, scansIn } from "../clause.ts";
import { type Expression, partsOf, type Slot } from "../expression.ts";

type Tree = Goal | Expression;

const GOALS: Notation<Tree, Slot> = {
  headOf(tree) {
    if (tree.kind === "scan") return `scan ${tree.relation.id}`;
    if (tree.kind === "equal") return "=";
    if (tree.kind === "test") return tree.comparison;
    if (tree.kind === "builtin") return tree.name;
    if (tree.kind === "constant") return `constant ${tree.term}`;
    if (tree.kind === "node") return `node ${tree.symbol}`;
    return "indices" in tree ? `${tree.kind} ${tree.indices}` : tree.kind;
  },
  childrenOf(tree) {
    if (tree.kind === "absent") return tree.goals;
    return "parts" in tree || tree.kind === "slot" || tree.kind === "constant" ? partsOf(tree) : expressionsIn(tree);
  },
  variableAt: (tree) => (tree.kind === "slot" ? tree.slot : undefined),
};

/** For each linear scan. The conclusions have no say in whether there is a match, and are left out. */
export function peersIn({ goals }: Clause): Map<Tree, Peer<Slot>> {
  const linear = scansIn(goals).filter(({ relation }) => relation.linear);
  return peersAmong<Tree, Slot>(grouped(linear, ({ relation }) => relation).values(), goals, GOALS);
}
