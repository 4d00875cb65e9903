/** Checks the right-hand side of a `parse` clause against the sort that is wanted of it. */

import { BUILTINS, type BuiltinSort, builtin } from "../core/builtins.ts";
import { refuse, type Span } from "../core/diagnostics.ts";
import type { Clause, FactTemplate, Group, Reading, Template } from "../core/grammar.ts";
import type { Names, Sort, Term } from "../core/program.ts";
import { declared, INT, sameSort, sortText } from "../core/sorts.ts";
import type { SymbolTable } from "../core/symbol-table.ts";
import { declaredSorts } from "../desugar/gaps.ts";
import { didYouMean } from "../support/spelling.ts";
import { counted } from "../support/wording.ts";
import type { ApplicationTree, MadeFactTree, Name, ParseTree, TermTree, TermTreeOf } from "../syntax/tree.ts";
import { type CasePart, repeatTogether } from "./parts.ts";
import type { Readings } from "./readings.ts";

/** What only a `parse` clause may write, such as `here` or `foldr`. */
export interface ClauseForm {
  readonly usage: string;
  readonly arities: readonly number[];
  /** The sort that it always has, if there is one. */
  readonly sort?: Sort;
  check(scope: ClauseScope, args: readonly TermTree[], sort: Sort): Template;
}

/** What every place in a clause sees alike. */
interface AroundClause {
  readonly readings: Readings;
  readonly signature: Names;
  readonly forms: ReadonlyMap<string, ClauseForm>;
  readonly symbols?: SymbolTable;
  readonly tree: ParseTree;
  /** The position of each part that has a name. */
  readonly names: ReadonlyMap<string, number>;
}

export const FACTS_ADVICE = "To make facts, write `-o` in place of `=`.";

function expectSort(found: Sort, wanted: Sort, what: string, at: Span): void {
  if (!sameSort(found, wanted))
    refuse(`${what} has sort ${sortText(found)}, but ${sortText(wanted)} is wanted here`, at);
}

/** The names that one place in a clause can see. */
export class ClauseScope {
  constructor(
    readonly around: AroundClause,
    private readonly parts: readonly CasePart[],
    private readonly locals: ReadonlyMap<string, { readonly sort: Sort }> = new Map(),
  ) {}

  hasPart({ text }: Name): boolean {
    return this.around.names.has(text);
  }

  /** `sort` is the one at which the part is read here, if it is read. */
  position(name: Name, sort?: Sort): number {
    const { text, at } = name;
    const { names, symbols, tree } = this.around;
    symbols?.use(tree, name, sort);
    return names.get(text) ?? refuse(`${text} is not one of this clause's parts`, at, didYouMean(text, names.keys()));
  }

  withLocal(name: Name, sort: Sort): ClauseScope {
    const local = { sort };
    this.around.symbols?.declare(local, name, { kind: "parameter", sort: () => sort });
    return new ClauseScope(this.around, this.parts, new Map(this.locals).set(name.text, local));
  }

  /** The scope in which a repeated part, and those that repeat with it, stand for one item. */
  enter(name: Name): [Group, ClauseScope] {
    const position = this.position(name);
    const together = (other: number): boolean => repeatTogether(this.parts[position], this.parts[other]);
    const group = new Set([position, ...[...this.parts.keys()].filter(together)]);
    const parts = this.parts.map((part, index) => (group.has(index) ? this.around.readings.items(part, name) : part));
    return [[...group], new ClauseScope(this.around, parts, this.locals)];
  }

  /** The leading lambdas take the reading's arguments. */
  clause(tree: TermTree, { sort, args }: Pick<Reading, "sort" | "args">): Clause {
    if (args.length === 0) return { parameters: [], body: this.check(tree, sort) };
    if (tree.kind !== "lambda" || this.hasPart(tree.parameter)) {
      const advice = "Start the term with `\\rest.`";
      refuse("this case is given an argument, which its clause does not take", tree.at, advice);
    }
    const inner = this.withLocal(tree.parameter, args[0]).clause(tree.body, { sort, args: args.slice(1) });
    return { parameters: [tree.parameter.text, ...inner.parameters], body: inner.body };
  }

