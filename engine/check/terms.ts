/** Infers the sorts in a term's tree, then builds the term in eta-long form. */

import { BUILTINS, type BuiltinSort, builtin } from "../core/builtins.ts";
import type { Constructor, Sort, Term } from "../core/program.ts";
import { declared, INT, sortText } from "../core/sorts.ts";
import { tick } from "../support/budget.ts";
import { remembered } from "../support/memo.ts";
import { counted } from "../support/wording.ts";
import type { ApplicationTree, Name, TermTree, TermTreeOf } from "../syntax/tree.ts";
import { type Applier, type Builder, boundAt, buildAll, etaLong } from "./building.ts";
import { arrows, FAULTY, hole, type Inferred, knownSoFar, shallow, unify } from "./inference.ts";
import {
  declarationText,
  describeSort,
  howToDeclare,
  mismatch,
  textOf,
  type Wanted,
  wrongArity,
} from "./mismatches.ts";
import type { Scope } from "./scope.ts";
import { checkSort } from "./signature.ts";

interface Binder {
  readonly name: string;
  readonly sort: Inferred;
  /** How many lambdas lie outside this one. Eta-expansion adds some, so it is known only while building. */
  level: number;
}

/** The lambdas around a term, innermost first. A `fence` is a computation, which cannot use those beyond it. */
type Around = undefined | { readonly outer: Around; readonly binder?: Binder; readonly fence?: string };

const ROLES: Readonly<Record<BuiltinSort, string>> = {
  int: "an operand of arithmetic",
  map: "the map here",
  key: "a key of this map",
  value: "a value of this map",
  keys: "a list of this map's keys",
};

const BROKEN: Builder = () => ({ kind: "int", value: 0n });

export class TermChecker {
  constructor(private readonly scope: Scope) {}

  check(tree: TermTree, wanted: Wanted, around?: Around): Builder {
    tick();
    switch (tree.kind) {
      case "variable":
      case "symbol":
        return this.application(tree, wanted, around);
      case "lambda":
        return this.lambda(tree, wanted, around);
      case "list":
        return this.list(tree, wanted, around);
      case "map":
        return this.map(tree, wanted, around);
      case "operation":
        return this.builtin(tree.operator, tree, wanted, around);
      case "ascription": {
        const { signature, report } = this.scope.context;
        const sort = checkSort(tree.sort, signature.sorts, report);
        this.agree(sort, wanted, tree);
        return this.check(tree.term, { sort, by: "the term before the colon" }, around);
      }
      case "name":
        return this.freshName(tree, wanted);
      case "int":
        return this.literal({ kind: "int", value: tree.value }, INT, tree, wanted);
      case "abstract":
        return this.literal({ kind: "abstract", text: tree.text }, INT, tree, wanted);
      case "string":
        return this.literal({ kind: "string", value: tree.value }, { kind: "string" }, tree, wanted);
      case "label":
        return this.literal({ kind: "label", label: tree.label }, { kind: "label" }, tree, wanted);
    }
  }

  /** Arguments beyond `sorts` are checked only for faults of their own. */
  checkAll(trees: readonly TermTree[], sorts: readonly Inferred[], owner: string, around?: Around): Builder[] {
    return trees.map((tree, index) =>
      this.check(tree, { sort: sorts[index] ?? FAULTY, by: `argument ${index + 1} of ${owner}` }, around),
    );
  }

  private agree(found: Inferred, wanted: Wanted, tree: TermTree): boolean {
    if (unify(found, wanted.sort)) return true;
    const { message, suggestion } = mismatch(found, wanted, tree, this.scope.context);
    this.scope.error(message, tree.at, suggestion);
    unify(wanted.sort, FAULTY);
    return false;
  }

  private literal(term: Term, sort: Sort, tree: TermTree, wanted: Wanted): Builder {
    this.agree(sort, wanted, tree);
    return () => term;
  }

  private freshName(tree: TermTreeOf<"name">, wanted: Wanted): Builder {
    const { names } = this.scope.context;
    const inferred = remembered(names, tree.serial, hole);
    this.agree(inferred, wanted, tree);
    return () => {
      const sort = this.scope.sortOf(inferred, `#${tree.serial}`, tree.at);
      if (sort.kind !== "declared") {
        const message = `#${tree.serial} is a fresh name, which cannot have sort ${sortText(sort)}`;
        this.scope.error(message, tree.at, "Only declared sorts have fresh names.");
      }
      return { kind: "name", sort, serial: tree.serial };
    };
  }

