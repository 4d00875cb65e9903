/** Turns declarations into a Program: resolves their names, infers their sorts and builds their terms. */
import type { Source } from "../core/diagnostics.ts";
import type { Output, Program } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import { checkGrammars } from "../grammars/check.ts";
import type { Declaration, DeclarationOf, Name } from "../syntax/tree.ts";
import { checkDefinitions, declareDefinitions } from "./definitions.ts";
import type { Inferred } from "./inference.ts";
import { checkPredicate, runAll } from "./propositions.ts";
import { type Context, Scope } from "./scope.ts";
import { declarationsOf, declareSignature, reportDuplicate } from "./signature.ts";
import * as statements from "./statements.ts";

/** The latest `format` that this version reads. */
const FORMAT = 1;

const EMPTY: Program = {
  sorts: new Map(),
  constructors: new Map(),
  predicates: new Map(),
  definitions: new Map(),
  rules: [],
  facts: [],
  equations: [],
  truncations: [],
  inputs: [],
  outputs: [],
  expectations: [],
  grammars: [],
};

export interface Surroundings {
  /** What an approximation inherits, and its declarations add to. */
  readonly inherited?: Program;
  readonly params: ReadonlyMap<string, string>;
  readonly readOhm: (path: Name) => Source | undefined;
}

/** Nothing else in a file of a later format can be trusted to mean what it seems to. */
function refuseLaterFormats(declarations: readonly Declaration[], report: Report): void {
  for (const { version, at } of declarationsOf(declarations, "format")) {
    if (version <= FORMAT) continue;
    report.error(`this file is in format ${version}, and this lla reads only up to ${FORMAT}`, at, "Upgrade lla.");
  }
  report.endStage();
}

/** The files that are states saved with abstract integers. */
function abstractStates(declarations: readonly Declaration[]): Set<Source> {
  const filesWith = (kind: Declaration["kind"]): Set<Source> =>
    new Set(declarationsOf(declarations, kind).map(({ at }) => at.source));
  const [abstracting, ruling] = [filesWith("abstract"), filesWith("rule")];
  return new Set([...filesWith("format")].filter((source) => abstracting.has(source) && !ruling.has(source)));
}

function distinctRules(trees: DeclarationOf<"rule">[], inherited: Program, report: Report): DeclarationOf<"rule">[] {
  const base = new Set(inherited.rules.map(({ name }) => name));
  const rules = new Map<string, DeclarationOf<"rule">>();
  for (const tree of trees) {
    const { text, at } = tree.name;
    const earlier = rules.get(text);
    report.symbols?.declare("rules", tree.name, { kind: "rule", whole: tree.at });
    if (base.has(text)) {
      const advice = `Change it with skolem ${text}, drop ${text} or also ${text}, or give the new rule another name.`;
      report.error(`the base already has a rule ${text}, and an approximation never restates a rule`, at, advice);
    } else if (earlier) reportDuplicate("the rule", tree.name, earlier, report);
    else rules.set(text, tree);
  }
  return [...rules.values()];
}

function checkPorts(
  declarations: readonly Declaration[],
  inherited: Program,
  context: Context,
): Pick<Program, "inputs" | "outputs"> {
  const scope = new Scope(context, { kind: "any" });
  const inputs = new Set(inherited.inputs);
  for (const name of declarationsOf(declarations, "input").flatMap(({ predicates }) => predicates)) {
    if (checkPredicate(name, scope)) inputs.add(name.text);
  }
  const outputs = new Map<string, Output>(inherited.outputs.map((output) => [output.predicate, output]));
  for (const { predicate: name, heading } of declarationsOf(declarations, "output").flatMap((tree) => tree.outputs)) {
    if (!checkPredicate(name, scope)) continue;
    if (heading !== undefined) outputs.set(name.text, { predicate: name.text, heading });
    else if (!outputs.has(name.text)) outputs.set(name.text, { predicate: name.text });
  }
  return { inputs: [...inputs], outputs: [...outputs.values()] };
}

function soleAbstraction(trees: DeclarationOf<"abstract">[], inherited: Program, report: Report): typeof trees {
  const allowed = inherited.abstraction ? 0 : 1;
  for (const { at } of trees.slice(allowed)) {
    const domain = inherited.abstraction?.domain ?? trees[0].domain.text;
    report.error(`int is already abstracted, by ${domain}`, at, "A program has one domain: keep one abstract line.");
  }
  return trees.slice(0, allowed);
}

/** The kinds of declaration that some stage reads, so that a new one cannot be passed over in silence. */
type Named = "sort" | "pred" | "def" | "param" | "rule" | "grammar" | "parse";
type Stated = "format" | "facts" | "equation" | "truncate" | "abstract" | "expect" | "input" | "output";
type ReadElsewhere = "import" | "approximate" | "skolem" | "also" | "drop";

/** A declaration that is reported as wrong is left out of the result. */
export function elaborate(declarations: readonly Declaration[], surroundings: Surroundings, report: Report): Program {
  declarations satisfies readonly { kind: Named | Stated | ReadElsewhere }[];
  const { inherited = EMPTY, params, readOhm } = surroundings;
  const all = <Kind extends Declaration["kind"]>(...kinds: Kind[]): DeclarationOf<Kind>[] =>
    declarationsOf(declarations, ...kinds);

  refuseLaterFormats(declarations, report);
  const program = declareSignature(declarations, inherited, report);
  const declared = declareDefinitions(all("def", "param"), program, params, report);
  const definitionSorts = new Map<string, { sort: Inferred }>([...inherited.definitions, ...declared]);
  const signature = { ...program, definitions: definitionSorts };
  const context: Context = { signature, report, names: new Map(), approximating: inherited !== EMPTY };

  // A def's sort may be settled by any use of it, so all inference comes before any building.
  const ownDefinitions = checkDefinitions(declared, context);
  const rules = distinctRules(all("rule"), inherited, report).map((tree) => statements.checkRule(tree, context));
  const facts = all("facts").flatMap((tree) => tree.facts.map((fact) => statements.checkClosedAtom(fact, context)));
  const saved = abstractStates(declarations);
  const equations = all("equation").map((tree) => statements.checkEquation(tree, context, saved.has(tree.at.source)));
  const truncations = all("truncate").map((tree) => statements.checkTruncation(tree, context));
  const expectations = all("expect").map((tree) => statements.checkExpectation(tree, context));
  const abstractions = soleAbstraction(all("abstract"), inherited, report).map((tree) =>
    statements.checkAbstract(tree, context),
  );

  if (report.symbols) for (const { rule } of all("skolem", "also", "drop")) report.symbols.use("rules", rule);

  const definitions = new Map(inherited.definitions);
  for (const definition of runAll(ownDefinitions)) definitions.set(definition.name, definition);
  const grammars = checkGrammars(all("grammar", "parse"), { ...program, definitions }, readOhm, report);
  const { successes } = statements;
  return {
    ...program,
    ...checkPorts(declarations, inherited, context),
    definitions,
    rules: inherited.rules.concat(successes(rules)),
    facts: inherited.facts.concat(successes(facts)),
    equations: inherited.equations.concat(successes(equations)),
    truncations: inherited.truncations.concat(successes(truncations)),
    expectations: inherited.expectations.concat(successes(expectations)),
    abstraction: inherited.abstraction ?? successes(abstractions)[0],
    grammars: inherited.grammars.concat(grammars),
  };
}
