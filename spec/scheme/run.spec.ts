import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { lla, llaJson } from "../support/lla.ts";
import { run, saved } from "./support.ts";

// The .out files hold what Chez Scheme 9.5.8 prints.
describe.each(["forms", "library", "corners"])("%s.scm", (name) => {
  const path = `spec/scheme/programs/${name}`;
  it.each([[[]], [["--seed", "7"]]])("prints what it should, with the options %j", async (options) => {
    const expected = { status: 0, stdout: readFileSync(`${path}.out`, "utf8"), stderr: "" };
    expect(await lla("run", `${path}.scm`, options)).toMatchObject(expected);
  });
});

describe("a run", () => {
  it.each([
    ["generator", "(#t #f)\n"],
    ["evaluator", "(120 15511210043330985984000000)\n"],
  ])("gives the value of %s.scm", async (name, value) => {
    expect((await lla("run", `examples/scheme/${name}.scm`)).stdout).toBe(value);
  });

  it.each([
    ['(display "a") 1', "a\n1\n"],
    ['(display "a\n\n") "b"', 'a\n\n"b"\n'],
    ["", "#<void>\n"],
    ["(define twice (λ (x) (* 2 x))) (let ((λ list)) (λ (twice 1) 3))", "(2 3)\n"],
    ["(define (f) (cadr '(1 2))) (define old (f)) (set! cadr car) (list old (f) '-x '1+)", "(2 1 -x 1+)\n"],
    ["(define ring (list 1 2)) (set-cdr! (cdr ring) ring) (list ring car)", "(#0=(1 2 . #0#) #<procedure>)\n"],
    ["(values 1 '(2))", "1\n(2)\n"],
    ["(values)", ""],
    ['(map string->symbol \'("1" "." "a|b" "+"))', "(|1| |.| |a\\|b| +)\n"],
  ])("puts the last value of %j on a line of its own", async (text, stdout) => {
    expect(await run(text)).toMatchObject({ status: 0, stdout });
  });

  it("takes the optional arguments of R7RS", async () => {
    const text = `(define v (vector 1 2 3)) (vector-fill! v 0 1 2) (define s (string #\\a #\\b)) (string-fill! s #\\z 1)
      (list v s (member 2 '(1 2 3) <) (assoc 2 '((1) (3)) <) (string->list "abc" 1 2) (string-copy "abc" 1)
            (substring "abc" 2) (vector->list v 1) (list-copy '(1 . 2)))`;
    expect((await run(text)).stdout).toBe('(#(1 0 3) "az" (3) (3) (#\\b) "bc" "c" (0 3) (1 . 2))\n');
  });

  it("gives the value and the output in JSON", async () => {
    const { facts } = await llaJson("run", saved('(display "a") (list 1 "b")'));
    expect(facts).toMatchObject({ result: [['(1 "b")']], displayed: [["a"]] });
  });

  it("keeps no frame for a tail call", async () => {
    const loop = "(define (f) (cond (#f) (else (and 1 (or #f (let () (when 1 (case 1 ((1) (apply f '())))))))))) (f)";
    const { status, stdout } = await run(loop, "--max-steps", "20000", "--query", "comp(D, F, E, C, A, K)", "--count");
    expect(status).toBe(3);
    expect(Number(/matches\t(\d+)/.exec(stdout)?.[1])).toBeLessThan(4);
  });

  it("shows what was displayed before a limit", async () => {
    const finish = await run('(display "so far") (let loop () (loop))', "--max-steps", "5000");
    expect(finish).toMatchObject({ status: 3, stdout: "so far\n" });
  });

  it("pays nothing for the prelude that it does not use", async () => {
    expect((await llaJson("run", saved("(car '(1))"))).steps).toBeLessThan(10);
  });
});

describe("an error", () => {
  it.each([
    ["(cadr '(1))", "2:1: cadr: expected a pair, but got ()"],
    ['(+ 1 "2")', '2:1: +: expected a number, but got "2"'],
    ["(modulo 1 0)", "2:1: modulo: division by zero"],
    ["(/ 1 2)", "2:1: /: 1/2 is not supported"],
    ["(vector-ref (vector 1) 1)", "2:1: vector-ref: the index 1 is out of range, since the length is 1"],
    ["(vector-set! (vector) -1 0)", "2:1: vector-set!: the index -1 is out of range, since the length is 0"],
    ["(make-vector -1)", "2:1: make-vector: the size -1 is negative"],
    ["(+ 1 (length 5))", "2:6: cdr: expected a pair, but got 5 (inside length)"],
    ["('(1) 2)", "2:1: (1) is called, but is not a procedure"],
    ["((lambda (x) x) 1 2)", "2:1: wrong number of arguments: the procedure takes 1 argument, but got 2"],
    ["((lambda (x y . z) x) 1)", "2:1: wrong number of arguments: the procedure takes at least 2 arguments, but got 1"],
    ["(apply + 1)", "2:1: apply: expected a list, but got one that ends in 1"],
    ["(list missing)", "2:7: the variable missing is not bound"],
    ["(set! missing 1)", "2:7: the variable missing is not bound"],
    ["(letrec ((a b) (b 1)) a)", "2:13: the variable b is used before its definition"],
    ['(error \'who "bad thing:" "x" 1)', '2:1: who: bad thing: "x" 1'],
    ["(read)", "2:2: read is not supported"],
    ["(map sin '(1))", "2:6: sin is not supported"],
    ["(sqrt 2)", "2:1: sqrt: the root is not an integer, which is not supported: 2"],
    ['(string->number "1e2")', '2:1: string->number: a number that is no exact integer is not supported: "1e2"'],
    ['(string->number "1/2")', "2:1: string->number: a number that is no exact integer is not supported"],
    ['(string->number "#i1")', "2:1: string->number: a number that is no exact integer is not supported"],
    ['(string->number "-.5+i")', "2:1: string->number: a number that is no exact integer is not supported"],
    ["(char-upcase #\\é)", "2:1: the case or class of a character beyond ASCII is not supported: #\\é"],
  ])("in %s is reported at its line, after the output", async (text, message) => {
    const { status, stdout, stderr } = await run(`(display 1)\n${text}\n(display 2)`);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "1\n" });
    expect(stderr).toContain(`p.scm:${message}`);
  });
});
