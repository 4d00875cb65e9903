import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SHIPPED, withShipped } from "../../api/files.ts";
import { loadSpec, type Study, studySpec } from "../../api/load.ts";
import { BUILTINS } from "../../engine/core/builtins.ts";
import { type Files, positionAt, refuse, type Span } from "../../engine/core/diagnostics.ts";
import { sortText } from "../../engine/core/sorts.ts";
import { isWritten } from "../../engine/core/symbol-table.ts";
import { printProgram } from "../../engine/syntax/print.ts";
import { shippedTexts } from "../../scripts/shipped.ts";
import { written } from "../generators/tape.ts";
import { mutant } from "../mutation/mutate.ts";
import { brief, errorsOf } from "./support.ts";

function filesOf(texts: Record<string, string>): Files {
  return withShipped({ read: (file) => (file in texts ? { file, text: texts[file] } : undefined) });
}

const study = (text: string, others = {}): Study => studySpec("main.lla", filesOf({ ...others, "main.lla": text }));

const lineOf = ({ source, start }: Span): string => `${source.file}:${positionAt(source, start).line}`;

function declarations({ symbols }: Study): string[] {
  return Array.from(symbols.declarations.values(), ({ kind, text, sort }) =>
    sort ? `${kind} ${text}: ${sortText(sort())}` : `${kind} ${text}`,
  );
}

/** What each use of the name refers to, in reading order. */
function meanings({ symbols }: Study, name: string): string[] {
  return [...symbols.uses.values()]
    .filter(({ text }) => text === name)
    .sort((one, other) => one.at.start - other.at.start)
    .map(({ declared }) => (declared ? `${declared.kind} at ${lineOf(declared.at)}` : "nothing"));
}

const errors = ({ diagnostics }: Study): string[] =>
  diagnostics.filter(({ severity }) => severity === "error").map(brief);

const BASE = `sort e = z | s(e) | lam(e -> e).
pred go(e).
def one = s(z).
rule step: go(lam(\\x. F(x))) -o exists D. go(F(D)), go(one).
`;

describe("the symbols of a spec without errors", () => {
  it("are its declarations, with the sorts that were inferred", () => {
    expect(declarations(study(BASE))).toEqual([
      "sort e",
      "constructor z: e",
      "constructor s: e",
      "constructor lam: e",
      "predicate go",
      "def one: e",
      "rule step",
      "parameter x: e",
      "variable F: e -> e",
      "variable D: e",
    ]);
  });

  it("keep apart the things that share a name", () => {
    const found = study(`sort a = a.\npred a(a -> a).\nrule a: a(F) -o a(\\a. F(a)).\nrule b: a(F) -o a(\\x. F(a)).`);
    expect(meanings(found, "F")).toEqual(["variable at main.lla:3", "variable at main.lla:4"]);
    expect(meanings(found, "a").map((meaning) => meaning.split(" ")[0])).toEqual([
      ...["sort", "sort"],
      ...["predicate", "predicate", "parameter"],
      ...["predicate", "predicate", "constructor"],
    ]);
  });

  it("lead from an approximation to its base's rules and their variables", () => {
    const found = study(`approximate "base".\nskolem step: D = lam(F).`, { "base.lla": BASE });
    expect(meanings(found, "step")).toEqual(["rule at base.lla:4"]);
    for (const name of ["D", "F"]) expect(new Set(meanings(found, name))).toEqual(new Set(["variable at base.lla:4"]));
    expect(Array.from(found.links, ([{ text }, { file }]) => [text, file])).toEqual([["base", "base.lla"]]);
  });

  it("include a grammar, its cases, and the parts of its clauses", () => {
    const found = study(`${BASE}grammar """G {
      Top = Exp
      Exp = "fn" letter Exp -- fn
          | "s"* "z" -- num
    }""" for ".g".
    parse Top(E) -o go(E).
    parse Exp_fn(_, X, Body) = lam(\\X. Body).
    parse Exp_num(Ss, _) = foldr(Ss, z, \\n. s(n)).`);
    expect(errors(found)).toEqual([]);
    expect(declarations(found)).toEqual(
      expect.arrayContaining(["grammar .g", "part E: e", "part X: e", "part Body: e", "part Ss", "parameter n: e"]),
    );
    expect(meanings(found, "Exp_num")).toEqual(["case at main.lla:8"]);
    expect(meanings(found, "n")).toEqual(["parameter at main.lla:12"]);
  });

  it("lead into a Skel file", () => {
    const found = study(`import "n.sk".\ndef two = succ(succ(zero)).`, { "n.sk": "type nat =\n| Zero\n| Succ nat" });
    expect(meanings(found, "zero")).toEqual(["constructor at n.sk:2"]);
  });
});

