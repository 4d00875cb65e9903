/** A rule's terms, read over abstract values in both directions. */

import { builtin, isArithmetic, type Operation } from "../core/builtins.ts";
import { patternArguments } from "../core/modes.ts";
import type { Sort, Term } from "../core/program.ts";
import { allSubterms, type Literal, subterms } from "../core/traversals.ts";
import { pairsOf } from "../support/groups.ts";
import { extend, lookUp, mapOf } from "../terms/maps.ts";
import { abstractOver, apply } from "../terms/substitution.ts";
import { LAMBDA } from "../terms/symbols.ts";
import { NONE, type TermId } from "../terms/terms.ts";
import type { AbstractContext } from "./context.ts";

/** The values of a rule's variables, by slot, while one instance is applied. */
export interface Frame {
  /** NONE until something is known. */
  readonly values: TermId[];
  readonly shapes: readonly TermId[];
  /** Whether a value has shrunk since it was last read, so that another round may find more. */
  narrowed: boolean;
}

export interface AbstractPattern {
  /** Covers all that the term can be. NONE if it is never defined. */
  value(frame: Frame): TermId;
  /** Narrows the variables, given that the term lies in `value`. False if it cannot. */
  narrow(frame: Frame, value: TermId): boolean;
}

export interface RuleScope {
  readonly context: AbstractContext;
  readonly slotOf: (variable: string) => number;
  /** In a query, `~"[0, 9]"` asks for that very value. */
  readonly isQuery: boolean;
}

export function valuesOf(patterns: readonly AbstractPattern[], frame: Frame): TermId[] | undefined {
  const values = patterns.map((pattern) => pattern.value(frame));
  return values.includes(NONE) ? undefined : values;
}

export function narrowAll(patterns: readonly AbstractPattern[], frame: Frame, values: readonly TermId[]): boolean {
  return patterns.every((pattern, position) => pattern.narrow(frame, values[position]));
}

/** A term that is computed and compared, and tells nothing about its variables. */
function computed(
  { lattice, blur }: AbstractContext,
  parts: readonly AbstractPattern[],
  combine: (values: TermId[]) => TermId,
): AbstractPattern {
  const value = (frame: Frame): TermId => {
    const values = valuesOf(parts, frame);
    const combined = values ? combine(values) : NONE;
    return combined && blur(combined);
  };
  const narrow = (frame: Frame, wanted: TermId): boolean => {
    const own = value(frame);
    return own !== NONE && lattice.meet(own, wanted) !== NONE;
  };
  return { value, narrow };
}

/** `split` gives nothing for another spelling of the class, which says nothing about the parts. */
function rigid(
  context: AbstractContext,
  parts: readonly AbstractPattern[],
  combine: (values: TermId[]) => TermId,
  split: (value: TermId) => readonly TermId[] | undefined,
): AbstractPattern {
  const narrow = (frame: Frame, value: TermId): boolean => {
    const values = split(value);
    return !values || narrowAll(parts, frame, values);
  };
  return { ...computed(context, parts, combine), narrow };
}

function slot({ lattice, respell }: AbstractContext, at: number): AbstractPattern {
  const value = (frame: Frame): TermId => {
    if (frame.values[at] === NONE) frame.values[at] = lattice.top(frame.shapes[at]);
    return frame.values[at];
  };
  const narrow = (frame: Frame, wanted: TermId): boolean => {
    const before = frame.values[at];
    const spelt = respell(wanted, frame.shapes[at]);
    frame.values[at] = before === NONE ? spelt : lattice.meet(before, spelt);
    if (before !== NONE && frame.values[at] !== before) frame.narrowed = true;
    return frame.values[at] !== NONE;
  };
  return { value, narrow };
}

function arithmetic(
  context: AbstractContext,
  operation: Operation,
  parts: readonly AbstractPattern[],
): AbstractPattern {
  const { lattice } = context;
  const narrow = (frame: Frame, wanted: TermId): boolean => {
    const args = valuesOf(parts, frame);
    const own = args ? lattice.integers.forward(operation, args) : NONE;
    const result = own && lattice.meet(own, wanted);
    const narrowed = args && result !== NONE && lattice.integers.backward(operation, result, args);
    return !!narrowed && narrowAll(parts, frame, narrowed);
  };
  return { ...computed(context, parts, (args) => lattice.integers.forward(operation, args)), narrow };
}

