/** Ways through terms and propositions, for the passes that treat most kinds alike. */
import type { Atom, Premise, Program, Proposition, Term } from "./program.ts";

export function variable(name: string): Term {
  return { kind: "variable", name, args: [] };
}

/** The variable that the term is, if it stands alone. */
export function variableOf(term: Term): string | undefined {
  return term.kind === "variable" && term.args.length === 0 ? term.name : undefined;
}

/** A term that is a value as it stands. Case analyses name this, so that a new kind of constant joins it once. */
export type Literal = Extract<Term, { kind: "name" | "int" | "abstract" | "infinity" | "string" | "label" }>;

/** A term that is nothing but its parts put together. */
export type Compound = Extract<Term, { kind: "bound" | "lambda" | "construct" | "list" | "map" }>;

const LITERALS: Record<Literal["kind"], true> = {
  name: true,
  int: true,
  abstract: true,
  infinity: true,
  string: true,
  label: true,
};

export function isLiteral(term: Term): term is Literal {
  return term.kind in LITERALS;
}

/** A term that computes nothing: it is made of its parts alone, and has a value wherever they have. */
export type Inert = Literal | Compound | Extract<Term, { kind: "variable" }>;

export function subterms(term: Term): readonly Term[] {
  switch (term.kind) {
    case "variable":
    case "bound":
    case "construct":
    case "builtin":
    case "defined":
      return term.args;
    case "lambda":
      return [term.body];
    case "list":
      return term.tail ? [...term.items, term.tail] : term.items;
    case "map":
      return term.entries.flat();
    default:
      term satisfies Literal;
      return [];
  }
}

/** The term with each immediate subterm replaced. */
export function mapSubterms(term: Term, replace: (subterm: Term) => Term): Term {
  const each = (terms: readonly Term[]): Term[] => terms.map((subterm) => replace(subterm));
  switch (term.kind) {
    case "variable":
    case "bound":
    case "construct":
    case "builtin":
    case "defined":
      return { ...term, args: each(term.args) };
    case "lambda":
      return { ...term, body: replace(term.body) };
    case "list":
      return { ...term, items: each(term.items), tail: term.tail && replace(term.tail) };
    case "map":
      return { ...term, entries: term.entries.map(([key, value]) => [replace(key), replace(value)]) };
    default:
      return term satisfies Literal;
  }
}

/** Every subterm at any depth, parents first. */
export function allSubterms(terms: readonly Term[], into: Term[] = []): Term[] {
  for (const term of terms) {
    into.push(term);
    allSubterms(subterms(term), into);
  }
  return into;
}

/** The variables' occurrences, left to right. */
export function occurrencesIn(terms: readonly Term[]): string[] {
  return allSubterms(terms).flatMap((term) => (term.kind === "variable" ? [term.name] : []));
}

/** In order of first occurrence. */
export function variablesIn(terms: readonly Term[]): Set<string> {
  return new Set(occurrencesIn(terms));
}

/** Whether the term's variables are all among those. */
export function isKnown(term: Term, known: { has(name: string): boolean }): boolean {
  return occurrencesIn([term]).every((name) => known.has(name));
}

export function hasVariables(term: Term): boolean {
  return term.kind === "variable" || subterms(term).some(hasVariables);
}

/** Whether the term uses a lambda that lies outside it, and outside `binders` more. */
export function isOpen(term: Term, binders = 0): boolean {
  if (term.kind === "bound" && term.index >= binders) return true;
  const inside = binders + Number(term.kind === "lambda");
  return subterms(term).some((part) => isOpen(part, inside));
}

/** Whether the term has one value, wherever it stands. */
export function isClosed(term: Term): boolean {
  return !hasVariables(term) && !isOpen(term);
}

export function termsOf(part: Proposition): readonly Term[] {
  switch (part.kind) {
    case "atom":
      return part.args;
    case "not":
      return part.atom.args;
    case "choice":
      return [variable(part.variable), ...(part.range ?? [])];
    case "guard":
    case "equality":
      return [part.left, part.right];
  }
}

/** The proposition with each of `termsOf` replaced. What is chosen stays as it is, unless it becomes another variable. */
export function mapTerms<Part extends Proposition>(part: Part, replace: (term: Term) => Term): Part {
  switch (part.kind) {
    case "atom":
      return { ...part, args: part.args.map((arg) => replace(arg)) };
    case "not":
      return { ...part, atom: mapTerms(part.atom, replace) };
    case "choice": {
      const chosen = variableOf(replace(variable(part.variable))) ?? part.variable;
      return { ...part, variable: chosen, range: part.range && [replace(part.range[0]), replace(part.range[1])] };
    }
    case "guard":
    case "equality":
      return { ...part, left: replace(part.left), right: replace(part.right) };
  }
}

/** The atoms that a rule matches or concludes. */
export function atomsIn(parts: readonly Proposition[]): Atom[] {
  return parts.filter((part) => part.kind === "atom");
}

/** The predicates of those atoms. */
export function predicatesIn(parts: readonly Proposition[]): string[] {
  return atomsIn(parts).map(({ predicate }) => predicate);
}

/** The atoms that the premises look for, or look for the absence of. */
export function atomsRead(premises: readonly Premise[]): Atom[] {
  return premises.flatMap((premise): Atom[] => {
    if (premise.kind === "guard" || premise.kind === "choice") return [];
    return [premise.kind === "not" ? premise.atom : premise];
  });
}

/** Those of its rules, expectations, equations and initial state. */
export function* propositionsOf(program: Program): Generator<Proposition> {
  for (const { premises, conclusions } of program.rules) yield* [...premises, ...conclusions];
  for (const { premises } of program.expectations) yield* premises;
  yield* program.equations;
  yield* program.facts;
}
