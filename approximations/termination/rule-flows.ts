/** Follows terms through one rule: patterns take flows apart, and everything else builds productions. */

import { builtin, type Computation, isArithmetic } from "../../engine/core/builtins.ts";
import type { Span } from "../../engine/core/diagnostics.ts";
import { type Mode, modesOf, patternArguments, variableUpToEta } from "../../engine/core/modes.ts";
import type { Query, Sort, Term } from "../../engine/core/program.ts";
import { Scheduler } from "../../engine/core/scheduler.ts";
import { INT, parameterSorts } from "../../engine/core/sorts.ts";
import { type Inert, type Literal, subterms } from "../../engine/core/traversals.ts";
import { remembered } from "../../engine/support/memo.ts";
import { limitsIn } from "./counters.ts";
import { hasVariables, isClosed, isOpen } from "./dependence.ts";
import { CONS, type Crown, type Flow, type Growth, type Production } from "./flows.ts";
import { bodySort, type ProgramFlows } from "./program-flows.ts";

/** Thrown at what we cannot follow. */
export class Obstacle extends Error {}

/** A rule, or one direction of an equation. */
interface Followed extends Query {
  readonly rule?: string;
  readonly definitions: ReadonlyMap<string, Term>;
  readonly doubtful: boolean;
}

function crownOf(sort: Sort, head: string, args: readonly Term[]): Crown {
  return { sort, head, below: args.map((arg) => (arg.kind === "construct" ? arg.name : undefined)) };
}

export class RuleFlows {
  /** The part of the rule that is being read. */
  at?: Span;
  private readonly limitOf: (sum: Computation) => Term | undefined;
  private readonly flows = new Map<string, Flow>();
  private readonly built = new Map<Term, Flow>();
  private readonly bound = new Set<string>();

  constructor(
    private readonly shared: ProgramFlows,
    private readonly followed: Followed,
  ) {
    this.limitOf = limitsIn(followed.premises, shared.literalOf);
  }

  /** Any one occurrence bounds a variable, so we follow only the first. */
  match(pattern: Term, sort: Sort, subject: Flow): void {
    const { shared } = this;
    if (!hasVariables(pattern)) return;
    if (pattern.kind === "construct") {
      const crown = crownOf(sort, pattern.name, pattern.args);
      const found = shared.argumentsOf(subject, crown);
      for (const [at, within] of shared.argumentSorts(crown).entries()) this.match(pattern.args[at], within, found[at]);
    } else if (pattern.kind === "list") {
      if (sort.kind !== "list") return;
      let rest = subject;
      for (const item of pattern.items) {
        const [first, others] = shared.argumentsOf(rest, crownOf(sort, CONS, [item]));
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
    const { premises } = this.followed;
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
      this.match(pattern, INT, this.shared.flow(...inputs.map((end) => this.build(end, INT))));
    } else if (premise.kind === "guard") {
      const { relation, sort } = premise;
      this.match(pattern, sort, relation === "in" ? this.entriesOf(inputs[0]).keys : this.build(inputs[0], sort));
    } else {
      // An atom has been matched already, and a `not` binds nothing.
      premise.kind satisfies "atom" | "not";
    }
  }

  variable(name: string): Flow {
    return remembered(this.flows, name, () => this.shared.flow());
  }

  build(term: Term, sort: Sort): Flow {
    if (isClosed(term)) return this.shared.given(bodySort(sort));
    const name = variableUpToEta(term);
    if (name !== undefined) return this.variable(name);
    if (term.kind === "bound" && term.args.length === 0) return this.shared.filled(bodySort(sort));
    return remembered(this.built, term, () => this.compose(term, bodySort(sort)));
  }

  private compose(term: Term, sort: Sort): Flow {
    const { shared } = this;
    switch (term.kind) {
      case "construct": {
        const crown = crownOf(sort, term.name, term.args);
        const args = shared.argumentSorts(crown).map((within, at) => this.build(term.args[at], within));
        return shared.construct(crown, args, this.growth(term.name), isOpen(term));
      }
      case "list":
        return this.list(term.items, term.tail, sort);
      case "lambda":
        return this.build(term.body, sort);
      case "variable":
        return this.apply(term, this.followed.variables.get(term.name), sort).include(this.variable(term.name));
      case "defined":
        return this.apply(term, shared.program.definitions.get(term.name)?.sort, sort);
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
    return { rule: this.followed.rule, through, at: this.at, doubtful: doubtful || this.followed.doubtful };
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
        return this.shared.construct(crownOf(sort, CONS, [item]), [heads[at], rest], this.growth(CONS), open);
      },
      tail ? this.build(tail, sort) : this.shared.given(sort),
    );
  }

