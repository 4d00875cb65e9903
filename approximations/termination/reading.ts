/** Follows terms through one rule: patterns take flows apart, and everything else builds shapes. */
import type { Span } from "../../engine/diagnostics.ts";
import type { Guard, Premise, Query, Sort, Term } from "../../engine/program.ts";
import { boundBy, patternArguments, subterms, variablesIn } from "../../engine/rules.ts";
import { INT, sameSort } from "../../engine/sorts.ts";
import { builtin } from "../../engine/terms/builtins.ts";
import { isForgotten, layerOf, literalOf, truncationOf } from "./collapse.ts";
import type { Flow, Growth, Layer, Shape } from "./shapes.ts";
import { bodySort, type Universe } from "./universe.ts";

/** Thrown at what we cannot follow. */
export class Obstacle extends Error {}

/** These give nothing further from zero than their arguments are. */
const SHRINKING = new Set(["/", "quot", "rem", "negate", "abs", "min", "max"]);

function isOpen(term: Term, binders = 0): boolean {
  if (term.kind === "bound" && term.index >= binders) return true;
  return subterms(term).some((subterm) => isOpen(subterm, binders + (term.kind === "lambda" ? 1 : 0)));
}

/** The variable that the term is, up to eta. */
export function variableOf(term: Term): string | undefined {
  let binders = 0;
  let body = term;
  for (; body.kind === "lambda"; body = body.body) binders++;
  if (body.kind !== "variable" || body.args.length !== binders) return undefined;
  return patternArguments(body.args)?.every((index, at) => index === binders - 1 - at) ? body.name : undefined;
}

function parameterSorts(sort: Sort | undefined): Sort[] {
  return sort?.kind === "arrow" ? [sort.from, ...parameterSorts(sort.to)] : [];
}

export interface Context extends Query {
  readonly rule?: string;
  readonly definitions: ReadonlyMap<string, Term>;
  /** No rule makes a new function, so each is a binder of the input with the binders around it filled in. */
  readonly functionsAreGiven: boolean;
  readonly doubtful: boolean;
}

export class Reading {
  /** The part of the rule that is being read. */
  at?: Span;
  private readonly universe: Universe;
  private readonly context: Context;
  private readonly flows = new Map<string, Flow>();
  private readonly bound = new Set<string>();

  constructor(universe: Universe, context: Context) {
    this.universe = universe;
    this.context = context;
  }

  /** Any one occurrence bounds a variable, so we follow only the first. */
  match(pattern: Term, sort: Sort, subject: Flow): void {
    const layer = layerOf(pattern);
    if (layer) {
      const sorts = this.universe.argumentSorts(layer.head, sort);
      layer.args.forEach((arg, at) => {
        this.match(arg, sorts[at], this.universe.argumentOf(subject, sort, layer, at));
      });
    } else if (pattern.kind === "lambda") {
      this.match(pattern.body, bodySort(sort), subject);
    } else if (pattern.kind === "bound" && pattern.args.length > 0) {
      throw new Obstacle("applies a bound variable");
    } else if (pattern.kind === "variable" && patternArguments(pattern.args) && !this.bound.has(pattern.name)) {
      this.bound.add(pattern.name);
      this.variable(pattern.name).include(subject);
    }
  }

  /** Binds the variables that only guards and choices determine. */
  solve(): void {
    const binds = (premise: Premise): boolean =>
      [...boundBy(premise, this.bound)].some((name) => !this.bound.has(name));
    const binders = this.context.premises.filter(({ kind }) => kind === "guard" || kind === "choice");
    for (let next = binders.find(binds); next; next = binders.find(binds)) {
      this.at = next.at;
      if (next.kind === "guard") this.solveGuard(next);
      else if (next.kind === "choice") {
        this.bound.add(next.variable);
        this.variable(next.variable).include(this.choice(next.range));
      }
    }
  }

