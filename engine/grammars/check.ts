/** Checks a program's `grammar` and `parse` declarations. */

import { type Diagnostic, InputError, refuse, type Source, type Span } from "../core/diagnostics.ts";
import type { FactTemplate, Grammar, WrittenClause } from "../core/grammar.ts";
import { diagnosticOf, isEven, type Peg, type PegRule, START } from "../core/peg.ts";
import type { Names } from "../core/program.ts";
import { compileOhm } from "../peg/compile.ts";
import { didYouMean } from "../support/spelling.ts";
import { counted } from "../support/wording.ts";
import type { FactsClauseTree, GrammarTree, MadeFactTree, Name, ParseTree, TermClauseTree } from "../syntax/tree.ts";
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
): { grammars: Grammar[]; diagnostics: Diagnostic[] } {
  const grammars: Grammar[] = [];
  const diagnostics: Diagnostic[] = [];
  const sections: { tree: GrammarTree; clauses: ParseTree[] }[] = [];
  for (const tree of declarations) {
    if (tree.kind === "grammar") sections.push({ tree, clauses: [] });
    else if (sections.length > 0) sections[sections.length - 1].clauses.push(tree);
    else {
      const suggestion = 'Put `grammar "language.ohm" for ".ext".` before it.';
      diagnostics.push(error("this parse clause has no grammar", tree.rule.at, suggestion));
    }
  }
  diagnostics.push(...checkExtensions(sections.flatMap(({ tree }) => tree.extensions)));
  for (const { tree, clauses } of sections) {
    try {
      grammars.push(checkGrammar(tree, ohmOf(tree, readOhm), clauses, signature, diagnostics));
    } catch (failure) {
      if (!(failure instanceof InputError)) throw failure;
      diagnostics.push(...failure.diagnostics);
    }
  }
  return { grammars, diagnostics };
}

function error(message: string, at: Span, suggestion?: string): Diagnostic {
  return { severity: "error", message, at, suggestion };
}

function checkExtensions(extensions: readonly Name[]): Diagnostic[] {
  return extensions.flatMap(({ text, at }, index) => {
    if (!/^\.[^./\\\s]+$/.test(text)) return [error(`"${text}" is not a file extension`, at, 'Write one like ".lam".')];
    if (text === ".lla") return [error('".lla" is the extension of specs', at)];
    const isRepeated = extensions.findIndex((other) => other.text === text) < index;
    return isRepeated ? [error(`there is already a grammar for "${text}"`, at)] : [];
  });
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
  diagnostics: Diagnostic[],
): Grammar {
  const peg = compileOhm(ohm);
  const shapes = new Shapes(peg);
  for (const warning of peg.warnings) diagnostics.push(diagnosticOf(warning, ohm));
  const tables = { term: new Map<string, TermClauseTree>(), facts: new Map<string, FactsClauseTree>() };
  const faults: Diagnostic[] = [];
  for (const clause of clauses) {
    const fault = checkHead(clause, shapes, "term" in clause ? tables.term : tables.facts, ohm);
    if ("term" in clause) tables.term.set(clause.rule.text, clause);
    else tables.facts.set(clause.rule.text, clause);
    if (fault && faults.push(fault) === MOST_FAULTS) break;
  }
  if (faults.length > 0) throw new InputError(faults);

  const scopeOf = ({ parts }: ParseTree, rule: PegRule): ClauseScope =>
    new ClauseScope(readings, signature, positionsOf(parts), shapes.partsOf(rule));
  const readings: Readings = new Readings(shapes, ohm, tables.term, (tree, rule, reading) =>
    scopeOf(tree, rule).clause(tree.term, reading),
  );
  const facts = new Map<PegRule, FactTemplate[]>();
  for (const rule of peg.rules) {
    const clause = tables.facts.get(rule.name);
    if (!clause) continue;
    const scope = scopeOf(clause, rule);
    readings.attempt(() =>
      facts.set(
        rule,
        clause.facts.map((fact) => scope.fact(fact)),
      ),
    );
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
      diagnostics.push(
        error(`${clause.term.name.text} is a predicate, not a constructor`, clause.term.at, FACTS_ADVICE),
      );
    }
    readings.settle();
  }
  readings.checkIdentifiers();
  diagnostics.push(...readings.diagnostics);
  if (tables.facts.size === 0) diagnostics.push(warnOfNoFacts(peg, at));
  else if (isSound) diagnostics.push(...unused.map(warnOfUnused));
  const inTrees = shapes.inTrees();
  for (const [name, clause] of tables.facts) {
    if (!shapes.named.get(name)?.some((rule) => inTrees.has(rule))) diagnostics.push(warnOfUnmatched(clause, peg));
  }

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

/** The first position of each name. */
function positionsOf(parts: readonly Name[]): Map<string, number> {
  return new Map(parts.flatMap(({ text }, position) => (text === "_" ? [] : [[text, position] as const])).reverse());
}

function checkHead(
  { rule, parts }: ParseTree,
  shapes: Shapes,
  earlier: ReadonlyMap<string, unknown>,
  ohm: Span,
): Diagnostic | undefined {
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
    return error(`the grammar has no rule or case ${rule.text}`, rule.at, suggestion);
  }
  if (earlier.has(rule.text)) return error(`${rule.text} already has a parse clause`, rule.at);
  const uneven = shapes.named.get(rule.text)?.find(({ body }) => !isEven(body));
  if (uneven) {
    const message = `in the grammar: the alternatives in ${rule.text} have different numbers of parts`;
    const suggestion = "A parse clause names those parts, so give each alternative a rule or case of its own.";
    return diagnosticOf({ severity: "error", message, at: uneven.at, suggestion }, ohm);
  }
  const arity = shapes.partsOf(found).length;
  if (arity !== parts.length) {
    const suggestion =
      listed(rule.text) ?? "Every terminal and rule in the case is a part; write `_` for one not needed.";
    return error(
      `${rule.text} has ${counted(arity, "part")}, but this clause names ${parts.length}`,
      rule.at,
      suggestion,
    );
  }
  const positions = positionsOf(parts);
  const twice = parts.find(({ text }, position) => (positions.get(text) ?? position) < position);
  return twice && error(`two parts are called ${twice.text}`, twice.at);
}

function warnOfNoFacts(peg: Peg, at: Span): Diagnostic {
  return {
    severity: "warning",
    message: "no parse clause of this grammar makes facts, so its programs do nothing",
    at,
    suggestion: `Add one such as \`parse ${peg.rules[START].name}(E) -o eval(E, top).\``,
  };
}

function warnOfUnmatched({ rule }: ParseTree, peg: Peg): Diagnostic {
  return {
    severity: "warning",
    message: `this clause never makes facts, as ${rule.text} is no part of ${peg.rules[START].name}`,
    at: rule.at,
    suggestion:
      "A program is matched against the first rule. What is skipped as `space`, or lies under `~`, is dropped.",
  };
}

function warnOfUnused({ rule }: ParseTree): Diagnostic {
  return { severity: "warning", message: `no clause uses the term of ${rule.text}`, at: rule.at };
}