  private apply({ name, args }: { name: string; args: readonly Term[] }, own: Sort | undefined, sort: Sort): Flow {
    const { shared } = this;
    const sorts = parameterSorts(own);
    args.forEach((arg, at) => {
      if (patternArguments([arg])) return;
      if (sorts[at].kind === "arrow") throw new Obstacle(`passes a function to ${name}`);
      const argument = this.build(arg, sorts[at]);
      const spelt = this.followed.definitions.get(variableUpToEta(arg) ?? "") ?? arg;
      const parts = (shared.functionsAreGiven && this.besides(name, spelt, sorts[at])) || [argument];
      shared.substitute(sorts[at], argument, shared.grow(this.growth(`substitution into ${name}`, true), parts));
    });
    return shared.flow(shared.filled(sort));
  }

  /**
   * The other parts of a term, if it holds the function that it is substituted into. Such a pointer back at its own
   * binder, as in section 3.1, holds only what was substituted for binders further out, and those run out.
   */
  private besides(binder: string, term: Term, sort: Sort): Production[] | undefined {
    if (variableUpToEta(term) === binder) return [];
    if (term.kind !== "construct" && term.kind !== "list") return undefined;
    const sorts = this.shared.argumentSorts(crownOf(sort, term.kind === "list" ? CONS : term.name, []));
    const sortAt = (at: number): Sort => sorts[term.kind === "list" ? Number(at === term.items.length) : at];
    const args = subterms(term);
    const found = args.map((arg, at) => this.besides(binder, arg, sortAt(at)));
    return found.some(Boolean) ? found.flatMap((parts, at) => parts ?? this.build(args[at], sortAt(at))) : undefined;
  }

  /** Integers are finitely many if their distance from zero is bounded. */
  private calculate(term: Computation): Flow {
    const { shared } = this;
    const { boundedBy } = builtin(term.name);
    const parts = term.args.map((arg) => this.build(arg, INT));
    if (boundedBy) return shared.flow(...boundedBy.map((at) => parts[at]));
    const growth = { ...this.growth(term.name), isArithmetic: true };
    const limit = this.limitOf(term);
    if (!limit) return shared.flow(shared.grow(growth, parts));
    return shared.flow(parts[0], shared.grow(growth, [this.build(limit, INT)]));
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
    return this.shared.maps(bodySort(sort));
  }

  private sortOfMap(map: Term): Sort | undefined {
    if (map.kind === "map" || map.kind === "builtin") return map.sort;
    if (map.kind === "defined") return this.shared.program.definitions.get(map.name)?.sort;
    return this.followed.variables.get(variableUpToEta(map satisfies Inert) ?? "");
  }

  /** Finitely many keys and values make finitely many maps. */
  private extend(sort: Sort, entries: readonly (readonly [Term, Term])[]): Flow {
    const { keys, values, production } = this.shared.maps(sort);
    if (sort.kind !== "map") throw new Error("a map must have a map's sort");
    for (const [key, value] of entries) {
      const parts = [this.build(key, sort.key), this.build(value, sort.value)];
      keys.include(parts[0]);
      values.include(parts[1]);
      production.include(this.shared.grow(this.growth("a map's entries"), parts));
    }
    return production;
  }
}
