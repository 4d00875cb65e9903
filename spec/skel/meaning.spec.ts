import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { printProgram } from "../../engine/syntax/print.ts";
import { loadText } from "../support/load.ts";
import { loadSkel, resultsOf } from "./support.ts";

const FEATURES = String.raw`
(* Comments (* nest *). *)
type nat = | Z | S nat
type bool = True | False
type list<a> = Nil | Cons (a, list<a>)
type pair := (nat, nat)

val two: nat = S (S Z)
val three: nat = S two
val both: pair = (two, three)

val add ((m, n): pair): nat = match m with | Z → n | S k → let r = add (k, n) in S r end
val pred: nat -> nat = λ n: nat → let S k = n in k
val alias: nat -> nat = pred
val upto (n: nat): nat = branch n or let k = pred n in upto k end
val even (n: nat): () = match n with Z -> () | S (S k) -> even k end
val evens (n: nat): nat = let k = upto n in even k; k
val pairs (n: nat): pair = let a = upto n in let b = upto n in (a, b)
val never (): nat = branch end
val swap (p: pair): pair = let (a, b) = p in (b, a)
val committed (n: nat): nat = match n with | S _ -> never () | _ -> Z end
val shadow (n: nat): pair = let m = (let n = S n in let n = pred n in S n) in (m, n)
val joined (n: nat): nat = let m = branch Z or match pred n with Z -> two | k -> k end end in add (m, n)
val isThree (): bool = match three with | S (S (S Z)) -> True | _ -> False end
val plus (m: nat) (n: nat): nat = add (m, n)
val adder (m: nat): nat -> nat = \n: nat -> plus m n
val compose (f: nat -> nat) (g: nat -> nat) (x: nat): nat = let y = g x in f y
val partial (n: nat): nat = let f = plus n in let twice (x: nat) = compose f f x in twice Z
val map<a, b> (f: a -> b) (l: list<a>): list<b> =
  match l with
  | Nil -> Nil<b>
  | Cons (x, rest) -> let y = f x in let ys = map<a, b> f rest in Cons<b> (y, ys)
  end
`;

const numeral = (n: number): string => (n === 0 ? "z" : `s(${numeral(n - 1)})`);
const numerals = (...values: number[]): string[] => values.map(numeral).sort();

describe("a call", () => {
  test.each([
    ["add (two, three)", numerals(5)],
    ["add both", numerals(5)],
    ["three", numerals(3)],
    ["alias two", numerals(1)],
    ["pred Z", []],
    ["never ()", []],
    ["even two", [""]],
    ["even three", []],
    ["upto three", numerals(0, 1, 2, 3)],
    ["evens three", numerals(0, 2)],
    ["pairs (S Z)", ["s(z), s(z)", "s(z), z", "z, s(z)", "z, z"]],
    ["swap (Z, S Z)", ["s(z), z"]],
    ["committed two", []],
    ["committed Z", ["z"]],
    ["shadow Z", ["s(z), z"]],
    ["joined (S Z)", numerals(1, 3)],
    ["joined three", numerals(3, 5)],
    ["isThree ()", ["true"]],
    ["compose (\\x: nat -> adder two x) pred three", numerals(4)],
    ["partial two", numerals(4)],
    ["map<nat, nat> upto (Cons (S Z, Nil))", ["cons_nat(s(z), nil_nat)", "cons_nat(z, nil_nat)"]],
  ])("%s", (call, expected) => {
    expect(resultsOf(FEATURES, call)).toEqual(expected);
  });

  test("uses what the importing spec gives, and each of several results", () => {
    const skel = `type lit type int val zero: lit val near: lit -> int val add: int -> int -> int
                  val f (l: lit): int = let a = near l in let b = near zero in add a b`;
    const given = `sort lit += lit(int). def ten = lit(10). !zero(lit(0)).
      rule near: call_near(lit(N), D) -o return_near(N - 1, D), return_near(N + 1, D).
      rule add: call_add(A, B, D) -o return_add(A + B, D).`;
    expect(resultsOf(skel, "f 5", given)).toEqual(["3", "5", "7"]);
    expect(resultsOf(skel, "f ten", given)).toEqual(["10", "12", "8"]);
  });

  test("labels each value of a program type with the place that built it", () => {
    const skel = "(* program types: t *) type t = A | B t\nval f (x: t): t = B x";
    expect(resultsOf(skel, "f A")).toEqual(['t_at(@"a.sk":2:19-2:22, b(t_at(@"--call":1:3-1:4, a)))']);
  });
});

