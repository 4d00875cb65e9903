/** Follows terms through one rule: patterns take flows apart, and everything else builds shapes. */

import { builtin, type Computation, isArithmetic } from "../../engine/core/builtins.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import { type Mode, modesOf, patternArguments, variableUpToEta } from "../../engine/core/modes.ts";
import type { Query, Sort, Term } from "../../engine/core/program.ts";
import { Scheduler } from "../../engine/core/scheduler.ts";
import { INT } from "../../engine/core/sorts.ts";
import { hasVariables, type Inert, isClosed, isOpen, type Literal, subterms } from "../../engine/core/traversals.ts";
import { remembered } from "../../engine/support/memo.ts";
import { type Guarded, guardedCounters, limitOf } from "./arithmetic.ts";
import { CONS, type Flow, type Growth, type Layer, type Shape } from "./flows.ts";
import { bodySort, parameterSorts, type World } from "./world.ts";

/** Thrown at what we cannot follow. */
export class Obstacle extends Error {}

export interface Context extends Query {
  readonly rule?: string;
  readonly definitions: ReadonlyMap<string, Term>;
  readonly doubtful: boolean;
}

function layerOf(sort: Sort, head: string, args: readonly Term[]): Layer {
  return { sort, head, below: args.map((arg) => (arg.kind === "construct" ? arg.name : undefined)) };
}

export class Reading {
  /** The part of the rule that is being read. */
  at?: Span;
  private readonly world: World;
  private readonly context: Context;
  private readonly guarded: Guarded;
  private readonly flows = new Map<string, Flow>();
  private readonly built = new Map<Term, Flow>();
  private readonly bound = new Set<string>();

  constructor(world: World, context: Context) {
    this.world = world;
    this.context = context;
    this.guarded = guardedCounters(context.premises);
  }

  /** Any one occurrence bounds a variable, so we follow only the first. */
  match(pattern: Term, sort: Sort, subject: Flow): void {
    const { world } = this;
    if (!hasVariables(pattern)) return;
    if (pattern.kind === "construct") {
      const layer = layerOf(sort, pattern.name, pattern.args);
      const found = world.argumentsOf(subject, layer);
      for (const [at, within] of world.argumentSorts(layer).entries()) this.match(pattern.args[at], within, found[at]);
    } else if (pattern.kind === "list") {
      if (sort.kind !== "list") return;
      let rest = subject;
      for (const item of pattern.items) {
        const [first, others] = world.argumentsOf(rest, layerOf(sort, CONS, [item]));
        this.match(item, sort.element, first);
        rest = others;
      }
      if (pattern.tail) this.match(pattern.tail, sort, rest);
    } else if (pattern.kind === "lambda") {
      this.match(pattern.body, bodySort(sort), subject);
    } else if (pattern.kind === "bound") {
      throw new Obstacle("applies a bound variable");
    } else if (pattern.kind === "variable") {
      if (!patternArguments(pattern.args) || this.bound.has(pattern.name)) return;
      this.bound.add(pattern.name);
      this.variable(pattern.name).include(subject);
    } else {
      // These are computed and compared, and bind nothing.
      pattern.kind satisfies "map" | "builtin" | "defined" | Literal["kind"];
    }
  }

  /**
   * Binds the variables that only guards and choices determine. The premises that can be read where they are written
   * come first, and the others follow in the order in which their variables were bound.
   */
  solve(): void {
    const { premises } = this.context;
    if (premises.some((premise) => premise.kind === "choice" && !premise.range))
      throw new Obstacle("chooses any integer");
    const later = new Scheduler<string, Mode>(new Set());
    for (const mode of premises.flatMap((premise) => modesOf(premise))) {
      if (this.areBound(mode.needs)) this.follow(mode);
      else later.offer(mode);
    }
    for (const name of this.bound) {
      later.learn([name]);
      for (let mode = later.take(); mode; mode = later.take()) this.follow(mode);
    }
  }

  private areBound(names: Iterable<string>): boolean {
    return [...names].every((name) => this.bound.has(name));
  }

  private follow({ premise, inputs, patterns: [pattern], gives }: Mode): void {
    if (this.areBound(gives)) return;
    this.at = premise.at;
    if (premise.kind === "choice") {
      this.match(pattern, INT, this.world.flow(...inputs.map((end) => this.build(end, INT))));
    } else if (premise.kind === "guard") {
      const { relation, sort } = premise;
      this.match(pattern, sort, relation === "in" ? this.entriesOf(inputs[0]).keys : this.build(inputs[0], sort));
    } else {
      // An atom has been matched already, and a `not` binds nothing.
      premise.kind satisfies "atom" | "not";
    }
  }

  variable(name: string): Flow {
    return remembered(this.flows, name, () => this.world.flow());
  }

  build(term: Term, sort: Sort): Flow {
    if (isClosed(term)) return this.world.given(bodySort(sort));
    const name = variableUpToEta(term);
    if (name !== undefined) return this.variable(name);
    if (term.kind === "bound" && term.args.length === 0) return this.world.filled(bodySort(sort));
    return remembered(this.built, term, () => this.compose(term, bodySort(sort)));
  }

