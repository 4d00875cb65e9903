/** A clause's expressions and scans in the notation of `.lla`, with the user's own names for variables. */
import { type Catalog, isHidden } from "../../compile/catalog.ts";
import type { Scan } from "../../compile/clause.ts";
import { type Expression, partsOf, type Slot } from "../../compile/expression.ts";
import { INT } from "../../core/sorts.ts";
import type { Term, TermId } from "../../core/term.ts";
import { variable } from "../../core/traversals.ts";
import { oneLine } from "../../syntax/filling.ts";
import { Phrases } from "../../syntax/phrases.ts";
import { childrenOf } from "../../terms/fold.ts";
import { printTerm } from "../../terms/print.ts";
import { APPLY, BOUND, LAMBDA, REST } from "../../terms/symbols.ts";

/** Expressions share their parts, so the text of one could be exponentially long. */
const MOST_PARTS = 100;
const LONGEST_CONSTANT = 60;

const word = (name: string, args: readonly Term[] = []): Term => ({ kind: "construct", name, args });
const lambda = (body: Term): Term => ({ kind: "lambda", hint: "x", sort: INT, body });

function applied([head, argument]: readonly Term[]): Term {
  const isCall = head.kind === "variable" || head.kind === "bound";
  return isCall ? { ...head, args: [...head.args, argument] } : word("apply", [head, argument]);
}

export class Wording {
  private room = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly nameOf: (slot: Slot) => string,
  ) {}

  /** Only for printing: a closed constant is a word, and the sorts are arbitrary. */
  private termOf(expression: Expression): Term {
    if (this.room-- <= 0) return word("…");
    const parts = partsOf(expression).map((part) => this.termOf(part));
    switch (expression.kind) {
      case "slot":
        return variable(this.nameOf(expression.slot));
      case "constant":
        return this.constant(expression.term);
      case "node":
        return this.node(expression.symbol, parts);
      case "apply":
        return applied(parts);
      case "builtin":
        return { kind: "builtin", name: expression.name, sort: INT, args: parts };
      case "strict":
        return parts[0];
      case "abstraction":
        return expression.indices.length === 0 ? word("closed", parts) : expression.indices.reduce(lambda, parts[0]);
    }
  }

  private constant(term: TermId): Term {
    const { terms } = this.catalog;
    if (terms.loose[term] === 0) return word(printTerm(terms, term, { maxLength: LONGEST_CONSTANT }));
    if (terms.symbol(term) === BOUND) return { kind: "bound", index: terms.field(term, 0), args: [] };
    const parts = childrenOf(terms, term).map((child): Expression => ({ kind: "constant", term: child }));
    return this.termOf({ kind: "node", symbol: terms.symbol(term), parts });
  }

  private node(symbol: number, parts: readonly Term[]): Term {
    if (symbol === LAMBDA) return lambda(parts[0]);
    if (symbol === APPLY) return applied(parts);
    const args = parts.flatMap((part) => (part.kind === "construct" && part.name === "" ? part.args : [part]));
    if (symbol === REST) return word("", args);
    const { name, listSort: sort } = this.catalog.terms.describe(symbol);
    if (!sort) return word(name, args);
    const [head, tail] = args;
    if (tail.kind === "list") return { ...tail, items: [head, ...tail.items] };
    return {
      kind: "list",
      sort,
      items: [head],
      tail: tail.kind === "construct" && tail.name === "[]" ? undefined : tail,
    };
  }

  expression(expression: Expression): string {
    this.room = MOST_PARTS;
    return oneLine(new Phrases(this.catalog.program, []).term(this.termOf(expression)));
  }

  /** A hidden table is described by what its rows say. */
  scan({ relation, args }: Scan): string {
    const { name, linear, spelling: symbol, classesOf } = relation;
    const all = args.map((arg) => this.expression(arg));
    if (classesOf !== undefined) return `${all[0]} : ${classesOf}`;
    if (symbol !== undefined) return `${all[0]} = ${this.expression({ kind: "node", symbol, parts: args.slice(1) })}`;
    if (isHidden(relation)) return "turn";
    return `${linear ? "" : "!"}${name}${all.length > 0 ? `(${all.join(", ")})` : ""}`;
  }
}
