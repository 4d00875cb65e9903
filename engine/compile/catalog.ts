/** The tables of a run: one for each predicate, and some that only the evaluator sees. */
import { canMerge, equatedSorts } from "../core/merging.ts";
import type { Program, Sort } from "../core/program.ts";
import { effectsOf } from "../core/rules.ts";
import { declared, sortText } from "../core/sorts.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import { childrenOf, folder } from "../terms/fold.ts";
import { FIRST_CONSTRUCTOR, NAME } from "../terms/symbols.ts";
import type { TermId, Terms } from "../terms/terms.ts";

/** The column whose terms are stored as a set, one for each row of the others. */
export interface Packing {
  readonly column: number;
  /** Columns that pass sets to each other share a universe, which numbers their terms. */
  readonly universe: number;
}

export interface Relation {
  readonly id: number;
  /** For people, and for breaking the planner's ties. It never enters generated code. */
  readonly name: string;
  readonly linear: boolean;
  /** For each column, whether its terms can merge. */
  readonly mergeable: readonly boolean[];
  readonly packing?: Packing;
  /** Its rows are the built spellings with this head: a class, then the node's children. */
  readonly spelling?: number;
  /** Its rows are the classes of the sort with this text. */
  readonly classesOf?: string;
}

/** A hidden table's name starts with a space, so it is no predicate's, and its rows are no facts. */
export function isHidden({ name }: Relation): boolean {
  return name.startsWith(" ");
}

function enumerationsOf({ constructors, rules }: Program): Set<string> {
  const sorts = new Set(Array.from(constructors.values(), ({ sort }) => sort));
  for (const { sort, args } of constructors.values()) if (args.length > 0) sorts.delete(sort);
  for (const { existentials, variables } of rules) {
    for (const name of existentials) sorts.delete(sortText(variables.get(name) as Sort));
  }
  return sorts;
}

export class Catalog {
  readonly instantiator: Instantiator;
  readonly relations: Relation[] = [];
  readonly canMerge: (sort: Sort) => boolean;
  readonly hasEqualities: boolean;
  /** Whether a class can lose its id after facts mention it. With `truncate` alone, none does. */
  readonly rewritesRows: boolean;
  /** Whether a stored term holds one of an equated sort. */
  readonly holdsEquated: (term: TermId) => boolean;
  /** The declared sorts whose only terms are constants. */
  readonly enumerations: ReadonlySet<string>;
  private readonly equated: ReadonlySet<string>;
  private readonly symbolSorts = new Map<number, string | undefined>();
  private readonly byName = new Map<string, Relation>();

  constructor(
    readonly program: Program,
    readonly terms: Terms,
    packings: ReadonlyMap<string, Packing>,
  ) {
    this.instantiator = new Instantiator(program, terms);
    this.canMerge = canMerge(program);
    this.equated = equatedSorts(program);
    this.hasEqualities = this.equated.size > 0;
    this.rewritesRows = rewritesRows(program);
    this.enumerations = enumerationsOf(program);
    this.holdsEquated = folder<boolean>(
      terms,
      (term, holds) => childrenOf(terms, term).some(holds),
      (term) => (this.hasEqualities ? this.equatedSortOf(term) !== undefined || undefined : false),
    );
    for (const { name, args } of program.constructors.values()) terms.constructorSymbol(name, args.length);
    for (const { name, args, persistent } of program.predicates.values()) {
      this.intern(name, { linear: !persistent, mergeable: args.map(this.canMerge), packing: packings.get(name) });
    }
  }

  private intern(name: string, shape: Omit<Relation, "id" | "name">): Relation {
    const relation = this.byName.get(name) ?? { ...shape, id: this.relations.length, name };
    this.byName.set(name, relation);
    this.relations[relation.id] = relation;
    return relation;
  }

  predicate(name: string): Relation {
    const relation = this.byName.get(name);
    if (!relation) throw new Error(`no predicate is called ${name}`);
    return relation;
  }

  spellings(symbol: number, children: number): Relation {
    const mergeable = new Array<boolean>(children + 1).fill(true);
    return this.intern(` spellings ${symbol}`, { linear: false, mergeable, spelling: symbol });
  }

  classes(sort: Sort): Relation {
    return this.intern(` classes ${sortText(sort)}`, { linear: false, mergeable: [true], classesOf: sortText(sort) });
  }

  scratch(linear: boolean, arity: number): Relation {
    return this.intern(` scratch ${this.relations.length}`, { linear, mergeable: new Array(arity).fill(false) });
  }

  /** The text of the sort that this symbol builds, if that sort has equalities. */
  equatedSortBuiltBy(symbol: number): string | undefined {
    if (symbol < FIRST_CONSTRUCTOR || !this.hasEqualities) return undefined;
    if (!this.symbolSorts.has(symbol)) {
      const { name, listSort } = this.terms.describe(symbol);
      const text = sortText(listSort ?? declared(this.program.constructors.get(name)?.sort ?? ""));
      this.symbolSorts.set(symbol, this.equated.has(text) ? text : undefined);
    }
    return this.symbolSorts.get(symbol);
  }

  equatedSortOf(term: TermId): string | undefined {
    if (this.terms.symbol(term) !== NAME) return this.equatedSortBuiltBy(this.terms.symbol(term));
    const view = this.terms.view(term);
    return view.kind === "name" && this.equated.has(sortText(view.sort)) ? sortText(view.sort) : undefined;
  }
}

export function rewritesRows(program: Program): boolean {
  return program.equations.length > 0 || program.rules.some((rule) => effectsOf(rule).merges.length > 0);
}