  variable(name: string): Flow {
    const flow = this.flows.get(name) ?? this.universe.flow();
    this.flows.set(name, flow);
    return flow;
  }

  build(term: Term, wholeSort: Sort): Flow {
    const { universe } = this;
    const sort = bodySort(wholeSort);
    const name = variableOf(term);
    if (name !== undefined) return this.variable(name);
    if (variablesIn([term]).size === 0 && !isOpen(term)) return universe.given(sort);
    const layer = layerOf(term);
    if (layer) return universe.flow(this.construct(layer, sort, isOpen(term)));
    switch (term.kind) {
      case "lambda":
        return this.build(term.body, sort);
      case "variable":
        return this.apply(term, this.context.variables.get(term.name), sort).include(this.variable(term.name));
      case "defined":
        return this.apply(term, universe.program.definitions.get(term.name)?.sort, sort);
      case "builtin":
        return this.compute(term.name, term.args, sort);
      case "map":
        return this.extend(sort, term.entries);
      case "list":
        return term.tail ? this.build(term.tail, sort) : universe.given(sort);
      default:
        if (subterms(term).length > 0) throw new Obstacle("applies a bound variable");
        return universe.filled(sort);
    }
  }

  private growth(through: string, doubtful = false): Growth {
    return { rule: this.context.rule, through, at: this.at, doubtful: doubtful || this.context.doubtful };
  }

  private construct({ head, args }: Layer, sort: Sort, open: boolean): Shape {
    const { universe } = this;
    const sorts = universe.argumentSorts(head, sort);
    const flows = args.map((arg, at) => this.build(arg, sorts[at]));
    const parts = flows.map((flow, at) =>
      sorts[at].kind === "arrow" && this.context.functionsAreGiven ? universe.instances(bodySort(sorts[at])) : flow,
    );
    const truncation = truncationOf(universe.program, sort);
    if (truncation) universe.payload(sort).parts.push(...parts.filter((_, at) => !sameSort(sorts[at], sort)));

    // Equalities relate closed terms, so under a binder every part counts.
    const relevant = (): Shape[] => {
      if (open) return parts;
      if (truncation) return truncation === "all" ? [] : [universe.payload(sort)];
      return parts.filter((_, at) => !isForgotten(universe.program, sort, head, at));
    };
    const clashes = (wanted: Term, at: number): boolean => {
      const made = args[at];
      const differs = wanted.kind === "construct" && made.kind === "construct" && wanted.name !== made.name;
      return differs && !universe.isEquated(sorts[at]);
    };
    const shape = universe.grow(this.growth(head), relevant(), (pattern, at) =>
      pattern.head === head && !pattern.args.some(clashes) ? flows[at] : undefined,
    );
    universe.everything(sort).add(shape);
    return shape;
  }

  private apply({ name, args }: { name: string; args: readonly Term[] }, own: Sort | undefined, sort: Sort): Flow {
    const { universe } = this;
    const sorts = parameterSorts(own);
    args.forEach((arg, at) => {
      if (patternArguments([arg])) return;
      if (sorts[at].kind === "arrow") throw new Obstacle(`passes a function to ${name}`);
      const argument = this.build(arg, sorts[at]);
      const parts = this.context.functionsAreGiven ? this.besides(name, arg, sorts[at]) : [argument];
      universe.substitute(sorts[at], argument, universe.grow(this.growth(`substitution into ${name}`, true), parts));
    });
    return universe.flow().include(universe.filled(sort));
  }

  /**
   * The parts of a term other than the function that it is substituted into. A pointer back at its own binder, as
   * in section 3.1, holds only what was substituted for binders further out, and those run out.
   */
  private besides(binder: string, term: Term, sort: Sort): Shape[] {
    const name = variableOf(term);
    if (name === binder) return [];
    const definition = name === undefined ? undefined : this.context.definitions.get(name);
    if (definition) return this.besides(binder, definition, sort);
    const layer = variablesIn([term]).has(binder) ? layerOf(term) : undefined;
    if (!layer) return [this.build(term, sort)];
    const sorts = this.universe.argumentSorts(layer.head, sort);
    return layer.args.flatMap((arg, at) => this.besides(binder, arg, sorts[at]));
  }