  private lambda(tree: TermTreeOf<"lambda">, wanted: Wanted, around: Around): Builder {
    const { signature, report } = this.scope.context;
    const from = tree.sort ? checkSort(tree.sort, signature.sorts, report) : hole();
    const to = hole();
    if (!this.agree({ kind: "arrow", from, to }, wanted, tree)) unify(from, FAULTY);
    const binder: Binder = { name: tree.parameter.text, sort: from, level: 0 };
    report.symbols?.declare(binder, tree.parameter, { kind: "parameter", sort: () => knownSoFar(from) });
    const body = this.check(tree.body, { sort: to, by: `the body of \\${binder.name}` }, { outer: around, binder });
    return (depth) => {
      binder.level = depth;
      const sort = this.scope.sortOf(from, binder.name, tree.parameter.at);
      return { kind: "lambda", hint: binder.name, sort, body: body(depth + 1) };
    };
  }

  private list(tree: TermTreeOf<"list">, wanted: Wanted, around: Around): Builder {
    const element = hole();
    const inferred: Inferred = { kind: "list", element };
    this.agree(inferred, wanted, tree);
    const items = tree.items.map((item) => this.check(item, { sort: element, by: "an item of this list" }, around));
    const rest = tree.tail && this.check(tree.tail, { sort: inferred, by: "the tail of this list" }, around);
    return (depth) => {
      const sort = this.scope.sortOf(inferred, "this list", tree.at);
      const [front, tail] = [buildAll(items, depth), rest?.(depth)];
      if (tail?.kind === "list") return { ...tail, items: front.concat(tail.items) };
      return tail ? { kind: "list", sort, items: front, tail } : { kind: "list", sort, items: front };
    };
  }

  private map(tree: TermTreeOf<"map">, wanted: Wanted, around: Around): Builder {
    const inferred = { kind: "map", key: hole(), value: hole() } as const;
    this.agree(inferred, wanted, tree);
    const inside: Around = { outer: around, fence: "a map" };
    const entries = tree.entries.map(([key, value]) => [
      this.check(key, { sort: inferred.key, by: "a key of this map" }, inside),
      this.check(value, { sort: inferred.value, by: "a value of this map" }, inside),
    ]);
    return (depth) => ({
      kind: "map",
      sort: this.scope.sortOf(inferred, "this map", tree.at),
      entries: entries.map(([key, value]) => [key(depth), value(depth)]),
    });
  }

  private builtin(
    name: string,
    tree: ApplicationTree | TermTreeOf<"operation">,
    wanted: Wanted,
    outer: Around,
  ): Builder {
    const { args, result } = builtin(name);
    const [key, value] = [hole(), hole()];
    const map = { kind: "map", key, value } as const;
    const sorts = { int: INT, key, value, map, keys: { kind: "list", element: key } } as const;
    if (tree.args.length !== args.length) {
      const message = wrongArity(name, args.length, tree.args.length);
      this.scope.error(message, tree.at, `Write ${name}(${args.join(", ")}).`);
    }
    this.agree(sorts[result], wanted, tree);
    const around: Around = { outer, fence: "a computation" };
    const builders = tree.args.map((arg, index) => {
      const role = args[index];
      return this.check(arg, role ? { sort: sorts[role], by: ROLES[role] } : { sort: FAULTY, by: name }, around);
    });
    return (depth) => {
      const sort = this.scope.sortOf(sorts[result], textOf(tree.at), tree.at);
      return { kind: "builtin", name, sort, args: buildAll(builders, depth) };
    };
  }

  private binderOf({ text, at }: Name, around: Around): Binder | undefined {
    let crossed: string | undefined;
    for (let link = around; link && text !== "_"; link = link.outer) {
      crossed ??= link.fence;
      if (link.binder?.name !== text) continue;
      if (crossed) {
        const advice = "It is worked out when the rule fires, before the lambda is applied. Use a constructor instead.";
        this.scope.error(`${text} is bound by a lambda, so it cannot be used in ${crossed}`, at, advice);
      }
      return link.binder;
    }
    return undefined;
  }

