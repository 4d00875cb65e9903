/** Adds a kind to a union, in memory, and asks the type checker which case analyses it does not object to. */
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type Node, SyntaxKind } from "typescript/ast";
import * as is from "typescript/ast/is";
import { createFileSystemLayer } from "typescript/fs";
import { API } from "typescript/sync";
import { ROOT } from "../../scripts/shipped.ts";

export interface Union {
  readonly name: string;
  readonly file: string;
  /** A function that tells so many of its kinds apart is a case analysis. With fewer it only asks a question. */
  readonly kinds: number;
}

// biome-ignore format: a table
export const UNIONS: readonly Union[] = [
  { name: "Term",       file: "engine/core/term.ts",          kinds: 3 },
  { name: "Premise",    file: "engine/core/program.ts",       kinds: 2 },
  { name: "Conclusion", file: "engine/core/program.ts",       kinds: 2 },
  { name: "Expression", file: "engine/compile/expression.ts", kinds: 3 },
  { name: "Goal",       file: "engine/compile/clause.ts",     kinds: 2 },
  { name: "Step",       file: "engine/compile/steps.ts",      kinds: 2 },
  { name: "Sort",       file: "engine/core/term.ts",          kinds: 3 },
];

const EQUALITIES = [SyntaxKind.EqualsEqualsEqualsToken, SyntaxKind.ExclamationEqualsEqualsToken];
const SCOPES = [is.isFunctionDeclaration, is.isMethodDeclaration, is.isArrowFunction, is.isFunctionExpression];

interface Test {
  /** `term.kind` or `kind`, or the `term` of `"args" in term`. */
  readonly subject: Node;
  /** Left out where the test goes by fields, or looks the kind up in a list: that is a case analysis by itself. */
  readonly kinds?: readonly string[];
}

function testAt(node: Node): Test | undefined {
  const isKind = (subject: Node): boolean => /(?:^|\.)kind$/.test(subject.getText());
  if (is.isSwitchStatement(node) && isKind(node.expression)) return { subject: node.expression };
  if (is.isCallExpression(node) && /\.(?:includes|has)$/.test(node.expression.getText())) {
    return node.arguments.length === 1 && isKind(node.arguments[0]) ? { subject: node.arguments[0] } : undefined;
  }
  if (!is.isBinaryExpression(node)) return undefined;
  const { left, operatorToken, right } = node;
  if (operatorToken.kind === SyntaxKind.InKeyword && is.isStringLiteral(left)) return { subject: right };
  const compares = EQUALITIES.includes(operatorToken.kind) && is.isStringLiteral(right) && isKind(left);
  return compares ? { subject: left, kinds: [right.text] } : undefined;
}

/** The tests in each function. */
function testsIn(node: Node, scope: Node, found = new Map<Node, Test[]>()): Map<Node, Test[]> {
  const test = testAt(node);
  if (test) found.set(scope, [...(found.get(scope) ?? []), test]);
  const inner = SCOPES.some((isScope) => isScope(node)) ? node : scope;
  node.forEachChild((child) => void testsIn(child, inner, found));
  return found;
}

export interface Verdict {
  /** The files that no longer compile. */
  readonly flagged: readonly string[];
  /** The case analyses that still do, as `file:line`. */
  readonly silent: readonly string[];
}

/** `additions` are more lines for the union's file. */
export function withNewKind({ name, file, kinds }: Union, additions = ""): Verdict {
  const declaration = new RegExp(`export type ${name} =\\s*\\|?`);
  const text = readFileSync(join(ROOT, file), "utf8");
  if (!declaration.test(text)) throw new Error(`${file} declares no ${name}`);
  const novel = `{ readonly kind: "novel"${file.includes("program") ? "; readonly at?: Span" : ""} }`;
  const changed = text.replace(declaration, (head) => `${head} ${novel} |`) + additions;
  const api = new API({ cwd: ROOT });
  try {
    const fileSystem = createFileSystemLayer([[join(ROOT, file), changed]]);
    const [{ program, checker }] = api.createSnapshot({ openProjects: ["tsconfig.json"], fileSystem }).getProjects();
    const errors = program.getSemanticDiagnostics();
    const canBeNovel = (type): boolean => {
      if (type.isUnionType()) return type.getTypes().some(canBeNovel);
      return type.isStringLiteralType() ? type.value === "novel" : checker.typeToString(type).includes('"novel"');
    };
    const silent = program.getRootFileNames().flatMap((path) => {
      const source = program.getSourceFile(path);
      return [...testsIn(source, source)].flatMap(([scope, tests]) => {
        if (errors.some(({ fileName, pos }) => fileName === path && scope.pos <= pos && pos < scope.end)) return [];
        const isAnalysis = ({ subject }: Test): boolean => {
          const alike = tests.filter((other) => other.subject.getText() === subject.getText());
          return alike.some((test) => !test.kinds) || new Set(alike.flatMap((test) => test.kinds)).size >= kinds;
        };
        const first = tests.find((test) => isAnalysis(test) && canBeNovel(checker.getTypeAtLocation(test.subject)));
        const line = first && source.text.slice(0, first.subject.end).split("\n").length;
        return first ? [`${relative(ROOT, path)}:${line}`] : [];
      });
    });
    return { flagged: [...new Set(errors.map(({ fileName }) => relative(ROOT, fileName)))], silent };
  } finally {
    api.close();
  }
}
