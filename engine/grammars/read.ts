/** The door through which an object program becomes initial facts. */
import { formatPlace, InputError, type Source } from "../core/diagnostics.ts";
import type { FactTemplate, Grammar } from "../core/grammar.ts";
import { diagnosticOf, type PegRule, START } from "../core/peg.ts";
import type { Program } from "../core/program.ts";
import { Instantiator } from "../evaluation/instantiate.ts";
import type { Fact } from "../evaluation/run.ts";
import { endlessRepetition } from "../peg/flaws.ts";
import { findAll, type Node } from "../peg/node.ts";
import { describeMismatch, isMismatch, parserOf } from "../peg/parser.ts";
import { grouped } from "../support/groups.ts";
import type { Terms } from "../terms/terms.ts";
import { type CaseMatch, contextOf, roundsOf, TermMaker } from "./builder.ts";

/** The facts come in the order of the source. Throws an `InputError` for bad syntax and unbound identifiers. */
export function readObjectProgram(program: Program, grammar: Grammar, source: Source, terms: Terms): Fact[] {
  const isWanted = (rule: PegRule): boolean => grammar.facts.has(rule) || grammar.collected.has(rule.name);
  const wanted = findAll(treeOf(grammar, source), isWanted);
  const matches = grouped(wanted, ({ rule }) => rule?.name);
  const builder = new TermMaker(grammar, source, new Instantiator(program, terms), (name) => matches.get(name) ?? []);
  const facts: Fact[] = [];
  function make(templates: readonly FactTemplate[], context: CaseMatch): void {
    for (const template of templates) {
      if (template.kind === "each") for (const round of roundsOf(template.group, context)) make(template.facts, round);
      else facts.push({ predicate: template.predicate, args: template.args.map((arg) => builder.build(arg, context)) });
    }
  }

  for (const node of wanted) make((node.rule && grammar.facts.get(node.rule)) ?? [], contextOf(node));
  if (builder.errors.length > 0)
    throw new InputError(builder.errors.sort((a, b) => (a.at?.start ?? 0) - (b.at?.start ?? 0)));
  return facts;
}

function treeOf({ peg, opened, ohm }: Grammar, source: Source): Node {
  const result = parserOf(peg, opened).whole(peg.rules[START].name, source.text);
  if (!isMismatch(result)) return result;
  if (!result.stalled) throw new InputError([describeMismatch(source, result)]);
  const flaw = endlessRepetition(peg.rules, result.stalled.owner, result.stalled.loop);
  const message = `${flaw.message}, as it does at ${formatPlace({ source, start: result.offset, end: result.offset })}`;
  throw new InputError([diagnosticOf({ ...flaw, message }, ohm)]);
}
