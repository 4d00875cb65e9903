import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../../cli/commands.ts";
import { lla, llaJson } from "../support/lla.ts";
import { llaIn, runText } from "../support/run.ts";
import { scratch } from "../support/scratch.ts";

const COUNTER = "spec/cases/core/counter.lla";
const ALPHA = "spec/cases/lambda/alpha.lam";

const PATHS = `pred !edge(int, int). pred !path(int, int). output path.
rule base: !edge(A, B) -o !path(A, B).
rule step: !path(A, B), !edge(B, C) -o !path(A, C).
!edge(1, 2), !edge(2, 10).
`;

describe("results", () => {
  it("in JSON follow the rules for each kind of value", async () => {
    const { stdout } = await runText(
      `sort t = f(int, string, label). pred !n(int). pred s(string). pred !l(label). pred !t(t, list(int)).
       pred !none(int). pred flag.
       !n(10), !n(-2), !n(9007199254740991), !n(9007199254740992), s("b\\n"), s("a"), s("a"), flag.
       !l(@1:2-3:4), !l(@"lib":1:1-1:2), !t(f(1, "x", @1:2-3:4), [1, 2]).`,
      "--json",
    );
    expect(JSON.parse(stdout)).toEqual({
      status: "quiescent",
      steps: 0,
      facts: {
        n: [[-2], [10], [9007199254740991], ["9007199254740992"]],
        s: [["a"], ["a"], ["b\n"]],
        l: [["1:2-3:4"], ["lib:1:1-1:2"]],
        t: [['f(1, "x", @1:2-3:4)', "[1, 2]"]],
        none: [],
        flag: [[]],
      },
    });
  });

  it("without a heading are sorted facts", async () => {
    expect((await runText(PATHS)).transcript).toBe("!path(1, 2)\n!path(1, 10)\n!path(2, 10)\n");
  });

  it("under a heading are a table, grouped by its leading cells", async () => {
    const { stdout } = await runText(PATHS.replace("output path.", 'output path "Paths".'));
    expect(stdout).toBe("Paths\n  1  2\n     10\n  2  10\n");
  });

  it("show a label by its text and place", async () => {
    expect((await lla("analyze", "0cfa", ALPHA)).stdout).toMatch(/^ {2}x 2:4 +<- \\y\. y 2:11$/m);
  });

  it("keep the order of ordered facts for people, and count each once in an analysis", async () => {
    const files = {
      "a.lla": "ordered pred token(int). input token.",
      "b.lla": 'approximate "a.lla".',
      "token.facts": "2\n1\n2\n",
    };
    expect((await llaIn(files, "run", "./a.lla", "--facts", "./")).stdout).toBe("token(2)\ntoken(1)\ntoken(2)\n");
    expect((await llaIn(files, "run", "./b.lla", "--facts", "./")).stdout).toBe("!token(1)\n!token(2)\n");
    expect((await llaIn(files, "run", "./b.lla", "--facts", "./", "--count")).stdout).toBe("token\t2\n");
  });

  it("can be asked for by a query", async () => {
    expect((await runText(PATHS, "--query", "!path(X, Y), Y > 2")).stdout).toBe("X = 1, Y = 10\nX = 2, Y = 10\n");
    expect((await runText(PATHS, "--query", "!path(X, _)")).stdout).toBe("X = 1\nX = 2\n");
    expect((await runText(PATHS, "--query", "!path(1, 10)")).stdout).toBe("yes\n");
    expect((await runText(PATHS, "--query", "!path(10, _)")).stdout).toBe("no match\n");
    expect(JSON.parse((await runText(PATHS, "--query", "!path(2, Y)", "--json")).stdout).matches).toEqual([{ Y: 10 }]);
  });

  it("are saved as a spec that gives them again", async () => {
    const saved = join(scratch(), "state.lla");
    const { facts } = await llaJson("analyze", "0cfa", ALPHA, "--save", saved);
    expect((await llaJson("run", saved)).facts).toMatchObject(facts);
  });

  it("treat JavaScript's own names, and code in strings, as data", async () => {
    const hostile = '"); throw 1; //`*/ \\';
    const { stdout } = await runText(
      `sort prototype = constructor | length(prototype) | toString(string).
       pred !constructor(prototype). pred !length(string). pred !valueOf(string).
       rule hasOwnProperty: !constructor(length(toString(This))) -o !length(This).
       rule constructor: !length(S), S = ${JSON.stringify(hostile)} -o !valueOf(S).
       !constructor(length(toString("__proto__"))), !length(${JSON.stringify(hostile)}).`,
      "--json",
    );
    expect(Object.entries(JSON.parse(stdout).facts)).toEqual([
      ["constructor", [['length(toString("__proto__"))']]],
      ["length", [[hostile], ["__proto__"]]],
      ["valueOf", [[hostile]]],
    ]);
  });
});