  private compute(name: string, args: readonly Term[], sort: Sort): Flow {
    const { universe } = this;
    if (builtin(name).result === "int") return this.arithmetic(name, args);
    const [map, key, value] = args;
    const mapSort = name === "lookup" ? this.sortOfMap(map) : sort;
    this.build(map, mapSort);
    return name === "lookup"
      ? universe.maps(mapSort).values
      : this.extend(sort, name === "extend" ? [[key, value]] : []);
  }

  private sortOfMap(map: Term): Sort {
    if ("sort" in map) return map.sort;
    const { definitions } = this.universe.program;
    const sort =
      map.kind === "defined" ? definitions.get(map.name)?.sort : this.context.variables.get(variableOf(map) ?? "");
    if (!sort) throw new Obstacle("computes a map by substitution");
    return bodySort(sort);
  }

  /** Finitely many keys and values make finitely many maps. */
  private extend(sort: Sort, entries: readonly (readonly [Term, Term])[]): Flow {
    const { keys, values, shape } = this.universe.maps(sort);
    if (sort.kind !== "map") throw new Error("a map must have a map's sort");
    for (const [key, value] of entries) {
      const parts = [this.build(key, sort.key), this.build(value, sort.value)];
      keys.include(parts[0]);
      values.include(parts[1]);
      shape.parts.push(this.universe.grow(this.growth("a map's entries"), parts));
    }
    return this.universe.flow(shape);
  }

  private arithmetic(operator: string, args: readonly Term[]): Flow {
    const { universe } = this;
    const parts = args.map((arg) => this.build(arg, INT));
    if (universe.program.abstraction) return universe.given(INT);
    if (operator === "mod") return universe.flow({ parts: [parts[1]] });
    if (SHRINKING.has(operator)) return universe.flow({ parts });
    const limit = this.limitOf(operator, args);
    if (!limit) return universe.flow(universe.grow(this.growth(operator), parts));
    return universe.flow({ parts: [parts[0], universe.grow(this.growth(operator), [this.build(limit, INT)])] });
  }

  /** For `N + 1`, the B of a guard `N < B`; for `N - 1`, that of `N > B`. */
  private limitOf(operator: string, [counter, step]: readonly Term[]): Term | undefined {
    const name = variableOf(counter);
    const size = literalOf(this.universe.program, step);
    if (name === undefined || size === undefined || operator === "*") return undefined;
    const rising = (operator === "+") === size > 0n;
    for (const guard of this.context.premises) {
      if (guard.kind !== "guard" || !["<", "<=", ">", ">="].includes(guard.relation)) continue;
      const [behind, ahead] =
        guard.relation.startsWith("<") === rising ? [guard.left, guard.right] : [guard.right, guard.left];
      if (variableOf(behind) === name && !variablesIn([ahead]).has(name) && ahead.kind !== "builtin") return ahead;
    }
    return undefined;
  }

  private choice(range: readonly Term[] | undefined): Flow {
    const { universe } = this;
    if (universe.program.abstraction) return universe.given(INT);
    if (range) return universe.flow({ parts: range.map((end) => this.build(end, INT)) });
    const any = universe.flow();
    return any.add(universe.grow(this.growth("choose"), [any]));
  }

  private solveGuard({ relation, sort, left, right }: Guard): void {
    if (relation === "in") {
      const mapSort = this.sortOfMap(right);
      this.build(right, mapSort);
      this.match(left, sort, this.universe.maps(mapSort).keys);
    } else if ([...variablesIn([right])].every((name) => this.bound.has(name))) {
      this.match(left, sort, this.build(right, sort));
    } else {
      this.match(right, sort, this.build(left, sort));
    }
  }
}
