import { describe, expect, test } from "vitest";
import { errorsOf, loadSkel } from "./support.ts";

const PRELUDE = "type nat = Z | S nat\ntype bool = T | F\n";

describe("an error is reported at its place", () => {
  test.each([
    ["val f (n: nat): nat = T", "3:23: this has type bool, but nat is expected"],
    ["val f (n: nat): nat = S T", "3:25: this has type bool, but nat is expected"],
    ["val f (n: nat): nat =\n branch n or\n () end", "5:2: this has type (), but nat is expected"],
    ["val f (n: nat): nat = match n with T -> n end", "3:36: T is a constructor of bool, but nat is expected"],
    ["val f (n: nat): nat = let (a, b) = n in a", "3:27: this pattern is a tuple of 2, but the value has type nat"],
    ["val f (n: nat): nat = n n", "3:23: this has type nat, which is no function, but an argument follows it"],
    ["val f (n: nat): nat = f (n, n)", "3:25: this has type (nat, nat), but nat is expected"],
    ["val f (n: nat): nat = S (f n)", "3:26: a term is expected here, and this computes"],
    ["val f (n: nat): nat = S", "3:23: S needs an argument of type nat"],
    ["val f (n: nat): nat = m", "3:23: the term m is not declared"],
    ["val f (n: nat): nat = let k = (let m = n in m) in m", "3:51: the term m is not declared"],
    ["val f (n: nta): nat = n", "3:11: the type nta is not declared"],
    ["val f (n: nat): nat = Q", "3:23: the constructor Q is not declared"],
    ["val f n: nat = n", "3:7: a parameter needs a type"],
    ["val f: nat -> nat = \\b: bool -> Z", "3:22: this has type bool, but nat is expected"],
    ["val f<a> (x: a): nat = x", "3:24: this has type 'a, but nat is expected"],
    ["val f<a>: a val g: nat = f", "3:26: f takes 1 type argument, not 0"],
    ["val n: nat = 3", "3:14: a literal can stand only where a value of an unspecified type is expected"],
    ["val m: nat = S n val n: nat = m", "3:5: the constant m is defined by itself"],
    ["type t := (t, t)", "3:12: the alias t is defined by itself"],
    ["type other = Z", "3:14: Z is already declared, at a.sk:1:12"],
    ["(* program types: stmt *)", "3:19: the type stmt is not declared"],
    ["val f (n: nat): nat = match n with Z -> n", '3:42: expected "|" or "end", but found the end'],
    ["(* (* *)", "3:1: this comment is never closed"],
  ])("%s", (text, expected) => {
    expect(errorsOf(PRELUDE + text)).toEqual([`a.sk:${expected}`]);
  });

  test("for each faulty declaration", () => {
    expect(errorsOf(`${PRELUDE}val a: nat = T\nval b: nat = a\nval c: bool = Z`)).toHaveLength(2);
    expect(errorsOf(`${PRELUDE}val a: = T\nval b: nat = a\nval c: bool = )`)).toHaveLength(2);
  });

  test("in a call", () => {
    expect(errorsOf(`${PRELUDE}val f (n: nat): nat = n`, { call: "f T" })).toEqual([
      "--call:1:3: this has type bool, but nat is expected",
    ]);
  });
});

describe("what is not supported is refused by name", () => {
  test.each([
    ["require other", "includes"],
    ["include other", "includes"],
    ['open "other"', "includes"],
    ["val n: nat = other::Z", "includes"],
    ["type r = (x: nat, y: nat)", "records"],
    ["val f (n: nat): nat = n.x", "records"],
    ["val n: nat = (x = Z)", "records"],
    ["binder @ := bind", "binders"],
    ["val f (n: nat): nat = let m =%bind f n in m", "binders"],
    ["val f (n: nat): nat = f n;@ n", "binders"],
    ["val f (): nat = let n: nat in n", "existentials"],
  ])("%s", (text, feature) => {
    expect(errorsOf(PRELUDE + text)).toEqual([expect.stringMatching(`^a.sk:3:.* ${feature}.* not supported`)]);
  });
});

describe("a limit gives a refusal", () => {
  const width = 18;
  const row = (at: number): string =>
    Array.from({ length: 2 * width }, (_, i) => (i % width === at ? "T" : "_")).join();
  const cases = Array.from({ length: width }, (_, at) => `| (${row(at)}) -> T`).join(" ");

  test.each([
    ["nesting", `val n: nat = ${"S (".repeat(20_000)}Z${")".repeat(20_000)}`, "nested more than"],
    ["arguments", `val f (n: nat): nat = f ${"n ".repeat(20_000)}`, "nested more than"],
    ["polymorphic recursion", "val f<a> (x: a): nat = f<(a, a)> (x, x) val g (): nat = f<nat> Z", "grows to more"],
    ["a type that nests itself", "type t<a> = C t<(a, a)> val x: t<nat>", "grows to more"],
    ["cases", `val f (x: (${Array(2 * width).fill("bool")})): bool = match x with ${cases} end`, "20000 rules"],
  ])("%s", (_, text, message) => {
    expect(errorsOf(PRELUDE + text)).toEqual([expect.stringContaining(message)]);
  });

  test("but not below it", () => {
    const numeral = `val n: nat = ${"S (".repeat(240)}Z${")".repeat(240)}`;
    const chain = `val f (n: nat): nat = ${"let n = f n in ".repeat(480)} n`;
    expect(errorsOf(`(* program types: nat *) ${PRELUDE}${numeral}\n${chain}`)).toEqual([]);
  });
});

describe("an unspecified name", () => {
  const SKEL = "type t\nval c: t\nval f: t -> t\nval g (): t = f c\nval h (): () = ()";
  const [TYPE, CONSTANT, FUNCTION] = [
    "1:6: the unspecified type t",
    "2:5: the unspecified term c",
    "3:5: the unspecified term f",
  ].map((start) => `a.sk:${start} is not given`);

  test("is only noted in the Skel file alone", () => {
    expect(loadSkel(SKEL).diagnostics).toEqual([
      { severity: "note", message: "left for an importing spec to give: type t, c, f" },
    ]);
  });

  test("is an error until the importing spec gives it", () => {
    expect(errorsOf(SKEL, { given: "" })).toEqual([TYPE, CONSTANT, FUNCTION]);
    expect(errorsOf(SKEL, { given: "sort t += a. !c(a)." })).toEqual([FUNCTION]);
    const given = "sort t += a. !c(a). rule f: call_f(X, D) -o return_f(X, D).";
    expect(loadSkel(SKEL, { given }).diagnostics).toEqual([]);
  });

  test("is no error if the run cannot reach it", () => {
    expect(errorsOf(SKEL, { call: "g ()" })).toEqual([TYPE, CONSTANT, FUNCTION]);
    expect(loadSkel(SKEL, { call: "h ()" }).diagnostics).toEqual([]);
    const { diagnostics } = loadSkel(SKEL, { given: "call_h(top)." });
    expect(diagnostics.map(({ severity }) => severity)).toEqual(["warning", "warning", "warning"]);
  });
});
