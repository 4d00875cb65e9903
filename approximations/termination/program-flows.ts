/** The productions that all of a program's rules share: its input, what is substituted into that, and its maps. */

import { equatedSorts } from "../../engine/core/merging.ts";
import type { Program, Sort } from "../../engine/core/program.ts";
import { parameterSorts, sameSort, sortText } from "../../engine/core/sorts.ts";
import { tick } from "../../engine/support/budget.ts";
import { append } from "../../engine/support/groups.ts";
import { remembered } from "../../engine/support/memo.ts";
import { type Collapse, collapseOf } from "./collapse.ts";
import { type LiteralReader, literalReader } from "./counters.ts";
import { type Crown, constructorKey, Flow, type Growth, type Production, type Worklist } from "./flows.ts";
import { functionsOf } from "./functions.ts";

/** A function is followed as its body. */
export function bodySort(sort: Sort): Sort {
  return sort.kind === "arrow" ? bodySort(sort.to) : sort;
}

/** The sorts of the items of a list, or of the keys and values of a map. */
function contentsOf(sort: Sort): Sort[] {
  if (sort.kind === "list") return [sort.element];
  if (sort.kind === "map") return [sort.key, sort.value];
  sort.kind satisfies "declared" | "arrow" | "int" | "string" | "label";
  return [];
}

/** By a sort's text, the sorts of its constructors' arguments. A bound variable that is a function counts as one. */
function argumentsBySort({ constructors, predicates }: Program): Map<string, Sort[]> {
  const found = new Map<string, Sort[]>();
  const visit = (sort: Sort): void => {
    contentsOf(sort).forEach(visit);
    if (sort.kind !== "arrow") return;
    for (const argument of parameterSorts(sort.from)) append(found, sortText(bodySort(sort.from)), argument);
    [sort.from, sort.to].forEach(visit);
  };
  for (const { sort, args } of constructors.values()) for (const argument of args) append(found, sort, argument);
  for (const { args } of [...constructors.values(), ...predicates.values()]) args.forEach(visit);
  return found;
}

function memoised<Key, Value>(textOf: (key: Key) => string, make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<string, Value>();
  return (key) => remembered(made, textOf(key), () => make(key));
}

const perSort = <Value>(make: (sort: Sort) => Value): ((sort: Sort) => Value) => memoised(sortText, make);

function includeEach(flows: readonly Flow[], sources: readonly Flow[] = []): void {
  for (const [at, source] of sources.entries()) flows[at].include(source);
}

/** All the maps of one sort. */
interface Maps {
  readonly keys: Flow;
  readonly values: Flow;
  readonly production: Flow;
}

/** Following each production to each pattern can take cubic time, so it gets this many steps. */
const PATIENCE = { least: 1_000_000, perFlow: 8 };

export class ProgramFlows {
  readonly functionsAreGiven: boolean;
  readonly literalOf: LiteralReader;
  /** Every production that adds a layer, in the order of the rules. */
  readonly growing: Production[] = [];
  private readonly worklist: Worklist = [];
  private readonly equated: ReadonlySet<string>;
  private readonly collapse: Collapse;
  private readonly constructorArguments: ReadonlyMap<string, readonly Sort[]>;
  /** Finite if a pattern can bring only finitely many terms out from under a binder. */
  private readonly opened: Production;
  private readonly searches: { readonly found: readonly Flow[]; readonly pattern: Crown }[] = [];
  private flowCount = 0;

  constructor(readonly program: Program) {
    const { areGiven, opened } = functionsOf(program);
    this.functionsAreGiven = areGiven;
    this.literalOf = literalReader(program);
    this.equated = equatedSorts(program);
    this.collapse = collapseOf(program, this.literalOf);
    this.constructorArguments = argumentsBySort(program);
    this.opened = { parts: opened.map((sort) => this.instances(sort)) };
  }

  flow(...parts: Production[]): Flow {
    tick();
    this.flowCount++;
    return parts.reduce((flow: Flow, part) => flow.include(part), new Flow(this.worklist));
  }

  grow(growth: Growth, parts: Production["parts"], inside?: Production["inside"]): Production {
    const production = { growth, parts, inside };
    this.growing.push(production);
    return production;
  }

  argumentSorts({ sort, head }: Crown): readonly Sort[] {
    return sort.kind === "list" ? [sort.element, sort] : (this.program.constructors.get(head)?.args ?? []);
  }

  /** Subterms of the input or of the program's closed terms, as they were written. */
  readonly given: (sort: Sort) => Flow = perSort(() =>
    this.flow({ parts: [], inside: (pattern) => this.bodySorts(pattern).map(this.given) }),
  );

  /** The same, after substitution has filled in some of their bound variables. */
  readonly filled = perSort((sort): Flow => {
    const parts = this.partSorts(sort).map((part) => this.instances(part));
    const inside = (pattern: Crown): Flow[] => this.bodySorts(pattern).map(this.filled);
    return this.flow({ parts, inside }, this.substituted(sort));
  });

