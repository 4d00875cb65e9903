import { describe, expect, test } from "vitest";
import { type Finish, lla } from "../support/lla.ts";
import { llaIn } from "../support/run.ts";

const PATHS = `pred !edge(int, int). pred !path(int, int). pred !wall(int).
rule base: !edge(X, Y) -o !path(X, Y).
rule step: !path(X, Y), !edge(Y, Z), not !wall(Y), Z < 9 -o !path(X, Z).
!edge(1, 2), !edge(2, 3), !edge(3, 4), !edge(2, 9), !wall(3).
`;

const IDENTITY = "examples/lambda/identity.lam";

function explain(spec: string, ...options: string[]): Promise<Finish> {
  return llaIn({ "a.lla": spec }, "explain", "./a.lla", ...options);
}

async function why(spec: string, fact: string, ...options: string[]): Promise<string> {
  const { status, stdout, stderr } = await explain(spec, "--fact", fact, ...options);
  expect(status, stderr).toBe(0);
  return stdout;
}

describe("a fact that holds", () => {
  test("has a tree of rules, places and tests", async () => {
    expect(await why(PATHS, "!path(1, 3)")).toBe(`!path(1, 3)   [rule step, a.lla:3:1]
├ !path(1, 2)   [rule base, a.lla:2:1]
│ └ !edge(1, 2)   [initial fact, a.lla:4:1]
├ !edge(2, 3)   [initial fact, a.lla:4:14]
├ not !wall(2)   [holds]
└ 3 < 9   [holds]
`);
  });

  test("may be asked for by a pattern, with guards", async () => {
    expect(await why(PATHS, "path(1, X), X > 2")).toMatch(/^!path\(1, 3\) /);
    expect(await why(PATHS, "path(1, _)")).toMatch(/^Several facts match.*\n!path\(1, 2\) /);
  });

  test("is never its own support", async () => {
    const spec = "pred !a. pred !b. pred !c. rule ab: !a -o !b. rule back: !b -o !a, !c. !a.";
    expect((await why(spec, "c")).match(/!\w/g)).toEqual(["!c", "!b", "!a"]);
  });

  test("shows a shared firing once, however large the tree", async () => {
    const text = await why("pred !n(int). rule up: !n(N), !n(N), N < 25 -o !n(N + 1). !n(0).", "n(25)");
    expect(text.match(/see above/g)).toHaveLength(24);
    expect(text.split("\n").length).toBeLessThan(80);
  });

  test("is cut short when deep, and --depth says where", async () => {
    const spec = "pred n(int). rule up: n(N), N < 50000 -o n(N + 1). n(0).";
    expect(await why(spec, "n(50000)")).toContain("n(49970)   [rule up, a.lla:1:14; raise --depth for more]");
    expect(await why(spec, "n(50000)", "--depth", "1000")).toContain("n(49000) ");
    expect((await explain(spec, "--fact", "n(1)", "--depth", "1001")).status).toBe(2);
  });

  test("traces each copy of a linear fact to its own maker", async () => {
    const spec = "pred ore. pred coin. pred bar. rule mint: ore -o coin. rule melt: coin, coin -o bar. coin, ore.";
    expect((await why(spec, "bar")).match(/\[(rule \w+|initial)/g)).toEqual([
      "[rule melt",
      "[rule mint",
      "[initial",
      "[initial",
    ]);
  });

  test("over abstract integers shows the final values", async () => {
    const { stdout } = await lla("explain", "intervals", "examples/while/count.whl", "--fact", 'final("x", 10)');
    expect(stdout).toContain('!final("x", [10, 11])   [rule final, ');
  });

  test("can be had as JSON", async () => {
    expect(JSON.parse(await why(PATHS, "path(1, 2)", "--json"))).toMatchObject({
      status: "saturated",
      answer: "holds",
      trees: [{ text: "!path(1, 2)", rule: "base", children: [{ text: "!edge(1, 2)", children: [] }] }],
    });
  });
});

describe("the equalities used", () => {
  test("include one that a rule concluded, with its own derivation, found under a binder", async () => {
    const { stdout } = await lla("explain", "spec/cases/equality/late-merge.lla", "--fact", "both(lam(_))");
    expect(stdout).toMatch(/using a = b {3}\[rule merge, late-merge.lla:11:1\]\n.*!ready {3}\[rule start/);
  });

  test("are all the links of a chain, and no others", async () => {
    const spec = `sort t = a | b | c | d | f(t). pred !p(t).
      equation a = b. equation b = c. equation c = d. !p(f(a)).`;
    expect((await why(spec, "p(f(c))")).match(/using \w = \w/g)?.sort()).toEqual(["using a = b", "using b = c"]);
  });

  test("name an equation with variables, or a truncation", async () => {
    const spec = "pred !p(list(int)). !p([1, 2]).\n";
    const equation = await why(`${spec}equation (A : int) :: _K = A :: _L.`, "p([1, 3])");
    expect(equation).toContain("using [1, 3] = [1, 2]   [equation, a.lla:2:1]");
    expect(await why(`${spec}truncate list(int) to 1.`, "p([1, 3])")).toContain("[truncate, a.lla:2:1]");
  });
});

describe("an absent fact", () => {
  test("has each rule that could conclude it, and the premise at which it fails", async () => {
    const text = await why(PATHS, "path(1, 4)");
    expect(text).toContain("!path(1, 4) does not hold.\n2 rules could conclude it:");
    expect(text).toContain("rule step fails at its premise not !wall(Y)   [a.lla:3:38]");
    expect(text).toContain("└ fails not !wall(3)");
    expect(text).toContain("rule base fails at its premise !edge(X, Y)   [a.lla:2:12]\n└ lacks !edge(1, 4)");
    expect(await why(PATHS, "path(1, 9)")).toContain("fails 9 < 9");
  });

  test("leaves out the rules whose conclusions cannot be it", async () => {
    const spec =
      "sort t = a | f(t) | g(t). pred !p(t). pred !q(t). rule f: !q(X) -o !p(f(X)). rule g: !q(X) -o !p(g(X)).";
    expect((await why(spec, "p(g(_))")).match(/^rule \w+/gm)).toEqual(["rule g"]);
    expect(await why(spec, "p(a)")).toContain("no rule can conclude it");
  });

  test("says what a rule computes instead", async () => {
    const spec = "pred !p(int). pred !q(int). rule r: !p(X) -o !q(X + 1). !p(1).";
    expect(await why(spec, "q(5)")).toContain("would conclude it only if 2 = 5");
  });

  test("is followed down through what is missing, until that goes round", async () => {
    const { stdout } = await lla("explain", "0cfa", "examples/lambda/omega.lam", "--fact", "result(_)");
    expect(stdout).toMatch(/lacks !return\(V, of\(tag\(`y y`@2:16, …\)\)\) .*leads back/);
  });

  test("may have been consumed, or have lost a premise to another firing", async () => {
    const spec = "pred a. pred b. pred c. pred go. rule first: a -o b, go. rule second: go, a -o c. a.";
    expect(await why(spec, "a")).toContain("consumed at step 1 by rule first");
    expect(await why(spec, "c")).toContain("loses a   [consumed at step 1 by rule first");
  });

  test("over abstract integers is shown beside the value that holds", async () => {
    const { stdout } = await lla("explain", "intervals", "examples/while/count.whl", "--fact", 'final("x", 3)');
    expect(stdout).toContain('What holds is !final("x", [10, 11]).');
  });

  test("is not called absent when the run was cut off", async () => {
    const { status, stdout } = await explain(PATHS, "--fact", "path(1, 3)", "--max-steps", "1");
    expect(status).toBe(3);
    expect(stdout).toContain("had not been derived when the run was cut off");
  });
});

test("the journal of a run that never ends stops at the memory limit", async () => {
  const { status, stdout } = await explain("pred a. rule spin: a -o a. a.", "--fact", "a", "--max-memory", "8");
  expect(status).toBe(3);
  expect(stdout).toMatch(/^a {3}\[rule spin/);
});

describe("labels", () => {
  test.each([
    "binds(@2:11, @3:17)",
    "binds(2:11, 3:17)",
    "binds(2:11-2:12, @3:17-3:22)",
    'binds("2:11-2:12", "3:17-3:22")',
  ])("may be written as in %s", async (fact) => {
    const { stdout } = await lla("explain", "0cfa", IDENTITY, "--fact", fact, "--depth", "1");
    expect(stdout).toMatch(/^!binds\(`x`@2:11, `\\a\. a`@3:17\) {3}\[rule binds/);
  });

  test("that start at one place are told apart by which makes sense", async () => {
    const { stdout } = await lla("explain", "0cfa", IDENTITY, "--fact", "calls(@4:1, _)", "--depth", "1");
    expect(stdout).toMatch(/^!calls\(`id \(\\b\. b\)`@4:1, /);
  });

  test("that start nowhere are refused, with the nearest", async () => {
    const { status, stderr } = await lla("explain", "0cfa", IDENTITY, "--fact", "binds(@2:6, _)");
    expect(status).toBe(2);
    expect(stderr).toMatch(/no label starts at 2:6[\s\S]*nearest starts at 2:5/);
  });

  test("are not looked for in strings or maps", async () => {
    const spec = 'pred !p(string, map(int, int)). !p("1:2", {1: 2}).';
    expect(await why(spec, 'p("1:2", {1:2})')).toContain("initial fact");
  });
});

describe("without a fact", () => {
  test("a stuck run shows its nearest misses", async () => {
    const { status, stdout } = await lla("explain", "examples/anf/stuck.anf");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /is stuck[\s\S]*rule get fails at its premise !bind\(Y1, loc\(D1\)\)[\s\S]*there is !bind\(#1, function/,
    );
  });

  test("a premise written twice needs a second copy", async () => {
    const { stdout } = await explain("pred coin. pred bar. rule melt: coin, coin -o bar. coin.");
    expect(stdout).toContain("├ has coin\n└ lacks coin");
  });

  test("a rule is near when a later premise alone is met", async () => {
    const { stdout } = await explain("pred key. pred door. rule open: key, door -o (). door.");
    expect(stdout).toContain("├ has door\n└ lacks key");
  });
});

test.each([[[]], [["--fact", "pth(1, 2)"]], [["--fact", "path(1"]], [["--fact", "1 < 2"]], [["--fact", ""]]])(
  "a question that makes no sense is bad input: %j",
  async (options) => {
    expect(await explain(PATHS, ...options)).toMatchObject({ status: 2, stdout: "" });
  },
);
