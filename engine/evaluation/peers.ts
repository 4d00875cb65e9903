/**
 * Two linear premises are peers if they can change places, along with their own variables, and leave the rule as it
 * was: `p(A), p(B), A + B > 9`. Once a fact has been tried for one, nothing new comes of trying it for the other.
 */
import { BUILTINS } from "../core/builtins.ts";
import { postorder, reachable } from "../support/graphs.ts";
import { append, tally } from "../support/groups.ts";

/** How to read the parts of a rule, and their terms, as trees. */
export interface Notation<Tree, Variable> {
  /** An operator's is its name. */
  headOf(tree: Tree): string;
  childrenOf(tree: Tree): readonly Tree[];
  variableAt(tree: Tree): Variable | undefined;
}

export interface Peer<Variable> {
  /** The same for peers, and only for them. */
  readonly kind: number;
  /** The variables that change places with it, and that other parts use. */
  readonly own: readonly Variable[];
}

/** These give one result whatever the order and grouping of their operands. */
const ORDERLESS = new Set(["=", "!=", ...[...BUILTINS].flatMap(([name, row]) => (row.isOrderless ? [name] : []))]);

/** Missing a peer costs only time. A premise is compared with so many earlier ones, which read so many trees in all. */
const KINDS_COMPARED = 4;
const TREES_READ = 1_000_000;

/** Gives two parts one number if they say the same. */
class Meanings<Tree, Variable> {
  treesRead = 0;
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly notation: Notation<Tree, Variable>,
    private readonly isLocal: (variable: Variable) => boolean,
  ) {}

  private operandsOf(tree: Tree): readonly Tree[] {
    const { headOf, childrenOf } = this.notation;
    if (!ORDERLESS.has(headOf(tree))) return childrenOf(tree);
    const isLink = (other: Tree): boolean => headOf(other) === headOf(tree);
    const links = reachable([tree], (link) => childrenOf(link).filter(isLink));
    return [...links].flatMap((link) => childrenOf(link).filter((child) => !isLink(child)));
  }

  of(part: Tree, renaming: ReadonlyMap<Variable, Variable | string>): number {
    const locals = new Map<Variable, string>();
    const nameOf = (variable: Variable): Variable | string => {
      if (this.isLocal(variable) && !locals.has(variable)) locals.set(variable, `local ${locals.size}`);
      return locals.get(variable) ?? renaming.get(variable) ?? variable;
    };
    const numbered = new Map<Tree, number | undefined>();
    const read = new Map<Tree, readonly Tree[]>();
    for (const tree of postorder([part], (each) => read.set(each, this.operandsOf(each)).get(each) ?? [])) {
      const [head, variable] = [this.notation.headOf(tree), this.notation.variableAt(tree)];
      const operands = (read.get(tree) ?? []).map((operand) => numbered.get(operand));
      const text = `${ORDERLESS.has(head) ? operands.sort() : operands};${variable === undefined ? "" : nameOf(variable)};${head}`;
      if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
      numbered.set(tree, this.numbers.get(text));
    }
    this.treesRead += numbered.size;
    return numbered.get(part) as number;
  }
}

/** `rivals` are the linear premises among the `parts`, grouped by predicate. */
export function peersAmong<Tree, Variable>(
  rivals: Iterable<readonly Tree[]>,
  parts: readonly Tree[],
  notation: Notation<Tree, Variable>,
): Map<Tree, Peer<Variable>> {
  const variablesIn = (part: Tree): Variable[] => [
    ...new Set(postorder([part], notation.childrenOf).flatMap((tree) => notation.variableAt(tree) ?? [])),
  ];
  const users = new Map<Variable, Tree[]>();
  for (const part of parts) for (const variable of variablesIn(part)) append(users, variable, part);
  const isLocal = (variable: Variable): boolean => users.get(variable)?.length === 1;
  const meanings = new Meanings(notation, isLocal);
  const canSwap = (ones: readonly Variable[], others: readonly Variable[]): boolean => {
    if (ones.length > 0 && meanings.treesRead > TREES_READ) return false;
    const swap = new Map<Variable, Variable>();
    for (const [at, one] of ones.entries()) swap.set(one, others[at]).set(others[at], one);
    const touched = [...new Set([...swap.keys()].flatMap((variable) => users.get(variable) ?? []))];
    const said = (renaming: typeof swap): string => String(touched.map((part) => meanings.of(part, renaming)).sort());
    return said(swap) === said(new Map());
  };

  const peers = new Map<Tree, Peer<Variable>>();
  for (const premises of rivals) {
    const sharers = tally(premises.flatMap(variablesIn));
    const kinds = new Map<number, Peer<Variable>[]>();
    for (const premise of premises) {
      const own = variablesIn(premise).filter((variable) => sharers.get(variable) === 1 && !isLocal(variable));
      const shape = meanings.of(premise, new Map(own.map((variable, at) => [variable, `own ${at}`])));
      const earlier = kinds.get(shape)?.slice(-KINDS_COMPARED) ?? [];
      const first = earlier.find((other) => canSwap(own, other.own));
      const peer = { kind: first?.kind ?? peers.size, own };
      if (!first) append(kinds, shape, peer);
      peers.set(premise, peer);
    }
  }
  return peers;
}
