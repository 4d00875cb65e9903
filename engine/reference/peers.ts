import type { Conclusion, Premise, Program, Proposition, Term } from "../core/program.ts";
import { isLinear } from "../core/rules.ts";
import { sortText } from "../core/sorts.ts";
import { atomsIn, type Literal, subterms, termsOf } from "../core/traversals.ts";
import { type Notation, type Peer, peersAmong } from "../evaluation/peers.ts";
import { grouped } from "../support/groups.ts";

/** A conclusion is never mistaken for a premise that reads the same. */
type Tree = Premise | Conclusion | Term | { readonly kind: "conclusion"; readonly of: Conclusion };

export type Peers = ReadonlyMap<Tree, Peer<string>>;

function headOf(tree: Tree): string {
  switch (tree.kind) {
    case "atom":
      return `atom ${tree.predicate}`;
    case "not":
      return `not ${tree.atom.predicate}`;
    case "guard":
      return tree.relation;
    case "builtin":
      return tree.name;
    case "construct":
    case "defined":
      return `${tree.kind} ${tree.name}`;
    case "list":
      return `${sortText(tree.sort)} ${tree.items.length}`;
    case "lambda":
    case "map":
      return `${tree.kind} ${sortText(tree.sort)}`;
    case "bound":
      return `bound ${tree.index}`;
    case "int":
      return `int ${tree.value}`;
    case "variable":
    case "choice":
    case "equality":
    case "conclusion":
      return tree.kind;
    default:
      return JSON.stringify(tree satisfies Literal);
  }
}

const PROPOSITIONS: Record<Proposition["kind"], 0> = { atom: 0, not: 0, guard: 0, choice: 0, equality: 0 };
const isProposition = (tree: Tree): tree is Proposition => tree.kind in PROPOSITIONS;

const RULES: Notation<Tree, string> = {
  headOf,
  childrenOf(tree) {
    if (tree.kind === "conclusion") return [tree.of];
    return isProposition(tree) ? termsOf(tree) : subterms(tree);
  },
  variableAt: (tree) => (tree.kind === "variable" ? tree.name : undefined),
};

/** The linear premises that can change places and leave these conclusions, too, as they were. */
export function peersIn(program: Program, premises: readonly Premise[], conclusions: readonly Conclusion[]): Peers {
  const linear = atomsIn(premises).filter((atom) => isLinear(program, atom));
  const rivals = [...grouped(linear, ({ predicate }) => predicate).values()].filter(({ length }) => length > 1);
  if (rivals.length === 0) return new Map();
  const parts = [...premises, ...conclusions.map((of) => ({ kind: "conclusion", of }) as const)];
  return peersAmong<Tree, string>(rivals, parts, RULES);
}