  private compose(term: Term, sort: Sort): Flow {
    const { world } = this;
    switch (term.kind) {
      case "construct": {
        const layer = layerOf(sort, term.name, term.args);
        const args = world.argumentSorts(layer).map((within, at) => this.build(term.args[at], within));
        return world.construct(layer, args, this.growth(term.name), isOpen(term));
      }
      case "list":
        return this.list(term.items, term.tail, sort);
      case "lambda":
        return this.build(term.body, sort);
      case "variable":
        return this.apply(term, this.context.variables.get(term.name), sort).include(this.variable(term.name));
      case "defined":
        return this.apply(term, world.program.definitions.get(term.name)?.sort, sort);
      case "builtin":
        return isArithmetic(term) ? this.calculate(term) : this.compute(term, sort);
      case "map":
        return this.extend(sort, term.entries);
      case "bound":
        throw new Obstacle("applies a bound variable");
      default:
        throw new Obstacle(`has a term of kind ${term.kind satisfies Literal["kind"]}`);
    }
  }

  private growth(through: string, doubtful = false): Growth {
    return { rule: this.context.rule, through, at: this.at, doubtful: doubtful || this.context.doubtful };
  }

  /** A cell at a time from the end, since a list may be far longer than the call stack is deep. */
  private list(items: readonly Term[], tail: Term | undefined, sort: Sort): Flow {
    if (sort.kind !== "list") throw new Error("a list must have a list's sort");
    const varying =
      tail && !isClosed(tail) ? items : items.slice(0, items.findLastIndex((item) => !isClosed(item)) + 1);
    const heads = varying.map((item) => this.build(item, sort.element));
    let open = tail !== undefined && isOpen(tail);
    return varying.reduceRight(
      (rest, item, at) => {
        open ||= isOpen(item);
        return this.world.construct(layerOf(sort, CONS, [item]), [heads[at], rest], this.growth(CONS), open);
      },
      tail ? this.build(tail, sort) : this.world.given(sort),
    );
  }

  private apply({ name, args }: { name: string; args: readonly Term[] }, own: Sort | undefined, sort: Sort): Flow {
    const { world } = this;
    const sorts = parameterSorts(own);
    args.forEach((arg, at) => {
      if (patternArguments([arg])) return;
      if (sorts[at].kind === "arrow") throw new Obstacle(`passes a function to ${name}`);
      const argument = this.build(arg, sorts[at]);
      const spelt = this.context.definitions.get(variableUpToEta(arg) ?? "") ?? arg;
      const parts = (world.functionsAreGiven && this.besides(name, spelt, sorts[at])) || [argument];
      world.substitute(sorts[at], argument, world.grow(this.growth(`substitution into ${name}`, true), parts));
    });
    return world.flow(world.filled(sort));
  }

  /**
   * The other parts of a term, if it holds the function that it is substituted into. Such a pointer back at its own
   * binder, as in section 3.1, holds only what was substituted for binders further out, and those run out.
   */
  private besides(binder: string, term: Term, sort: Sort): Shape[] | undefined {
    if (variableUpToEta(term) === binder) return [];
    if (term.kind !== "construct" && term.kind !== "list") return undefined;
    const sorts = this.world.argumentSorts(layerOf(sort, term.kind === "list" ? CONS : term.name, []));
    const sortAt = (at: number): Sort => sorts[term.kind === "list" ? Number(at === term.items.length) : at];
    const args = subterms(term);
    const found = args.map((arg, at) => this.besides(binder, arg, sortAt(at)));
    return found.some(Boolean) ? found.flatMap((parts, at) => parts ?? this.build(args[at], sortAt(at))) : undefined;
  }

  /** Integers are finitely many if their distance from zero is bounded. */
  private calculate(term: Computation): Flow {
    const { world } = this;
    const { boundedBy } = builtin(term.name);
    const parts = term.args.map((arg) => this.build(arg, INT));
    if (boundedBy) return world.flow(...boundedBy.map((at) => parts[at]));
    const growth = { ...this.growth(term.name), isArithmetic: true };
    const limit = limitOf(term, this.guarded, world);
    if (!limit) return world.flow(world.grow(growth, parts));
    return world.flow(parts[0], world.grow(growth, [this.build(limit, INT)]));
  }

  private compute({ name, args: [map, key, value] }: Computation, sort: Sort): Flow {
    const { abstractly, changes } = builtin(name);
    if (abstractly === "entry") return this.entriesOf(map).values;
    if (changes !== "adds an entry" && changes !== "drops entries") throw new Obstacle(`computes with ${name}`);
    this.build(map, sort);
    return this.extend(sort, changes === "adds an entry" ? [[key, value]] : []);
  }

  private entriesOf(map: Term): { readonly keys: Flow; readonly values: Flow } {
    const sort = this.sortOfMap(map);
    if (!sort) throw new Obstacle("computes a map by substitution");
    this.build(map, sort);
    return this.world.maps(bodySort(sort));
  }

  private sortOfMap(map: Term): Sort | undefined {
    if (map.kind === "map" || map.kind === "builtin") return map.sort;
    if (map.kind === "defined") return this.world.program.definitions.get(map.name)?.sort;
    return this.context.variables.get(variableUpToEta(map satisfies Inert) ?? "");
  }

  /** Finitely many keys and values make finitely many maps. */
  private extend(sort: Sort, entries: readonly (readonly [Term, Term])[]): Flow {
    const { keys, values, shape } = this.world.maps(sort);
    if (sort.kind !== "map") throw new Error("a map must have a map's sort");
    for (const [key, value] of entries) {
      const parts = [this.build(key, sort.key), this.build(value, sort.value)];
      keys.include(parts[0]);
      values.include(parts[1]);
      shape.include(this.world.grow(this.growth("a map's entries"), parts));
    }
    return shape;
  }
}
