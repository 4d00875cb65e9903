/** The declarations that hold terms: rules, facts, equations, expectations, `truncate` and `abstract`. */
import type { Abstraction, Atom, Equation, Expectation, Query, Rule, Truncation } from "../core/program.ts";
import { INT } from "../core/sorts.ts";
import { didYouMean } from "../support/spelling.ts";
import type { DeclarationOf, PropositionTree } from "../syntax/tree.ts";
import { buildAll } from "./building.ts";
import { checkBound } from "./definitions.ts";
import { FAULTY } from "./inference.ts";
import { PropositionChecker, runAll } from "./propositions.ts";
import { type Context, Scope } from "./scope.ts";
import { checkSort } from "./signature.ts";
import { TermChecker } from "./terms.ts";

/** Gives nothing for a declaration that was reported as wrong. */
export type Attempt<Result> = () => Result | undefined;

export function attempt<Result>(scope: Scope, finish: Attempt<Result>): Attempt<Result> {
  return () => {
    const result = scope.failed ? undefined : finish();
    return scope.failed ? undefined : result;
  };
}

export function successes<Result>(attempts: readonly Attempt<Result>[]): Result[] {
  return runAll(attempts).filter((result) => result !== undefined);
}

function warnOfSingletons(scope: Scope, existentials: ReadonlySet<string>, rule: string): void {
  const { report } = scope.context;
  for (const { name, at } of scope.usedOnce().filter(({ name }) => !existentials.has(name))) {
    const advice = `If any value will do, write _ or _${name}.`;
    const misspelt = name.length > 2 && report.search(() => didYouMean(name, scope.variableNames()));
    report.warn(`${name} is used only once in the rule ${rule}`, at, misspelt || advice);
  }
}

export function checkRule(tree: DeclarationOf<"rule">, context: Context): Attempt<Rule> {
  const name = tree.name.text;
  const scope = new Scope(context, { kind: "any", name });
  const checker = new PropositionChecker(scope);
  const premises = tree.premises.map((premise) => checker.premise(premise));
  const matched = new Set(scope.variableNames());
  const listed = new Set<string>();
  const variables = tree.existentials.map((existential) => {
    const { text, at } = existential;
    if (text === "_") scope.error("an existential needs a name", at, "Call it X, say, and use X in a conclusion.");
    else if (matched.has(text)) scope.error(`${text} is existential, but occurs in a premise`, at, "Rename one.");
    else if (listed.has(text)) scope.error(`${text} is listed twice after exists`, at, "List it once.");
    listed.add(text);
    return scope.variable(existential);
  });
  const conclusions = checker.conclusions(tree.conclusions);
  for (const unused of scope.failed ? [] : variables.filter(({ uses }) => uses === 1)) {
    const message = `the existential ${unused.name} occurs in no conclusion of the rule ${name}`;
    scope.error(message, unused.at, "Use it, or remove it.");
  }
  return attempt(scope, () => {
    warnOfSingletons(scope, listed, name);
    const [variables, existentials] = [scope.close(), [...listed]];
    return { name, variables, premises: runAll(premises), existentials, conclusions: runAll(conclusions), at: tree.at };
  });
}

export function checkPremises(trees: readonly PropositionTree[], context: Context): Attempt<Query> {
  const scope = new Scope(context, { kind: "any" });
  const checker = new PropositionChecker(scope);
  const premises = trees.map((premise) => checker.premise(premise));
  return attempt(scope, () => ({ variables: scope.close(), premises: runAll(premises) }));
}

export function checkExpectation(tree: DeclarationOf<"expect">, context: Context): Attempt<Expectation> {
  const finish = checkPremises(tree.premises, context);
  return () => {
    const query = finish();
    return query && { ...query, negated: tree.negated, at: tree.at };
  };
}

export function checkClosedAtom(tree: PropositionTree, context: Context): Attempt<Atom> {
  const scope = new Scope(context, { kind: "closed", what: "a fact" });
  const atom = new PropositionChecker(scope).fact(tree);
  return attempt(scope, () => atom?.());
}

export function checkEquation(
  tree: DeclarationOf<"equation">,
  context: Context,
  spellsShapes: boolean,
): Attempt<Equation> {
  const scope = new Scope(context, { kind: "any" });
  const equality = new PropositionChecker(scope).equality(tree);
  return attempt(scope, () => ({ variables: scope.close(), ...equality(), ...(spellsShapes && { spellsShapes }) }));
}

export function checkTruncation(tree: DeclarationOf<"truncate">, context: Context): Attempt<Truncation> {
  const scope = new Scope(context, { kind: "closed", what: "a depth" });
  const sort = checkSort(tree.sort, context.signature.sorts, context.report);
  const depth = new TermChecker(scope).check(tree.depth, { sort: INT, by: "a depth" });
  return attempt(scope, () => (sort === FAULTY ? undefined : { sort, depth: depth(0), at: tree.at }));
}

export function checkAbstract(tree: DeclarationOf<"abstract">, context: Context): Attempt<Abstraction> {
  const scope = new Scope(context, { kind: "closed", what: "a domain's argument" });
  if (tree.sort.kind === "arrow" || tree.sort.name.text !== "int" || tree.sort.args.length > 0) {
    scope.error("only int can be abstracted", tree.sort.at, "To collapse another sort, use equation or truncate.");
  }
  const args = tree.args.map((arg) => checkBound(arg, { sort: INT, by: "a domain's argument" }, scope));
  return attempt(scope, () => ({ domain: tree.domain.text, args: buildAll(args, 0), at: tree.at }));
}