  facts(trees: readonly MadeFactTree[]): FactTemplate[] {
    return trees.map((tree) => this.fact(tree));
  }

  private fact(tree: MadeFactTree): FactTemplate {
    if (tree.kind === "each") {
      const [group, inner] = this.enter(tree.part);
      return { kind: "each", group, facts: inner.facts(tree.facts) };
    }
    const { text, at } = tree.predicate;
    const { predicates } = this.around.signature;
    this.around.symbols?.use("predicates", tree.predicate);
    const predicate = predicates.get(text);
    if (!predicate) refuse(`the predicate ${text} is not declared`, at, didYouMean(text, predicates.keys()));
    if (predicate.persistent !== tree.persistent) {
      const [kind, spelling] = predicate.persistent ? ["persistent", `!${text}`] : ["linear", text];
      refuse(`${text} is ${kind}`, tree.at, `Write ${spelling}.`);
    }
    return { kind: "atom", predicate: text, args: this.checkAll(tree.predicate, tree.args, declaredSorts(predicate)) };
  }

  check(tree: TermTree, sort: Sort): Template {
    const literal = (term: Term, found: Sort): Template => {
      expectSort(found, sort, "this", tree.at);
      return { kind: "literal", term };
    };
    const mismatch = (what: string): never => refuse(`this is ${what}, but ${sortText(sort)} is wanted here`, tree.at);
    switch (tree.kind) {
      case "variable":
      case "symbol":
        return this.application(tree, sort);
      case "lambda":
        return sort.kind === "arrow" ? this.lambda(tree, sort.from, sort.to) : mismatch("a function");
      case "list": {
        if (sort.kind !== tree.kind) return mismatch("a list");
        const empty: Template = { kind: "literal", term: { kind: "list", sort, items: [] } };
        const items = tree.items.map((item) => this.check(item, sort.element));
        return { kind: "cons", sort, args: [...items, tree.tail ? this.check(tree.tail, sort) : empty] };
      }
      case "map":
        if (sort.kind !== tree.kind) return mismatch("a map");
        return {
          kind: "map",
          args: tree.entries.flatMap(([key, value]) => [this.check(key, sort.key), this.check(value, sort.value)]),
        };
      case "operation":
        return this.builtin({ text: tree.operator, at: tree.at }, tree.args, sort);
      case "int":
        return literal({ kind: "int", value: tree.value }, INT);
      case "string":
        return literal({ kind: "string", value: tree.value }, { kind: "string" });
      case "label":
        return literal({ kind: "label", label: tree.label }, { kind: "label" });
      default:
        tree.kind satisfies "ascription" | "name" | "abstract";
        return refuse("a parse clause cannot hold this kind of term", tree.at);
    }
  }

  /** The sort of a term whose head tells it. */
  sortOf(tree: TermTree): Sort | undefined {
    if (tree.kind === "int" || tree.kind === "string" || tree.kind === "label") return { kind: tree.kind };
    if (tree.kind !== "symbol" && tree.kind !== "variable") {
      tree.kind satisfies "lambda" | "list" | "map" | "operation" | "ascription" | "name" | "abstract";
      return undefined;
    }
    const { text } = tree.name;
    const { signature, forms } = this.around;
    const built = signature.constructors.get(text)?.sort;
    const defined = tree.args.length === 0 ? signature.definitions.get(text)?.sort : undefined;
    return this.locals.get(text)?.sort ?? (built === undefined ? (defined ?? forms.get(text)?.sort) : declared(built));
  }