  /** What is put in the place of bound variables of the sort. */
  private readonly substituted = perSort(() => this.flow());

  /** Finite if those substitutions have finitely many outcomes. */
  private readonly substitutions = perSort(() => this.flow());

  /** Finite if all that is substituted anywhere inside a term of the sort is. Its parts are lazy, as sorts recur. */
  private readonly instances: (sort: Sort) => Production = perSort((sort) => {
    const parts = (): Production[] => [
      this.substitutions(sort),
      ...this.partSorts(sort).map((part) => this.instances(part)),
    ];
    return { parts: { [Symbol.iterator]: () => parts().values() } };
  });

  /** Every term of the sort. */
  readonly everything = perSort((sort) => this.flow(this.filled(sort)));

  /** At each position, every term that stands there under that constructor. */
  private readonly anyArguments = memoised(
    ({ sort, head }: Crown) => constructorKey(sort, head),
    (crown) => this.bodySorts(crown).map((sort) => this.flow(this.filled(sort))),
  );

  /** What the terms of a truncated sort hold besides each other. */
  private readonly payload = perSort((sort) => this.flow(this.instances(sort)));

  readonly maps = perSort((sort): Maps => {
    const [keys, values] = this.partSorts(sort).map((part) => this.flow(this.filled(part)));
    return { keys, values, production: this.flow(this.instances(sort)) };
  });

  /** The terms that a constructor makes from these arguments. Equalities relate closed terms, so in an open one all counts. */
  construct(crown: Crown, args: readonly Flow[], growth: Growth, isOpen: boolean): Flow {
    const { sort, head, below } = crown;
    const sorts = this.argumentSorts(crown);
    const parts = args.map((flow, at): Production => {
      const isGivenFunction = this.functionsAreGiven && sorts[at].kind === "arrow";
      return isGivenFunction ? { parts: [this.instances(bodySort(sorts[at])), this.opened] } : flow;
    });
    const truncation = this.collapse.truncations.get(sortText(sort));
    includeEach(this.anyArguments(crown), args);
    for (const [at, part] of parts.entries()) {
      if (truncation && !sameSort(sorts[at], sort)) this.payload(sort).include(part);
    }
    const relevant = (): Production[] => {
      if (isOpen) return parts;
      if (truncation) return truncation === "all" ? [] : [this.payload(sort)];
      return parts.filter((_, at) => !this.collapse.forgotten.get(constructorKey(sort, head))?.includes(at));
    };
    const clashes = (wanted: string | undefined, at: number): boolean =>
      wanted !== undefined && below[at] !== undefined && wanted !== below[at] && !this.isEquated(sorts[at]);
    const production = this.grow(growth, relevant(), (pattern) =>
      pattern.head === head && !pattern.below.some(clashes) ? args : undefined,
    );
    this.everything(sort).include(production);
    return this.flow(production);
  }

  /** Notes that `argument` may replace a bound variable, and that the result is finite if `production` is. */
  substitute(sort: Sort, argument: Flow, production: Production): void {
    this.substituted(sort).include(argument);
    this.substitutions(sort).include(production);
  }

  /** What a pattern finds at each position. In a sort with equalities it may match any spelling. */
  argumentsOf(subject: Flow, pattern: Crown): Flow[] {
    const found = this.argumentSorts(pattern).map(() => this.flow());
    this.searches.push({ found, pattern });
    const source = this.isEquated(pattern.sort) ? this.everything(pattern.sort) : subject;
    source.each((production) => includeEach(found, production.inside?.(pattern)));
    return found;
  }

  /**
   * To be called once, when every rule has been read. If patience runs out it gives false, and takes each pattern to
   * match whatever has its constructor, wherever that was built.
   */
  settle(): boolean {
    const { worklist } = this;
    const patience = PATIENCE.least + PATIENCE.perFlow * this.flowCount;
    for (let steps = 0; worklist.length > 0 && steps + worklist.length < patience; steps++) {
      tick();
      worklist.pop()?.();
    }
    if (worklist.length === 0) return true;
    for (const { found, pattern } of this.searches) includeEach(found, this.anyArguments(pattern));
    return false;
  }

  private isEquated(sort: Sort): boolean {
    return this.equated.has(sortText(sort));
  }

  private bodySorts(crown: Crown): Sort[] {
    return this.argumentSorts(crown).map(bodySort);
  }

  /** The sorts of what a term of the sort can hold directly. */
  private partSorts(sort: Sort): Sort[] {
    const builtIn = sort.kind === "list" ? [sort.element, sort] : contentsOf(sort);
    return [...builtIn, ...(this.constructorArguments.get(sortText(sort)) ?? [])].map(bodySort);
  }
}
