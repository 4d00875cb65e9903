/** What a rule's shape says: which variables are bound where, and which equalities are mere definitions. */
import { consequences, type Implication, postorder, reachable } from "./graphs.ts";
import type { Atom, Conclusion, Equality, Premise, Program, Query, Rule, Term } from "./program.ts";

/** A query, of which perhaps only some variables are wanted. Matches that agree on those are one answer. */
export interface Question extends Query {
  readonly asked?: ReadonlySet<string>;
}

export function variable(name: string): Term {
  return { kind: "variable", name, args: [] };
}

export function subterms(term: Term): readonly Term[] {
  if (term.kind === "lambda") return [term.body];
  if (term.kind === "list") return term.tail ? [...term.items, term.tail] : term.items;
  if (term.kind === "map") return term.entries.flat();
  return "args" in term ? term.args : [];
}

/** The term with each immediate subterm replaced. */
export function mapSubterms(term: Term, replace: (subterm: Term) => Term): Term {
  if (term.kind === "lambda") return { ...term, body: replace(term.body) };
  const each = (terms: readonly Term[]): Term[] => terms.map((subterm) => replace(subterm));
  if (term.kind === "list") return { ...term, items: each(term.items), tail: term.tail && replace(term.tail) };
  if (term.kind === "map")
    return { ...term, entries: term.entries.map(([key, value]) => [replace(key), replace(value)]) };
  return "args" in term ? { ...term, args: each(term.args) } : term;
}

/** Every subterm at any depth, parents first. */
export function allSubterms(terms: readonly Term[], into: Term[] = []): Term[] {
  for (const term of terms) {
    into.push(term);
    allSubterms(subterms(term), into);
  }
  return into;
}

export function termsOf(part: Premise | Conclusion): readonly Term[] {
  switch (part.kind) {
    case "atom":
      return part.args;
    case "not":
      return part.atom.args;
    case "choice":
      return [variable(part.variable), ...(part.range ?? [])];
    default:
      return [part.left, part.right];
  }
}

/** In order of first occurrence. */
export function variablesIn(terms: readonly Term[]): Set<string> {
  return new Set(allSubterms(terms).flatMap((term) => (term.kind === "variable" ? [term.name] : [])));
}

export function atomsIn(parts: readonly (Premise | Conclusion)[]): Atom[] {
  return parts.filter((part) => part.kind === "atom");
}

/** The atoms that the premises look for, or look for the absence of. */
export function atomsRead(premises: readonly Premise[]): Atom[] {
  return atomsIn(premises.map((premise) => (premise.kind === "not" ? premise.atom : premise)));
}

/** The index of the bound variable that the term is, up to eta. */
function boundIndex(term: Term): number | undefined {
  let binders = 0;
  let body = term;
  for (; body.kind === "lambda"; body = body.body) binders++;
  if (body.kind !== "bound" || body.index < binders || body.args.length !== binders) return undefined;
  return body.args.every((arg, position) => boundIndex(arg) === binders - 1 - position)
    ? body.index - binders
    : undefined;
}

/** The arguments' de Bruijn indices, if they are distinct bound variables, as a strict occurrence needs. */
export function patternArguments(args: readonly Term[]): number[] | undefined {
  const indices = args.map(boundIndex).filter((index) => index !== undefined);
  return new Set(indices).size === args.length ? indices : undefined;
}

/** Whether matching looks inside the term, rather than computing it and comparing. */
export function isRigid(term: Term): boolean {
  return term.kind === "construct" || term.kind === "list" || term.kind === "lambda" || term.kind === "bound";
}

/** The variables that matching against these terms determines. */
export function strictVariables(terms: readonly Term[], into: Set<string> = new Set()): Set<string> {
  for (const term of terms) {
    if (term.kind === "variable" && patternArguments(term.args)) into.add(term.name);
    else if (isRigid(term)) strictVariables(subterms(term), into);
  }
  return into;
}

/** The ways in which a premise determines variables from others. */
function bindingsOf(premise: Premise): Implication<string>[] {
  const matching = (patterns: readonly Term[], values: readonly Term[]): Implication<string> => ({
    needs: variablesIn(values),
    gives: strictVariables(patterns),
  });
  if (premise.kind === "atom") return [matching(premise.args, [])];
  if (premise.kind === "choice") return [matching([variable(premise.variable)], premise.range ?? [])];
  if (premise.kind === "not") return [];
  const { relation, left, right } = premise;
  if (relation === "=") return [matching([left], [right]), matching([right], [left])];
  return relation === "in" ? [matching([left], [right])] : [];
}

/** The variables that a premise determines once those in `bound` are known. */
export function boundBy(premise: Premise, bound: ReadonlySet<string>): Set<string> {
  return new Set(bindingsOf(premise).find(({ needs }) => [...needs].every((name) => bound.has(name)))?.gives);
}

/** Every variable that the premises determine, in whatever order they are written. */
export function boundVariables(premises: readonly Premise[]): Set<string> {
  return consequences(premises.flatMap(bindingsOf));
}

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
  const merges = conclusions
    .filter((conclusion) => conclusion.kind === "equality")
    .filter(({ left, right }) => !defines(left, right) && !defines(right, left));

  const definitions = new Map<string, Term>();
  for (const name of postorder(found.keys(), usesOf)) {
    const definition = found.get(name);
    if (definition) definitions.set(name, definition.term);
  }
  return { fresh: [...undefinedYet], definitions, merges, atoms: atomsIn(conclusions) };
}

export function isLinear(program: Pick<Program, "predicates">, atom: Atom): boolean {
  return program.predicates.get(atom.predicate)?.persistent === false;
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
