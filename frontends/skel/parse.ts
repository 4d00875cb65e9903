/** Reads the Skel of Rébiscoul's Fig. 2.1, with the sugar that Skel files commonly use. */

import { refuse, type Source, type Span } from "../../engine/core/diagnostics.ts";
import type { Report } from "../../engine/core/report.ts";
import { unless } from "../../engine/support/unless.ts";
import type { Name } from "../../engine/syntax/tree.ts";
import { recovering } from "./recovery.ts";
import { refuseExtension, Tokens } from "./tokens.ts";
import type { CaseTree, FileTree, PatternTree, Tree, TypeDeclaration, TypeTree, ValDeclaration } from "./tree.ts";

const EXISTENTIALS = ["existentials (let x: t in …)", "Take the value from an unspecified function."];

/** `(a)` is `a`; `()` and `(a, b)` are tuples. */
function group<Item>(tokens: Tokens, item: () => Item): Item | { kind: "tuple"; items: Item[]; at: Span } {
  const { at } = tokens.expect("(");
  const items = tokens.sees(")") ? [] : tokens.separated(",", item);
  tokens.expect(")", '"," or ")"');
  return items.length === 1 ? items[0] : { kind: "tuple", items, at: tokens.since(at) };
}

function angled<Item>(tokens: Tokens, item: () => Item): Item[] {
  if (!tokens.accept("<")) return [];
  const items = tokens.separated(",", item);
  tokens.expect(">");
  return items;
}

function typeArguments(tokens: Tokens): TypeTree[] {
  return angled(tokens, () => type(tokens));
}

function simpleType(tokens: Tokens): TypeTree {
  tokens.refuseRecord(":");
  if (tokens.sees("(")) return group(tokens, () => type(tokens));
  const name = tokens.expect("name", "a type");
  return { kind: "named", name, args: typeArguments(tokens), at: tokens.since(name.at) };
}

function type(tokens: Tokens): TypeTree {
  return tokens.nested(() => {
    const from = simpleType(tokens);
    return tokens.accept("->") ? { kind: "arrow", from, to: type(tokens), at: tokens.since(from.at) } : from;
  });
}

const seesPattern = (tokens: Tokens): boolean => tokens.sees("_", "name", "Name", "(");

function typedPattern(tokens: Tokens, annotation: (tokens: Tokens) => TypeTree): PatternTree {
  const inner = pattern(tokens);
  if (!tokens.accept(":")) return inner;
  return { kind: "typed", pattern: inner, type: annotation(tokens), at: tokens.since(inner.at) };
}

function simplePattern(tokens: Tokens): PatternTree {
  tokens.refuseRecord("=");
  if (tokens.sees("(")) return group(tokens, () => typedPattern(tokens, type));
  const name = tokens.accept("_") ?? tokens.accept("Name") ?? tokens.expect("name", "a pattern");
  if (name.kind === "_") return { kind: "wildcard", at: name.at };
  return { kind: name.kind === "name" ? "variable" : "construct", name, at: name.at };
}

function pattern(tokens: Tokens): PatternTree {
  return tokens.nested(() => {
    const name = tokens.accept("Name");
    if (!name) return simplePattern(tokens);
    const argument = seesPattern(tokens) ? tokens.nested(() => simplePattern(tokens)) : undefined;
    return { kind: "construct", name, argument, at: tokens.since(name.at) };
  });
}

/** Each parameter makes a function, and so a level of nesting. */
function parameters(tokens: Tokens): PatternTree[] {
  const patterns: PatternTree[] = [];
  for (; seesPattern(tokens); tokens.descend()) patterns.push(simplePattern(tokens));
  return patterns;
}

function stringValue({ text, at }: Name): string {
  const value = unless(SyntaxError, (): string => JSON.parse(text));
  return value ?? refuse("this string has an unknown escape or a control character", at);
}

function typedSkeleton(tokens: Tokens): Tree {
  const tree = skeleton(tokens);
  return tokens.accept(":") ? { kind: "typed", tree, type: type(tokens), at: tokens.since(tree.at) } : tree;
}

const seesAtom = (tokens: Tokens): boolean =>
  tokens.sees("name", "Name", "integer", "string", "(") && !tokens.seesForeignDeclaration();

function atom(tokens: Tokens): Tree {
  tokens.refuseRecord("=");
  if (tokens.sees("(")) return group(tokens, () => typedSkeleton(tokens));
  const token = tokens.peek();
  if (tokens.accept("integer")) return { kind: "literal", value: BigInt(token.text), at: token.at };
  if (tokens.accept("string")) return { kind: "literal", value: stringValue(token), at: token.at };
  const name = tokens.accept("Name") ?? tokens.expect("name", "a term");
  const types = typeArguments(tokens);
  return { kind: name.kind === "name" ? "variable" : "construct", name, types, at: tokens.since(name.at) };
}