describe("a failed expect exits 1, and says which and why", () => {
  it("when a fact is missing", async () => {
    const { status, stderr } = await runText(`${PATHS}expect !path(1, 2).\nexpect !path(1, X), !edge(10, X).`);
    expect(stderr).toMatch(/^a\.lla:6:21: expect failed[\s\S]*!edge\(2, 10\)\n$/);
    expect(status).toBe(1);
  });

  it("when a fact is there", async () => {
    const { status, stdout, stderr } = await runText(`${PATHS}expect no !path(2, X).`, "--count");
    expect(stderr).toMatch(/^a\.lla:5:\d+: expect failed[\s\S]*has !path\(2, 10\), with X = 10\./);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "path\t3\n" });
  });
});

describe("a run that ends with no result", () => {
  it("shows the facts it is stuck on", async () => {
    const { status, stderr } = await runText(`sort v = yes | no. pred test(v). pred result(v). output result.
      rule pass: test(yes) -o result(yes). test(no).`);
    expect(stderr).toMatch(/stuck with no result[\s\S]*test\(no\)/);
    expect(status).toBe(0);
  });

  it("for want of a program says so", async () => {
    expect((await lla("run", "lambda")).stderr).toMatch(/no initial state[\s\S]*Give a \.lam program/);
  });

  it("is not suspected of one that has a result", async () => {
    expect((await lla("run", ALPHA)).stderr).toBe("");
  });
});

describe("a limit exits 3", () => {
  const GROWING = 'approximate "counter.lla". sort place += succ(place). skolem step: Y = succ(X).';
  const files = async (): Promise<Record<string, string>> => ({
    "counter.lla": (await lla("derive", COUNTER)).stdout,
    "a.lla": GROWING,
  });

  it.each([
    ["--max-steps", "50000", "steps"],
    ["--timeout", "0.05", "time"],
    ["--max-memory", "8", "memory"],
  ])("at %s, with a bounded part of the state, and names what grew", async (option, value, limit) => {
    const { status, stdout, stderr } = await llaIn(await files(), "run", "./a.lla", option, value, "--json");
    expect(JSON.parse(stdout)).toMatchObject({ status: "limit", limit });
    expect(stdout.length).toBeLessThan(1_000_000);
    expect(stderr).toContain(option);
    expect(stderr).toMatch(/busiest rules:\n.*\n {2}step /);
    expect(stderr).toMatch(/constructor succ, .* by rule step/);
    expect(status).toBe(3);
  });

  it("says so on standard output too, and writes no facts", async () => {
    const out = scratch();
    const { stdout, stderr } = await lla("run", COUNTER, "--max-steps", "100");
    expect(stdout).toMatch(/^% Cut off[\s\S]*80 more !next facts\n$/);
    expect(stderr).toContain("100 fresh names, made by rule step");
    expect((await lla("run", COUNTER, "--max-steps", "100", "--out", out)).stderr).toContain("was not written");
    expect(readdirSync(out)).toEqual([]);
  });

  it("blames no constructor that rules only pass on", async () => {
    const { stderr } = await lla("run", "examples/lambda/omega.lam", "--max-steps", "5000");
    expect(stderr).toMatch(/What kept growing:\n.* fresh names, .*\n$/);
  });

  it("names arithmetic that runs away", async () => {
    const { stderr } = await runText("pred !n(int). rule up: !n(X) -o !n(X + 1). !n(0).", "--max-steps", "500");
    expect(stderr).toMatch(/50\d integers, made by rule up/);
  });
});

describe("watching a run", () => {
  it("--trace prints each firing, apart from JSON", async () => {
    const trace = "1 step: at(origin) -o !next(origin, #1), at(#1)\n2 step: at(#1) -o !next(#1, #2), at(#2)\n";
    expect((await lla("run", COUNTER, "--trace", "--max-steps", "2")).stdout).toContain(trace);
    const { stdout, stderr } = await lla("run", COUNTER, "--trace", "--max-steps", "2", "--json");
    expect(JSON.parse(stdout).steps).toBe(2);
    expect(stderr).toContain(trace);
  });

  it("--profile gives each rule's firings, new facts and time", async () => {
    expect((await runText(PATHS, "--profile")).stderr).toMatch(
      /time \(ms\)\n +base +2 +2 +[\d.]+\n +step +1 +1 +[\d.]+\n/,
    );
  });
});

describe("the command describes itself", () => {
  it.each(COMMANDS.map(([name]) => name))("%s --help has examples", async (name) => {
    const { status, stdout } = await lla(name, "--help");
    expect(stdout).toMatch(new RegExp(`^Usage: lla ${name}[\\s\\S]*Examples:\\n +lla ${name}`));
    expect(status).toBe(0);
  });

  it("list gives names that load", async () => {
    const names = (await lla("list")).stdout.match(/(?<=^ {2})\S+/gm) ?? [];
    expect(names).toEqual(expect.arrayContaining(["lambda/interpreter", "lambda/0cfa", "anf/alias"]));
    const { status, stderr } = await lla("check", names);
    expect(status, stderr).toBe(0);
  });
});
