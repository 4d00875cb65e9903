/** Prints a checked program as tidy `.lla` that reads back to the same program, wherever it is saved. */

import type { Grammar, WrittenClause } from "../core/grammar.ts";
import type { Definition, Names, Predicate, Program, Proposition, Rule, Term } from "../core/program.ts";
import { sortText } from "../core/sorts.ts";
import { grouped } from "../support/groups.ts";
import { filled, oneLine, phrase, type Text, wrap } from "./filling.ts";
import { call, Phrases, tellsSort } from "./phrases.ts";

export function printProgram(program: Program): string {
  const closed = new Phrases(program, []);
  const definitions = [...program.definitions.values()];
  const sections: (readonly Text[])[] = [
    sortDeclarations(program),
    [...program.predicates.values()].map(predicateDeclaration),
    definitions.map((definition) => definitionDeclaration(definition, closed)),
    collapsesOf(program),
    program.rules.map((rule) => ruleDeclaration(rule, program)),
    program.facts.map((fact) => closed.proposition(fact)),
    [...(program.inputs.length > 0 ? [phrase("input ", program.inputs, ",")] : []), ...outputDeclarations(program)],
    program.expectations.map(({ negated, premises }) =>
      wrap(negated ? "expect no " : "expect ", new Phrases(program, premises).propositions(premises)),
    ),
  ];
  const paragraphs = sections.map((texts) => texts.map((text) => `${filled(wrap("", text, "."))}\n`).join(""));
  return [...paragraphs, ...program.grammars.map((grammar) => printGrammar(grammar, program))]
    .filter((text) => text !== "")
    .join("\n");
}

/** What makes the program take different terms for one: `abstract`, `truncate` and its equations. */
export function collapsesOf(program: Program): Text[] {
  const closed = new Phrases(program, []);
  const { abstraction, truncations, equations } = program;
  return [
    ...(abstraction ? [wrap("abstract int by ", call(abstraction.domain, closed.terms(abstraction.args)))] : []),
    ...truncations.map(({ sort, depth }) => wrap(`truncate ${sortText(sort)} to `, closed.term(depth))),
    ...equations.map((equation) => wrap("equation ", new Phrases(program, [equation]).proposition(equation))),
  ];
}

/** With its keyword and full stop, on as many lines as it needs. */
export function printRule(rule: Rule, program: Names): string {
  return filled(wrap("", ruleDeclaration(rule, program), "."));
}

/** On one line. */
export function printProposition(proposition: Proposition, program: Names): string {
  return oneLine(new Phrases(program, []).proposition(proposition));
}

/** On one line. */
export function printTerm(term: Term, program: Names): string {
  return oneLine(new Phrases(program, []).term(term));
}

function sortDeclarations({ sorts, constructors }: Program): Text[] {
  const members = grouped(constructors.values(), ({ sort }) => sort);
  return Array.from(sorts.keys(), (sort) => {
    const own = members.get(sort) ?? [];
    const alternatives = own.map(({ name, args }, at) => wrap(at > 0 ? "| " : "", call(name, args.map(sortText))));
    return own.length === 0 ? `sort ${sort}` : phrase(`sort ${sort} = `, alternatives, "");
  });
}

function predicateDeclaration({ name, args, persistent, ordered }: Predicate): Text {
  const keyword = ordered ? "ordered pred" : "pred";
  return call(`${keyword} ${persistent ? "!" : ""}${name}`, args.map(sortText));
}

function definitionDeclaration({ name, sort, value, param }: Definition, closed: Phrases): Text {
  const annotation = tellsSort(value) ? "" : `: ${sortText(sort)}`;
  return wrap(`${param ? "param" : "def"} ${name}${annotation} = `, closed.term(value));
}

function ruleDeclaration({ name, premises, existentials, conclusions }: Rule, program: Names): Text {
  const phrases = new Phrases(program, [...premises, ...conclusions], existentials);
  const exists = existentials.length > 0 ? `exists ${existentials.join(", ")}. ` : "";
  const sides = [phrases.propositions(premises), wrap(`-o ${exists}`, phrases.propositions(conclusions))];
  return phrase(`rule ${name}: `, sides, "");
}

function outputDeclarations({ outputs }: Program): Text[] {
  const names = outputs.map(({ predicate }) => predicate);
  if (names.length > 0 && outputs.every(({ heading }) => heading === undefined)) return [phrase("output ", names, ",")];
  return outputs.map(({ predicate, heading }) =>
    phrase("output ", heading === undefined ? [predicate] : [predicate, JSON.stringify(heading)], ""),
  );
}

/** As its author laid it out, with a `!` before each predicate that an approximation has made persistent. */
function printClause({ at: { source, start, end }, makes }: WrittenClause, { predicates }: Names): string {
  const unmarked = makes.filter(({ predicate, persistent }) => !persistent && predicates.get(predicate)?.persistent);
  const starts = [start, ...unmarked.map(({ at }) => at.start)];
  return starts.map((from, index) => source.text.slice(from, starts[index + 1] ?? end)).join("!");
}

function printGrammar({ ohm, extensions, clauses }: Grammar, program: Names): string {
  const written = ohm.source.text.slice(ohm.start, ohm.end);
  const text = withoutTripleQuotes(written.replace(/^\s*\n/, "").trimEnd());
  const declaration = `grammar """\n${text}\n""" for ${extensions.map((one) => JSON.stringify(one)).join(", ")}.`;
  return [declaration, ...clauses.map((clause) => printClause(clause, program)), ""].join("\n");
}

/** Three quotes in a row would end the Ohm text early. They can only be in a comment, or where terminals touch. */
function withoutTripleQuotes(ohm: string): string {
  if (!ohm.includes('"""')) return ohm;
  return ohm
    .replace(/\/\/.*|\/\*.*?\*\/|"(?:[^"\\\n]|\\.)*"/g, (token, offset: number) =>
      token.startsWith('"') && ohm[offset + token.length] === '"' ? `${token} ` : token,
    )
    .replace(/""(?=")/g, '"" ');
}
