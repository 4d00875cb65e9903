/** Follows terms through one rule: patterns take flows apart, and everything else builds shapes. */

import { builtin } from "../../engine/core/builtins.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import { patternArguments, strictVariables } from "../../engine/core/modes.ts";
import type { Premise, Query, Sort, Term } from "../../engine/core/program.ts";
import { INT } from "../../engine/core/sorts.ts";
import { subterms, variable, variablesIn } from "../../engine/core/traversals.ts";
import { consequences } from "../../engine/support/graphs.ts";
import { arithmetic, type Guarded, guardedCounters } from "./arithmetic.ts";
import { CONS, type Flow, type Growth, type Layer, type Shape } from "./flows.ts";
import { hasVariables, isFixed, isOpen, variableOf } from "./terms.ts";
import { bodySort, parameterSorts, type World } from "./world.ts";

/** Thrown at what we cannot follow. */
export class Obstacle extends Error {}

export interface Context extends Query {
  readonly rule?: string;
  readonly definitions: ReadonlyMap<string, Term>;
  readonly doubtful: boolean;
}

/** One way for a guard or a choice to bind variables: once those in `known` are, `pattern` is matched to `subject`. */
interface Binding {
  readonly known: readonly Term[];
  readonly pattern: Term;
  readonly sort: Sort;
  readonly subject: () => Flow;
  readonly at?: Span;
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
    } else if (pattern.kind === "list" && sort.kind === "list") {
      let rest = subject;
      for (const item of pattern.items) {
        const [first, others] = world.argumentsOf(rest, layerOf(sort, CONS, [item]));
        this.match(item, sort.element, first);
        rest = others;
      }
      if (pattern.tail) this.match(pattern.tail, sort, rest);
    } else if (pattern.kind === "lambda") {
      this.match(pattern.body, bodySort(sort), subject);
    } else if (pattern.kind === "bound" && pattern.args.length > 0) {
      throw new Obstacle("applies a bound variable");
    } else if (pattern.kind === "variable" && patternArguments(pattern.args) && !this.bound.has(pattern.name)) {
      this.bound.add(pattern.name);
      this.variable(pattern.name).include(subject);
    }
  }

  /** Binds the variables that only guards and choices determine, each from those bound before it. */
  solve(): void {
    const { premises } = this.context;
    if (premises.some((premise) => premise.kind === "choice" && !premise.range))
      throw new Obstacle("chooses any integer");
    const implications = premises
      .flatMap((premise) => this.bindingsOf(premise))
      .map((binding) => ({
        needs: variablesIn(binding.known),
        gives: [binding, ...strictVariables([binding.pattern])],
      }));
    for (const next of consequences<string | Binding>([{ needs: [], gives: this.bound }, ...implications])) {
      if (typeof next === "string" || [...strictVariables([next.pattern])].every((name) => this.bound.has(name)))
        continue;
      this.at = next.at;
      this.match(next.pattern, next.sort, next.subject());
    }
  }

  variable(name: string): Flow {
    const flow = this.flows.get(name) ?? this.world.flow();
    this.flows.set(name, flow);
    return flow;
  }

  build(term: Term, sort: Sort): Flow {
    if (isFixed(term)) return this.world.given(bodySort(sort));
    const name = variableOf(term);
    if (name !== undefined) return this.variable(name);
    if (term.kind === "bound" && term.args.length === 0) return this.world.filled(bodySort(sort));
    const flow = this.built.get(term) ?? this.compose(term, bodySort(sort));
    this.built.set(term, flow);
    return flow;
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
        return this.compute(term.name, term.args, sort);
      case "map":
        return this.extend(sort, term.entries);
      case "bound":
        throw new Obstacle("applies a bound variable");
      default:
        throw new Obstacle(`has a term of kind ${term.kind}`);
    }
  }

  private growth(through: string, doubtful = false): Growth {
    return { rule: this.context.rule, through, at: this.at, doubtful: doubtful || this.context.doubtful };
  }

  /** A cell at a time from the end, since a list may be far longer than the call stack is deep. */
  private list(items: readonly Term[], tail: Term | undefined, sort: Sort): Flow {
    if (sort.kind !== "list") throw new Error("a list must have a list's sort");
    const varying = tail && !isFixed(tail) ? items : items.slice(0, items.findLastIndex((item) => !isFixed(item)) + 1);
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
      const spelt = this.context.definitions.get(variableOf(arg) ?? "") ?? arg;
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
    if (variableOf(term) === binder) return [];
    if (term.kind !== "construct" && term.kind !== "list") return undefined;
    const sorts = this.world.argumentSorts(layerOf(sort, term.kind === "list" ? CONS : term.name, []));
    const sortAt = (at: number): Sort => sorts[term.kind === "list" ? Number(at === term.items.length) : at];
    const args = subterms(term);
    const found = args.map((arg, at) => this.besides(binder, arg, sortAt(at)));
    return found.some(Boolean) ? found.flatMap((parts, at) => parts ?? this.build(args[at], sortAt(at))) : undefined;
  }

  private compute(name: string, args: readonly Term[], sort: Sort): Flow {
    const { world, guarded } = this;
    if (builtin(name).result === "int") {
      return arithmetic(name, args, {
        world,
        guarded,
        growth: this.growth(name),
        read: (arg) => this.build(arg, INT),
      });
    }
    const [map, key, value] = args;
    if (name === "lookup") return this.entriesOf(map).values;
    if (name !== "extend" && name !== "restrict") throw new Obstacle(`computes with ${name}`);
    this.build(map, sort);
    return this.extend(sort, name === "extend" ? [[key, value]] : []);
  }

  private entriesOf(map: Term): { readonly keys: Flow; readonly values: Flow } {
    const { definitions } = this.world.program;
    const named =
      map.kind === "defined" ? definitions.get(map.name)?.sort : this.context.variables.get(variableOf(map) ?? "");
    const sort = "sort" in map ? map.sort : named;
    if (!sort) throw new Obstacle("computes a map by substitution");
    this.build(map, sort);
    return this.world.maps(bodySort(sort));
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

  private bindingsOf(premise: Premise): Binding[] {
    const { at } = premise;
    if (premise.kind === "choice" && premise.range) {
      const { range } = premise;
      const subject = (): Flow => this.world.flow(...range.map((end) => this.build(end, INT)));
      return [{ known: range, pattern: variable(premise.variable), sort: INT, subject, at }];
    }
    if (premise.kind !== "guard") return [];
    const { relation, sort, left, right } = premise;
    if (relation === "in")
      return [{ known: [right], pattern: left, sort, subject: () => this.entriesOf(right).keys, at }];
    const from = (value: Term, pattern: Term): Binding => ({
      known: [value],
      pattern,
      sort,
      subject: () => this.build(value, sort),
      at,
    });
    return relation === "=" ? [from(right, left), from(left, right)] : [];
  }
}
