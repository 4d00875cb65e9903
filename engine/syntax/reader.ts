/** Turns matches of the notation's rules for sorts, terms and propositions into trees. */

import { builtin } from "../core/builtins.ts";
import { refuse, type Source, type Span } from "../core/diagnostics.ts";
import type { Comparator } from "../core/program.ts";
import { itemsOf, type Node } from "../peg/node.ts";
import { tick } from "../support/budget.ts";
import { type AtomTree, type Name, NESTING_LIMIT, type PropositionTree, type SortTree, type TermTree } from "./tree.ts";

const UNICODE_RELATIONS = new Map([
  ["≠", "!="],
  ["≤", "<="],
  ["≥", ">="],
]);

export function items(list: Node | undefined): readonly Node[] {
  return (list && itemsOf(list)) ?? [];
}

/** The match of `X?`, if there was one. */
export function optional(part: Node): Node | undefined {
  return part.parts[0];
}

export function refuseNesting(at: Span): never {
  const suggestion = "Name some of its parts with `def`, or write a long sequence as a list.";
  refuse(`this is nested too deeply: the limit is ${NESTING_LIMIT} levels`, at, suggestion);
}

/** Every `depth` is the number of terms or sorts around the one being read. */
export class Reader {
  constructor(readonly source: Source) {}

  at(first: { start: number; end: number }, last = first): Span {
    return { source: this.source, start: first.start, end: last.end };
  }

  text(node: Node): string {
    return this.source.text.slice(node.start, node.end);
  }

  name(node: Node): Name {
    return { text: this.text(node), at: this.at(node) };
  }

