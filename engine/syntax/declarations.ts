/** Turns matches of the notation's `Declaration` into trees. */
import type { Node } from "../peg/node.ts";
import { items, optional, type Reader, refuseNesting } from "./reader.ts";
import { type Declaration, type MadeFactTree, type Name, NESTING_LIMIT, type RightSide } from "./tree.ts";

const QUOTES = '"""'.length;

/** `stop` is the full stop, which the declaration's span includes. */
export function declarationOf(read: Reader, { parts: [node] }: Node, stop: Node): Declaration {
  const { parts } = node;
  const at = read.at(node, stop);
  const stringAt = (string: Node): Name => ({ text: read.string(string), at: read.at(string) });
  switch (node.rule?.name) {
    case "Declaration_facts":
      return { kind: "facts", facts: read.propositions(parts[0]), at };
    case "Declaration_rule": {
      const premises = read.propositions(parts[3]);
      return { kind: "rule", name: read.name(parts[1]), premises, ...conclusionsOf(read, parts[5]), at };
    }
    case "Declaration_sort": {
      const constructors = items(optional(parts[4])).map((item) => ({
        name: read.name(item.parts[0]),
        args: read.sorts(item),
        at: read.at(item),
      }));
      const extension = parts[2].parts.some((sign) => read.text(sign) === "+=");
      return { kind: "sort", name: read.name(parts[1]), extension, constructors, at };
    }
    case "Declaration_pred": {
      const [ordered, persistent] = [parts[0], parts[2]].map((part) => optional(part) !== undefined);
      return { kind: "pred", name: read.name(parts[3].parts[0]), persistent, ordered, args: read.sorts(parts[3]), at };
    }
    case "Declaration_def": {
      const kind = read.text(parts[0]) === "def" ? "def" : "param";
      return { kind, name: read.name(parts[1]), sort: read.optionalSort(parts[3]), value: read.term(parts[5]), at };
    }
    case "Declaration_equation":
      return { kind: "equation", left: read.term(parts[1]), right: read.term(parts[3]), at };
    case "Declaration_import":
      return { kind: read.text(parts[0]) === "import" ? "import" : "approximate", path: stringAt(parts[1]), at };
    case "Declaration_input":
      return { kind: "input", predicates: items(parts[1]).map((item) => read.name(item.parts[1])), at };
    case "Declaration_output": {
      const outputs = items(parts[1]).map(({ parts: [, name, rest] }) => {
        const heading = optional(rest);
        return { predicate: read.name(name), heading: heading && read.string(heading) };
      });
      return { kind: "output", outputs, at };
    }
    case "Declaration_expectNo":
      return { kind: "expect", negated: true, premises: read.propositions(parts[2]), at };
    case "Declaration_expect":
      return { kind: "expect", negated: false, premises: read.propositions(parts[1]), at };
    case "Declaration_skolem": {
      const bindings = items(parts[3]).map(({ parts: [variable, , value] }) => ({
        variable: read.name(variable),
        value: read.term(value),
      }));
      return { kind: "skolem", rule: read.name(parts[1]), bindings, at };
    }
    case "Declaration_truncate":
      return { kind: "truncate", sort: read.sort(parts[1]), depth: read.term(parts[3]), at };
    case "Declaration_drop":
      return { kind: "drop", rule: read.name(parts[1]), premises: read.propositions(parts[3]), at };
    case "Declaration_also":
      return { kind: "also", rule: read.name(parts[1]), ...conclusionsOf(read, parts[3]), at };
    case "Declaration_abstract": {
      const args = read.arguments(parts[4]);
      return { kind: "abstract", sort: read.sort(parts[1]), domain: read.name(parts[3]), args, at };
    }
    case "Declaration_format":
      return { kind: "format", version: read.natural(parts[1]), at };
    case "Declaration_grammar": {
      const inline = parts[1].rule?.name === "ohm";
      const inside = { ...parts[1], start: parts[1].start + QUOTES, end: parts[1].end - QUOTES };
      const ohm = inline ? read.name(inside) : stringAt(parts[1]);
      return { kind: "grammar", ohm, inline, extensions: items(parts[3]).map(stringAt), at };
    }
    default: {
      const names = items(optional(parts[2])?.parts[1]).map((part) => read.name(part));
      const head = { kind: "parse", rule: read.name(parts[1]), parts: names, at } as const;
      if (node.rule?.name === "Declaration_parseTerm") return { ...head, term: read.term(parts[4]) };
      return { ...head, facts: madeFactsOf(read, parts[4], 0) };
    }
  }
}

function conclusionsOf(read: Reader, { parts }: Node): RightSide {
  const existentials = parts[1].parts.flatMap(items).map((variable) => read.name(variable));
  return { existentials, conclusions: read.propositions(parts[3]) };
}

function madeFactsOf(read: Reader, node: Node, depth: number): MadeFactTree[] {
  if (depth > NESTING_LIMIT) refuseNesting(read.at(node));
  return items(node.parts[0]).map(({ parts: [only] }) => {
    if (only.rule?.name === "Atom") return read.atom(only);
    const facts = madeFactsOf(read, only.parts[4], depth + 1);
    return { kind: "each", part: read.name(only.parts[2]), facts, at: read.at(only) };
  });
}
