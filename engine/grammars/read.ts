/** The door through which an object program becomes initial facts. */
import { InputError, type Source } from "../diagnostics.ts";
import type { Fact } from "../evaluation.ts";
import type { Program } from "../program.ts";
import type { Node } from "../syntax/ohm/match.ts";
import { describeMismatch, isMismatch, parserOf } from "../syntax/ohm/parser.ts";
import { Instantiator } from "../terms/instantiate.ts";
import type { Terms } from "../terms/terms.ts";
import { Builder, type Context, contextOf, roundsOf } from "./builder.ts";
import type { FactTemplate, Grammar } from "./grammar.ts";

/** The facts come in the order of the source. Throws an `InputError` for bad syntax and unbound identifiers. */
export function readObjectProgram(program: Program, grammar: Grammar, source: Source, terms: Terms): Fact[] {
  const root = parserOf(grammar.peg, grammar.opened).whole(grammar.peg.rules[0].name, source.text);
  if (isMismatch(root)) throw new InputError([describeMismatch(source, root)]);

  const collected = new Map<string, Node[]>();
  function matchesOf(name: string, within: Node): Node[] {
    const matches = collected.get(name) ?? findAll(within, ({ rule }) => rule?.name === name);
    collected.set(name, matches);
    return matches;
  }

  const builder = new Builder(grammar, source, new Instantiator(program, terms), (name) => matchesOf(name, root));
  const facts: Fact[] = [];
  function make(templates: readonly FactTemplate[], context: Context): void {
    for (const template of templates) {
      if (template.kind === "each") for (const round of roundsOf(template.group, context)) make(template.facts, round);
      else facts.push({ predicate: template.predicate, args: template.args.map((arg) => builder.build(arg, context)) });
    }
  }

  const templatesOf = ({ rule }: Node): readonly FactTemplate[] | undefined => rule && grammar.facts.get(rule);
  for (const node of findAll(root, (one) => templatesOf(one) !== undefined))
    make(templatesOf(node) ?? [], contextOf(node));
  if (builder.errors.length > 0)
    throw new InputError(builder.errors.sort((a, b) => (a.at?.start ?? 0) - (b.at?.start ?? 0)));
  return facts;
}

/** In the order of the source, a match before its parts. One that a lookahead also found counts once. */
function findAll(root: Node, wanted: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (wanted(node)) found.push(node);
    for (let part = node.parts.length - 1; part >= 0; part--) pending.push(node.parts[part]);
  }
  const isSame = (one: Node, other?: Node): boolean =>
    one.rule === other?.rule && one.start === other?.start && one.end === other.end;
  return found.sort((a, b) => a.start - b.start).filter((node, index) => !isSame(node, found[index - 1]));
}