  string(node: Node): string {
    return JSON.parse(this.text(node).replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1)));
  }

  natural(node: Node, digits = this.text(node)): number {
    return Number(digits) < 2 ** 31 ? Number(digits) : refuse(`${digits} is too large here`, this.at(node));
  }

  sort(node: Node, depth = 0): SortTree {
    const simple = [node.parts[0], ...node.parts[2].parts];
    const inner = this.deeper(depth + simple.length - 1, node);
    return simple
      .map(({ parts: [only] }): SortTree => {
        if (only.rule?.name === "SimpleSort_group") return this.sort(only.parts[1], inner);
        return { kind: "named", name: this.name(only.parts[0]), args: this.sorts(only, inner), at: this.at(only) };
      })
      .reduceRight((to, from) => ({ kind: "arrow", from, to, at: this.at(from.at, to.at) }));
  }

  /** The arguments of a `Constructor`. */
  sorts(node: Node, depth = 0): SortTree[] {
    return items(optional(node.parts[2])).map((sort) => this.sort(sort, depth));
  }

  optionalSort(part: Node, depth = 0): SortTree | undefined {
    const sort = optional(part);
    return sort && this.sort(sort, depth);
  }

  /** Of `Propositions`, or of `Premises`, which may be `()`. */
  propositions(node: Node): PropositionTree[] {
    if (node.rule?.name === "Nothing") return [];
    if (node.rule?.name === "Premises") return this.propositions(node.parts[0]);
    return items(node.parts[0]).map(({ parts: [only] }) => this.proposition(only));
  }

  atom(node: Node): AtomTree {
    tick();
    const [bang, predicate, args] = node.parts;
    const persistent = optional(bang) !== undefined;
    return { kind: "atom", persistent, predicate: this.name(predicate), args: this.arguments(args), at: this.at(node) };
  }

  /** Of `Arguments?`. */
  arguments(part: Node, depth = 0): TermTree[] {
    return items(optional(part)?.parts[1]).map((term) => this.term(term, depth));
  }

  term(node: Node, depth = 0): TermTree {
    tick();
    const [first, operators, rest] = node.parts;
    if (operators.parts.length === 0) return this.operand(first, depth);
    const operands = [first, ...rest.parts];
    const symbols = operators.parts.map((operator) => this.text(operator));
    const members: TermTree[] = [];
    for (let from = 0, to = 0; to < operands.length; to++) {
      if (to < symbols.length && symbols[to] !== "::") continue;
      const inner = this.deeper(depth + to - from, node);
      const terms = operands.slice(from, to + 1).map((operand) => this.operand(operand, inner));
      members.push(this.arithmetic(terms, symbols.slice(from, to)));
      from = to + 1;
    }
    if (members.length === 1) return members[0];
    return { kind: "list", items: members.slice(0, -1), tail: members.at(-1), at: this.at(node) };
  }

  private proposition(node: Node): PropositionTree {
    const { parts } = node;
    const at = this.at(node);
    switch (node.rule?.name) {
      case "Proposition_atom":
        return this.atom(parts[0]);
      case "Proposition_not":
        return { kind: "not", atom: this.atom(parts[1]), at };
      case "Proposition_choice": {
        const [low, high] = [optional(parts[3]), optional(parts[5])];
        const range = low && high && ([this.term(low), this.term(high)] as const);
        return { kind: "choice", variable: this.name(parts[1]), range, at };
      }
      default: {
        const written = this.text(parts[1]);
        const relation = (UNICODE_RELATIONS.get(written) ?? written) as Comparator;
        return { kind: "relation", relation, left: this.term(parts[0]), right: this.term(parts[2]), at };
      }
    }
  }

  private arithmetic([first, ...rest]: readonly TermTree[], operators: readonly string[]): TermTree {
    const apply = (left: TermTree, operator: string, right: TermTree): TermTree => ({
      kind: "operation",
      operator,
      args: [left, right],
      at: this.at(left.at, right.at),
    });
    const products = [first];
    const signs: string[] = [];
    operators.forEach((operator, index) => {
      if (builtin(operator).written === "sum") signs.push(operator);
      const left = products[signs.length];
      products[signs.length] = left ? apply(left, operator, rest[index]) : rest[index];
    });
    return products.reduce((sum, product, index) => apply(sum, signs[index - 1], product));
  }

  private operand({ parts: [node] }: Node, depth: number): TermTree {
    const { parts } = node;
    const inner = this.deeper(depth, node);
    if (node.rule?.name === "Operand_negate") {
      return { kind: "operation", operator: "negate", args: [this.operand(parts[1], inner)], at: this.at(node) };
    }
    if (node.rule?.name === "Operand_lambda") {
      const [parameter, sort] = [this.name(parts[1]), this.optionalSort(parts[3], inner)];
      return { kind: "lambda", parameter, sort, body: this.term(parts[5], inner), at: this.at(node) };
    }
    const indexes = parts[1].parts;
    const indexed = this.deeper(depth + indexes.length, node);
    let term = this.primary(parts[0].parts[0], indexed);
    for (const index of indexes) {
      const value = optional(index.parts[3]);
      const args = [term, this.term(index.parts[1], indexed), ...(value ? [this.term(value, indexed)] : [])];
      term = { kind: "operation", operator: value ? "extend" : "lookup", args, at: this.at(node, index) };
    }
    return term;
  }

  private primary(node: Node, depth: number): TermTree {
    const { parts } = node;
    const at = this.at(node);
    switch (node.rule?.name) {
      case "Primary_application": {
        const name = this.name(parts[0]);
        const kind = /^[\p{Lu}_]/u.test(name.text) ? "variable" : "symbol";
        return { kind, name, args: this.arguments(parts[1], depth), at };
      }
      case "integer":
        return { kind: "int", value: BigInt(this.text(node)), at };
      case "string":
        return { kind: "string", value: this.string(node), at };
      case "Primary_list":
        return { kind: "list", items: items(parts[1]).map((item) => this.term(item, depth)), at };
      case "Primary_map": {
        const entry = ({ parts: [key, , value] }: Node) => [this.term(key, depth), this.term(value, depth)] as const;
        return { kind: "map", entries: items(parts[1]).map(entry), at };
      }
      case "Primary_group": {
        const [term, sort] = [this.term(parts[1], depth), this.optionalSort(parts[3], depth)];
        return sort ? { kind: "ascription", term, sort, at } : term;
      }
      case "Primary_label":
        return this.label(node);
      case "Primary_name":
        return { kind: "name", serial: this.natural(parts[1]), at };
      default:
        return { kind: "abstract", text: this.string(parts[1]), at };
    }
  }

  private label(node: Node): TermTree {
    const [file, place] = [optional(node.parts[1]), node.parts[3]];
    const [line, column, endLine, endColumn, ordinal = 0] = this.text(place)
      .split(/\D/)
      .map((digits) => this.natural(place, digits));
    const label = { file: file ? this.string(file) : "", line, column, endLine, endColumn, ordinal };
    return { kind: "label", label, at: this.at(node) };
  }

  private deeper(depth: number, node: Node): number {
    return depth <= NESTING_LIMIT ? depth + 1 : refuseNesting(this.at(node));
  }
}
