import { expect, it } from "vitest";
import { formatDiagnostic } from "../../engine/core/diagnostics.ts";
import { loadText } from "../support/load.ts";
import { refusal } from "../syntax/support.ts";
import { LAMBDA } from "./support.ts";

function edited(from: string, to: string): string {
  expect(LAMBDA).toContain(from);
  return LAMBDA.replace(from, () => to);
}

it.each([
  ["Exp_lam(", "Exp_lamb(", /^main\.lla:20:7: the grammar has no rule or case Exp_lamb.*Did you mean Exp_lam\?/s],
  ["Exp_lam(", "Exp_function(", /The cases of Exp are Exp_lam, Exp_let, Exp_app/],
  ["(_, X, _, Body) = tag", "(X, Body) = tag", /^main\.lla:20:7: Exp_lam has 4 parts, but this clause names 2/],
  ["(_, X, _, Body) = tag", "(X, X, _, Body) = tag", /two parts are called X/],
  ["parse Atom_paren(_, E, _) = E.", "", /Atom_paren has no parse clause.*parse Atom_paren\(_, _, _\) =/s],
  [
    "parse Atom_paren(_, E, _) = E.",
    "parse Atom_paren(_, E, _) = E.\nparse Atom_paren(_, E, _) = E.",
    /:24:7: .*already/,
  ],
  ["(_, E, _) = E.", "(_, E, _) = top.", /^main\.lla:23:29: top has sort dest, but exp is wanted here/],
  ["(_, E, _) = E.", "(P, _, _) = P.", /^main\.lla:23:29: this part is only a piece of text/],
  ["\\X. Body", "\\X. Bdoy", /Bdoy is not one of this clause's parts.*Did you mean Body\?/s],
  ["\\X. Body", "\\Y. Body", /Y is not one of this clause's parts/],
  ["tag(here, lam(", "tag(here, lamb(", /the constructor lamb is not declared.*Did you mean lam\?/s],
  ["tag(here, lam(", "tag(lam(", /tag takes 2 arguments, but is given 1/],
  ["foldl(Arg, F, \\f. tag(here, app(f, Arg)))", "app(F, Arg)", /this part is repeated or optional.*foldl/s],
  ["foldl(Arg, F,", "foldl(F, F,", /F is not a repeated part/],
  ["foldl(Arg, F,", "foldl(Arg,", /foldl is written `foldl\(X, first, \\left\. term\)`/],
  ["-o eval(E, top)", "-o !eval(E, top)", /eval is linear/],
  ["-o eval(E, top)", "-o evil(E, top)", /Did you mean eval\?/],
  ["-o eval(E, top)", "-o eval(E(top), top)", /its clause does not take/],
  ["Program(E) -o", "Program(E) =", /To make facts, write `-o` in place of `=`/],
  ["Atom Atom* ", "Atom Atomm* ", /^main\.lla:10:20: in the grammar: rule Atomm is not declared/],
  ["Program = Exp", "Program = = Exp", /^main\.lla:7:15: in the grammar: expected/],
  ['for ".lam"', 'for "lam"', /"lam" is not a file extension/],
  ['for ".lam"', 'for ".lam", ".lam"', /there is already a grammar for ".lam"/],
])("refuses %s changed to %s", (from, to, message) => {
  expect(refusal(() => loadText(edited(from, to)))).toMatch(message);
});

it("places errors in the grammar's own file", () => {
  const load = (text: string): string =>
    refusal(() => loadText('grammar "g.ohm" for ".g".', { files: { "g.ohm": text } }));
  expect(load('G {\n  S = "a" | "b" "c"\n}')).toMatch(/^g\.ohm:2:13: in the grammar: .*inconsistent arity/);
  expect(load("G {\n  S = A B\n}")).toMatch(/^g\.ohm:2:7: in the grammar: rule A is not declared/);
  expect(load('G { S = T<"a">\n T<x> = x T<(x | x)> }')).toContain("the arguments of T grow without end");
  expect(load("")).toContain("there is no grammar here");
  expect(refusal(() => loadText('grammar "none.ohm" for ".g".'))).toContain("main.lla:1:9: cannot find the grammar");
  expect(refusal(() => loadText("parse S = 1."))).toContain("this parse clause has no grammar");
});

it("warns of facts for a rule whose matches are dropped", () => {
  const { diagnostics } = loadText(`${LAMBDA} pred remark. parse space_comment(_, _) -o remark.`);
  expect(diagnostics.map(formatDiagnostic).join()).toContain(
    "never makes facts, as space_comment is no part of Program",
  );
});

it("warns of a token that is read as a variable but never bound", () => {
  const { diagnostics } = loadText(edited("| ident\n", "| ident | numeral\n numeral = digit+\n"));
  expect(diagnostics.map(formatDiagnostic).join()).toContain("numeral is read as a variable of sort exp");
});