  private lambda({ parameter, body }: TermTreeOf<"lambda">, from: Sort, to: Sort): Template {
    if (from.kind === "arrow") refuse("a parse clause cannot bind a variable that is a function", parameter.at);
    if (!this.hasPart(parameter)) {
      if (/^\p{Lu}/u.test(parameter.text)) this.position(parameter);
      return { kind: "lambda", local: parameter.text, body: this.withLocal(parameter, from).check(body, to) };
    }
    const part = this.position(parameter, from);
    if (this.parts[part].some((shape) => shape.kind === "repeat")) {
      const suggestion = `Bind each in turn: \`foldr(${parameter.text}, last, \\rest. …)\`.`;
      refuse(`${parameter.text} is a repeated part, not one identifier`, parameter.at, suggestion);
    }
    if (from.kind !== "declared") {
      refuse(`an identifier can only be bound at a declared sort, and this is ${sortText(from)}`, parameter.at);
    }
    this.around.readings.noteBinder(this.parts[part], from.name);
    return { kind: "binder", part, sort: from.name, body: this.check(body, to) };
  }

  private application({ kind, name, args, at }: ApplicationTree, sort: Sort): Template {
    const local = this.locals.get(name.text);
    if (local && name.text !== "_") {
      this.around.symbols?.use(local, name);
      this.checkAll(name, args, []);
      expectSort(local.sort, sort, name.text, at);
      return { kind: "local", name: name.text };
    }
    if (kind === "symbol") return this.symbol(name, args, sort);
    const part = this.position(name, sort);
    const sorts = args.map((arg) => this.sortOf(arg) ?? sort);
    const reading = this.around.readings.demand(this.parts[part], sort, sorts, at);
    return { kind: "part", part, reading, args: this.checkAll(name, args, sorts) };
  }

  private symbol(name: Name, args: readonly TermTree[], sort: Sort): Template {
    const { text, at } = name;
    const { signature, forms, symbols } = this.around;
    const { constructors, definitions, predicates } = signature;
    const [built, definition, form] = [constructors.get(text), definitions.get(text), forms.get(text)];
    const isBuilt = built && (!form || sameSort(declared(built.sort), sort));
    const isBuiltin = BUILTINS.get(text)?.written === "call";
    if (isBuilt || definition || !(form || isBuiltin)) symbols?.use("terms", name);
    if (isBuilt) {
      expectSort(declared(built.sort), sort, text, at);
      return { kind: "construct", name: text, args: this.checkAll(name, args, built.args) };
    }
    if (definition) {
      const sorts: Sort[] = [];
      let result = definition.sort;
      for (; result.kind === "arrow" && sorts.length < args.length; result = result.to) sorts.push(result.from);
      const checked = this.checkAll(name, args, sorts);
      expectSort(result, sort, text, at);
      return { kind: "defined", name: text, args: checked };
    }
    if (form) {
      if (!form.arities.includes(args.length)) refuse(`${text} is written \`${form.usage}\``, at);
      expectSort(form.sort ?? sort, sort, text, at);
      return form.check(this, args, sort);
    }
    if (isBuiltin) return this.builtin(name, args, sort);
    const known = [...constructors.keys(), ...definitions.keys(), ...forms.keys(), ...this.locals.keys()];
    const suggestion = predicates.has(text) ? FACTS_ADVICE : didYouMean(text, known);
    return refuse(`the constructor ${text} is not declared`, at, suggestion);
  }

  private builtin(name: Name, args: readonly TermTree[], sort: Sort): Template {
    const { args: roles, result } = builtin(name.text);
    // Nothing is inferred here, so only the sort that is wanted can tell those of a map.
    const known: Partial<Record<BuiltinSort, Sort>> =
      result === "map" && sort.kind === "map"
        ? { int: INT, map: sort, key: sort.key, value: sort.value }
        : { int: INT };
    const sortOf = (role: BuiltinSort): Sort =>
      known[role] ??
      refuse("a parse clause can only make a map or extend one, and only where a map is wanted", name.at);
    expectSort(sortOf(result), sort, "this", name.at);
    return { kind: "builtin", name: name.text, args: this.checkAll(name, args, roles.map(sortOf)) };
  }

  private checkAll({ text, at }: Name, args: readonly TermTree[], sorts: readonly Sort[]): Template[] {
    if (args.length !== sorts.length) {
      refuse(`${text} takes ${counted(sorts.length, "argument")}, but is given ${args.length}`, at);
    }
    return args.map((arg, index) => this.check(arg, sorts[index]));
  }
}
