/** A rule's terms, at the level of the store's nodes. */
import type { Term } from "../program.ts";
import { patternArguments, subterms } from "../rules.ts";
import type { Instantiator } from "../terms/instantiate.ts";
import { emptyMap } from "../terms/maps.ts";
import { APPLY, LAMBDA, REST } from "../terms/symbols.ts";
import { NONE, type TermId } from "../terms/terms.ts";

/** A numbered variable of a clause. */
export type Slot = number;

/** What can be matched by reading nodes alone. */
export type Pattern =
  | { readonly kind: "slot"; readonly slot: Slot }
  | { readonly kind: "constant"; readonly term: TermId }
  | { readonly kind: "node"; readonly symbol: number; readonly parts: readonly Pattern[] };

export type Expression =
  | Exclude<Pattern, { kind: "node" }>
  | { readonly kind: "node"; readonly symbol: number; readonly parts: readonly Expression[] }
  | { readonly kind: "apply"; readonly parts: readonly [fn: Expression, argument: Expression] }
  | { readonly kind: "builtin"; readonly name: string; readonly parts: readonly Expression[] }
  /** A strict occurrence under binders, `F(x, y)`. Its one part computes it; matching abstracts over `indices`. */
  | { readonly kind: "strict"; readonly slot: Slot; readonly indices: readonly number[]; readonly parts: [Expression] }
  /** The function of those bound variables that gives its one part, if there is one. */
  | { readonly kind: "abstraction"; readonly indices: readonly number[]; readonly parts: [Expression] };

export function slotAt(slot: Slot): Pattern {
  return { kind: "slot", slot };
}

export function partsOf(expression: Expression): readonly Expression[] {
  return "parts" in expression ? expression.parts : [];
}

/** Each distinct subexpression, children first. A definition's expression is shared by its uses. */
export function subexpressions(roots: readonly Expression[], into: Set<Expression> = new Set()): Set<Expression> {
  for (const root of roots) if (!into.has(root)) subexpressions(partsOf(root), into).add(root);
  return into;
}

export function slotsIn(roots: readonly Expression[]): Set<Slot> {
  return new Set([...subexpressions(roots)].flatMap((part) => (part.kind === "slot" ? [part.slot] : [])));
}

function hasVariables(term: Term): boolean {
  return term.kind === "variable" || subterms(term).some(hasVariables);
}

function node(symbol: number, args: readonly Expression[]): Expression {
  return { kind: "node", symbol, parts: args.length > 3 ? [args[0], args[1], node(REST, args.slice(2))] : args };
}

function applied(head: Expression, args: readonly Expression[]): Expression {
  return args.reduce((fn, argument): Expression => ({ kind: "apply", parts: [fn, argument] }), head);
}

/** Gives the translation of terms whose variables mean what `meaning` says. */
export function translator(
  instantiator: Instantiator,
  meaning: (variable: string) => Expression,
): (term: Term) => Expression {
  const { terms } = instantiator;
  const constant = (term: TermId): Expression => ({ kind: "constant", term });

  function translate(term: Term, binders: number): Expression {
    const closed = hasVariables(term) ? NONE : instantiator.term(term);
    if (closed !== NONE) return constant(closed);
    const all = (parts: readonly Term[]): Expression[] => parts.map((part) => translate(part, binders));
    switch (term.kind) {
      case "variable": {
        const head = meaning(term.name);
        const value = applied(head, all(term.args));
        const indices = binders > 0 ? patternArguments(term.args) : undefined;
        return indices && head.kind === "slot" ? { kind: "strict", slot: head.slot, indices, parts: [value] } : value;
      }
      case "defined":
        return applied(constant(instantiator.term({ ...term, args: [] })), all(term.args));
      case "bound":
        return all(term.args).reduce((fn, argument) => node(APPLY, [fn, argument]), constant(terms.bound(term.index)));
      case "lambda": {
        const body = translate(term.body, binders + 1);
        // `\x. F(x)` is F, which an index can use as a key.
        if (body.kind === "strict" && binders === 0 && body.indices.length === 1) return slotAt(body.slot);
        return node(LAMBDA, [body]);
      }
      case "construct":
        return node(terms.constructorSymbol(term.name, term.args.length), all(term.args));
      case "list": {
        const cons = terms.constructorSymbol("::", 2, term.sort);
        const tail = term.tail ? translate(term.tail, binders) : constant(terms.list(term.sort, []));
        return all(term.items).reduceRight((rest, item) => node(cons, [item, rest]), tail);
      }
      case "map":
        return term.entries.reduce(
          (map, entry): Expression => ({ kind: "builtin", name: "extend", parts: [map, ...all(entry)] }),
          constant(emptyMap(terms)),
        );
      case "builtin":
        return { kind: "builtin", name: term.name, parts: all(term.args) };
      default:
        throw new Error(`a term of kind ${term.kind} has no value`);
    }
  }
  return (term) => translate(term, 0);
}
