import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "../../engine/core/diagnostics.ts";
import type { Fact } from "../../engine/evaluation/run.ts";
import { Terms } from "../../engine/terms/terms.ts";
import { desugar } from "../../frontends/scheme/desugar.ts";
import { FORMS } from "../../frontends/scheme/forms.ts";
import { PRIMITIVES } from "../../frontends/scheme/primitives.ts";

const prelude = { file: "prelude.scm", text: readFileSync("ssos/scheme/prelude.scm", "utf8") };
const factsOf = (text: string, terms = new Terms()): Fact[] => desugar({ file: "p.scm", text }, prelude, terms);

describe("the reader and desugarer", () => {
  it.each([
    ["(define-syntax f 1)", "1:1: define-syntax is not supported"],
    ["(+ 1\n 2.5)", "2:2: the floating-point number 2.5 is not supported"],
    ["1/2", "1:1: the fraction 1/2 is not supported"],
    ["1d2", "1:1: the floating-point number 1d2 is not supported"],
    ["1@2", "1:1: the complex number 1@2 is not supported"],
    ["1e-2+inf.0i", "1:1: the complex number 1e-2+inf.0i is not supported"],
    ["#\\xd800", "1:1: there is no character with the code xd800"],
    ["'a|b c|", "1:2: the symbol a|b is not supported"],
    ["(f\n (g)", "1:1: this bracket is never closed"],
    ["(f]", "1:3: expected ) but found ]"],
    ["1)", "1:2: this ) closes nothing"],
    ['"abc', "1:1: this string is never closed"],
    ["#| #| |#", "1:1: this comment is never closed"],
    ["'(1 . 2 3)", "1:10: exactly one datum must follow a dot"],
    ["'(1 . (2) 3)", "1:12: exactly one datum must follow a dot"],
    ["(f ')", "1:4: a datum must follow this"],
    ["#\\nothing", "1:1: there is no character called #\\nothing"],
    ["(if)", "1:1: this if is malformed"],
    ["(let ((x)) x)", "1:7: this binding is malformed"],
    ["(lambda (x x) x)", "1:12: x is bound twice here"],
    ["(if 1 (define x 1))", "1:7: define is allowed only at top level and in a body"],
    ["(cond (else 1) (2))", "1:7: else must be the last clause"],
    ["(map if '())", "1:6: if is a keyword"],
  ])("refuse %j", (text, message) => {
    expect(() => factsOf(text)).toThrow(`p.scm:${message}`);
  });

  it("answer any text with facts or an InputError", () => {
    const word = fc.constantFrom(...FORMS.keys(), ...PRIMITIVES.keys(), ..."x y 1 else => . () #\\a #;".split(" "));
    const { datum } = fc.letrec<{ datum: string }>((tie) => ({
      datum: fc.oneof(
        { depthSize: "small" },
        word,
        fc
          .tuple(fc.constantFrom("(", "(", "(", "`(", ",(", ",@(", "#("), fc.array(tie("datum"), { maxLength: 4 }))
          .map(([opening, items]) => `${opening}${items.join(" ")})`),
      ),
    }));
    const isHandled = (keyword: string, parts: readonly string[]): boolean => {
      try {
        return factsOf(`(${keyword} ${parts.join(" ")})`).length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    };
    const keyword = fc.constantFrom(...[...FORMS.keys()].slice(0, 20));
    fc.assert(fc.property(keyword, fc.array(datum, { maxLength: 3 }), isHandled), { seed: 1, numRuns: 100 });
  });

  const many = (item: (index: number) => string): string => Array.from({ length: 10_000 }, (_, i) => item(i)).join(" ");
  it.each([
    ["definitions", many((i) => `(define x${i} 0)`)],
    ["operands", `(f ${many(() => "x")})`],
    ["let*", `(let* (${many(() => "(x x)")}) x)`],
    ["cond", `(cond ${many(() => "(x x)")})`],
    ["a template", `\`(${many(() => ",x")})`],
    ["dotted pairs", `'${many(() => "(1 .")} () ${many(() => ")")}`],
    ["deep data", `'${many(() => "(")}${many(() => ")")}`],
  ])("do not recurse on the length of %s", (_, text) => {
    expect(factsOf(text).at(-1)?.predicate).toBe("program");
  });

  it("do not recurse on the nesting of forms", () => {
    const opening = "(f (lambda () (let f () (define (g) (cond (1 (case 1 ((1) (letrec ((x 1)) (do () (1) `(,";
    const text = `${opening.repeat(500)}1${")".repeat(11 * 500)}`;
    expect(factsOf(text).filter(({ predicate }) => predicate === "function")).toHaveLength(1500);
  });
});

describe("the prelude", () => {
  it("gives each primitive a value, and mentions no name that it does not define", () => {
    const defined = Array.from(prelude.text.matchAll(/^\(define \(([^\s)]+)/gm), ([, name]) => name);
    const names = [...PRIMITIVES.keys(), ...defined].filter((name) => !name.startsWith("%"));
    const terms = new Terms();
    factsOf(`${names.join(" ")} (delay \`(,@'()))`, terms);
    expect(terms.isConstructorName("unbound")).toBe(false);
    factsOf("%fold", terms);
    expect(terms.isConstructorName("unbound")).toBe(true);
  });
});
