/** A checked program: what the checker makes, approximations transform, and both evaluators run. */
import type { Span } from "./diagnostics.ts";
import type { Grammar } from "./grammar.ts";
import type { Sort, Term } from "./term.ts";

export type { Label, Sort, Term } from "./term.ts";

/** Whether an atom is persistent is its predicate's business. */
export interface Atom {
  readonly kind: "atom";
  readonly predicate: string;
  readonly args: readonly Term[];
  readonly at?: Span;
}

/** Variables that no other premise binds are local to it: `not !edge(X, _)`. */
export interface Negation {
  readonly kind: "not";
  readonly atom: Atom;
  readonly at?: Span;
}

export type Comparator = "=" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "notin";

/**
 * Once one side of `=` is known, the other is matched against it and may bind variables. So may the key of
 * `Key in Map`. The orderings compare integers. `sort` is that of `left`.
 */
export interface Guard {
  readonly kind: "guard";
  readonly relation: Comparator;
  readonly sort: Sort;
  readonly left: Term;
  readonly right: Term;
  readonly at?: Span;
}

/** `choose X in Low .. High`, or `choose X` for any integer: there is one firing for each value. */
export interface Choice {
  readonly kind: "choice";
  readonly variable: string;
  readonly range?: readonly [Term, Term];
  readonly at?: Span;
}

export interface Equality {
  readonly kind: "equality";
  readonly sort: Sort;
  readonly left: Term;
  readonly right: Term;
  readonly at?: Span;
}

export type Premise = Atom | Negation | Guard | Choice;
export type Conclusion = Atom | Equality;
export type Proposition = Premise | Conclusion;

/** Every variable's sort, existentials included. Each `_` has a name of its own, starting with `_`. */
export type Variables = ReadonlyMap<string, Sort>;

export interface Query {
  readonly variables: Variables;
  readonly premises: readonly Premise[];
}

/** A query, of which perhaps only some variables are wanted. Matches that agree on those are one answer. */
export interface Question extends Query {
  readonly asked?: ReadonlySet<string>;
}

/** A match at which some term is undefined (a division by zero, a missing key) is no firing. */
export interface Rule extends Query {
  readonly name: string;
  readonly existentials: readonly string[];
  readonly conclusions: readonly Conclusion[];
  readonly at?: Span;
}

export interface Expectation extends Query {
  /** `expect no …` */
  readonly negated: boolean;
  /** Why premises were left out of it, since an analysis cannot tell that they fail in every run. */
  readonly doubts?: readonly string[];
  readonly at?: Span;
}

export interface Equation extends Equality {
  readonly variables: Variables;
  /** In a state saved with abstract integers, it says only that two shapes are one. The facts' values stand. */
  readonly spellsShapes?: boolean;
  /** Erasing arithmetic makes a side smaller, and it must still build all that it built before. */
  readonly erasedFrom?: Equation;
}

export interface Truncation {
  readonly sort: Sort;
  /** A literal or a param. */
  readonly depth: Term;
  readonly at?: Span;
}

/** `abstract int by DOMAIN(args).` */
export interface Abstraction {
  readonly domain: string;
  readonly args: readonly Term[];
  readonly at?: Span;
}

export interface SortDeclaration {
  readonly name: string;
  readonly at?: Span;
}

export interface Constructor {
  readonly name: string;
  readonly args: readonly Sort[];
  /** The declared sort that it builds. */
  readonly sort: string;
  readonly at?: Span;
}

export interface Predicate {
  readonly name: string;
  readonly args: readonly Sort[];
  readonly persistent: boolean;
  /** Declared `ordered`. Destination-adding makes it an ordinary linear predicate before anything runs. */
  readonly ordered?: boolean;
  /** How many of the last arguments destination-adding appended. Results and `expect`s leave them out. */
  readonly destinations?: number;
  readonly at?: Span;
}

/** A closed term. It mentions only earlier definitions. */
export interface Definition {
  readonly name: string;
  readonly sort: Sort;
  readonly value: Term;
  /** Declared with `param`; `value` already reflects `--set`. */
  readonly param: boolean;
  readonly at?: Span;
}

/** `output binds "Functions that reach each variable".` */
export interface Output {
  readonly predicate: string;
  readonly heading?: string;
}

/** What the names in terms and atoms refer to. */
export type Names = Pick<Program, "constructors" | "definitions" | "predicates">;

/** Maps keep declaration order. */
export interface Program {
  readonly sorts: ReadonlyMap<string, SortDeclaration>;
  readonly constructors: ReadonlyMap<string, Constructor>;
  readonly predicates: ReadonlyMap<string, Predicate>;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly rules: readonly Rule[];
  /** The initial state: closed atoms, in the order written. */
  readonly facts: readonly Atom[];
  readonly equations: readonly Equation[];
  readonly truncations: readonly Truncation[];
  readonly abstraction?: Abstraction;
  readonly inputs: readonly string[];
  /** None means that every predicate is shown. */
  readonly outputs: readonly Output[];
  readonly expectations: readonly Expectation[];
  readonly grammars: readonly Grammar[];
}
