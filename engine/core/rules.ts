/** What a rule's shape says: what it consumes, and which of its equalities are mere definitions. */
import { postorder, reachable } from "../support/graphs.ts";
import type { Atom, Equality, Premise, Program, Rule, Term } from "./program.ts";
import { atomsIn, variablesIn } from "./traversals.ts";

/** A rule's conclusions, sorted by what they do. */
export interface Effects {
  /** The existentials that become fresh names. */
  readonly fresh: readonly string[];
  /** The other existentials. Each term mentions only fresh names, premises' variables and earlier definitions. */
  readonly definitions: ReadonlyMap<string, Term>;
  readonly merges: readonly Equality[];
  readonly atoms: readonly Atom[];
}

export function effectsOf(rule: Pick<Rule, "existentials" | "conclusions">): Effects {
  const { existentials, conclusions } = rule;
  const undefinedYet = new Set(existentials);
  const found = new Map<string, { readonly term: Term; readonly uses: ReadonlySet<string> }>();
  const used = new Set<string>();
  const usesOf = (name: string): Iterable<string> => found.get(name)?.uses ?? [];
  const defines = (side: Term, term: Term): boolean => {
    if (side.kind !== "variable" || side.args.length > 0 || !undefinedYet.has(side.name)) return false;
    const uses = variablesIn([term]);
    if ((used.has(side.name) ? reachable(uses, usesOf) : uses).has(side.name)) return false;
    found.set(side.name, { term, uses });
    undefinedYet.delete(side.name);
    for (const name of uses) used.add(name);
    return true;
  };
  const equalities: Equality[] = conclusions.filter((conclusion) => conclusion.kind !== "atom");
  const merges = equalities.filter(({ left, right }) => !defines(left, right) && !defines(right, left));

  const definitions = new Map<string, Term>();
  for (const name of postorder(found.keys(), usesOf)) {
    const definition = found.get(name);
    if (definition) definitions.set(name, definition.term);
  }
  return { fresh: [...undefinedYet], definitions, merges, atoms: atomsIn(conclusions) };
}

/** Whether the premise can give a variable a term that it has put together, and that no fact held. */
export function buildsTerms({ kind }: Premise): boolean {
  if (kind === "guard") return true;
  kind satisfies "atom" | "not" | "choice";
  return false;
}

export function isLinear(program: Pick<Program, "predicates">, atom: Atom): boolean {
  return program.predicates.get(atom.predicate)?.persistent === false;
}

export function linearPredicates(program: Pick<Program, "predicates">): string[] {
  return [...program.predicates.values()].flatMap(({ name, persistent }) => (persistent ? [] : name));
}

export function hasLinearPredicates(program: Pick<Program, "predicates">): boolean {
  return [...program.predicates.values()].some(({ persistent }) => !persistent);
}

/** Section 2.1: the rule consumes nothing, yet each firing makes a linear fact or a name. */
export function firesForEver(program: Pick<Program, "predicates">, rule: Rule): boolean {
  if (atomsIn(rule.premises).some((atom) => isLinear(program, atom))) return false;
  const { fresh, atoms } = effectsOf(rule);
  return fresh.length > 0 || atoms.some((atom) => isLinear(program, atom));
}