  private application(tree: ApplicationTree, wanted: Wanted, around: Around): Builder {
    const name = tree.name.text;
    const binder = this.binderOf(tree.name, around);
    if (binder) {
      this.scope.symbols?.use(binder, tree.name);
      return this.apply((args, depth) => boundAt(binder.level)(args, depth), binder.sort, tree, wanted, around);
    }
    if (tree.kind === "variable") {
      const variable = this.scope.variable(tree.name);
      const head: Applier = (args) => ({ kind: "variable", name: variable.name, args });
      if (tree.args.length > 0) return this.apply(head, variable.sort, tree, wanted, around);
      if (!this.agree(variable.sort, wanted, tree)) variable.sort = FAULTY;
      return (depth) => head([], depth);
    }
    const { constructors, definitions } = this.scope.context.signature;
    const found = constructors.get(name);
    const definition = found ? undefined : definitions.get(name);
    if (!found && !definition && BUILTINS.get(name)?.written === "call")
      return this.builtin(name, tree, wanted, around);
    this.scope.symbols?.use("terms", tree.name);
    if (found) return this.construction(found, tree, wanted, around);
    if (definition)
      return this.apply((args) => ({ kind: "defined", name, args }), definition.sort, tree, wanted, around);
    this.undeclared(tree, wanted, around);
    return this.abandon(tree, wanted, around);
  }

  private construction(
    { name, args, sort }: Constructor,
    tree: ApplicationTree,
    wanted: Wanted,
    around: Around,
  ): Builder {
    const head: Applier = (built) => ({ kind: "construct", name, args: built });
    const result = this.scope.context.signature.sorts.has(sort) ? declared(sort) : FAULTY;
    if (tree.args.length === args.length) {
      this.agree(result, wanted, tree);
      const builders = this.checkAll(tree.args, args, name, around);
      return (depth) => head(buildAll(builders, depth), depth);
    }
    const { kind } = shallow(wanted.sort);
    if (tree.args.length < args.length && (kind === "arrow" || kind === "hole")) {
      return this.apply(head, arrows(args, result), tree, wanted, around);
    }
    const message = wrongArity(name, args.length, tree.args.length);
    this.scope.error(message, tree.at, `It is declared as ${declarationText(name, args)}.`);
    return this.abandon(tree, wanted, around);
  }

  private apply(head: Applier, sort: Inferred, tree: ApplicationTree, wanted: Wanted, around: Around): Builder {
    const parameters = tree.args.map(hole);
    const result = parameters.length > 0 ? hole() : sort;
    if (!unify(sort, arrows(parameters, result))) {
      const given = counted(tree.args.length, "argument");
      const message = `${tree.name.text} has sort ${describeSort(sort)}, so it cannot take ${given}`;
      const advice = "Only a function can be applied, to as many arguments as its sort has arrows.";
      this.scope.error(message, tree.at, advice);
      return this.abandon(tree, wanted, around);
    }
    this.agree(result, wanted, tree);
    const args = this.checkAll(tree.args, parameters, tree.name.text, around);
    return (depth) => etaLong(head, args, this.scope.sortOf(result, textOf(tree.at), tree.at), depth);
  }

  private abandon(tree: ApplicationTree, wanted: Wanted, around: Around): Builder {
    unify(wanted.sort, FAULTY);
    this.checkAll(tree.args, [], tree.name.text, around);
    return BROKEN;
  }

  private undeclared({ name, args }: ApplicationTree, wanted: Wanted, around: Around): void {
    const { constructors, definitions, predicates } = this.scope.context.signature;
    if (predicates.has(name.text)) {
      this.scope.error(`${name.text} is a predicate, not a term`, name.at, "Only constructors build terms.");
      return;
    }
    const known = (): string[] => {
      const names = [...constructors.keys(), ...definitions.keys(), ...this.scope.variableNames()];
      for (let link = around; link; link = link.outer) if (link.binder) names.push(link.binder.name);
      return names;
    };
    this.scope.unknown(`${name.text} is not declared`, name, known, howToDeclare(name.text, args.length, wanted.sort));
  }
}
