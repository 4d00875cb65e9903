/** Checks atoms, guards and equalities, and that each stands where its kind may. */

import type { Atom, Conclusion, Equality, Guard, Predicate, Premise } from "../core/program.ts";
import { INT } from "../core/sorts.ts";
import { tick } from "../support/budget.ts";
import type { AtomTree, ChoiceTree, Name, PropositionTree, RelationTree, TermTree } from "../syntax/tree.ts";
import { buildAll } from "./building.ts";
import { FAULTY, hole, type Inferred } from "./inference.ts";
import { declarationText, wrongArity } from "./mismatches.ts";
import type { Deferred, Scope } from "./scope.ts";
import { TermChecker } from "./terms.ts";

export function runAll<Result>(deferred: readonly Deferred<Result>[]): Result[] {
  return deferred.map((finish) => finish());
}

export function checkPredicate(name: Name, scope: Scope): Predicate | undefined {
  const { predicates, constructors } = scope.context.signature;
  scope.symbols?.use("predicates", name);
  const predicate = predicates.get(name.text);
  if (predicate) return predicate;
  const advice = constructors.has(name.text)
    ? `${name.text} is a constructor: it builds terms, not facts.`
    : `Declare it: pred ${name.text}(…), or pred !${name.text}(…) if it is persistent.`;
  scope.unknown(`the predicate ${name.text} is not declared`, name, () => predicates.keys(), advice);
  return undefined;
}

export class PropositionChecker {
  private readonly terms: TermChecker;

  constructor(private readonly scope: Scope) {
    this.terms = new TermChecker(scope);
  }

  premise(tree: PropositionTree): Deferred<Premise> {
    if (tree.kind === "atom") return this.atom(this.withDestinations(tree));
    if (tree.kind === "relation") return this.guard(tree);
    if (tree.kind === "choice") return this.choice(tree);
    const { text } = tree.atom.predicate;
    const linear = this.scope.context.signature.predicates.get(text)?.persistent === false;
    if (linear) {
      const advice = "Only a persistent fact's absence can be tested. In an expect, write expect no ….";
      this.scope.error(`not cannot stand before ${text}, which is linear`, tree.at, advice);
    }
    const atom = this.atom(this.withDestinations(linear ? { ...tree.atom, persistent: false } : tree.atom));
    return () => ({ kind: "not", atom: atom(), at: tree.at });
  }

  conclusions(trees: readonly PropositionTree[]): Deferred<Conclusion>[] {
    return trees.flatMap((tree): Deferred<Conclusion>[] => {
      if (tree.kind === "atom") return [this.atom(tree)];
      if (tree.kind === "relation" && tree.relation === "=") return [this.equality(tree)];
      const what = tree.kind === "relation" ? tree.relation : { not: "not", choice: "choose" }[tree.kind];
      this.scope.error(`${what} can only be a premise`, tree.at, "A conclusion is an atom or an equality.");
      return [];
    });
  }

  fact(tree: PropositionTree): Deferred<Atom> | undefined {
    if (tree.kind === "atom") return this.atom(tree);
    tree.kind satisfies "relation" | "not" | "choice";
    const equates = tree.kind === "relation" && tree.relation === "=";
    const advice = equates ? "To equate two terms, write equation l = r." : "To test the final state, write expect ….";
    this.scope.error("a fact must be an atom", tree.at, advice);
    return undefined;
  }

  equality({ left, right, at }: Pick<RelationTree, "left" | "right" | "at">): Deferred<Equality> {
    const guard = this.guard({ kind: "relation", relation: "=", left, right, at });
    return () => {
      const { sort, left, right } = guard();
      return { kind: "equality", sort, left, right, at };
    };
  }

  /** An ordered predicate may be matched at its declared arity, whatever its destinations. */
  private withDestinations(tree: AtomTree): AtomTree {
    const { args = [], destinations = 0 } = this.scope.context.signature.predicates.get(tree.predicate.text) ?? {};
    if (tree.args.length + destinations !== args.length) return tree;
    const anything: TermTree = { kind: "variable", name: { text: "_", at: tree.at }, args: [], at: tree.at };
    return { ...tree, args: [...tree.args, ...Array.from({ length: destinations }, () => anything)] };
  }

  private atom(tree: AtomTree): Deferred<Atom> {
    tick();
    const name = tree.predicate.text;
    const predicate = checkPredicate(tree.predicate, this.scope);
    const fits = predicate?.args.length === tree.args.length;
    if (predicate && !fits) {
      const message = wrongArity(name, predicate.args.length, tree.args.length);
      this.scope.error(message, tree.at, `It is declared as ${declarationText(name, predicate.args)}.`);
    }
    if (predicate) this.separate(tree, predicate);
    const args = this.terms.checkAll(tree.args, fits ? predicate.args : [], name);
    return () => ({ kind: "atom", predicate: name, args: buildAll(args, 0), at: tree.at });
  }

  /** Separation: a predicate is linear at every use, or persistent at every use. */
  private separate(tree: AtomTree, { name, persistent }: Predicate): void {
    const { report, approximating, optionalMarks } = this.scope.context;
    if (tree.persistent === persistent || (persistent && optionalMarks)) return;
    if (persistent) {
      const advice = `Write !${name}${approximating ? ": in an approximation every predicate is persistent" : ""}.`;
      report.error(`${name} is persistent, but is written here without its !`, tree.at, advice);
    } else {
      const advice = `Remove the !, or declare pred !${name} and write the ! at every use.`;
      report.error(`${name} is linear, but is written here as persistent`, tree.at, advice);
    }
  }

  private guard({ relation, left, right, at }: RelationTree): Deferred<Guard> {
    const membership = relation === "in" || relation === "notin";
    const symmetric = relation === "=" || relation === "!=";
    const sort: Inferred = symmetric || membership ? hole() : INT;
    const rightSort: Inferred = membership ? { kind: "map", key: sort, value: hole() } : sort;
    const by = (side: string): string => `the ${side} side of ${relation}`;
    const first = this.terms.check(left, { sort, by: by("left") });
    const second = this.terms.check(right, { sort: rightSort, by: by(symmetric ? "left" : "right") });
    return () => {
      const solved = this.scope.failed ? FAULTY : this.scope.sortOf(sort, `the two sides of ${relation}`, at);
      return { kind: "guard", relation, sort: solved, left: first(0), right: second(0), at };
    };
  }

  private choice({ variable, range, at }: ChoiceTree): Deferred<Premise> {
    const tree: TermTree = { kind: "variable", name: variable, args: [], at: variable.at };
    const chosen = this.terms.check(tree, { sort: INT, by: "what choose picks" });
    const bounds = range?.map((bound) => this.terms.check(bound, { sort: INT, by: "a bound of choose" }));
    return () => {
      const term = chosen(0);
      const choice = { kind: "choice", variable: term.kind === "variable" ? term.name : variable.text, at } as const;
      return bounds ? { ...choice, range: [bounds[0](0), bounds[1](0)] } : choice;
    };
  }
}