describe("the translation", () => {
  const AWKWARD = `type list = Top | Caller | TT | Tt | Mod (list, list) | Min | Constructor | Rule
    type dest = Dest list  type frame = Frame dest  type int = Int  type étiquette = É
    val tt: list = TT  val step: (list, list) = (tt, Tt)  val _x: list = Top
    val rule ((d, d1, inf, _d, x', é): (list, list, list, list, list, étiquette)): list =
      let d0 = not d in let (a, _) = step in Mod (Mod (Mod (d, d0), Mod (d1, inf)), Mod (Mod (_d, x'), a))
    val not (exists: list): list = exists
    val __proto__ (x: list): list = rule (x, _x, Min, Caller, Rule, É)`;

  test("keeps apart names that are alike, or that mean something in a rule", () => {
    expect(resultsOf(AWKWARD, "__proto__ Tt")).toEqual([
      "mod(mod(mod(tt_2, tt_2), mod(top_2, min)), mod(mod(caller_2, rule), tt))",
    ]);
  });

  test.each([FEATURES, AWKWARD])("prints as a spec with no negation and no warning", (skel) => {
    const printed = printProgram(loadSkel(skel).program);
    const { program, diagnostics } = loadText(printed);
    expect(diagnostics).toEqual([]);
    expect(printProgram(program)).toBe(printed);
    expect(printed).not.toMatch(/!=|not !/);
    expect(new Set(program.rules.flatMap(({ existentials }) => existentials))).toEqual(new Set(["D1"]));
  });

  test("grows no faster than a chain of lets that doubles a term", () => {
    const skel = `type t = L | N (t, t) val f (x: t): t = ${"let x = N (x, x) in ".repeat(60)} x`;
    expect(printProgram(loadSkel(skel).program).length).toBeLessThan(20_000);
  });
});

describe("match", () => {
  type Pattern = "_" | "A" | "B" | readonly [Pattern, Pattern];
  const trees = (leaves: Pattern[], depth: number): fc.Arbitrary<Pattern> => {
    const leaf = fc.constantFrom(...leaves);
    return depth === 0 ? leaf : fc.oneof(leaf, fc.tuple(trees(leaves, depth - 1), trees(leaves, depth - 1)));
  };
  const written = (tree: Pattern): string => (typeof tree === "string" ? tree : `N (${tree.map(written).join(", ")})`);
  const matches = (pattern: Pattern, value: Pattern): boolean =>
    typeof pattern === "string" || typeof value === "string"
      ? pattern === "_" || pattern === value
      : pattern.every((part, index) => matches(part, value[index]));

  test("takes the first case that matches, and no other", () => {
    const patterns = fc.array(trees(["_", "_", "A", "B"], 2), { minLength: 1, maxLength: 5 });
    const values = fc.array(trees(["A", "B"], 2), { minLength: 8, maxLength: 8 });
    const property = fc.property(patterns, values, (cases, subjects) => {
      const skel = `type t = A | B | N (t, t)  type int
        val f (x: t): int = match x with ${cases.map((one, index) => `| ${written(one)} -> ${index}`).join(" ")} end
        val all (): (int, int) =
          branch ${subjects.map((one, index) => `let n = f (${written(one)}) in (${index}, n)`).join(" or ")} end`;
      const taken = subjects.map((subject, index) => [index, cases.findIndex((one) => matches(one, subject))]);
      expect(resultsOf(skel, "all ()")).toEqual(taken.filter(([, first]) => first >= 0).map((row) => row.join(", ")));
    });
    fc.assert(property, { seed: 2024, numRuns: 30 });
  });
});