function lookup(context: AbstractContext, map: AbstractPattern, key: AbstractPattern): AbstractPattern {
  const { terms, lattice } = context;
  const narrow = (frame: Frame, wanted: TermId): boolean => {
    const [whole, at] = valuesOf([map, key], frame) ?? [NONE, NONE];
    const own = whole && lookUp(terms, whole, at);
    const entry = own && lattice.meet(own, wanted);
    return entry !== NONE && (entry === own || map.narrow(frame, extend(terms, whole, at, entry)));
  };
  return { ...computed(context, [map, key], ([whole, at]) => lookUp(terms, whole, at)), narrow };
}

function list(
  context: AbstractContext,
  sort: Sort,
  parts: readonly AbstractPattern[],
  hasTail: boolean,
): AbstractPattern {
  const { terms } = context;
  const length = parts.length - Number(hasTail);
  const cons = terms.constructorSymbol("::", 2, sort);
  const split = (value: TermId): TermId[] | undefined => {
    const values: TermId[] = [];
    let rest = value;
    for (; values.length < length; rest = terms.field(rest, 1)) {
      if (terms.symbol(rest) !== cons) return undefined;
      values.push(terms.field(rest, 0));
    }
    return [...values, rest];
  };
  const combine = (values: TermId[]): TermId =>
    (hasTail ? values.slice(0, -1) : values).reduceRight(
      (rest, item) => terms.make(cons, item, rest, NONE),
      hasTail ? values[length] : terms.list(sort, []),
    );
  return rigid(context, parts, combine, split);
}

/** A `def` may hide an abstract integer, and then arithmetic on it has no concrete value. */
function isConcreteConstant(term: Term, { constants }: AbstractContext): boolean {
  const kinds = new Set(allSubterms([term]).map(({ kind }) => kind));
  if (kinds.has("variable") || kinds.has("abstract") || kinds.has("bound")) return false;
  return !kinds.has("defined") || constants.term(term) !== NONE;
}

function constant(context: AbstractContext, term: Term): AbstractPattern {
  const stored = context.constants.term(term);
  const value = stored && context.blur(context.lattice.lift(stored));
  return { ...computed(context, [], () => value), value: () => value };
}

export function compilePattern(term: Term, scope: RuleScope): AbstractPattern {
  const { context } = scope;
  const { terms } = context;
  if (isConcreteConstant(term, context)) return constant(context, term);
  const parts = subterms(term).map((part) => compilePattern(part, scope));
  const applied = (head: AbstractPattern): AbstractPattern =>
    computed(context, [head, ...parts], (values) => values.reduce((fn, arg) => apply(terms, fn, arg)));
  switch (term.kind) {
    case "variable": {
      const head = slot(context, scope.slotOf(term.name));
      const indices = patternArguments(term.args);
      if (!indices) return applied(head);
      const narrow = (frame: Frame, value: TermId): boolean => {
        const closed = abstractOver(terms, value, indices);
        return closed === NONE || head.narrow(frame, closed);
      };
      return parts.length === 0 ? { ...head, narrow } : { ...applied(head), narrow };
    }
    case "defined":
      return applied(constant(context, { ...term, args: [] }));
    case "construct": {
      const symbol = terms.constructorSymbol(term.name, parts.length);
      const split = (value: TermId): TermId[] | undefined =>
        terms.symbol(value) === symbol ? terms.args(value) : undefined;
      return rigid(context, parts, (args) => terms.build(symbol, args), split);
    }
    case "list":
      return list(context, term.sort, parts, term.tail !== undefined);
    case "lambda": {
      const split = (value: TermId): TermId[] | undefined =>
        terms.symbol(value) === LAMBDA ? [terms.field(value, 0)] : undefined;
      return rigid(context, parts, ([body]) => terms.lambda(body), split);
    }
    case "bound": {
      const split = (value: TermId): readonly TermId[] | undefined => {
        const view = terms.view(value);
        return view.kind === "bound" && view.index === term.index ? view.args : undefined;
      };
      return rigid(context, parts, (args) => terms.bound(term.index, args), split);
    }
    case "map":
      return computed(context, parts, (values) => mapOf(terms, pairsOf(values)));
    case "builtin": {
      if (isArithmetic(term)) return arithmetic(context, term.name, parts);
      const { abstractly, compute } = builtin(term.name);
      if (abstractly === "entry") return lookup(context, parts[0], parts[1]);
      abstractly satisfies "operation" | "structural";
      return computed(context, parts, ([first, second, third]) => compute(terms, first, second, third));
    }
    default: {
      const literal = constant(context, term satisfies Literal);
      return scope.isQuery ? { ...literal, narrow: (frame, value) => value === literal.value(frame) } : literal;
    }
  }
}
