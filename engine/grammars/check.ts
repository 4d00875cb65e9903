/** Checks a program's `grammar` and `parse` declarations. */

import { InputError, refuse, type Source, type Span } from "../core/diagnostics.ts";
import type { FactTemplate, Grammar, WrittenClause } from "../core/grammar.ts";
import { diagnosticOf, isEven, type PegRule, START } from "../core/peg.ts";
import type { Names } from "../core/program.ts";
import type { Report } from "../core/report.ts";
import type { SymbolTable } from "../core/symbol-table.ts";
import { compileOhm } from "../peg/compile.ts";
import { didYouMean } from "../support/spelling.ts";
import { counted } from "../support/wording.ts";
import type { FactsClauseTree, GrammarTree, MadeFactTree, Name, ParseTree, TermClauseTree } from "../syntax/tree.ts";
import { FORMS } from "./forms.ts";
import { Shapes } from "./parts.ts";
import { Readings } from "./readings.ts";
import { ClauseScope, FACTS_ADVICE } from "./templates.ts";

/** Each searches the grammar for a suggestion. */
const MOST_FAULTS = 100;

type ReadOhm = (path: Name) => Source | undefined;

/** The declarations come in the order written, with imports expanded: a clause belongs to the grammar before it. */
export function checkGrammars(
  declarations: readonly (GrammarTree | ParseTree)[],
  signature: Names,
  readOhm: ReadOhm,
  report: Report,
): Grammar[] {
  const sections: { tree: GrammarTree; clauses: ParseTree[] }[] = [];
  for (const tree of declarations) {
    if (tree.kind === "grammar") sections.push({ tree, clauses: [] });
    else if (sections.length > 0) sections[sections.length - 1].clauses.push(tree);
    else {
      const suggestion = 'Put `grammar "language.ohm" for ".ext".` before it.';
      report.error("this parse clause has no grammar", tree.rule.at, suggestion);
    }
  }
  const taken = new Set<string>();
  for (const { tree } of sections) checkExtensions(tree, taken, report);
  return sections.flatMap(
    ({ tree, clauses }) =>
      report.attempt(() => checkGrammar(tree, ohmOf(tree, readOhm), clauses, signature, report)) ?? [],
  );
}

function checkExtensions({ extensions, at: whole }: GrammarTree, taken: Set<string>, report: Report): void {
  for (const extension of extensions) {
    const { text, at } = extension;
    report.symbols?.declare("grammars", extension, { kind: "grammar", whole });
    if (!/^\.[^./\\\s]+$/.test(text)) report.error(`"${text}" is not a file extension`, at, 'Write one like ".lam".');
    else if (text === ".lla") report.error('".lla" is the extension of specs', at);
    else if (taken.has(text)) report.error(`there is already a grammar for "${text}"`, at);
    taken.add(text);
  }
}

function ohmOf({ ohm, inline }: GrammarTree, readOhm: ReadOhm): Span {
  if (inline) return ohm.at;
  const source = readOhm(ohm);
  if (!source) refuse(`cannot find the grammar ${ohm.text}`, ohm.at, "Its path is relative to this file.");
  return { source, start: 0, end: source.text.length };
}

function made(fact: MadeFactTree): WrittenClause["makes"] {
  return fact.kind === "each"
    ? fact.facts.flatMap(made)
    : [{ predicate: fact.predicate.text, persistent: fact.persistent, at: fact.at }];
}

function checkGrammar(
  { extensions, at }: GrammarTree,
  ohm: Span,
  clauses: readonly ParseTree[],
  signature: Names,
  report: Report,
): Grammar | undefined {
  const peg = compileOhm(ohm);
  const shapes = new Shapes(peg);
  const { symbols, errorCount } = report;
  if (symbols) recordHeads(shapes, ohm, clauses, symbols);
  report.add(peg.warnings.map((warning) => diagnosticOf(warning, ohm)));
  const tables = { term: new Map<string, TermClauseTree>(), facts: new Map<string, FactsClauseTree>() };
  for (const clause of clauses) {
    report.attempt(() => checkHead(clause, shapes, "term" in clause ? tables.term : tables.facts, ohm));
    if ("term" in clause) tables.term.set(clause.rule.text, clause);
    else tables.facts.set(clause.rule.text, clause);
    if (report.errorCount === errorCount + MOST_FAULTS) break;
  }
  if (report.errorCount > errorCount) return undefined;

  const scopeOf = (tree: ParseTree, rule: PegRule): ClauseScope =>
    new ClauseScope(
      { readings, signature, forms: FORMS, symbols, tree, names: positionsOf(tree.parts) },
      shapes.partsOf(rule),
    );
  const readings: Readings = new Readings(shapes, ohm, tables.term, (tree, rule, reading) =>
    scopeOf(tree, rule).clause(tree.term, reading),
  );
  const facts = new Map<PegRule, FactTemplate[]>();
  for (const rule of peg.rules) {
    const clause = tables.facts.get(rule.name);
    if (clause) readings.attempt(() => facts.set(rule, scopeOf(clause, rule).facts(clause.facts)));
  }
  readings.settle();
  const unused = [...tables.term.values()].filter((clause) => !readings.reached.has(clause));
  const isSound = readings.diagnostics.length === 0;
  for (const rule of peg.rules) {
    const clause = tables.term.get(rule.name);
    if (!clause || readings.reached.has(clause)) continue;
    const sort = scopeOf(clause, rule).sortOf(clause.term);
    if (sort) readings.demand([{ kind: "rule", rule }], sort, [], clause.rule.at);
    else if (clause.term.kind === "symbol" && signature.predicates.has(clause.term.name.text)) {
      report.error(`${clause.term.name.text} is a predicate, not a constructor`, clause.term.at, FACTS_ADVICE);
    }
    readings.settle();
  }
  readings.checkIdentifiers();
  report.add(readings.diagnostics);
  if (tables.facts.size === 0) {
    const advice = `Add one such as \`parse ${peg.rules[START].name}(E) -o eval(E, top).\``;
    report.warn("no parse clause of this grammar makes facts, so its programs do nothing", at, advice);
  } else if (isSound) for (const { rule } of unused) report.warn(`no clause uses the term of ${rule.text}`, rule.at);
  warnOfUnmatched(tables.facts.values(), shapes, report);

  const { collected } = readings;
  const named = clauses.map(({ rule }) => rule.text);
  const sought = [...named, ...collected].flatMap((name) => shapes.named.get(name) ?? []);
  const opened = new Set([...named, ...readings.opened, ...Array.from(shapes.around(sought), ({ name }) => name)]);
  return {
    extensions: extensions.map(({ text }) => text),
    ohm,
    peg,
    clauses: clauses.map((clause) => ({ at: clause.at, makes: "facts" in clause ? clause.facts.flatMap(made) : [] })),
    opened,
    collected,
    facts,
    readings: readings.list,
    at,
  };
}

