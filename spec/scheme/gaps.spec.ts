import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError, run as runJob } from "../../api/index.ts";
import { absentKind } from "../../frontends/scheme/absent.ts";
import { FORMS } from "../../frontends/scheme/forms.ts";
import { lla } from "../support/lla.ts";
import { scratch } from "../support/scratch.ts";
import { saved } from "./support.ts";

const analyse = (text: string, spec = "0cfa", files = {}): ReturnType<typeof runJob> =>
  runJob({ spec, program: "p.scm", files: { "p.scm": text, ...files } });

async function neverCalled(text: string): Promise<string[]> {
  const [section] = /Functions never called.*?\n\n/s.exec((await analyse(text)).text()) ?? ["no section"];
  expect(section).toContain("never called");
  return Array.from(section.matchAll(/\(define \((\w+)/g), ([, name]) => name);
}

const choosing = (test: string): string => `(define (yes) 1) (define (no) 2) (if ${test} (yes) (no))`;

describe("an analysis goes on", () => {
  it("past a procedure that is left out and never called", async () => {
    const text = `(define table (list open-input-file eval sort)) (define (unused) (read)) (set! load car)
      (define old-exp exp) (define (exp x) x) ${choosing("(procedure? (car table))")}`;
    expect(await neverCalled(text)).toEqual(["unused", "exp", "no"]);
  });

  it.each([
    "(integer? (/ 1 2))",
    "(apply integer? (list (expt 2 -1)))",
    "(real? (sqrt -4))",
    '(rational? (string->number "+inf.0"))',
    "(char-alphabetic? #\\λ)",
  ])("both ways at %s", async (test) => {
    expect(await neverCalled(choosing(test))).toEqual([]);
  });

  it.each(["(exit 1)", "(raise 'oops)"])("up to %s, and no further", async (ending) => {
    expect(await neverCalled(`(define (early) 1) (define (late) 2) (early) ${ending} (late)`)).toEqual(["late"]);
  });

  it("to the after of a dynamic-wind that an error leaves", async () => {
    const text = '(define (tidy) 1) (dynamic-wind (lambda () 0) (lambda () (error "no")) tidy)';
    expect(await neverCalled(text)).toEqual([]);
  });

  it("one way at integer? where no number can be a fraction", async () => {
    expect(await neverCalled(choosing("(integer? (quotient 1 2))"))).toEqual(["no"]);
  });

  it("through a continuation that is given several values, or none", async () => {
    const text = `(define (first) 1) (define (second) 2) (define (last) 3)
      (call-with-values (lambda () (call/cc (lambda (k) (k first second)))) (lambda (f g) (g)))
      (call/cc (lambda (k) (k))) (last)`;
    expect(await neverCalled(text)).toEqual(["first"]);
  });

  it("to the next top-level form after a return to an earlier one, as loading a file does", async () => {
    const text = `(define (skipped) 1) (define (next) 2) (define k #f)
      (call/cc (lambda (here) (set! k here))) (let () (k 1) (skipped)) (next)`;
    expect(await neverCalled(text)).toEqual(["skipped"]);
  });

  it("through a standard procedure that the program defines again later", async () => {
    const text = "(define (g x) x) (define (h) (for-each g '(1))) (define (f) (h)) (f) (define (for-each f xs) 0)";
    expect(await neverCalled(text)).not.toContain("g");
  });

  it("with the program's own definition alone, where nothing can use the standard one", async () => {
    const text = "(define (g x) x) (define (f) (sort g '(1))) (newline) (define (sort f xs) 0) (f)";
    expect(await neverCalled(text)).toEqual(["g"]);
  });
});

describe("an analysis is refused", () => {
  it.each([
    ["(read)", "1:2: read"],
    ["(map sin '(1))", "1:6: sin"],
    ["(filter odd? '())", "1:2: filter"],
    ["(bytevector-length 1)", "1:2: bytevector-length"],
    ["(list pi)", "1:7: pi"],
    ["(match x (() 1))", "1:2: match"],
    ["(case 1 ((1) => list))", "1:14: =>"],
    ["(define (f) (iota 3)) (f) (define (iota n) n)", "1:36: iota"],
  ])("at %s", async (text, place) => {
    const refusal = await analyse(text).catch((error: unknown) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(String(refusal)).toMatch(new RegExp(`p.scm:${place} is not supported.*cannot model`, "s"));
  });

  it("with nothing printed or written", async () => {
    const folder = scratch();
    const files = ["--save", join(folder, "s.lla"), "--html", join(folder, "r.html"), "--out", folder];
    const path = saved("(define (later) 1) (read) (later)");
    for (const command of [
      ["analyze", "0cfa", path, "--json", ...files],
      ["verify", "0cfa", path],
      ["explain", "0cfa", path, "--fact", "!calls(_, _)"],
    ]) {
      expect(await lla(command)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("read") });
    }
    expect(readdirSync(folder)).toEqual([]);
  });

  it("when it is built on a shipped one, whatever it expects", async () => {
    const files = { "mine.lla": 'approximate "scheme/kcfa". expect no !calls(_, _).' };
    await expect(analyse("(read) ((lambda () 1))", "mine.lla", files)).rejects.toThrow("cannot model");
  });

  describe("when it is built on the interpreter", () => {
    const flows = readFileSync("analyses/scheme/flows.lla", "utf8")
      .replace("../../ssos/scheme/interpreter.lla", "scheme/interpreter")
      .replace(/pred !fraction_made.*/s, "");
    const mine = (text: string, domain: string): ReturnType<typeof runJob> =>
      analyse(text, "mine.lla", { "mine.lla": flows.replace("by any", `by ${domain}`) });

    it("and its domain has no room for a fraction", async () => {
      await expect(mine("(/ 1 2)", "intervals")).rejects.toThrow("p.scm:1:1: a number that is no integer");
      await expect(mine("(char-upcase #\\é)", "intervals")).rejects.toThrow("beyond ASCII");
      expect((await mine("(/ 4 2)", "intervals")).status).toBe("saturated");
    });

    it("and takes every number for an integer", async () => {
      await expect(mine("(integer? (/ 1 2))", "any")).rejects.toThrow("p.scm:1:11: a number that is no integer");
      expect((await mine("(/ 1 2)", "any")).status).toBe("saturated");
    });
  });
});

describe("the names that are left out", () => {
  it("are none that this Scheme has", () => {
    const defined = readFileSync("ssos/scheme/prelude.scm", "utf8").matchAll(/^\(define \(([^\s)]+)/gm);
    expect([...FORMS.keys(), ...Array.from(defined, ([, name]) => name)].filter(absentKind)).toEqual([]);
  });
});
