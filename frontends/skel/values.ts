/** Skel's terms as the terms of a rule. A lambda becomes a constructor that holds its free variables. */

import { labelOf, refuse, type Span } from "../../engine/core/diagnostics.ts";
import { remembered } from "../../engine/support/memo.ts";
import type { Declaration, TermTree } from "../../engine/syntax/tree.ts";
import { freeIn, type Global, type Lambda, partsOf, type SkelNode, type SkelTerm } from "./core.ts";
import { Draft, node, type Value } from "./draft.ts";
import { unknownsOf } from "./matching.ts";
import type { SkelSemantics } from "./semantics.ts";
import { isBuiltIn, type SkelSignature } from "./signature.ts";

/** The program point of a value that the Skel text builds is the place where it does so. */
function labelAt(at: Span): Value {
  const label = labelOf(at, at.source.file.replace(/^.*[/\\]/, ""), 0);
  return { kind: "leaf", tree: { kind: "label", label, at } };
}

/** The constants that are needed to build a term. Those inside a lambda can wait until it is called. */
function constantsIn(term: SkelNode): Global[] {
  if ("global" in term) return [term.global];
  return "pattern" in term ? [] : partsOf(term).flatMap(constantsIn);
}

/** Each specified constant after those that it is built from. */
function constantsInOrder({ globals }: SkelSemantics): Map<Global, SkelTerm> {
  const ordered = new Map<Global, SkelTerm>();
  const open = new Set<Global>();
  const stack = [...globals.keys()].reverse();
  for (let global = stack.pop(); global; global = stack.pop()) {
    const definition = globals.get(global);
    if (definition?.kind !== "constant" || ordered.has(global)) continue;
    const needed = constantsIn(definition.term).filter((part) => globals.get(part) && !ordered.has(part));
    const { text, at } = global.declaration.name;
    if (needed.length === 0) ordered.set(global, definition.term);
    else if (open.has(global)) refuse(`the constant ${text} is defined by itself`, at, "Only functions can recurse.");
    else stack.push(global, ...new Set(needed));
    open.add(global);
  }
  return ordered;
}

export class ValueWriter {
  /** The constructor of each lambda met so far. */
  readonly closures = new Map<Lambda, string>();
  private readonly definitions = new Map<Global, string>();

  constructor(private readonly signature: SkelSignature) {}

  /** A specified constant is a `def` where it can be. A tuple, or one that needs an unspecified constant, is a fact. */
  constants(ruleName: (wish: string) => string): Declaration[] {
    const { signature } = this;
    return Array.from(constantsInOrder(signature.semantics), ([global, term]): Declaration => {
      const { at } = global.declaration.name;
      const draft = new Draft(signature.nameOf(global));
      const args = this.of(term, draft);
      if (args.length !== 1 || draft.premises.length > 0) {
        const fact = { predicate: signature.predicateOf(global), args, persistent: true };
        return draft.rule(ruleName(draft.name), [fact], at);
      }
      const text = signature.terms.fresh(draft.name);
      this.definitions.set(global, text);
      return { kind: "def", name: { text, at }, value: draft.closed(args[0], at), at };
    });
  }

  /** One value for each column of the term's type. */
  of(term: SkelTerm, draft: Draft): readonly Value[] {
    const { signature } = this;
    const { type, at } = term;
    switch (term.kind) {
      case "variable":
        return draft.valuesOf([term.variable]);
      case "constant":
        return this.constant(term.global, draft);
      case "tuple":
        return term.items.flatMap((item) => this.of(item, draft));
      case "lambda":
        return [node(this.closure(term), draft.valuesOf(freeIn(term)))];
      case "foreign":
        return [node(term.name, [], at)];
      case "construct": {
        signature.sortsOf(type, at);
        const form = node(signature.constructorOf(type, term.variant), this.of(term.argument, draft));
        return [signature.types.isProgramType(type) ? node(signature.pointOf(type), [labelAt(at), form]) : form];
      }
      case "literal": {
        const { value } = term;
        const tree: TermTree = typeof value === "string" ? { kind: "string", value, at } : { kind: "int", value, at };
        const leaf: Value = { kind: "leaf", tree };
        return [isBuiltIn(type) ? leaf : node(signature.sortsOf(type, at)[0], [leaf], at)];
      }
    }
  }

  private constant(global: Global, draft: Draft): readonly Value[] {
    return remembered(draft.constants, global, () => {
      const definition = this.definitions.get(global);
      const hint = global.declaration.name.text;
      const args = unknownsOf(global.result).map((unknown) => ({ ...unknown, hint, definition }));
      if (!definition) draft.premises.push({ predicate: this.signature.predicateOf(global), args, persistent: true });
      return args;
    });
  }

  private closure(lambda: Lambda): string {
    const { signature } = this;
    const { type, hint, at } = lambda;
    return remembered(this.closures, lambda, () => {
      const name = signature.terms.fresh(`fun_${hint}`);
      const held = freeIn(lambda).flatMap((variable) => signature.sortsOf(variable.type, at));
      signature.addConstructor(signature.sortsOf(type, at)[0], name, held, at);
      return name;
    });
  }
}
