import { describe, expect, it } from "vitest";
import { loadText, programOf } from "../support/load.ts";
import { refusal } from "../syntax/support.ts";
import { factsOf, LAMBDA } from "./support.ts";

const lambda = (text: string): string => factsOf(programOf(LAMBDA), text).join();

describe("the lambda calculus", () => {
  it("labels spans and binds identifiers", () => {
    expect(lambda("% id\n\\f. \\f. f")).toBe(
      "eval(tag(@2:1-2:10, lam(@2:2-2:3, \\x. tag(@2:5-2:10, lam(@2:6-2:7, \\y. y)))), top)",
    );
  });

  it("folds applications to the left and lets to the right", () => {
    expect(lambda("λf. f f (f) ")).toContain("\\x. tag(@1:5-1:12, app(tag(@1:5-1:8, app(x, x)), x))");
    expect(lambda("\\a. let a = a in let b = a in a")).toContain(
      "\\x. app(lam(@1:9-1:10, \\y. app(lam(@1:22-1:23, \\z. y), y)), x)",
    );
  });

  it("reports every unbound variable at its place", () => {
    const message = refusal(() => lambda("\\first.\n  frist (let y = y in y)"));
    expect(message).toMatch(/^p\.txt:2:3: unbound variable frist\n.*\n.*\n {2}Did you mean first\?\np\.txt:2:18: /);
  });

  it.each([
    ["\\x x", 'p.txt:1:4: syntax error: expected ".", but found "x"'],
    ["\\in. x", 'p.txt:1:2: syntax error: expected a variable, but found "in"'],
    ["(\\x. x\n\n", 'p.txt:1:7: syntax error: expected "(", a variable or ")", but found the end of the text'],
    ["", "p.txt:1:1: syntax error"],
  ])("refuses %j", (text, message) => expect(refusal(() => lambda(text))).toContain(message));

  it("treats the names of object properties as ordinary", () => {
    expect(lambda("\\constructor. constructor")).toContain("\\x. x");
    expect(refusal(() => lambda("toString"))).toContain("unbound variable toString");
  });

  it("reads long chains and deep nesting, and refuses what is past the limit", () => {
    const lets = Array.from({ length: 20_000 }, (_, index) => `let v${index + 1} = v${index} in\n`).join("");
    expect(lambda(`\\v0. ${lets} v0`)).toContain("@20000:5-20000:11");
    expect(lambda(`\\f. ${"f ".repeat(20_000)}`)).toContain("@1:5-1:40004");
    expect(lambda(`\\f. ${"(".repeat(10_000)}f${")".repeat(10_000)}`)).toContain("\\x. x");
    expect(refusal(() => lambda("(".repeat(1_000_000)))).toMatch(/^p\.txt:1:\d+: this is nested too deeply/);
  });
});

describe("a language of statements", () => {
  const spec = loadText(String.raw`
    sort exp = num(int) | global(string) | binary(op, exp, exp) | call(list(exp)) | at(label, label, exp).
    sort op = plus | minus.
    sort block = done | let(exp, exp -> block) | print(exp, block).
    param start = 7.
    pred run(block, map(string, int)). pred !name(list(string)). pred !said(string). pred !item(label, int).
    grammar """
      G {
        Program = Statement* ("data" ListOf<number, ",">)?
        Statement = "let" name ("=" Exp)? ";" -- let
                  | "print" Exp ";"           -- print
                  | "say" quoted ";"          -- say
        Exp = Exp op Atom -- binary
            | Atom
        Atom = number -- number
             | name   -- name
             | "-" Atom -- negative
             | "[" ListOf<Exp, ","> "]" -- call
             | "<" Atom ">" -- twice
        op = "+" -- plus
           | "-" -- minus
        name = letter+
        number = digit alnum*
        quoted = "'" (~"'" any)* "'"
      }
    """ for ".g".
    parse Program(S, _, Data) -o run(foldr(S, done, \rest. S(rest)), all(name, start + 1)), !name(all(name)),
      each(Data, each(Data, !item(here, -Data))).
    parse Statement_let(_, X, _, E, _) = \rest. let(optional(E, E, num(0)), \X. rest).
    parse Statement_print(_, E, _) = \rest. print(E, rest).
    parse Statement_say(_, _, _) = \rest. rest.
    parse quoted(_, Text, _) -o !said(Text).
    parse Exp_binary(L, Op, R) = binary(Op, L, R).
    parse Atom_number(N) = num(N).
    parse Atom_name(X) = bound(X, global(X)).
    parse Atom_negative(_, A) = binary(minus, num(0), A).
    parse Atom_call(_, Args, _) = call(Args).
    parse Atom_twice(Open, A, _) = at(here, here, at(span(A), span(A), at(span(Open, A), here, call([A, A])))).
    parse op_plus(_) = plus.
    parse op_minus(_) = minus.
  `);
  const read = (text: string): string[] => factsOf(spec.program, text);

  it("checks without a warning", () => expect(spec.diagnostics).toEqual([]));

  it("lets each statement bind in the rest, and gathers every name", () => {
    expect(read("let a; print [a, b] - 0x10 + a; let b = b;")).toEqual([
      'run(let(num(0), \\x. print(binary(plus, binary(minus, call([x, global("b")]), num(16)), x), ' +
        'let(global("b"), \\y. done))), {"a": 8, "b": 8})',
      'name(["a", "b"])',
    ]);
  });

  it("makes facts for each item and each occurrence", () => {
    expect(read("say 'a b'; say ''; data 1, 22").slice(2)).toEqual([
      "item(@1:25-1:26, -1)",
      "item(@1:28-1:30, -22)",
      'said("a b")',
      'said("")',
    ]);
  });

  it("gives fresh labels for here, and one label for a part", () => {
    expect(read("print <1>;")[0]).toContain(
      "at(@1:7-1:10, @1:7-1:10'1, at(@1:8-1:9, @1:8-1:9, at(@1:7-1:9, @1:7-1:10'2,",
    );
  });

  it("shares a part that is used twice", () => {
    expect(read(`print ${"<".repeat(60)}1${">".repeat(60)};`)[0].length).toBeLessThan(20_000);
  });

  it("follows left recursion to any length", () => {
    expect(read(`print 1${" + 1".repeat(30_000)};`)[0].match(/plus/g)).toHaveLength(30_000);
  });

  it("refuses a token that is no numeral", () => {
    expect(refusal(() => read("print 1x;"))).toContain('p.txt:1:7: "1x" is not an integer');
  });
});
