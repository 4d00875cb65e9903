import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { KEYWORDS } from "../../engine/syntax/notation.ts";
import { shippedTexts } from "../../scripts/shipped.ts";

const PATH = "editors/lla.tmLanguage.json";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(readFileSync(PATH, "utf8"), PATH),
}).loadGrammar("source.lla");

/** Each token with its innermost scope. */
function tokens(text: string): [text: string, scope: string][] {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens = [], ruleStack = state } = grammar?.tokenizeLine(line, state) ?? {};
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }): [string, string] => [
      line.slice(startIndex, endIndex),
      scopes[scopes.length - 1].replace(/\.lla$/, ""),
    ]);
  });
}

const scopeOf = (token: string, text: string): string | undefined => new Map(tokens(text)).get(token);

describe("the TextMate grammar", () => {
  it.each([
    ["step", "rule step: at(X) -o exists Y. !next(X, Y).", "entity.name.function.rule"],
    ["-o", "rule step: at(X) -o ().", "keyword.operator.lolli"],
    ["-", "p(X -offset).", "keyword.operator"],
    ["exists", "rule step: at(X) -o exists Y. at(Y).", "keyword.other"],
    ["Größe'", "expect p(Größe').", "variable.other"],
    ["E1", "expect p(E1).", "variable.other"],
    ["x", "def id = lam(λx. y).", "variable.parameter"],
    ["open", "sort a. ordered pred open(int).", "entity.name.function.predicate"],
    ["int", "pred !p(list(int)).", "support.type"],
    ['@"a.scm":2:3-2:8\'1', 'p(@"a.scm":2:3-2:8\'1).', "constant.other.label"],
    ["% rule a", "p. % rule a", "comment.line.percentage"],
    ["50% ", 'p("50% ").', "string.quoted.double"],
    ['  A = "%" rule', 'grammar """\n  A = "%" rule\n""" for ".a".', "string.quoted.triple"],
    ["rule", "rule(1).", "meta.name"],
    ["sort", "p(sort).", "meta.name"],
  ])("marks %s in %s", (token, text, scope) => {
    expect(scopeOf(token, text)).toBe(scope);
  });

  it("knows every keyword", () => {
    for (const keyword of KEYWORDS) expect(scopeOf(keyword, `${keyword} a`), keyword).toBe("keyword.control");
  });

  it("finds nothing illegal in the library, and ends each file outside any string", () => {
    for (const [path, text] of shippedTexts) {
      if (!path.startsWith("ssos/library/")) continue;
      const scopes = tokens(`${text}\n7`).map(([, scope]) => scope);
      expect(scopes).not.toContain("invalid.illegal.escape");
      expect(scopes.at(-1), path).toBe("constant.numeric");
    }
  });
});
