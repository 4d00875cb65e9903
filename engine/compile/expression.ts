/** A rule's terms, at the level of the store's nodes. */

import { patternArguments } from "../core/modes.ts";
import type { Term } from "../core/program.ts";
import { hasVariables, type Literal } from "../core/traversals.ts";
import type { Instantiator } from "../evaluation/instantiate.ts";
import { postorder } from "../support/graphs.ts";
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

/** In what an index or a switch tests, a place that it leaves untested. */
export const ANYTHING = slotAt(-1);

function isLeaf(expression: Expression): expression is Exclude<Pattern, { kind: "node" }> {
  return expression.kind === "slot" || expression.kind === "constant";
}

export function partsOf(expression: Expression): readonly Expression[] {
  return isLeaf(expression) ? [] : expression.parts;
}

/** Each distinct subexpression, children first. A definition's expression is shared by its uses. */
export function subexpressions(roots: readonly Expression[]): Expression[] {
  return roots.every(isLeaf) ? [...new Set(roots)] : postorder(roots, partsOf);
}

export function slotsIn(roots: readonly Expression[]): Set<Slot> {
  const slots = new Set<Slot>();
  for (const part of subexpressions(roots)) if (part.kind === "slot") slots.add(part.slot);
  return slots;
}

/** The subexpressions whose slots are all known. */
export function determined(roots: readonly Expression[], known: ReadonlySet<Slot>): Set<Expression> {
  const found = new Set<Expression>();
  for (const part of subexpressions(roots)) {
    if (part.kind === "slot" ? known.has(part.slot) : partsOf(part).every((inner) => found.has(inner))) found.add(part);
  }
  return found;
}

/** A node has three children at most, so the third holds the rest. */
function node(symbol: number, args: readonly Expression[]): Expression {
  let from = Math.max(0, (args.length & ~1) - 2);
  let parts = args.slice(from);
  for (; from > 0; from -= 2) parts = [args[from - 2], args[from - 1], { kind: "node", symbol: REST, parts }];
  return { kind: "node", symbol, parts };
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
        throw new Error(`a term of kind ${(term satisfies Literal).kind} has no value`);
    }
  }
  return (term) => translate(term, 0);
}