/** Ohm gives the place of a rule's whole definition, and none of its name. */
function recordHeads(shapes: Shapes, ohm: Span, clauses: readonly ParseTree[], symbols: SymbolTable): void {
  for (const [text, [{ at }]] of shapes.named) {
    const whole = at && { source: ohm.source, start: ohm.start + at.start, end: ohm.start + at.end };
    if (whole) symbols.declare(shapes, { text, at: whole }, { kind: "case", whole });
  }
  for (const clause of clauses) {
    symbols.use(shapes, clause.rule);
    for (const part of clause.parts) symbols.declare(clause, part, { kind: "part" });
  }
}

/** The first position of each name. */
function positionsOf(parts: readonly Name[]): Map<string, number> {
  return new Map(parts.flatMap(({ text }, position) => (text === "_" ? [] : [[text, position] as const])).reverse());
}

function checkHead({ rule, parts }: ParseTree, shapes: Shapes, earlier: ReadonlyMap<string, unknown>, ohm: Span): void {
  const names = (): string[] => [...shapes.named.keys()];
  const [found] = shapes.named.get(rule.text) ?? [];
  const casesOf = (owner: string): string[] => names().filter((name) => name.startsWith(`${owner}_`));
  const listed = (owner: string): string | undefined =>
    casesOf(owner).length > 0 ? `The cases of ${owner} are ${casesOf(owner).join(", ")}.` : undefined;
  if (!found) {
    const inFull = names().find((name) => name.endsWith(`_${rule.text}`));
    const suggestion = inFull
      ? `A case is named after its rule too: ${inFull}.`
      : (didYouMean(rule.text, names()) ?? listed(rule.text.split("_")[0]));
    refuse(`the grammar has no rule or case ${rule.text}`, rule.at, suggestion);
  }
  if (earlier.has(rule.text)) refuse(`${rule.text} already has a parse clause`, rule.at);
  const uneven = shapes.named.get(rule.text)?.find(({ body }) => !isEven(body));
  if (uneven) {
    const message = `in the grammar: the alternatives in ${rule.text} have different numbers of parts`;
    const suggestion = "A parse clause names those parts, so give each alternative a rule or case of its own.";
    throw new InputError([diagnosticOf({ severity: "error", message, at: uneven.at, suggestion }, ohm)]);
  }
  const arity = shapes.partsOf(found).length;
  if (arity !== parts.length) {
    const suggestion =
      listed(rule.text) ?? "Every terminal and rule in the case is a part; write `_` for one not needed.";
    refuse(`${rule.text} has ${counted(arity, "part")}, but this clause names ${parts.length}`, rule.at, suggestion);
  }
  const positions = positionsOf(parts);
  const twice = parts.find(({ text }, position) => (positions.get(text) ?? position) < position);
  if (twice) refuse(`two parts are called ${twice.text}`, twice.at);
}

function warnOfUnmatched(clauses: Iterable<FactsClauseTree>, shapes: Shapes, report: Report): void {
  const inTrees = shapes.inTrees();
  const start = shapes.peg.rules[START].name;
  const advice =
    "A program is matched against the first rule. What is skipped as `space`, or lies under `~`, is dropped.";
  for (const { rule } of clauses) {
    if (shapes.named.get(rule.text)?.some((instance) => inTrees.has(instance))) continue;
    report.warn(`this clause never makes facts, as ${rule.text} is no part of ${start}`, rule.at, advice);
  }
}