describe("a broken spec", () => {
  it("keeps the declarations on both sides of a syntax error", () => {
    const found = study(`sort e = z.\nrule bad: go(( -o.\npred go(e).\nrule good: go(X) -o go(X).`);
    expect(found.spec).toBeUndefined();
    expect(errors(found)).toEqual([expect.stringMatching(/^main.lla:2:\d+: syntax error/)]);
    expect(found.trees.get("main.lla")?.declarations.map(({ kind }) => kind)).toEqual(["sort", "pred", "rule"]);
    expect(declarations(found)).toContain("variable X: e");
  });

  it("keeps a declaration that lacks only its full stop", () => {
    const found = study("sort e = z\npred go(e)\ngo(z)");
    expect(errors(found)).toHaveLength(3);
    expect(meanings(found, "z")).toEqual(["constructor at main.lla:1"]);
  });

  it("is checked although an import is missing", () => {
    const found = study(`import "absent".\npred go(e, int).\nrule r: go(E, N), gone(N) -o go(E, N + 1).`);
    expect(errors(found)).toEqual(
      ["no file absent", "sort e is not", "predicate gone is not"].map((part) => expect.stringContaining(part)),
    );
    expect([...meanings(found, "e"), ...meanings(found, "gone")]).toEqual(["nothing", "nothing"]);
    expect(declarations(found)).toEqual(expect.arrayContaining(["variable E: ?", "variable N: int"]));
  });

  it("gives a variable the sort of its first use, where the uses disagree", () => {
    const found = study(`pred p(int).\npred q(string).\nrule r: p(X), q(X), Y = [] -o ().`);
    expect(errors(found)).toEqual([expect.stringContaining("X has sort int")]);
    expect(declarations(found)).toEqual(expect.arrayContaining(["variable X: int", "variable Y: list(_)"]));
  });

  it("lists both of two declarations of one name, and means the first", () => {
    const found = study("pred p.\npred p.\np.");
    expect(declarations(found)).toEqual(["predicate p", "predicate p"]);
    expect(meanings(found, "p")).toEqual(["predicate at main.lla:1"]);
  });

  it("has the errors and the symbols of every layer", () => {
    const found = study(`approximate "base".\nskolem step: D = s(Q).`, { "base.lla": `${BASE}go(1).` });
    expect(errors(found)).toEqual(
      [/^base.lla:5:4: 1 has sort int/, /^main.lla:2:20: .* no variable Q/].map((part) => expect.stringMatching(part)),
    );
    expect([...meanings(found, "step"), ...meanings(found, "Q")]).toEqual(["rule at base.lla:4", "nothing"]);
  });

  it("may be absent, unreadable, or in a circle of imports", () => {
    expect(errors(studySpec("a.lla", filesOf({})))).toEqual(["there is no file a.lla"]);
    expect(errors(studySpec("a.lla", { read: () => refuse("not a text file") }))).toEqual(["not a text file"]);
    const found = study(`import "main".\npred p.`);
    expect([errors(found), declarations(found)]).toEqual([[expect.stringContaining("import cycle")], ["predicate p"]]);
  });
});

const SPECS = [...shippedTexts.keys()].filter((path) => path.endsWith(".lla"));

/** The names in a tree, other than paths and Ohm text. */
function namesIn(tree: unknown): { text: string; at: Span }[] {
  if (typeof tree !== "object" || tree === null || "source" in tree) return [];
  if ("text" in tree && !("kind" in tree)) return [tree as never];
  return Object.entries(tree).flatMap(([key, part]) => (["path", "ohm", "domain"].includes(key) ? [] : namesIn(part)));
}

/** What destination-adding declares. */
const OF_GAPS = /^(?:gap'|New\d+|Gap\d+)$/;
const BUILT_IN = /^(?:int|string|label|list|map|Inf|here|span|text|bound|each|optional|fold[lr]|all)$/;

it.each(SPECS)("%s has a symbol for each of its names, and loads as it does for a run", (path) => {
  const files = withShipped();
  const { trees, symbols, spec, diagnostics } = studySpec(SHIPPED + path, files);
  const loaded = loadSpec(SHIPPED + path, files);
  expect(spec && printProgram(spec.program)).toBe(printProgram(loaded.program));
  expect(diagnostics.map(brief)).toEqual(expect.arrayContaining(loaded.diagnostics.map(brief)));

  const misplaced = [...symbols.declarations.values()].filter(
    (one) => !["case", "grammar"].includes(one.kind) && trees.has(one.at.source.file) && !isWritten(one),
  );
  const astray = [...symbols.uses.values()].filter(
    (use) => !isWritten(use) || (use.declared?.text !== use.text && !OF_GAPS.test(use.text)),
  );
  const missed = [...trees.values()]
    .flatMap((tree) => namesIn(tree.declarations))
    .filter((name) => !symbols.declarations.has(name) && !symbols.uses.has(name))
    .filter(({ text }) => !BUILT_IN.test(text) && !BUILTINS.has(text));
  expect([...misplaced, ...astray, ...missed].map(({ text, at }) => `${text} at ${lineOf(at)}`)).toEqual([]);
});

it("finds in a damaged spec all that a run would refuse it for, and never throws", { timeout: 120_000 }, () => {
  const shipped = withShipped();
  const small = SPECS.filter((path) => !/scheme|skel/.test(path));
  const damaged = written(100, (tape) => {
    const path = SHIPPED + tape.pick(small);
    const victim = tape.pick([...studySpec(path, shipped).trees.values()]).source;
    const text = String(mutant(victim.text, shippedTexts.get(tape.pick(small)) ?? "", tape));
    return { path, source: { file: victim.file, text } };
  });
  const agrees = fc.property(damaged, ({ path, source }) => {
    const files: Files = { ...shipped, read: (file) => (file === source.file ? source : shipped.read(file)) };
    const found = studySpec(path, files);
    const refusal = errorsOf(() => loadSpec(path, files));
    expect(errors(found)).toEqual(expect.arrayContaining(refusal));
    expect([found.spec === undefined, errors(found).length > 0]).toEqual([refusal.length > 0, refusal.length > 0]);
    expect(() => declarations(found)).not.toThrow();
  });
  fc.assert(agrees, { seed: 14, numRuns: 100 });
});