function application(tokens: Tokens): Tree {
  const { kind, at } = tokens.peek();
  const head = atom(tokens);
  if (kind === "Name" && head.kind === "construct" && seesAtom(tokens)) {
    // A constructor of a program type makes two levels of a term, so it counts as one beside its parentheses.
    const argument = tokens.nested(() =>
      tokens.sees("Name") ? tokens.nested(() => application(tokens)) : atom(tokens),
    );
    return { ...head, argument, at: tokens.since(at) };
  }
  const args: Tree[] = [];
  for (; seesAtom(tokens); tokens.descend()) args.push(atom(tokens));
  return args.length === 0 ? head : { kind: "apply", head, args, at: tokens.since(at) };
}

/** `let f (x: t) = S in …` binds a function. */
function letIn(tokens: Tokens, at: Span): Tree {
  const bindee = typedPattern(tokens, type);
  if (bindee.kind === "typed" && tokens.sees("in")) refuseExtension(EXISTENTIALS, tokens.since(at));
  const patterns = bindee.kind === "variable" ? parameters(tokens) : [];
  const result = patterns.length > 0 && tokens.accept(":") ? type(tokens) : undefined;
  tokens.expect("=");
  const tree = skeleton(tokens);
  const bound = patterns.reduceRight<Tree>(
    (body, parameter) => ({ kind: "lambda", parameter, body, at: tokens.since(parameter.at) }),
    result ? { kind: "typed", tree, type: result, at: tree.at } : tree,
  );
  tokens.expect("in");
  return { kind: "let", pattern: bindee, bound, body: skeleton(tokens), at: tokens.since(at) };
}

function lambda(tokens: Tokens, at: Span): Tree {
  const parameter = typedPattern(tokens, simpleType);
  tokens.expect("->");
  return { kind: "lambda", parameter, body: skeleton(tokens), at: tokens.since(at) };
}

function branch(tokens: Tokens, at: Span): Tree {
  const branches = tokens.sees("end") ? [] : tokens.separated("or", () => skeleton(tokens));
  tokens.expect("end", '"or" or "end"');
  return { kind: "branch", branches, at: tokens.since(at) };
}

function match(tokens: Tokens, at: Span): Tree {
  const subject = skeleton(tokens);
  tokens.expect("with");
  tokens.accept("|");
  const cases = tokens.separated("|", (): CaseTree => {
    const head = pattern(tokens);
    tokens.expect("->");
    return { pattern: head, body: skeleton(tokens) };
  });
  tokens.expect("end", '"|" or "end"');
  return { kind: "match", subject, cases, at: tokens.since(at) };
}

const FORMS = new Map([
  ["let", letIn],
  ["\\", lambda],
  ["branch", branch],
  ["match", match],
]);

/** `S1; S2` is `let _ = S1 in S2`. */
function skeleton(tokens: Tokens): Tree {
  return tokens.nested(() => {
    const { kind, at } = tokens.peek();
    const form = FORMS.get(kind);
    const bound = form ? form(tokens, tokens.expect(kind).at) : application(tokens);
    if (tokens.sees("::", ".", "<-", "←")) tokens.fail("the end of the term");
    if (!tokens.accept(";")) return bound;
    return { kind: "let", pattern: { kind: "wildcard", at }, bound, body: skeleton(tokens), at: tokens.since(at) };
  });
}

function heading(tokens: Tokens): { name: Name; typeParameters: Name[] } {
  const name = tokens.expect("name", "a name that starts with a small letter");
  return { name, typeParameters: angled(tokens, () => tokens.accept("_") ?? tokens.expect("name", "a type variable")) };
}

function typeDeclaration(tokens: Tokens): TypeDeclaration {
  const declared = { kind: "type", ...heading(tokens) } as const;
  if (!tokens.accept("=") && !tokens.accept(":=")) return declared;
  if (!tokens.sees("|", "Name")) return { ...declared, alias: type(tokens) };
  tokens.accept("|");
  const variants = tokens.separated("|", () => {
    const name = tokens.expect("Name", "a constructor, which starts with a capital");
    const hasArgument = tokens.sees("name", "(") && !tokens.seesForeignDeclaration();
    return { name, argument: hasArgument ? type(tokens) : undefined };
  });
  return { ...declared, variants };
}

function valDeclaration(tokens: Tokens): ValDeclaration {
  const declared = { kind: "val", ...heading(tokens), parameters: parameters(tokens) } as const;
  tokens.expect(":", '":" and a type');
  const result = type(tokens);
  if (declared.parameters.length === 0 && !tokens.sees("=")) return { ...declared, result };
  tokens.expect("=");
  return { ...declared, result, body: skeleton(tokens) };
}

function declaration(tokens: Tokens): TypeDeclaration | ValDeclaration {
  if (tokens.accept("type")) return typeDeclaration(tokens);
  tokens.expect("val", '"type" or "val"');
  return tokens.nested(() => valDeclaration(tokens));
}

export function parseFile(source: Source, report: Report): FileTree {
  const tokens = new Tokens(source);
  const declarations: (TypeDeclaration | ValDeclaration)[] = [];
  while (!tokens.sees("nothing")) {
    const next = recovering(report, () => declaration(tokens));
    if (next) declarations.push(next);
    else tokens.skipToDeclaration();
  }
  return { declarations, programTypes: tokens.programTypes };
}

export function parseCall(source: Source): Tree {
  const tokens = new Tokens(source);
  const tree = skeleton(tokens);
  tokens.expect("nothing", "the end of the call");
  return tree;
}
